namespace Crisis.Sfc;

// Rates, and the bases that they apply to.
public sealed partial class DeclaredTerms
{
    /// <summary>The latest for each flow, for a verifier that starts in mid-run.</summary>
    internal OrderedDictionary<Flow, WithholdingNotice> Withholdings { get; } = [];

    internal List<TaxBase> TaxBases { get; } = [];

    /// <summary>The flows under which a payout has ever been declared.</summary>
    internal OrderedDictionary<Flow, bool> PayoutFlows { get; } = [];

    /// <summary>Those of the open tick.</summary>
    internal List<TaxAssessment> Assessments { get; } = [];

    /// <summary>
    /// Declares the tax that is withheld from each payment or sale under a flow, from now until it is declared again
    /// (R63). Nothing is withheld from a government's own income.
    /// </summary>
    /// <param name="payment">The flow that is taxed. A variant that has no rate of its own takes this one.</param>
    /// <param name="tax">The flow of the tax.</param>
    /// <param name="rate">The share of the gross amount, from 0 to 1, rounded as by <see cref="Amount.Times"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">The rate is outside its range.</exception>
    /// <exception cref="ArgumentException">A flow cannot be paid.</exception>
    public void DeclareWithholding(Flow payment, Flow tax, double rate)
    {
        RequirePayable(payment);
        RequirePayable(tax);
        RequireShare(rate);
        var notice = new WithholdingNotice(payment, tax, rate);
        Set(Withholdings, payment, notice);
        books.Notices.Add(notice);
    }

    /// <summary>
    /// Starts to add up each agent's net income under some flows, from this tick on, for <see cref="DeclareTax"/>.
    /// </summary>
    /// <exception cref="ArgumentException">A flow cannot be paid, or would be counted twice.</exception>
    public TaxBase AddTaxBase(params Flow[] flows)
    {
        foreach (Flow flow in flows)
        {
            RequirePayable(flow);
        }

        RequireApart(flows);
        return books.Undo.Append(TaxBases, new TaxBase([.. flows]));
    }

    /// <summary>
    /// Declares that income tax falls due in this tick (R63), on what a base has come to since the taxpayer was last
    /// assessed on it, this whole tick included. A base below zero bears no tax, and is not carried forward. Several
    /// rates on one base add up.
    /// </summary>
    /// <param name="taxpayer">Who bears it.</param>
    /// <param name="taxBase">From <see cref="AddTaxBase"/>.</param>
    /// <param name="rate">The share of the base, from 0 to 1, rounded as by <see cref="Amount.Times"/>.</param>
    /// <param name="atMost">A ceiling on the tax, zero or more; null for none.</param>
    /// <exception cref="ArgumentOutOfRangeException">The rate or the ceiling is outside its range.</exception>
    /// <exception cref="ArgumentException">The taxpayer or the base is not in this ledger.</exception>
    public void DeclareTax(Agent taxpayer, TaxBase taxBase, double rate, Amount? atMost = null)
    {
        books.Directory.Require(taxpayer);
        RequireShare(rate);
        ArgumentOutOfRangeException.ThrowIfNegative(atMost?.MinorUnits ?? 0, nameof(atMost));
        if (!TaxBases.Contains(taxBase))
        {
            throw new ArgumentException("This tax base was not added to this ledger.", nameof(taxBase));
        }

        books.Undo.Append(Assessments, new TaxAssessment(taxpayer, taxBase, rate, atMost));
    }

    /// <summary>
    /// Declares that a claim earns interest in this tick, on its balance now, if that is positive (R64). At a negative
    /// rate the holder pays. Once any interest has been declared under a flow, none is paid under it without.
    /// </summary>
    /// <param name="claim">The holder's account.</param>
    /// <param name="flow">The flow of the interest.</param>
    /// <param name="rate">
    /// For this one payment, not for a year: 0.01 for 1%. It is rounded as by <see cref="Amount.Times"/>.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">The rate is not finite.</exception>
    /// <exception cref="ArgumentException">
    /// The account is not a holder's claim in this ledger, or the flow cannot be paid.
    /// </exception>
    public void DeclareInterest(Account claim, Flow flow, double rate)
    {
        books.Directory.Require(claim);
        RequirePayable(flow);
        RequireFinite(rate);
        if (claim is not { Side: Side.Asset, Counterparty: not null })
        {
            throw new ArgumentException($"{claim} is not a holder's claim on another agent.", nameof(claim));
        }

        books.Notices.Add(new AccountInterestNotice(claim, flow, rate));
    }

    /// <summary>
    /// Declares that all the claims on an issuer in one instrument earn interest in this tick, each on its balance now,
    /// if that is positive (R64). At a negative rate the holders pay.
    /// </summary>
    /// <param name="issuer">Who owes the claims.</param>
    /// <param name="instrument">Which claims they are.</param>
    /// <param name="flow">The flow of the interest.</param>
    /// <param name="rate">
    /// For this one payment, not for a year: 0.01 for 1%. It is rounded as by <see cref="Amount.Times"/>.
    /// </param>
    /// <param name="holders">The roles whose claims are meant.</param>
    /// <exception cref="ArgumentOutOfRangeException">The rate is not finite.</exception>
    /// <exception cref="ArgumentException">The issuer is not in this ledger, or the flow cannot be paid.</exception>
    public void DeclareInterest(Agent issuer, Instrument instrument, Flow flow, double rate, Roles holders = Roles.Any)
    {
        books.Directory.Require(issuer);
        RequirePayable(flow);
        RequireFinite(rate);
        books.Notices.Add(new IssuerInterestNotice(issuer, instrument, flow, rate, holders));
    }

    /// <summary>
    /// Declares that a security pays a coupon in this tick (R64): a rate on each holding's face value now, whatever
    /// price that is carried at.
    /// </summary>
    /// <param name="bonds">The security.</param>
    /// <param name="face">The face value of its units.</param>
    /// <param name="flow">The flow of the coupon.</param>
    /// <param name="rate">
    /// For this one payment, not for a year: 0.01 for 1%. It is rounded as by <see cref="Amount.Times"/>.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">The rate is not finite.</exception>
    /// <exception cref="ArgumentException">The security is not in this ledger, or the flow cannot be paid.</exception>
    public void DeclareCoupon(Security bonds, Price face, Flow flow, double rate)
    {
        books.Directory.Require(bonds);
        RequirePayable(flow);
        RequireFinite(rate);
        books.Notices.Add(new IssuerInterestNotice(bonds.Issuer, bonds.Instrument, flow, rate, Roles.Any, face));
    }

    /// <summary>
    /// Declares that an agent pays out a share of its surplus in this tick (R65): a dividend, a central bank's profit
    /// or a tax on profit. The surplus is what its own funds and its money now have beyond what it keeps; the lesser,
    /// if both are given. An agent that is resolved in this tick may pay nothing instead.
    /// </summary>
    /// <param name="payer">Who pays.</param>
    /// <param name="flow">The flow of the payment.</param>
    /// <param name="share">Of the surplus, from 0 to 1, rounded as by <see cref="Amount.Times"/>.</param>
    /// <param name="keepOwnFunds">The own funds that it keeps; null if they set no limit.</param>
    /// <param name="keepMoney">The money that it keeps; null if that sets no limit.</param>
    /// <exception cref="ArgumentOutOfRangeException">The share is outside its range.</exception>
    /// <exception cref="ArgumentException">
    /// Neither limit is given, the payer is not in this ledger, or the flow cannot be paid.
    /// </exception>
    public void DeclarePayout(
        Agent payer,
        Flow flow,
        double share,
        Amount? keepOwnFunds = null,
        Amount? keepMoney = null
    )
    {
        books.Directory.Require(payer);
        RequirePayable(flow);
        RequireShare(share);
        if (keepOwnFunds is null && keepMoney is null)
        {
            throw new ArgumentException("Say what it keeps: own funds, money or both.", nameof(keepOwnFunds));
        }

        Set(PayoutFlows, flow.CountsAs, value: true);
        books.Notices.Add(new PayoutNotice(payer, flow, share, keepOwnFunds, keepMoney));
    }
}

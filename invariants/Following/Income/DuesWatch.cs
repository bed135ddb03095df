namespace Crisis.Sfc.Invariants;

/// <summary>Works out interest and payouts from their declared rates and the balances of the moment.</summary>
internal sealed class DuesWatch(RunningBalances balances)
{
    /// <summary>For each flow that a rate of interest has ever been declared under.</summary>
    public OrderedDictionary<Flow, Dues> Interest { get; } = [];

    /// <summary>For each flow that a payout has ever been declared under.</summary>
    public OrderedDictionary<Flow, Dues> Payouts { get; } = [];

    public void Read(AccountInterestNotice notice) =>
        AddInterest(notice.Account.Counterparty!, [notice.Account.Id], notice.Flow, notice.Rate);

    public void Read(IssuerInterestNotice notice)
    {
        ReadOnlySpan<int> claims = balances.ClaimsOn(notice.Issuer, notice.Instrument, notice.Holders);
        AddInterest(notice.Issuer, claims, notice.Flow, notice.Rate, notice.Face);
    }

    /// <summary>
    /// The surplus is the most that the payer can part with and still keep all that it has said it will.
    /// </summary>
    public void Read(PayoutNotice notice)
    {
        Int128 surplus = Int128.MaxValue;
        if (notice.KeepOwnFunds is { } ownFunds)
        {
            surplus = balances.OwnFunds(notice.Payer) - ownFunds.MinorUnits;
        }

        if (notice.KeepMoney is { } money)
        {
            surplus = Int128.Min(surplus, balances.Money(notice.Payer) - money.MinorUnits);
        }

        Dues dues = Under(Payouts, notice.Flow);
        Int128 payout = Rounding.Times(Int128.Max(surplus, 0), notice.Share);
        dues.Owe(notice.Payer.Id, payout);
    }

    public void StartTick()
    {
        foreach (Dues dues in Interest.Values.Concat(Payouts.Values))
        {
            dues.Clear();
        }
    }

    /// <summary>A variant is counted with its flow, as the entries are.</summary>
    private static Dues Under(OrderedDictionary<Flow, Dues> all, Flow flow)
    {
        if (!all.TryGetValue(flow.CountsAs, out Dues? dues))
        {
            dues = new Dues();
            all.Add(flow.CountsAs, dues);
        }

        return dues;
    }

    /// <summary>
    /// Interest runs on each claim's balance or, given a <paramref name="face"/> price, on its face value.
    /// </summary>
    private void AddInterest(Agent issuer, ReadOnlySpan<int> claims, Flow flow, double rate, Price? face = null)
    {
        Dues dues = Under(Interest, flow);
        bool holdersPay = rate < 0;
        SparseSums ofHolders = holdersPay ? dues.Owed : dues.Earned;
        SparseSums ofIssuer = holdersPay ? dues.Earned : dues.Owed;
        Int128 total = 0;
        foreach (int claim in claims)
        {
            Int128 principal = face is { } price
                ? Rounding.ValueAt(price, (long)balances.UnitsOf(claim))
                : balances.Of(claim);
            if (principal > 0)
            {
                Int128 interest = Rounding.QuickTimes(principal, Math.Abs(rate));
                ofHolders.Add(balances.HolderOf(claim), interest);
                total += interest;
            }
        }

        ofIssuer.Add(issuer.Id, total);
    }
}

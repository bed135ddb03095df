namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>The states of a firm.</summary>
public enum FirmState
{
    /// <summary>In business.</summary>
    Operating,

    /// <summary>It has missed a payment, and trades on until it is resolved.</summary>
    InArrears,

    /// <summary>All its debts are due.</summary>
    Bankrupt,

    /// <summary>Its cash did not cover its debts.</summary>
    Restructuring,

    /// <summary>Neither its cash nor its owners' shares covered its debts.</summary>
    Liquidating,
}

/// <summary>What moves a firm between states.</summary>
public enum FirmTrigger
{
    /// <summary>A payment that it could not make.</summary>
    MissPayment,

    /// <summary>The start of bankruptcy.</summary>
    Fail,

    /// <summary>Step 1: its money goes to its creditors (CRISIS manual, 4.4.7.2.1).</summary>
    CashCompensation,

    /// <summary>Step 2: other owners' shares go to its creditors (CRISIS manual, 4.4.7.2.2).</summary>
    StockRedistribution,

    /// <summary>Step 3: its debts are exchanged for all its shares (CRISIS manual, 4.4.7.2.3).</summary>
    FirmLiquidation,
}

/// <summary>
/// The three-step bankruptcy of the CRISIS manual (4.4.7): pay cash, then hand over other owners' shares, then give the
/// firm to its creditors. It stops at the first step that settles the debt, and the firm always goes on.
/// </summary>
public sealed class FirmLifecycle : Lifecycle<FirmState, FirmTrigger>
{
    private static readonly ResolutionTerms ShareTransfer = ResolutionTerms.ShareTransfer(Hierarchy.Equal);
    private static readonly ResolutionTerms DebtForShares = ResolutionTerms.DebtForShares(Hierarchy.Equal);

    private readonly Intermediaries intermediaries;
    private readonly Random random;

    /// <summary>Configures the machine.</summary>
    /// <param name="books">The ledger, which keeps each firm's state.</param>
    /// <param name="intermediaries">They hold the shares of creditors that are households or firms.</param>
    /// <param name="random">Rounds the splits.</param>
    public FirmLifecycle(Ledger books, Intermediaries intermediaries, Random random)
        : base(books)
    {
        this.intermediaries = intermediaries;
        this.random = random;
        Machine
            .Configure(FirmState.Operating)
            .Permit(FirmTrigger.MissPayment, FirmState.InArrears)
            .PermitIf(FirmTrigger.Fail, FirmState.Bankrupt, () => Subject.OwnFunds < Amount.Zero, "negative own funds");
        Machine.Configure(FirmState.InArrears).Permit(FirmTrigger.Fail, FirmState.Bankrupt);
        Machine
            .Configure(FirmState.Bankrupt)
            .PermitIf(FirmTrigger.CashCompensation, FirmState.Operating, IsDebtFree, "debt settled")
            .PermitIf(FirmTrigger.CashCompensation, FirmState.Restructuring, () => !IsDebtFree(), "debt remains");
        Machine
            .Configure(FirmState.Restructuring)
            .PermitIf(FirmTrigger.StockRedistribution, FirmState.Operating, IsDebtFree, "debt settled")
            .PermitIf(FirmTrigger.StockRedistribution, FirmState.Liquidating, () => !IsDebtFree(), "debt remains");
        Machine
            .Configure(FirmState.Liquidating)
            .PermitIf(FirmTrigger.FirmLiquidation, FirmState.Operating, IsDebtFree, "debt settled");
    }

    /// <inheritdoc/>
    public override string Kind => "firm";

    /// <summary>Notes that a firm could not pay. One that is already in arrears stays so.</summary>
    /// <exception cref="KeyNotFoundException">The agent is in a state of another lifecycle.</exception>
    public void MissPayment(Agent firm)
    {
        if (StateOf(firm) == FirmState.Operating)
        {
            Fire(firm, FirmTrigger.MissPayment);
        }
    }

    /// <summary>Whether a firm has missed a payment or has negative own funds.</summary>
    /// <exception cref="KeyNotFoundException">The agent is in a state of another lifecycle.</exception>
    public bool IsFailing(Agent firm) => StateOf(firm) == FirmState.InArrears || firm.OwnFunds < Amount.Zero;

    /// <summary>
    /// Takes a failing firm through bankruptcy, as one transaction. An overdraft is one of its debts.
    /// </summary>
    /// <param name="firm">One for which <see cref="IsFailing"/> holds.</param>
    /// <param name="cashShare">
    /// The share of its unreserved money that step 1 may pay out, from 0 to 1. The manual has 0.9.
    /// </param>
    /// <returns>
    /// How step 1's payments ended. If the firm's bank could not settle them, none was made and the later steps took
    /// the whole debt.
    /// </returns>
    /// <exception cref="InvalidOperationException">The firm is not failing.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The share is negative or not finite.</exception>
    public Settlement Resolve(Agent firm, double cashShare)
    {
        using Transaction bankruptcy = Books.Begin();
        Fire(firm, FirmTrigger.Fail);
        Books.CallOverdrafts(firm);
        Books.Terms.DeclareProcedures(firm, ResolutionTerms.PartPayment(Hierarchy.Equal, cashShare));
        Settlement cash = PayCash(firm, cashShare);
        Fire(firm, FirmTrigger.CashCompensation);
        if (StateOf(firm) == FirmState.Restructuring)
        {
            Books.Terms.DeclareProcedures(firm, ShareTransfer, DebtForShares);
            RedistributeShares(firm);
            Fire(firm, FirmTrigger.StockRedistribution);
        }

        if (StateOf(firm) == FirmState.Liquidating)
        {
            Liquidate(firm);
            Fire(firm, FirmTrigger.FirmLiquidation);
        }

        bankruptcy.Commit();
        return cash;
    }

    /// <inheritdoc/>
    protected override bool IsFailure(FirmState state) => state != FirmState.Operating;

    private static int EqualCreditors(Claim claim) => claim.IsShare ? Waterfall.Owners : Waterfall.Unsecured;

    /// <summary>Ranks debts first, then the shares that creditors hold, and last the shares of outsiders.</summary>
    private static Func<Claim, int> OutsidersLast(Agent firm)
    {
        HashSet<Agent> creditors =
        [
            .. firm.Liabilities.Where(Waterfall.IsUnpaidDebt).Select(owed => owed.Counterparty!),
        ];
        return claim =>
            claim switch
            {
                { IsShare: false } => Waterfall.Unsecured,
                _ when creditors.Contains(claim.Creditor) => Waterfall.Subordinated,
                _ => Waterfall.Owners,
            };
    }

    private bool IsDebtFree() =>
        Subject.Liabilities.All(owed => owed.Instrument.Kind == InstrumentKind.Share || owed.Balance.IsZero);

    /// <summary>Step 1 (4.4.7.2.1): pays min(C, D) pro rata, or nothing if one payment cannot be settled.</summary>
    private Settlement PayCash(Agent firm, double cashShare)
    {
        using Transaction step = Books.Begin();

        // Stated apart from the declaration, with which R70 compares it.
        var terms = ResolutionTerms.PartPayment(Hierarchy.Equal, cashShare);
        Resolution record = Books.Resolutions.Open(firm, "cash-compensation", terms, EqualCreditors);
        Claim[] debts = record.Debts();
        Amount available = Amount.Max(firm.FreeCash, Amount.Zero).Times(cashShare);
        Amount cash = Amount.Min(available, debts.Total());
        Amount[] payouts = ProRata.Split(cash, debts.Stakes(), random);
        foreach ((Claim claim, Amount payout) in debts.Zip(payouts))
        {
            Settlement paid = record.Pay(claim, payout, claim.UnitsFor(payout));
            if (!paid.Succeeded)
            {
                return paid;
            }
        }

        record.RetainTheRest();
        record.Conclude();
        step.Commit();
        return default;
    }

    /// <summary>
    /// Step 2 (4.4.7.2.2): if the value V of the outsiders' shares covers the debt D, the fraction D/V of them goes to
    /// the creditors. Otherwise it leaves no trace.
    /// </summary>
    private void RedistributeShares(Agent firm)
    {
        using Transaction step = Books.Begin();
        Resolution record = Books.Resolutions.Open(firm, "stock-redistribution", ShareTransfer, OutsidersLast(firm));
        Claim[] debts = record.Debts();
        Claim[] outsiders = [.. record.Claims.Where(claim => claim.Rank == Waterfall.Owners)];
        Amount debt = debts.Total();
        Amount value = outsiders.Total();
        if (value < debt)
        {
            return;
        }

        Quantity held = outsiders.Sum(claim => claim.Account.Quantity);
        Quantity taken = new Price(value, held).Affordable(held, debt);
        TakeShares(record, outsiders, debt, taken);
        GiveShares(record, debts, taken);
        record.RetainTheRest();
        record.Conclude();
        step.Commit();
    }

    private void TakeShares(Resolution record, Claim[] owners, Amount value, Quantity units)
    {
        Amount[] losses = ProRata.Split(value, owners.Stakes(), random);
        Quantity[] unitsLost = ProRata.Split(units, owners.StakesInUnits(), random);
        for (int i = 0; i < owners.Length; i++)
        {
            record.WriteDown(owners[i], losses[i], unitsLost[i]);
        }
    }

    private void GiveShares(Resolution record, Claim[] debts, Quantity units)
    {
        Security shares = Books.SharesOf(record.Debtor);
        Quantity[] allotments = ProRata.Split(units, debts.Stakes(), random);
        foreach ((Claim claim, Quantity allotment) in debts.Zip(allotments))
        {
            record.Convert(claim, claim.Amount, shares, allotment, cancelledUnits: claim.Account.Quantity);
            intermediaries.TakeOverIfNeeded(shares.HeldBy(claim.Creditor));
        }
    }

    /// <summary>Step 3 (4.4.7.2.3): erases all shares and debts, and gives the creditors the new shares.</summary>
    private void Liquidate(Agent firm)
    {
        Resolution record = Books.Resolutions.Open(firm, "firm-liquidation", DebtForShares, EqualCreditors);
        Claim[] debts = record.Debts();
        record.SwapDebtForShares(Books.SharesOf(firm), debts, debts.Total(), intermediaries, random);
    }
}

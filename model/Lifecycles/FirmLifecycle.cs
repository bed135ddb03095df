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

    /// <summary>Its cash did not cover them.</summary>
    Restructuring,

    /// <summary>Nor did its owners' shares.</summary>
    Liquidating,
}

/// <summary>What moves a firm between states.</summary>
public enum FirmTrigger
{
    /// <summary>A payment that it could not make.</summary>
    MissPayment,

    /// <summary>The start of bankruptcy.</summary>
    Fail,

    /// <summary>Step 1.</summary>
    CashCompensation,

    /// <summary>Step 2.</summary>
    StockRedistribution,

    /// <summary>Step 3.</summary>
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

    /// <summary>Configures the machine. <paramref name="random"/> rounds the splits.</summary>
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

    /// <summary>Notes that a firm could not pay.</summary>
    public void MissPayment(Agent firm)
    {
        if (StateOf(firm) == FirmState.Operating)
        {
            Fire(firm, FirmTrigger.MissPayment);
        }
    }

    /// <summary>Whether a firm has missed a payment or has negative own funds.</summary>
    public bool IsFailing(Agent firm) => StateOf(firm) == FirmState.InArrears || firm.OwnFunds < Amount.Zero;

    /// <summary>
    /// Takes a failing firm through bankruptcy, as one transaction. An overdraft is one of its debts.
    /// </summary>
    /// <param name="firm">The firm.</param>
    /// <param name="cashShare">The share of its unreserved money that step 1 may pay out.</param>
    /// <returns>
    /// How step 1's payments ended. If the firm's bank could not settle them, none was made and the later steps took
    /// the whole debt.
    /// </returns>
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
            Resolution record = Books.Resolutions.Open(firm, "firm-liquidation", DebtForShares, EqualCreditors);
            record.SwapDebtForShares(
                Books.SharesOf(firm),
                record.Debts(),
                record.Debts().Sum(claim => claim.Amount),
                intermediaries,
                random
            );
            Fire(firm, FirmTrigger.FirmLiquidation);
        }

        bankruptcy.Commit();
        return cash;
    }

    /// <inheritdoc/>
    protected override bool IsFailure(FirmState state) => state != FirmState.Operating;

    private static int EqualCreditors(Claim claim) => claim.IsShare ? Waterfall.Owners : Waterfall.Unsecured;

    private bool IsDebtFree() =>
        Subject.Liabilities.All(owed => owed.Instrument.Kind == InstrumentKind.Share || owed.Balance.IsZero);

    private Settlement PayCash(Agent firm, double cashShare)
    {
        using Transaction step = Books.Begin();
        Resolution record = Books.Resolutions.Open(
            firm,
            "cash-compensation",
            ResolutionTerms.PartPayment(Hierarchy.Equal, cashShare),
            EqualCreditors
        );
        Claim[] debts = record.Debts();
        Amount cash = Amount.Min(
            Amount.Max(firm.FreeCash, Amount.Zero).Times(cashShare),
            debts.Sum(claim => claim.Amount)
        );
        foreach ((Claim claim, Amount payout) in debts.Zip(ProRata.Split(cash, debts.Stakes(), random)))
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

    private void RedistributeShares(Agent firm)
    {
        using Transaction step = Books.Begin();
        HashSet<Agent> creditors =
        [
            .. firm
                .Liabilities.Where(owed => owed.Instrument.Kind != InstrumentKind.Share && owed.Balance.IsPositive)
                .Select(owed => owed.Counterparty!),
        ];
        Resolution record = Books.Resolutions.Open(firm, "stock-redistribution", ShareTransfer, claim => !claim.IsShare
                ? Waterfall.Unsecured
            : creditors.Contains(claim.Creditor) ? Waterfall.Subordinated
            : Waterfall.Owners);
        Claim[] debts = record.Debts();
        Claim[] outsiders = [.. record.Claims.Where(claim => claim.Rank == Waterfall.Owners)];
        Amount debt = debts.Sum(claim => claim.Amount);
        Amount value = outsiders.Sum(claim => claim.Amount);
        if (value < debt)
        {
            return;
        }

        // The fraction D/V of the outsiders' units.
        Quantity held = outsiders.Sum(claim => claim.Account.Quantity);
        Quantity taken = new Price(value, held).Affordable(held, debt);
        foreach (
            (Claim claim, Amount loss, Quantity units) in outsiders.Zip(
                ProRata.Split(debt, outsiders.Stakes(), random),
                ProRata.Split(taken, outsiders.StakesInUnits(), random)
            )
        )
        {
            record.WriteDown(claim, loss, units);
        }

        Security shares = Books.SharesOf(firm);
        foreach ((Claim claim, Quantity units) in debts.Zip(ProRata.Split(taken, debts.Stakes(), random)))
        {
            record.Convert(claim, claim.Amount, shares, units, claim.Account.Quantity);
            intermediaries.TakeOverIfNeeded(shares.HeldBy(claim.Creditor));
        }

        record.RetainTheRest();
        record.Conclude();
        step.Commit();
    }
}

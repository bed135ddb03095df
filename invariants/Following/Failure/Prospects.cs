namespace Crisis.Sfc.Invariants;

/// <summary>
/// What a debtor's position allows at one moment. A procedure is plainly able if it needs nobody's credit and no luck
/// with rounding. One that is not may still succeed, so it is free to run or to decline.
/// </summary>
internal sealed class Prospects(ProceduresNotice notice, RunningBalances balances, LoanBook loans)
{
    private Agent Debtor => notice.Debtor;

    /// <summary><paramref name="means"/> is what its payer can settle.</summary>
    public bool IsPlainlyAble(ResolutionTerms terms, Int128 means)
    {
        Int128 ownFunds = balances.OwnFunds(Debtor);
        Int128 need = terms.Target.MinorUnits - ownFunds;
        Int128 budget = terms.Limit is { } limit ? Int128.Min(means, limit.MinorUnits) : means;
        return terms.Remedy switch
        {
            Remedy.BailIn => need > 0 && need <= Unprotected(terms.Hierarchy) && !HasDebtOffPar(),
            Remedy.Bailout or Remedy.Rescue => need > 0 && need <= budget,
            Remedy.WindUp when terms.Payer is not null => Shortfall(ownFunds) <= budget && EachPeerCouldBuyAll(),
            Remedy.PartPayment => PartPayment(terms.Share) <= means,
            Remedy.ShareTransfer => OutsidersShares() >= balances.Debts(Debtor),
            _ => true,
        };
    }

    private static bool IsShare(Account owed) => owed.Instrument.Kind == InstrumentKind.Share;

    private static Debt DebtOn(Contract own) =>
        new(own.Loan.Lender, own.Loan.Terms.Instrument, own.Loan, own.IsSecured, new Amount((long)own.Principal));

    private IEnumerable<Account> Debts() =>
        Debtor.LiabilityAccounts.Where(owed => !IsShare(owed) && balances.Of(owed) > 0);

    /// <summary>
    /// What the debts exceed the saleable assets by, which is the most that a guarantor could have to find.
    /// </summary>
    private Int128 Shortfall(Int128 ownFunds) => balances.Unsaleable(Debtor, Debtor.MoneyAccount) - ownFunds;

    private Int128 PartPayment(double shareOfMoney)
    {
        Int128 money = Int128.Max(balances.Money(Debtor), 0);
        return Int128.Min(Rounding.Times(money, shareOfMoney), balances.Debts(Debtor));
    }

    /// <summary>
    /// The debts that a bail-in may cut. Loans are ranked contract by contract, since some have collateral.
    /// </summary>
    private Int128 Unprotected(Hierarchy hierarchy)
    {
        IEnumerable<Debt> borrowed = loans.All.Where(own => own.Loan.Borrower == Debtor).Select(DebtOn);
        IEnumerable<Debt> others = Debts().Where(owed => owed.Instrument.Kind != InstrumentKind.Loan).Select(DebtOn);
        return borrowed
            .Concat(others)
            .Where(debt => hierarchy.RankOf(debt) >= hierarchy.ProtectedRanks)
            .Total(debt => debt.Amount.MinorUnits);
    }

    private Debt DebtOn(Account owed)
    {
        var amount = new Amount((long)balances.Of(owed));
        return new Debt(owed.Counterparty!, owed.Instrument, Loan: null, IsSecured: false, amount);
    }

    /// <summary>Such a bond is cut in whole units, which can leave the debtor short.</summary>
    private bool HasDebtOffPar() =>
        Debtor.LiabilityAccounts.Exists(owed =>
            owed.Instrument.Kind is InstrumentKind.Bond or InstrumentKind.FundUnit
            && balances.UnitsOf(owed.Id) != balances.Of(owed)
        );

    /// <summary>The value of the shares whose holders are not also creditors.</summary>
    private Int128 OutsidersShares()
    {
        HashSet<Agent?> creditors = [.. Debts().Select(owed => owed.Counterparty)];
        IEnumerable<Account> shares = Debtor.LiabilityAccounts.Where(IsShare);
        return shares.Where(owed => !creditors.Contains(owed.Counterparty)).Total(balances.Of);
    }

    /// <summary>
    /// Then it does not matter how the assets, and the customers' overdrafts, are split among the sound banks that have
    /// reserves.
    /// </summary>
    private bool EachPeerCouldBuyAll()
    {
        IEnumerable<Account> forSale = Debtor.AssetAccounts.Where(asset => asset != Debtor.MoneyAccount);
        Int128 assets = forSale.Total(asset => Int128.Max(balances.Of(asset), 0));
        Int128 overdrafts = Debtor.LiabilityAccounts.Total(owed => Int128.Max(-balances.Of(owed), 0));
        Peer[] buyers = [.. notice.Peers.Where(peer => balances.IsSound(peer) && peer.FreeCash.IsPositive)];
        return buyers.Length > 0 && buyers.All(buyer => buyer.FreeCash.MinorUnits >= assets + overdrafts);
    }
}

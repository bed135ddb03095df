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
            Remedy.WindUp when terms.Payer is not null => balances.Unsaleable(Debtor, Debtor.MoneyAccount) - ownFunds
                <= budget
                && EachPeerCouldBuyAll(),
            Remedy.PartPayment => Int128.Min(
                Rounding.Times(Int128.Max(balances.Money(Debtor), 0), terms.Share),
                balances.Debts(Debtor)
            ) <= means,
            Remedy.ShareTransfer => OutsidersShares() >= balances.Debts(Debtor),
            _ => true,
        };
    }

    private static bool IsShare(Account owed) => owed.Instrument.Kind == InstrumentKind.Share;

    private IEnumerable<Account> Debts() =>
        Debtor.LiabilityAccounts.Where(owed => !IsShare(owed) && balances.Of(owed) > 0);

    private Int128 Unprotected(Hierarchy hierarchy)
    {
        IEnumerable<Debt> borrowed =
            from own in loans.All
            where own.Loan.Borrower == Debtor
            select new Debt(
                own.Loan.Lender,
                own.Loan.Terms.Instrument,
                own.Loan,
                own.IsSecured,
                new Amount((long)own.Principal)
            );
        IEnumerable<Debt> others =
            from owed in Debts()
            where owed.Instrument.Kind != InstrumentKind.Loan
            select new Debt(
                owed.Counterparty!,
                owed.Instrument,
                Loan: null,
                IsSecured: false,
                new Amount((long)balances.Of(owed))
            );
        return borrowed
            .Concat(others)
            .Where(debt => hierarchy.RankOf(debt) >= hierarchy.ProtectedRanks)
            .Total(debt => debt.Amount.MinorUnits);
    }

    /// <summary>Such a bond is cut in whole units, which can leave the debtor short.</summary>
    private bool HasDebtOffPar() =>
        Debtor.LiabilityAccounts.Exists(owed =>
            owed.Instrument.Kind is InstrumentKind.Bond or InstrumentKind.FundUnit
            && balances.UnitsOf(owed.Id) != balances.Of(owed)
        );

    private Int128 OutsidersShares()
    {
        HashSet<Agent?> creditors = [.. Debts().Select(owed => owed.Counterparty)];
        return Debtor
            .LiabilityAccounts.Where(owed => IsShare(owed) && !creditors.Contains(owed.Counterparty))
            .Total(balances.Of);
    }

    /// <summary>
    /// Then it does not matter how the assets, and the customers' overdrafts, are split among the sound banks that have
    /// reserves.
    /// </summary>
    private bool EachPeerCouldBuyAll()
    {
        Int128 assets = Debtor
            .AssetAccounts.Where(asset => asset != Debtor.MoneyAccount)
            .Total(asset => Int128.Max(balances.Of(asset), 0));
        Int128 overdrafts = Debtor.LiabilityAccounts.Total(owed => Int128.Max(-balances.Of(owed), 0));
        Peer[] buyers = [.. notice.Peers.Where(peer => balances.IsSound(peer) && peer.FreeCash.IsPositive)];
        return buyers.Length > 0 && buyers.All(buyer => buyer.FreeCash.MinorUnits >= assets + overdrafts);
    }
}

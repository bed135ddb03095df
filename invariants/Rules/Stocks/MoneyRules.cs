namespace Crisis.Sfc.Invariants;

/// <summary>Money held, and the banks that issue it.</summary>
internal static class MoneyRules
{
    private const Roles BankingSystem = Roles.Bank | Roles.CentralBank;

    private static readonly Roles[] BankingRoles = [Roles.Bank, Roles.CentralBank];

    public static IEnumerable<Rule> All =>
        [
            CashFlow("R06", "firm", Roles.Firm),
            CashFlow("R07", "capital-goods producer", Roles.CapitalGoodsProducer),
            CashFlow("R08", "household", Roles.Household),
            CashFlow("R09", "bank", Roles.Bank),
            CashFlow("R10", "government", Roles.Government),
            Rule.Define("R11", "a bank's deposits equal its customers'", "T, B", DepositsMatch, Roles.Bank),
            Rule.Define(
                "R13",
                "a bank's deposits change by its customers' net inflows",
                "T, J",
                DepositChangesMatch,
                Roles.Bank
            ),
            Rule.Define(
                "R32",
                "money outside the banking system equals that system's net assets",
                "B, T",
                BroadMoneyIsBacked,
                BankingSystem
            ),
        ];

    private static Rule CashFlow(string id, string noun, Roles role)
    {
        string title = $"each {noun}'s money changes by receipts less payments";
        return Rule.Define(id, title, "B, J", tick => MoneyFollowsEntries(tick, role), role);
    }

    private static void MoneyFollowsEntries(Inspection tick, Roles role)
    {
        AccountMovements entries = tick.Movements;
        ReadOnlySpan<long> values = tick.Values;
        foreach (int account in tick.Index.MoneyOf(role))
        {
            Int128 stored = unchecked((Int128)values[account] - entries.Opening(account));
            Int128 posted = entries.Change(account);
            tick.HasExamined = tick.HasExamined || entries.HasEverMoved(account);
            tick.EqualOn(account, "change in money held", stored, "receipts less payments, and other changes", posted);
        }
    }

    private static void DepositsMatch(Inspection tick)
    {
        foreach (int id in tick.Index.AgentsIn(Roles.Bank))
        {
            Agent bank = tick.Agents[id];
            Int128 owed = tick.Closing.MoneyIssued(bank);
            Int128 held = tick.Closing.MoneyHeldWith(bank);
            tick.Equal(bank, "total deposits owed", owed, "its customers' deposits", held);
        }
    }

    private static void DepositChangesMatch(Inspection tick)
    {
        SparseSums inflows = tick.NewSums();
        AccountMovements entries = tick.Movements;
        ReadOnlySpan<AccountRow> rows = tick.Index.Rows;
        foreach (int account in tick.Index.Assets(InstrumentKind.Money))
        {
            inflows.Add(rows[account].Counterparty, entries.Change(account));
        }

        foreach (int id in tick.Index.AgentsIn(Roles.Bank))
        {
            Agent bank = tick.Agents[id];
            Int128 change = tick.Closing.MoneyIssued(bank) - tick.Opening.MoneyIssued(bank);
            Int128 posted = inflows[id];
            tick.Equal(bank, "change in total deposits", change, "customers' net inflows, moves and haircuts", posted);
        }
    }

    private static void BroadMoneyIsBacked(Inspection tick)
    {
        Int128 held = 0;
        Int128 backing = 0;
        Int128 inside = 0;
        foreach (Roles role in BankingRoles)
        {
            foreach (int id in tick.Index.AgentsIn(role))
            {
                Agent issuer = tick.Agents[id];
                Int128 assets = tick.Closing.Of(id, Side.Asset);
                held += tick.Closing.MoneyHeldWith(issuer);
                backing += assets - BalanceSums.OtherDebts(issuer) - issuer.NetWorthAccount.Value;
            }

            inside += HeldWithinTheSystem(tick, role);
        }

        // Consolidating takes what banks hold with each other out of both sides.
        const string heldLabel = "money held outside the banking system";
        const string backingLabel = "its assets less net worth and other liabilities";
        tick.Equal(Place.Economy, heldLabel, held - inside, backingLabel, backing - inside);
    }

    private static Int128 HeldWithinTheSystem(Inspection tick, Roles holders)
    {
        Int128 held = 0;
        foreach (int account in tick.Index.MoneyOf(holders))
        {
            if (tick.Accounts[account].Counterparty is { } issuer && issuer.Is(BankingSystem))
            {
                held += tick.Values[account];
            }
        }

        return held;
    }
}

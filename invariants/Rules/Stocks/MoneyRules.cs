namespace Crisis.Sfc.Invariants;

/// <summary>Money held, and the banks that issue it.</summary>
internal static class MoneyRules
{
    private const Roles BankingSystem = Roles.Bank | Roles.CentralBank;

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

    private static Rule CashFlow(string id, string noun, Roles role) =>
        Rule.Define(
            id,
            $"each {noun}'s money changes by receipts less payments",
            "B, J",
            tick =>
            {
                AccountMovements entries = tick.Movements;
                ReadOnlySpan<long> values = tick.Values;
                foreach (int account in tick.Index.MoneyOf(role))
                {
                    tick.HasExamined = tick.HasExamined || !entries.Last(account).IsNone;
                    tick.EqualOn(
                        account,
                        "change in money held",
                        unchecked((Int128)values[account] - entries.Opening(account)),
                        "receipts less payments, and other changes",
                        entries.Change(account)
                    );
                }
            },
            role
        );

    private static void DepositsMatch(Inspection tick)
    {
        foreach (int id in tick.Index.AgentsIn(Roles.Bank))
        {
            Agent bank = tick.Agents[id];
            tick.Equal(
                bank,
                "total deposits owed",
                tick.Closing.MoneyIssued(bank),
                "its customers' deposits",
                tick.Closing.MoneyHeldWith(bank)
            );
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
            tick.Equal(
                bank,
                "change in total deposits",
                tick.Closing.MoneyIssued(bank) - tick.Opening.MoneyIssued(bank),
                "customers' net inflows, moves and haircuts",
                inflows[id]
            );
        }
    }

    private static void BroadMoneyIsBacked(Inspection tick)
    {
        Int128 held = 0;
        Int128 inside = 0;
        Int128 backing = 0;
        foreach (Roles role in (ReadOnlySpan<Roles>)[Roles.Bank, Roles.CentralBank])
        {
            foreach (int id in tick.Index.AgentsIn(role))
            {
                Agent issuer = tick.Agents[id];
                held += tick.Closing.MoneyHeldWith(issuer);
                backing +=
                    tick.Closing.Of(id, Side.Asset) - BalanceSums.OtherDebts(issuer) - issuer.NetWorthAccount.Value;
            }

            foreach (int account in tick.Index.MoneyOf(role))
            {
                inside += tick.Accounts[account].Counterparty?.Is(BankingSystem) == true ? tick.Values[account] : 0;
            }
        }

        tick.Equal(
            Place.Economy,
            "money held outside the banking system",
            held - inside,
            "its assets less net worth and other liabilities",
            backing - inside
        );
    }
}

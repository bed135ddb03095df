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
        Rule.Define("R13", "a bank's deposits change by its customers' net inflows", "T, J", DepositChangesMatch, Roles.Bank),
        Rule.Define("R32", "money outside the banking system equals that system's net assets", "B, T", BroadMoneyIsBacked, BankingSystem),
    ];

    private static Rule CashFlow(string id, string noun, Roles roles) => Rule.Define(id, $"each {noun}'s money changes by receipts less payments", "B, J", tick =>
    {
        foreach (Account account in tick.Accounts)
        {
            if (account.Side == Side.Asset && account.Instrument.IsMoney && account.Owner.Is(roles))
            {
                ref readonly Movement entries = ref tick.Journal[account];
                tick.HasExamined |= entries.Last.Entry != 0;
                tick.Equal(account, "change in money held", (Int128)account.Value - entries.Opening, "receipts less payments, and other changes", entries.Change);
            }
        }
    }, roles);

    private static IEnumerable<Agent> Banks(Inspection tick) => tick.Books.Agents.Where(agent => agent.Is(Roles.Bank));

    private static void DepositsMatch(Inspection tick)
    {
        foreach (Agent bank in Banks(tick))
        {
            tick.Equal(bank, "total deposits owed", BalanceSums.MoneyIssued(bank), "its customers' deposits", BalanceSums.MoneyHeldWith(bank));
        }
    }

    private static void DepositChangesMatch(Inspection tick)
    {
        foreach (Agent bank in Banks(tick))
        {
            Int128 inflows = bank.Liabilities.Total(owed => owed.Instrument.IsMoney ? tick.Journal[owed.Mirror!].Change : 0);
            Int128 change = BalanceSums.MoneyIssued(bank) - tick.Journal.OpeningMoneyIssued(bank);
            tick.Equal(bank, "change in total deposits", change, "customers' net inflows, moves and haircuts", inflows);
        }
    }

    private static void BroadMoneyIsBacked(Inspection tick)
    {
        (Int128 outside, Int128 backing) = (0, 0);
        foreach (Agent issuer in tick.Books.Agents.Where(agent => agent.Is(BankingSystem)))
        {
            Int128 inside = issuer.Liabilities.Total(owed => owed.Instrument.IsMoney && owed.Counterparty!.Is(BankingSystem) ? owed.Mirror!.Value : 0);
            outside += BalanceSums.MoneyHeldWith(issuer) - inside;
            backing += tick.Balances.Assets(issuer) - inside - BalanceSums.OtherDebts(issuer) - issuer.NetWorthAccount.Value;
        }

        tick.Equal(Place.Economy, "money held outside the banking system", outside, "its assets less net worth and other liabilities", backing);
    }
}

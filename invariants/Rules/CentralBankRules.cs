namespace Crisis.Sfc.Invariants;

/// <summary>Base money, three ways.</summary>
internal static class CentralBankRules
{
    public static IEnumerable<Rule> All =>
    [
        Define("R27", "the central bank's deposits equal reserves and public accounts", "T, B", (tick, bank) =>
            tick.Equal(bank, "base money owed", BalanceSums.MoneyIssued(bank), "reserves, public accounts and cash held", BalanceSums.MoneyHeldWith(bank))),
        Define("R28", "base money equals the central bank's net claims", "T, B", (tick, bank) =>
        {
            Int128 claims = tick.Balances.Assets(bank) - bank.NetWorthAccount.Value - bank.Liabilities.Total(owed => owed.Instrument.IsMoney ? 0 : owed.Value);
            tick.Equal(bank, "base money", BalanceSums.MoneyIssued(bank), "claims less net worth and other liabilities", claims);
        }),
        Define("R33", "base money changes by the central bank's net lending and spending", "T, J", (tick, bank) =>
        {
            Int128 created = bank.Assets.Total(asset => tick.Journal[asset].Change)
                - bank.Liabilities.Total(owed => owed.Instrument.IsMoney ? 0 : tick.Journal[owed].Change)
                - tick.Journal[bank.NetWorthAccount].Change;
            tick.Equal(bank, "change in base money", BalanceSums.MoneyIssued(bank) - tick.Journal.OpeningMoneyIssued(bank), "net lending and spending", created);
        }),
    ];

    private static Rule Define(string id, string title, string compares, Action<Inspection, Agent> check) => Rule.Define(id, title, compares, tick =>
    {
        if (tick.Books.CentralBank is { } bank)
        {
            check(tick, bank);
        }
    }, Roles.CentralBank);
}

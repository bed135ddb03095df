namespace Crisis.Sfc.Invariants;

/// <summary>Base money, three ways.</summary>
internal static class CentralBankRules
{
    public static IEnumerable<Rule> All =>
        [
            Define("R27", "the central bank's deposits equal reserves and public accounts", "T, B", (tick, bank) =>
                tick.Equal(
                    bank,
                    "base money owed",
                    tick.Closing.MoneyIssued(bank),
                    "reserves, public accounts and cash held",
                    tick.Closing.MoneyHeldWith(bank)
                )
            ),
            Define("R28", "base money equals the central bank's net claims", "T, B", (tick, bank) =>
            {
                Int128 claims =
                    tick.Closing.Of(bank.Id, Side.Asset)
                    - bank.NetWorthAccount.Value
                    - bank.Liabilities.Total(owed => owed.Instrument.IsMoney ? 0 : owed.Value);
                tick.Equal(
                    bank,
                    "base money",
                    tick.Closing.MoneyIssued(bank),
                    "claims less net worth and other liabilities",
                    claims
                );
            }),
            Define("R33", "base money changes by the central bank's net lending and spending", "T, J", (tick, bank) =>
            {
                Int128 created =
                    bank.Assets.Total(asset => tick.Movements.Change(asset.Id))
                    - bank.Liabilities.Total(owed => owed.Instrument.IsMoney ? 0 : tick.Movements.Change(owed.Id))
                    - tick.Movements.Change(bank.NetWorthAccount.Id);
                tick.Equal(
                    bank,
                    "change in base money",
                    tick.Closing.MoneyIssued(bank) - tick.Opening.MoneyIssued(bank),
                    "net lending and spending",
                    created
                );
            }),
        ];

    private static Rule Define(string id, string title, string compares, Action<Inspection, Agent> check) =>
        Rule.Define(
            id,
            title,
            compares,
            tick =>
            {
                if (tick.Books.CentralBank is { } bank)
                {
                    check(tick, bank);
                }
            },
            Roles.CentralBank
        );
}

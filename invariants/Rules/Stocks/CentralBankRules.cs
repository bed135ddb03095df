namespace Crisis.Sfc.Invariants;

/// <summary>
/// Base money by the central bank's control totals, against its holders' accounts, its backing and the entries.
/// </summary>
internal static class CentralBankRules
{
    public static IEnumerable<Rule> All =>
        [
            Define("R27", "the central bank's deposits equal reserves and public accounts", "T, B", BaseMoneyIsHeld),
            Define("R28", "base money equals the central bank's net claims", "T, B", BaseMoneyIsBacked),
            Define("R33", "base money changes by the central bank's net lending and spending", "T, J", ChangeIsPosted),
        ];

    private static Rule Define(string id, string title, string compares, Action<Inspection, Agent> check)
    {
        return Rule.Define(id, title, compares, CheckIfThereIsOne, Roles.CentralBank);

        void CheckIfThereIsOne(Inspection tick)
        {
            if (tick.Books.CentralBank is { } bank)
            {
                check(tick, bank);
            }
        }
    }

    private static void BaseMoneyIsHeld(Inspection tick, Agent bank)
    {
        Int128 owed = tick.Closing.MoneyIssued(bank);
        Int128 held = tick.Closing.MoneyHeldWith(bank);
        tick.Equal(bank, "base money owed", owed, "reserves, public accounts and cash held", held);
    }

    private static void BaseMoneyIsBacked(Inspection tick, Agent bank)
    {
        Int128 baseMoney = tick.Closing.MoneyIssued(bank);
        Int128 claims = tick.Closing.Of(bank.Id, Side.Asset);
        Int128 otherDebts = bank.Liabilities.Total(owed => owed.Instrument.IsMoney ? 0 : owed.Value);
        Int128 backing = claims - bank.NetWorthAccount.Value - otherDebts;
        tick.Equal(bank, "base money", baseMoney, "claims less net worth and other liabilities", backing);
    }

    private static void ChangeIsPosted(Inspection tick, Agent bank)
    {
        AccountMovements entries = tick.Movements;
        Int128 acquired = bank.Assets.Total(asset => entries.Change(asset.Id));
        Int128 borrowed = bank.Liabilities.Total(owed => owed.Instrument.IsMoney ? 0 : entries.Change(owed.Id));
        Int128 earned = entries.Change(bank.NetWorthAccount.Id);
        Int128 change = tick.Closing.MoneyIssued(bank) - tick.Opening.MoneyIssued(bank);
        tick.Equal(bank, "change in base money", change, "net lending and spending", acquired - borrowed - earned);
    }
}

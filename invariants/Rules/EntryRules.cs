namespace Crisis.Sfc.Invariants;

/// <summary>The entries themselves, and the balances that they should add up to.</summary>
internal static class EntryRules
{
    public static IEnumerable<Rule> All =>
    [
        Rule.Define("R34", "every entry balances", "J", EntriesBalance),
        Rule.Define("R36", "every account closes at its opening plus its entries", "B, J", AccountsRollForward),
    ];

    private static void EntriesBalance(Inspection tick)
    {
        tick.HasExamined = tick.Journal.Entries.HasSeenAny;
        foreach ((Place place, Int128 debits, Int128 credits) in tick.Journal.Entries.Faults)
        {
            tick.Fail(place, "debits", debits, "credits", credits);
        }
    }

    private static void AccountsRollForward(Inspection tick)
    {
        foreach (Account account in tick.Accounts)
        {
            ref readonly Movement entries = ref tick.Journal[account];
            tick.Equal(account, "closing balance", account.Value, "opening balance plus entries", entries.Opening + entries.Change);
            tick.Equal(account, "closing units", account.Units, "opening units plus entries", entries.OpeningUnits + entries.Units, account.Instrument.Scale);
        }
    }
}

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
        RollsForward(
            tick,
            "closing balance",
            tick.Values,
            "opening balance plus entries",
            tick.Movements.Values,
            inUnits: false
        );
        RollsForward(
            tick,
            "closing units",
            tick.Units,
            "opening units plus entries",
            tick.Movements.Units,
            inUnits: true
        );
    }

    private static void RollsForward(
        Inspection tick,
        string storedLabel,
        ReadOnlySpan<long> stored,
        string entriesLabel,
        ExactSums entries,
        bool inUnits
    )
    {
        tick.HasExamined |= stored.ContainsAnyExcept(0);
        for (
            int account = entries.NextDifference(stored, 0);
            account < stored.Length;
            account = entries.NextDifference(stored, account + 1)
        )
        {
            tick.FailOn(account, storedLabel, stored[account], entriesLabel, entries[account], inUnits);
        }
    }
}

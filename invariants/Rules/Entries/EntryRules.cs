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
        BalancesRollForward(tick);
        UnitsRollForward(tick);
    }

    private static void BalancesRollForward(Inspection tick)
    {
        ReadOnlySpan<long> stored = tick.Values;
        ExactSums entries = tick.Movements.Values;
        tick.HasExamined |= stored.ContainsAnyExcept(0);
        int account = entries.NextDifference(stored, start: 0);
        while (account < stored.Length)
        {
            tick.FailOn(account, "closing balance", stored[account], "opening balance plus entries", entries[account]);
            account = entries.NextDifference(stored, account + 1);
        }
    }

    private static void UnitsRollForward(Inspection tick)
    {
        ReadOnlySpan<long> stored = tick.Units;
        ExactSums entries = tick.Movements.Units;
        tick.HasExamined |= stored.ContainsAnyExcept(0);
        int account = entries.NextDifference(stored, start: 0);
        while (account < stored.Length)
        {
            tick.FailUnitsOn(account, "closing units", stored[account], "opening units plus entries", entries[account]);
            account = entries.NextDifference(stored, account + 1);
        }
    }
}

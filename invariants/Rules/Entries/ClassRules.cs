namespace Crisis.Sfc.Invariants;

/// <summary>Each change is booked under the class of flow that the national accounts give it.</summary>
internal static class ClassRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R67",
                "only priced assets are revalued, and loans move under their own flows",
                "J, C, P",
                FlowsAreClassed,
                declare: "what may be revalued, with books.Terms.DeclareRevaluations"
            ),
        ];

    private static void FlowsAreClassed(Inspection tick)
    {
        ClassWatch entries = tick.Timeline.Classes;
        LoanMoves register = tick.Timeline.Loans.Moves;
        LoansMatch(tick, "booked as lending", entries.Loans.Lent, "lent on the contracts", register.Lent);
        LoansMatch(
            tick,
            "booked as a write-off",
            entries.Loans.WrittenOff,
            "written off on the contracts",
            register.WrittenOff
        );
        LoansMatch(
            tick,
            "booked as a sale",
            entries.Loans.Traded,
            "bought less sold on the contracts",
            register.Traded
        );
        if (tick.Books.Terms.Revalued is not { } alsoRevalued)
        {
            tick.LacksDeclaration = entries.HasRevalued;
            return;
        }

        tick.HasExamined |= entries.HasRevalued;
        foreach (int account in entries.RevaluedWithoutPrice.Keys)
        {
            if (!alsoRevalued.Contains(tick.Accounts[account].Instrument))
            {
                tick.EqualOn(
                    account,
                    "booked as a revaluation",
                    entries.RevaluedWithoutPrice[account],
                    "what an asset with no price may have",
                    0
                );
            }
        }

        foreach (int account in entries.Misclassed.Keys)
        {
            tick.EqualOn(
                account,
                "booked under a flow that is not for such an asset",
                entries.Misclassed[account],
                "none",
                0
            );
        }
    }

    private static void LoansMatch(
        Inspection tick,
        string entriesLabel,
        SparseSums entries,
        string registerLabel,
        SparseSums register
    )
    {
        foreach (int account in tick.Union(entries, register))
        {
            tick.EqualOn(account, entriesLabel, entries[account], registerLabel, register[account]);
        }
    }
}

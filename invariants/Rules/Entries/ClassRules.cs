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
        LoansMoveUnderTheirFlows(tick);

        ClassWatch entries = tick.Timeline.Classes;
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
                Int128 revalued = entries.RevaluedWithoutPrice[account];
                tick.EqualOn(account, "booked as a revaluation", revalued, "what an asset with no price may have", 0);
            }
        }

        foreach (int account in entries.Misclassed.Keys)
        {
            Int128 misclassed = entries.Misclassed[account];
            tick.EqualOn(account, "booked under a flow that is not for such an asset", misclassed, "none", 0);
        }
    }

    private static void LoansMoveUnderTheirFlows(Inspection tick)
    {
        LoanMoves booked = tick.Timeline.Classes.Loans;
        LoanMoves register = tick.Timeline.Loans.Moves;
        Match(tick, "booked as lending", booked.Lent, "lent on the contracts", register.Lent);
        Match(tick, "booked as a write-off", booked.WrittenOff, "written off on the contracts", register.WrittenOff);
        Match(tick, "booked as a sale", booked.Traded, "bought less sold on the contracts", register.Traded);
    }

    private static void Match(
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

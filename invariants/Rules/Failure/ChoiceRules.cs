namespace Crisis.Sfc.Invariants;

/// <summary>The choices that a resolution makes: which procedure runs, and which banks take the depositors.</summary>
internal static class ChoiceRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R70",
                "a failure is resolved by the first declared procedure that is able",
                "B, C, J, P",
                FirstAbleProcedureRuns,
                declare: "the procedures for each failure, "
                    + "with BankLifecycle.DeclareProcedures or books.Terms.DeclareProcedures"
            ),
            Rule.Define(
                "R71",
                "a closing bank's deposits move to sound banks, where its terms say so",
                "C, J, P",
                DepositsMoveToSoundBanks,
                Roles.Bank
            ),
        ];

    private static void FirstAbleProcedureRuns(Inspection tick)
    {
        ChoiceWatch watch = tick.Timeline.Choices;
        watch.Choices.ReportTo(tick);

        // A choice was made where a bank's procedure ran, or where a failure ended with no resolution at all.
        IEnumerable<Agent> banks =
            from found in tick.Timeline.Resolutions.Cases
            where found.Terms.Remedy is Remedy.BailIn or Remedy.Bailout || found.Terms.ToSoundBanks
            select found.Debtor;
        IEnumerable<Agent> released =
            from step in tick.Books.Transitions
            where EndsFailure(tick.Books.Terms, step) && !tick.Resolved.Contains(step.Agent)
            select step.Agent;
        tick.LacksDeclaration = !banks.Concat(released).All(watch.Declared.Contains);
    }

    private static bool EndsFailure(DeclaredTerms terms, Transition step) =>
        terms.IsFailure(step.Agent, step.From) && !terms.IsFailure(step.Agent, step.To);

    private static void DepositsMoveToSoundBanks(Inspection tick)
    {
        foreach (ResolutionCase found in tick.Timeline.Resolutions.Cases.Where(found => found.FitBanks.Count > 0))
        {
            foreach ((Agent taker, Int128 deposits) in found.DepositsTaken)
            {
                var place = new Place(found.Debtor, Note: $"{found.Record.Procedure}, to {taker}");
                Int128 allowed = found.FitBanks.Contains(taker) ? deposits : 0;
                tick.Equal(place, "deposits moved", deposits, "those moved to a bank that may take them", allowed);
            }
        }
    }
}

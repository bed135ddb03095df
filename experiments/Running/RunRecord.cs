namespace Crisis.Sfc.Experiments;

/// <summary>What an experiment keeps of one run.</summary>
/// <param name="Run">Its number.</param>
/// <param name="Fingerprint">Its experiment's.</param>
/// <param name="Outcome">How it ended.</param>
/// <param name="Ticks">Its last closed tick.</param>
/// <param name="Digest">Its digest.</param>
/// <param name="Problem">Its first violation, or the advice for going out of range.</param>
/// <param name="Rules">Each rule's status, by its id.</param>
/// <param name="Figures">Its summary figures.</param>
/// <param name="Series">
/// Its series from tick 1, for the report's bands; of a long run, only every so many ticks.
/// </param>
internal sealed record RunRecord(
    int Run,
    string Fingerprint,
    string Outcome,
    int Ticks,
    string Digest,
    string? Problem,
    Dictionary<string, RuleStatus> Rules,
    OrderedDictionary<string, double> Figures,
    OrderedDictionary<string, List<double>> Series
)
{
    /// <summary>False if it went out of range before any rule had examined anything.</summary>
    internal bool HasVerdict =>
        Outcome != RunJson.Word(Scenarios.Outcome.OutOfRange) || Rules.ContainsValue(RuleStatus.Held);

    public static RunRecord Of(int run, Design design, RunResult result, RunFigures figures) =>
        new(
            run,
            design.Fingerprint,
            RunJson.Word(result.Outcome),
            result.Ticks,
            result.Digest,
            Problem: result.Violations is [var first, ..] ? first.ToString() : result.Advice,
            result.Rules.ToDictionary(rule => rule.Rule.Id, rule => rule.Status),
            figures.Summarise(result),
            figures.Series
        );

    /// <summary>Its problem, with what it takes to repeat it.</summary>
    public string Describe(Design design)
    {
        string label = design.Label(design.CaseOf(Run));
        return FormattableString.Invariant($"Run {Run} ({label}, seed {design.SeedOf(Run)}):\n{Problem}");
    }
}

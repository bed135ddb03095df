namespace Crisis.Sfc.Experiments;

/// <summary>How far one shard of an incomplete experiment has got.</summary>
/// <param name="Runs">How many runs the shard has.</param>
/// <param name="Outcomes">How many of them have ended each way.</param>
/// <param name="FirstBroken">The first of them that broke a rule.</param>
/// <param name="HasVerdict">Whether any of them got as far as a verdict.</param>
internal sealed record ShardProgress(
    int Runs,
    Dictionary<string, int> Outcomes,
    RunRecord? FirstBroken,
    bool HasVerdict
)
{
    public int Done => Outcomes.Values.Sum();

    public bool? Consistent => HasVerdict ? FirstBroken is null : null;

    public static ShardProgress Of(ExperimentFolder folder, Shard shard)
    {
        int[] own = [.. Enumerable.Range(1, folder.Design.Runs).Where(shard.Has)];
        Dictionary<string, int> outcomes = [];
        RunRecord? firstBroken = null;
        bool hasVerdict = false;
        foreach (RunRecord run in own.Where(folder.Has).Select(folder.Read))
        {
            outcomes[run.Outcome] = outcomes.GetValueOrDefault(run.Outcome) + 1;
            hasVerdict |= run.HasVerdict;
            if (run.Outcome == RunJson.Word(Outcome.Violation))
            {
                firstBroken ??= run;
            }
        }

        return new ShardProgress(own.Length, outcomes, firstBroken, hasVerdict);
    }
}

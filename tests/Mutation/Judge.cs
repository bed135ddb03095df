namespace Crisis.Sfc.Tests;

/// <summary>
/// Only the first test catches a mutant. The others sort the rest, so that those which matter can be read.
/// </summary>
public sealed class Judge(Trial trial) : IClassFixture<Trial>
{
    [Fact]
    public void No_case_breaks_a_rule() => Assert.Null(trial.Violation);

    [Fact]
    public void No_case_crashes() => Assert.Null(trial.Crash);

    /// <summary>
    /// The first run of all has no mutant in it, and leaves the results that the others are compared with.
    /// </summary>
    [Fact]
    public void No_result_changes()
    {
        string? baseline = Environment.GetEnvironmentVariable("MUTATION_BASELINE");
        Assert.SkipWhen(baseline is null, "It is run by tests/Mutation/run.");
        if (!File.Exists(baseline))
        {
            File.WriteAllText(baseline, trial.Results);
        }

        Assert.True(File.ReadAllText(baseline) == trial.Results);
    }
}

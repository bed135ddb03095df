using FsCheck.Xunit;

namespace Crisis.Sfc.Tests;

/// <summary>A property that draws the same cases on every run.</summary>
public sealed class SeededAttribute : PropertyAttribute
{
    public SeededAttribute()
    {
        Replay = "20260101,7";
        MaxTest = 300;
        QuietOnSuccess = true;
    }
}

/// <summary>
/// A test that needs ../shared or some programs. Without them it skips, except in CI, where it runs and fails.
/// </summary>
public sealed class NeedsFactAttribute(params string[] needs) : FactAttribute
{
    public string[] Needs => needs;

    public override string? Skip
    {
        get => Prerequisites.Missing(needs);
        set { }
    }
}

public sealed class NeedsTheoryAttribute(params string[] needs) : TheoryAttribute
{
    public string[] Needs => needs;

    public override string? Skip
    {
        get => Prerequisites.Missing(needs);
        set { }
    }
}

internal static class Prerequisites
{
    public const string Shared = "../shared";

    /// <summary>Only the throwaway one: a test must never submit to a developer's real cluster.</summary>
    public const string Cluster = "the cluster of .ci/with-slurm";

    public static bool HasCluster => Environment.GetEnvironmentVariable("CRISIS_SFC_TEST_CLUSTER") == "1";

    public static string? Missing(string[] needs) =>
        Environment.GetEnvironmentVariable("CI") != "true"
        && needs.FirstOrDefault(need => !IsThere(need)) is { } missing
            ? $"needs {missing}"
            : null;

    private static bool IsThere(string need) =>
        need switch
        {
            Shared => Directory.Exists(Repository.SharedData("")),
            Cluster => HasCluster,
            _ => Environment
                .GetEnvironmentVariable("PATH")!
                .Split(Path.PathSeparator)
                .Any(folder => File.Exists(Path.Combine(folder, need))),
        };
}

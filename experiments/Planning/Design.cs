using System.Globalization;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// The shape of an experiment, as its folder stores it: some cases, each run on the same seeds. Runs are numbered from
/// 1, case by case.
/// </summary>
/// <param name="Kind"><c>compare</c>, whose first case is the baseline, or <c>sweep</c>.</param>
/// <param name="Keys">What tells the cases apart: the varied parameters, or <c>scenario</c>.</param>
/// <param name="Cases">Each case's values for those.</param>
/// <param name="Seeds">How many seeds, counting up from <paramref name="FirstSeed"/>.</param>
/// <param name="FirstSeed">The first seed.</param>
/// <param name="From">The first tick that summary figures cover.</param>
/// <param name="Ticks">The last tick.</param>
internal sealed record Design(
    string Kind,
    string[] Keys,
    string[][] Cases,
    int Seeds,
    long FirstSeed,
    int From,
    int Ticks
)
{
    public const string Comparison = "compare";
    public const int MaxRuns = 10_000_000;

    public int Format { get; init; } = JsonFile.Format;

    /// <summary>
    /// A hash of everything that decides the results, so that runs of different experiments are never mixed.
    /// </summary>
    public string Fingerprint { get; init; } = "";

    /// <summary>The same without the number of seeds, which can be raised. Version 1.0.0 stored none.</summary>
    public string Basis { get; init; } = "";

    /// <summary>The SHA-256 of each input file, to name one that has changed.</summary>
    public Dictionary<string, string> Inputs { get; init; } = [];

    /// <summary>The number of seeds before it was last raised; 0 if it never was.</summary>
    public int EarlierSeeds { get; init; }

    /// <summary>The fingerprint before that raise, for as long as stored runs may have their earlier numbers.</summary>
    public string? MovingFrom { get; init; }

    /// <summary>The command that repeats it.</summary>
    public string Command { get; init; } = "";

    /// <summary>The first case's scenario, with only what differs from the defaults.</summary>
    public string Scenario { get; init; } = "";

    public int[] ShockTicks { get; init; } = [];

    internal int Runs => Cases.Length * Seeds;

    public int CaseOf(int run) => (run - 1) / Seeds;

    public long SeedOf(int run) => FirstSeed + ((run - 1) % Seeds);

    public int RunOf(int index, long seed) => (index * Seeds) + (int)(seed - FirstSeed) + 1;

    public bool PredatesRaise(int run) => SeedOf(run) - FirstSeed < EarlierSeeds;

    public string Label(int index) =>
        Kind == Comparison ? Cases[index][0]
        : Keys.Length == 0 ? "all runs"
        : string.Join(", ", Keys.Zip(Cases[index], (key, value) => $"{key}={Short(value)}"));

    /// <summary>A sampled value has 17 digits, which the tables keep and a label does not need.</summary>
    private static string Short(string value) =>
        value.Length > 14 && double.TryParse(value, CultureInfo.InvariantCulture, out double number)
            ? number.ToString("G5", CultureInfo.InvariantCulture)
            : value;
}

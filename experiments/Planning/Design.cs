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
    public const string Sweep = "sweep";
    public const int MaxRuns = 10_000_000;

    private const int SeriesPoints = 500;
    private const int LongestValueInLabel = 14;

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

    /// <summary>The command that repeats it; empty if it was started from code.</summary>
    public string Command { get; init; } = "";

    /// <summary>The first case's scenario, with only what differs from the defaults.</summary>
    public string Scenario { get; init; } = "";

    public int[] ShockTicks { get; init; } = [];

    internal int Runs => Cases.Length * Seeds;

    internal bool IsComparison => Kind == Comparison;

    /// <summary>
    /// Whether it runs code that its fingerprint cannot cover, so that it continues no folder. This is not stored.
    /// </summary>
    internal bool HasUnknownCode { get; init; }

    /// <summary>A run's record keeps its series at every so many ticks.</summary>
    internal int Stride => Math.Max((Ticks + SeriesPoints - 1) / SeriesPoints, 1);

    /// <summary>Whether what was read from a folder could have been written by an experiment.</summary>
    internal bool IsSound()
    {
        bool hasRuns = Seeds > 0 && Cases.Length > 0 && (long)Seeds * Cases.Length <= MaxRuns;
        bool hasWholeCases = Cases.All(values => values?.Length == Keys.Length);
        int leastEarlierSeeds = MovingFrom is null ? 0 : 1;
        return hasRuns && hasWholeCases && EarlierSeeds >= leastEarlierSeeds && EarlierSeeds < Seeds;
    }

    public int CaseOf(int run) => (run - 1) / Seeds;

    public long SeedOf(int run) => FirstSeed + ((run - 1) % Seeds);

    public int RunOf(int index, long seed) => (index * Seeds) + (int)(seed - FirstSeed) + 1;

    /// <summary>Whether the two differ at most in their number of seeds.</summary>
    public bool HasBasisOf(Design other) => Basis.Length > 0 && Basis == other.Basis;

    public bool PredatesRaise(int run) => SeedOf(run) - FirstSeed < EarlierSeeds;

    public string Label(int index)
    {
        if (IsComparison)
        {
            return Cases[index][0];
        }

        IEnumerable<string> settings = Keys.Zip(Cases[index], (key, value) => $"{key}={Short(value)}");
        return Keys.Length == 0 ? "all runs" : string.Join(", ", settings);
    }

    /// <summary>A sampled value has 17 digits, which the tables keep and a label does not need.</summary>
    private static string Short(string value) =>
        value.Length > LongestValueInLabel && double.TryParse(value, CultureInfo.InvariantCulture, out double number)
            ? number.ToString("G5", CultureInfo.InvariantCulture)
            : value;
}

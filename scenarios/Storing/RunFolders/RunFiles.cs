namespace Crisis.Sfc.Scenarios;

/// <summary>The names of the files in a run folder, and the headings of those that are written tick by tick.</summary>
internal static class RunFiles
{
    public const string Balances = "balances.csv";
    public const string Chart = "chart.json";
    public const string CsvJournal = "journal.csv";
    public const string Events = "events.csv";
    public const string Hashes = "hashes.csv";
    public const string MatrixFolder = "matrices";
    public const string ParquetJournal = "journal";
    public const string Report = "report.html";
    public const string Resolutions = "resolutions.csv";
    public const string Run = "run.json";
    public const string Scenario = "scenario.toml";
    public const string Series = "series.csv";
    public const string Terms = "terms.csv";
    public const string Ticks = "ticks.csv";

    public static readonly string[] TickHeadings = ["tick", "entries", "digest", "rows", "sha256"];

    public static readonly string[] EventHeadings = ["tick", "agent", "from", "to", "trigger"];

    public static readonly string[] HashHeadings = ["tick", "file", "sha256"];

    public static readonly string[] ResolutionHeadings =
    [
        "tick",
        "resolution",
        "debtor",
        "procedure",
        "creditor",
        "sector",
        "instrument",
        "rank",
        "claim",
        "paid",
        "converted",
        "transferred",
        "loss",
        "retained",
        "support",
    ];

    /// <summary>What the lettered columns hold depends on the row's <see cref="Term"/>.</summary>
    public static readonly string[] TermHeadings =
    [
        "tick",
        "after_entry",
        "term",
        "a",
        "b",
        "c",
        "d",
        "e",
        "f",
        "g",
        "h",
    ];

    public static string Matrix(string name) => $"{MatrixFolder}/{name}.csv";
}

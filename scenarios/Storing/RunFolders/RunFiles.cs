namespace Crisis.Sfc.Scenarios;

/// <summary>The names and headings of the files that a run writes tick by tick, and an audit reads back.</summary>
internal static class RunFiles
{
    public const string Events = "events.csv";
    public const string Hashes = "hashes.csv";
    public const string Resolutions = "resolutions.csv";
    public const string Series = "series.csv";
    public const string Terms = "terms.csv";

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
}

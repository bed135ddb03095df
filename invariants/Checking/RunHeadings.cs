namespace Crisis.Sfc.Invariants;

/// <summary>Headings that say a column names a run, or whose series a row is.</summary>
internal static class RunHeadings
{
    private static readonly string[] Runs =
    [
        "RUN",
        "SEED",
        "REPLICATION",
        "REPLICATE",
        "REP",
        "SCENARIO",
        "SIMULATION",
        "SIM",
        "TRIAL",
        "EXPERIMENT",
        "CASE",
    ];
    private static readonly string[] Owners = ["AGENT", "ID", "COUNTRY", "REGION", "FIRM", "BANK", "HOUSEHOLD"];
    private static readonly string[] Endings = ["ID", "NO", "NR", "NUMBER", "NUM", "NAME", "CODE", "INDEX", "#"];

    public static bool Is(string heading) => NamesRuns(heading) || Names(heading, Owners);

    /// <summary>Whether it names separate runs of a model, and not parts of one.</summary>
    public static bool NamesRuns(string heading) => Names(heading, Runs);

    /// <summary>Whether it names agents or places. A bare id may number anything.</summary>
    public static bool NamesOwners(string heading) => Names(heading, Owners) && Headings.Plain(heading) != "ID";

    private static bool Names(string heading, string[] nouns) =>
        Headings.Words(heading) switch
        {
            [string noun] => nouns.Contains(noun) || nouns.Any(each => noun == each + "ID"),
            [string noun, string ending] => nouns.Contains(noun) && Endings.Contains(ending),
            _ => false,
        };
}

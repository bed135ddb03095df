namespace Crisis.Sfc.Invariants;

/// <summary>
/// The rules that cannot fail alone. They are kept for their ids, and because they name a fault in an economist's
/// terms.
/// </summary>
internal static class Corollaries
{
    /// <summary>The ids of the rules that one follows from. A user's rule follows from none, whatever its id.</summary>
    public static IReadOnlyList<string> Of(Rule rule) => Rule.Standard.Contains(rule) ? OfStandard(rule.Id) : [];

    private static string[] OfStandard(string id) =>
        id switch
        {
            "R06" or "R07" or "R08" or "R09" or "R10" => ["R36"],
            "R13" => ["R11", "R36"],
            "R28" => ["R05", "R27", "R35"],
            "R33" => ["R05", "R27", "R35", "R36"],
            "R39" => ["R01", "R02", "R03", "R04", "R05", "R35", "R52"],
            "R46" => ["R12", "R26", "R29", "R35", "R51", "R52"],
            _ => [],
        };
}

namespace Crisis.Sfc.Invariants;

/// <summary>Defines the rules that hold each resolution of a tick to its declared terms.</summary>
internal static class CaseRule
{
    /// <summary>The label of a side that the verifier works out from those terms.</summary>
    public const string ByTerms = "by its terms";

    private const string Advice =
        "each resolution's terms, with books.Resolutions.Open(debtor, procedure, ResolutionTerms, rank)";

    public static Rule Define(string id, string title, Action<Inspection, ResolutionCase> check) =>
        Rule.Define(id, title, "C, J, P", tick => CheckEach(tick, check), declare: Advice);

    private static void CheckEach(Inspection tick, Action<Inspection, ResolutionCase> check)
    {
        // A resolution that was opened without terms has no case.
        List<ResolutionCase> cases = tick.Timeline.Resolutions.Cases;
        tick.LacksDeclaration = cases.Count < tick.Books.Resolutions.ThisTick.Count;
        cases.ForEach(found => check(tick, found));
    }
}

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A deliberate error that shows a rule failing. It acts on the ledger from outside, just before a tick closes.
/// </summary>
public sealed class Fault
{
    private readonly Func<Site, Agent?> act;

    private Fault(string rule, string name, string description, bool isCorruption, Func<Site, Agent?> act)
    {
        RuleId = rule;
        Name = name;
        Description = description;
        IsCorruption = isCorruption;
        this.act = act;
    }

    /// <summary>
    /// One fault for each rule, in rule order, then the other mistakes that recur in published models.
    /// </summary>
    public static IReadOnlyList<Fault> All { get; } =
    [.. OnePerRule().OrderBy(fault => fault.RuleId, StringComparer.Ordinal), .. RecurringMistakes.All];

    /// <summary>The id of the rule that must catch it, such as R12. Others may too.</summary>
    public string RuleId { get; }

    /// <summary>Its name, such as <c>write-off-skips-contract</c>, which no other fault has.</summary>
    public string Name { get; }

    /// <summary>What goes wrong, in one sentence.</summary>
    public string Description { get; }

    /// <summary>Whether it has to go behind the public API, which would refuse or never allow it.</summary>
    public bool IsCorruption { get; }

    /// <summary>Its name.</summary>
    public override string ToString() => Name;

    /// <summary>
    /// A fault that a modeller could make through the public API. <paramref name="act"/> plants it, and returns what
    /// <see cref="PlantIn"/> does.
    /// </summary>
    internal static Fault Mistake(string rule, string name, string description, Func<Site, Agent?> act) =>
        new(rule, name, description, isCorruption: false, act);

    /// <summary>The same for one that changes a stored figure, or bypasses a check of the ledger's.</summary>
    internal static Fault Corruption(string rule, string name, string description, Func<Site, Agent?> act) =>
        new(rule, name, description, isCorruption: true, act);

    /// <summary>
    /// Returns the agent that the violation should name, or null for an identity of the whole economy.
    /// </summary>
    /// <exception cref="NoTargetException">The economy has nothing for it to act on.</exception>
    internal Agent? PlantIn(Ledger books) => act(new Site(books, this));

    private static IEnumerable<Fault> OnePerRule() =>
        [
            .. Corruptions.All,
            .. FigureMistakes.All,
            .. PostingMistakes.All,
            .. PaymentMistakes.All,
            .. ResolutionMistakes.All,
            .. ProcedureMistakes.All,
        ];
}

namespace Crisis.Sfc.Invariants;

/// <summary>How a rule has fared so far. Only <see cref="Held"/> is evidence of consistency.</summary>
public enum RuleStatus
{
    /// <summary>It examined something, and never failed.</summary>
    Held,

    /// <summary>It failed.</summary>
    Broken,

    /// <summary>It had nothing to examine: no such flow, no figure declared, no agent closed.</summary>
    Idle,

    /// <summary>The economy has no agent or asset of the kind that it is about.</summary>
    NotApplicable,
}

/// <summary>An identity that must hold exactly when each tick closes.</summary>
/// <param name="id">A short name, such as R12.</param>
/// <param name="title">What holds, in a few words.</param>
/// <param name="check">Makes the comparisons. It must not post.</param>
public sealed class Rule(string id, string title, Action<Inspection> check)
{
    /// <summary>The standard rules, in order.</summary>
    public static IReadOnlyList<Rule> Standard { get; } =
    [
        .. new[]
        {
            BalanceSheetRules.All,
            MoneyRules.All,
            CentralBankRules.All,
            CreditRules.All,
            IncomeRules.All,
            GdpRules.All,
            EntryRules.All,
            MatrixRules.All,
            RealRules.All,
            HoldingRules.All,
            LimitRules.All,
            LifecycleRules.All,
            ResolutionRules.All,
            ResolutionSizeRules.All,
            RankRules.All,
            OwnershipRules.All,
            FailureRules.All,
            ContractRules.All,
            WageRules.All,
            RecipientRules.All,
            RateRules.All,
            ClassRules.All,
            PublicationRules.All,
            ChoiceRules.All,
        }
            .SelectMany(family => family)
            .OrderBy(rule => rule.Id, StringComparer.Ordinal),
    ];

    /// <summary>Its short name.</summary>
    public string Id { get; } = id;

    /// <summary>What holds.</summary>
    public string Title { get; } = title;

    /// <summary>
    /// The records that it compares: B balances, T control totals, J entries, C contracts, D declared figures, P
    /// declared terms.
    /// </summary>
    public string Compares { get; init; } = "";

    /// <summary>What an economy must declare for the rule to examine all that it can; empty if nothing.</summary>
    public string Declare { get; internal init; } = "";

    /// <summary>
    /// The ids of the rules that it follows from. If there are any, it only names a fault that one of those finds too.
    /// </summary>
    public IReadOnlyList<string> FollowsFrom => Corollaries.Of(this);

    /// <summary>
    /// The number of the check that it generalises in chapter 11 of the Eurace@Unibi manual (2011), for R01 to R33.
    /// </summary>
    public int? EuraceNumber =>
        Standard
            .Take(33)
            .Index()
            .Where(standard => standard.Item == this)
            .Select(standard => (int?)standard.Index + 1)
            .FirstOrDefault();

    /// <summary>
    /// Whether an economy has what the rule is about. It only labels a rule that found nothing to examine; the check
    /// always runs.
    /// </summary>
    public Func<Ledger, bool> AppliesTo { get; init; } = _ => true;

    internal Action<Inspection> Check { get; } = check;

    /// <inheritdoc/>
    public override string ToString() => $"{Id} {Title}";

    /// <summary>A standard rule, which applies where some agent plays one of <paramref name="needs"/>.</summary>
    internal static Rule Define(
        string id,
        string title,
        string compares,
        Action<Inspection> check,
        Roles needs = Roles.Any,
        string declare = ""
    ) =>
        new(id, title, check)
        {
            Compares = compares,
            Declare = declare,
            AppliesTo = books => books.Agents.Any(agent => agent.Is(needs)),
        };
}

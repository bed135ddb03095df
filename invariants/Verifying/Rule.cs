namespace Crisis.Sfc.Invariants;

/// <summary>An identity that must hold exactly when each tick closes.</summary>
/// <param name="id">A short name, such as R12.</param>
/// <param name="title">What holds, in a few words.</param>
/// <param name="check">Makes the comparisons, once at each close. It must not post.</param>
public sealed class Rule(string id, string title, Action<Inspection> check)
{
    /// <summary>The number of checks in section 11.2 of the Eurace@Unibi manual (2011).</summary>
    private const int EuraceChecks = 33;

    /// <summary>The standard rules, in the order of their ids, which is the order in which they run.</summary>
    public static IReadOnlyList<Rule> Standard { get; } =
    [.. StandardRules.ByFamily().OrderBy(rule => rule.Id, StringComparer.Ordinal)];

    /// <summary>Its short name, such as R12.</summary>
    public string Id { get; } = id;

    /// <summary>What holds, in a few words.</summary>
    public string Title { get; } = title;

    /// <summary>
    /// The records that it compares, as in "B, J": B balances, T control totals, J entries, C contracts, D declared
    /// figures, P declared terms. It is only a label, and empty by default.
    /// </summary>
    public string Compares { get; init; } = "";

    /// <summary>What an economy must declare for the rule to examine all that it can; empty if nothing.</summary>
    public string Declare { get; internal init; } = "";

    /// <summary>
    /// The ids of the rules that it follows from. If there are any, it only names a fault that one of those finds too.
    /// </summary>
    public IReadOnlyList<string> FollowsFrom => Corollaries.Of(this);

    /// <summary>
    /// The number of the check that it generalises in chapter 11 of the Eurace@Unibi manual (2011): 1 to 33 for R01 to
    /// R33, and null for any other rule.
    /// </summary>
    public int? EuraceNumber
    {
        get
        {
            for (int number = 1; number <= EuraceChecks; number++)
            {
                if (Standard[number - 1] == this)
                {
                    return number;
                }
            }

            return null;
        }
    }

    /// <summary>
    /// Whether an economy has what the rule is about; by default every one has. It only labels a rule that found
    /// nothing to examine; the check always runs.
    /// </summary>
    public Func<Ledger, bool> AppliesTo { get; init; } = _ => true;

    internal Action<Inspection> Check { get; } = check;

    /// <summary>Its id and its title.</summary>
    public override string ToString() => $"{Id} {Title}";

    /// <summary>A standard rule, which applies where some agent plays one of <paramref name="needs"/>.</summary>
    internal static Rule Define(
        string id,
        string title,
        string compares,
        Action<Inspection> check,
        Roles needs = Roles.Any,
        string declare = ""
    ) => Define(id, title, compares, check, books => books.Agents.Any(agent => agent.Is(needs)), declare);

    /// <summary>A standard rule that needs something other than an agent, such as a good or a security.</summary>
    internal static Rule Define(
        string id,
        string title,
        string compares,
        Action<Inspection> check,
        Func<Ledger, bool> appliesTo,
        string declare = ""
    ) =>
        new(id, title, check)
        {
            Compares = compares,
            Declare = declare,
            AppliesTo = appliesTo,
        };
}

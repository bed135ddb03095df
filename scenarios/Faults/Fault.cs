using System.Globalization;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A deliberate error that shows a rule failing. It acts on the ledger from outside, just before a tick closes.
/// </summary>
public sealed class Fault
{
    private readonly Func<Site, Agent?> act;

    internal Fault(string rule, string name, string description, bool isCorruption, Func<Site, Agent?> act)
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
    [
        .. Corruptions
            .All.Concat(Mistakes.All)
            .Concat(ResolutionMistakes.All)
            .Concat(ProcedureMistakes.All)
            .Concat(PaymentMistakes.All)
            .OrderBy(fault => fault.RuleId, StringComparer.Ordinal),
        .. RecurringMistakes.All,
    ];

    /// <summary>The rule that must catch it. Others may too.</summary>
    public string RuleId { get; }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>What goes wrong.</summary>
    public string Description { get; }

    /// <summary>Whether it has to go behind the public API, which would refuse or never allow it.</summary>
    public bool IsCorruption { get; }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>
    /// Returns the agent that the violation should name, or null for an identity of the whole economy.
    /// </summary>
    internal Agent? PlantIn(Ledger books) => act(new Site(books, this));
}

/// <summary>A fault, and the tick in which to plant it.</summary>
/// <param name="Fault">The fault.</param>
/// <param name="Tick">From 1.</param>
public sealed record Plant(Fault Fault, int Tick)
{
    /// <summary>Reads <c>FAULT@TICK</c>. A rule's id stands for that rule's own fault.</summary>
    /// <exception cref="InputException">It is malformed, or names no fault.</exception>
    public static Plant Parse(string text, Location location)
    {
        if (
            text.Split('@') is not [string name, string when]
            || !int.TryParse(when, NumberStyles.None, CultureInfo.InvariantCulture, out int tick)
            || tick is < 1 or > Scenario.MaxTicks
        )
        {
            throw new InputException(
                location,
                $"write it as FAULT@TICK with a tick from 1, such as {Fault.All[11]}@5, not {InputException.Quote(text)}."
            );
        }

        Fault? fault = Fault.All.FirstOrDefault(known =>
            known.Name == name || known.RuleId.Equals(name, StringComparison.OrdinalIgnoreCase)
        );
        return new Plant(
            fault ?? throw InputException.Unknown(location, "fault", name, Fault.All.Select(known => known.Name)),
            tick
        );
    }

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public override string ToString() => FormattableString.Invariant($"{Fault}@{Tick}");
}

using System.Globalization;
using System.Text;

namespace Crisis.Sfc.Invariants;

/// <summary>Two records that should agree, and do not.</summary>
/// <param name="Rule">The rule broken.</param>
/// <param name="Tick">When.</param>
/// <param name="Agent">Whose books; null for an identity of the whole economy.</param>
/// <param name="LeftLabel">What the left side is.</param>
/// <param name="Left">The left side.</param>
/// <param name="RightLabel">What the right side is.</param>
/// <param name="Right">The right side.</param>
public sealed record Violation(
    Rule Rule,
    int Tick,
    string? Agent,
    string LeftLabel,
    decimal Left,
    string RightLabel,
    decimal Right
)
{
    /// <summary>Left less right.</summary>
    public decimal Gap => Left - Right;

    /// <summary>The account, contract or matrix cell concerned.</summary>
    public string? Where { get; internal init; }

    /// <summary>
    /// The number of the last entry on the account or, where the rule is about no one account, of the agent or the
    /// ledger.
    /// </summary>
    public long? LastEntry { get; internal init; }

    /// <summary>That entry's flow.</summary>
    public string? LastFlow { get; internal init; }

    /// <summary>The rule and tick, then both sides, the gap and the last entry, aligned for reading.</summary>
    public override string ToString()
    {
        string owner = Agent is null ? "" : Agent + ", ";
        (string Label, string Figure)[] lines =
        [
            (owner + LeftLabel, Show(Left)),
            (owner + RightLabel, Show(Right)),
            ("gap", Show(Gap)),
        ];
        int labelWidth = lines.Max(line => line.Label.Length);
        int figureWidth = lines.Max(line => line.Figure.Length);
        var text = new StringBuilder().Append(CultureInfo.InvariantCulture, $"{Rule}: broken at tick {Tick}");
        foreach ((string label, string figure) in lines)
        {
            text.Append("\n  ").Append(label.PadRight(labelWidth + 4)).Append(figure.PadLeft(figureWidth));
        }

        text.Append(Where is null ? "" : "   " + Where);
        return (
            LastEntry is null
                ? text
                : text.Append(CultureInfo.InvariantCulture, $"\n  last touched by entry {LastEntry:N0} ({LastFlow})")
        ).ToString();
    }

    private static string Show(decimal value) => value.ToString($"N{value.Scale}", CultureInfo.InvariantCulture);
}

/// <summary>Thrown by <see cref="Ledger.CloseTick"/> when the tick breaks a rule.</summary>
public sealed class InconsistencyException : Exception
{
    internal InconsistencyException(IReadOnlyList<Violation> violations)
        : base(string.Join("\n", violations)) => Violations = violations;

    /// <summary>What the tick broke, in rule order, with at most ten for each rule.</summary>
    public IReadOnlyList<Violation> Violations { get; }
}

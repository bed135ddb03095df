using System.Globalization;
using System.Text;

namespace Crisis.Sfc.Invariants;

/// <summary>Two records that should agree, and do not.</summary>
/// <param name="Rule">The rule broken.</param>
/// <param name="Tick">The tick at whose close it was found, from 0 for the opening.</param>
/// <param name="Agent">The name of the agent whose books it is in; null for an identity of the whole economy.</param>
/// <param name="LeftLabel">What the left side is.</param>
/// <param name="Left">
/// The left side: an amount in the currency, unless its label names a quantity or a count.
/// </param>
/// <param name="RightLabel">What the right side is.</param>
/// <param name="Right">The right side, in the units of the left.</param>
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
    /// <summary>The spaces between the longest label and the column of figures.</summary>
    private const int Gutter = 4;

    /// <summary>Left less right, in their units.</summary>
    /// <exception cref="OverflowException">The difference is beyond the range of <see cref="decimal"/>.</exception>
    public decimal Gap => Left - Right;

    /// <summary>The account, contract or matrix cell concerned; null if there is no one such.</summary>
    public string? Where { get; internal init; }

    /// <summary>
    /// The number of the last entry on the account or, where the rule is about no one account, of the agent or the
    /// ledger. It is null if the verifier has seen no such entry.
    /// </summary>
    public long? LastEntry { get; internal init; }

    /// <summary>The name of that entry's flow; null where <see cref="LastEntry"/> is.</summary>
    public string? LastFlow { get; internal init; }

    /// <summary>The rule and tick, then both sides, the gap and the last entry, aligned for reading.</summary>
    public override string ToString()
    {
        var text = new StringBuilder();
        text.Append(CultureInfo.InvariantCulture, $"{Rule}: broken at tick {Tick}");
        AppendFigures(text);
        if (Where is not null)
        {
            text.Append("   ").Append(Where);
        }

        if (LastEntry is not null)
        {
            text.Append(CultureInfo.InvariantCulture, $"\n  last touched by entry {LastEntry:N0} ({LastFlow})");
        }

        return text.ToString();
    }

    private static string Show(decimal value) => value.ToString($"N{value.Scale}", CultureInfo.InvariantCulture);

    private void AppendFigures(StringBuilder text)
    {
        string owner = Agent is null ? "" : Agent + ", ";
        (string Label, string Figure)[] lines =
        [
            (owner + LeftLabel, Show(Left)),
            (owner + RightLabel, Show(Right)),
            ("gap", Show(Gap)),
        ];
        int labelWidth = lines.Max(line => line.Label.Length) + Gutter;
        int figureWidth = lines.Max(line => line.Figure.Length);
        foreach ((string label, string figure) in lines)
        {
            text.Append("\n  ").Append(label.PadRight(labelWidth)).Append(figure.PadLeft(figureWidth));
        }
    }
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// A tick that can be put in order: a number, a word and a number such as t12, or a date that starts with its year.
/// </summary>
internal sealed partial class Moment
{
    /// <summary>A clock that adds tenths in floating point reaches 0.30000000000000004, which is rounded so.</summary>
    private const int Decimals = 10;

    private readonly decimal[] parts;

    private Moment(string text, decimal[] parts)
    {
        Text = text;
        this.parts = parts;
    }

    public static IComparer<Moment> Order { get; } = Comparer<Moment>.Create((one, other) => one.CompareTo(other));

    /// <summary>As the file writes it.</summary>
    public string Text { get; }

    public static Moment Of(long tick) => new(tick.ToString(CultureInfo.InvariantCulture), [tick]);

    /// <summary>Null for any other text, such as 01/02/2031, which may be January or February.</summary>
    public static Moment? Parse(string text)
    {
        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
        {
            return new Moment(text, [Math.Round(number, Decimals)]);
        }

        Match match = Ordered().Match(text);
        if (!match.Success)
        {
            return null;
        }

        CaptureCollection numbers = match.Groups["part"].Captures;
        return new Moment(
            text,
            [.. numbers.Select(part => decimal.Parse(part.ValueSpan, CultureInfo.InvariantCulture))]
        );
    }

    public static Moment Require(string text, Location location) =>
        Parse(text)
        ?? throw new InputException(
            location,
            $"the tick {InputException.Quote(text)} cannot be put in order. "
                + "Write ticks as numbers, or as dates with the year first."
        );

    /// <summary>Puts a tick on a finding, as a number if it is a whole one.</summary>
    public static Finding Stamp(Finding finding, string tick)
    {
        if (tick.Length == 0)
        {
            return finding;
        }

        return new Cell(tick).Whole is { } whole ? finding with { Tick = whole } : finding with { Time = tick };
    }

    public int CompareTo(Moment other) => parts.AsSpan().SequenceCompareTo(other.parts);

    /// <summary>
    /// Whether it comes after the end of another, which may be coarser: noon is not after its own day.
    /// </summary>
    public bool IsAfter(Moment end) =>
        parts.AsSpan(0, Math.Min(parts.Length, end.parts.Length)).SequenceCompareTo(end.parts) > 0;

    [GeneratedRegex(
        @"^(?:\p{L}+[ _-]?(?<part>[0-9]{1,18})"
            + @"|(?<part>[0-9]{4})(?:[ _/:.,+\-QMWHTqm]{1,2}(?<part>[0-9]{1,2}(?:(?<=:..)\.[0-9]{1,12})?))+"
            + @" ?(?:Z|UTC)?)\z"
    )]
    private static partial Regex Ordered();
}

using System.Globalization;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A row of a run's own CSV, read cell by cell from the left. A cell that is not of the kind asked for is damage.
/// </summary>
internal sealed class StoredLine(string path, Row row)
{
    private int next;

    public Location Location => new(path, row.Line);

    public int Width => row.Cells.Length;

    public IEnumerable<string> Cells => row.Cells.Select(cell => cell.Text);

    /// <summary>Moves to a column, from 0.</summary>
    public StoredLine At(int column)
    {
        next = column;
        return this;
    }

    /// <summary>Passes over the next cell if it is blank, and says whether it was.</summary>
    public bool SkipBlank()
    {
        bool isBlank = row[next].IsBlank;
        if (isBlank)
        {
            next++;
        }

        return isBlank;
    }

    public string Text() => JournalRow.Unguarded(row[next++].Text);

    public long Whole() =>
        long.TryParse(Text(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
            ? value
            : throw Refuse("a whole number");

    public int Integer()
    {
        long value = Whole();
        return value is >= int.MinValue and <= int.MaxValue ? (int)value : throw Refuse("within range");
    }

    public bool Flag() =>
        Whole() switch
        {
            0 => false,
            1 => true,
            _ => throw Refuse("0 or 1"),
        };

    public double Rate() =>
        double.TryParse(Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : throw Refuse("a number");

    public decimal Exact() =>
        decimal.TryParse(Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? value
            : throw Refuse("a number");

    /// <summary>A total, which may be beyond what one account can hold.</summary>
    public Int128 MinorUnits(Currency currency)
    {
        decimal value = Exact();
        long perUnit = FixedPoint.PowerOfTen(currency.Decimals);
        bool canBeScaled = Math.Abs(value) < decimal.MaxValue / 2 / perUnit;
        bool isAmount = canBeScaled && decimal.IsInteger(value * perUnit);
        return isAmount ? (Int128)(value * perUnit) : throw Refuse($"an amount of {currency.Code}");
    }

    public Amount Amount(Currency currency)
    {
        Int128 minorUnits = MinorUnits(currency);
        return Int128.Abs(minorUnits) <= long.MaxValue ? new Amount((long)minorUnits) : throw Refuse("within range");
    }

    public Amount? AmountOrNone(Currency currency) => SkipBlank() ? null : Amount(currency);

    public T Member<T>()
        where T : struct, Enum => MemberNamed<T>(Text());

    /// <summary>A cell of roles' words, separated by spaces.</summary>
    public Roles Roles()
    {
        Roles roles = Sfc.Roles.None;
        foreach (string word in Text().Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            roles |= MemberNamed<Roles>(word);
        }

        return roles;
    }

    /// <summary>Refuses the cell that was read last.</summary>
    public InputException Refuse(string wanted) =>
        new(
            new Location(path, row.Line, next),
            $"it is damaged: {InputException.Quote(row[next - 1].Text)} is not {wanted}."
        );

    public InputException Damaged(string what) => new(Location, $"it is damaged: {what}.");

    /// <summary>
    /// Acts on the row. What the ledger would have refused to record cannot have been written by a run.
    /// </summary>
    public void Apply(Action<StoredLine> read)
    {
        try
        {
            read(this);
        }
        catch (Exception refusal) when (refusal is ArgumentException or OverflowException)
        {
            throw new InputException(Location, "it is damaged: this is not a line that a run writes.", refusal);
        }
    }

    private T MemberNamed<T>(string word)
        where T : struct, Enum =>
        Words<T>.Members.TryGetValue(word, out T member) ? member : throw Refuse("a word that belongs here");

    /// <summary>An enum's members, by the words that a run writes for them.</summary>
    private static class Words<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<string, T> Members = Enum.GetValues<T>().ToDictionary(RunJson.Word);
    }
}

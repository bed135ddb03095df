namespace Crisis.Sfc.Model;

/// <summary>
/// Some records, read before the run opens. Each has labels, of which the first is its own alone, and then a number
/// above zero and below 1e30.
/// </summary>
public sealed class RowsParameter : Parameter
{
    /// <summary>Far above any real figure, and far enough below the largest double for sums and products.</summary>
    private const double NumberLimit = 1e30;

    /// <summary>Declares records; by default there are none. They cannot change in mid-run.</summary>
    /// <param name="key">Its dotted name in scenario files.</param>
    /// <param name="columns">The headings: those of one or more labels, then the number's.</param>
    /// <param name="meaning">What it does, as a sentence for users to read.</param>
    public RowsParameter(string key, IReadOnlyList<string> columns, string meaning)
        : base(key, defaultValue: Array.Empty<object[]>(), unit: "", meaning)
    {
        Columns = columns;
        IsFixed = true;
    }

    /// <summary>The headings: the labels', then the number's.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <inheritdoc/>
    public override string Range =>
        $"the path of a table with the columns {string.Join(", ", Columns)}, or a list of such rows; "
        + $"no {Columns[0]} repeats, and each {Columns[^1]} is above 0";

    internal override object? Accept(object value)
    {
        if (value is not IEnumerable<object> given)
        {
            return null;
        }

        object[][] rows = [.. given.Select(CellsOf)];
        if (!rows.All(FitsColumns))
        {
            return null;
        }

        bool firstLabelsDiffer = rows.DistinctBy(cells => cells[0]).Count() == rows.Length;
        return firstLabelsDiffer ? rows : null;
    }

    /// <summary>Scenario files give a whole number as a long, and economies read every number as a double.</summary>
    private static object[] CellsOf(object row) =>
        row is IEnumerable<object> cells ? [.. cells.Select(cell => cell is long whole ? (double)whole : cell)] : [];

    private static bool IsLabel(object cell) =>
        cell is string { Length: > 0 } text && text == text.Trim() && !text.Any(char.IsControl);

    private static bool IsNumber(object cell) => cell is double and > 0 and < NumberLimit;

    private bool FitsColumns(object[] cells) =>
        cells.Length == Columns.Count && cells[..^1].All(IsLabel) && IsNumber(cells[^1]);
}

namespace Crisis.Sfc.Model;

/// <summary>
/// Some records, read before the run opens. Each has labels, of which the first is its own alone, and then a number
/// above zero.
/// </summary>
public sealed class RowsParameter : Parameter
{
    /// <summary>Declares records with these columns; by default there are none.</summary>
    public RowsParameter(string key, IReadOnlyList<string> columns, string meaning)
        : base(key, Array.Empty<object[]>(), "", meaning)
    {
        Columns = columns;
        IsFixed = true;
    }

    /// <summary>The headings: the labels', then the number's.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <inheritdoc/>
    public override string Range =>
        $"the path of a table with the columns {string.Join(", ", Columns)}, or a list of such rows; no {Columns[0]} repeats, and each {Columns[^1]} is above 0";

    internal override object? Accept(object value)
    {
        object[]?[]? rows = (value as IEnumerable<object>)?.Select(Row).ToArray();
        return rows is not null && !rows.Contains(null) && rows.DistinctBy(row => row![0]).Count() == rows.Length
            ? rows
            : null;
    }

    private static bool IsLabel(object cell) =>
        cell is string { Length: > 0 } text && text == text.Trim() && !text.Any(char.IsControl);

    private object[]? Row(object row)
    {
        object[] cells =
        [
            .. (row as IEnumerable<object> ?? []).Select(cell => cell is long whole ? (double)whole : cell),
        ];
        return cells.Length == Columns.Count && cells[..^1].All(IsLabel) && cells[^1] is double and > 0 and < 1e30
            ? cells
            : null;
    }
}

using System.Text.RegularExpressions;

namespace Crisis.Sfc.Invariants;

/// <summary>Finds the columns that are known by their cells, whatever their headings: currencies, sides, dates and runs.</summary>
internal sealed partial class ColumnContents(JournalColumns columns)
{
    private readonly List<Row> records = columns.Records;

    /// <summary>A column's different cells in the first records.</summary>
    public string[] Values(int column) => [.. records.Select(row => row[column].Text).Where(text => text.Length > 0).Distinct()];

    public void FindCurrency()
    {
        bool NamesCurrencies(int column) => Values(column) is { Length: > 0 } values
            && (values.All(CurrencyCodes.Names) || (values.Length < 8 && 2 * values.Count(CurrencyCodes.Has) >= values.Length));
        Find(ColumnRole.Currency, NamesCurrencies);
    }

    /// <summary>A column of dates, in which a row of totals may have its label.</summary>
    public void FindDates() =>
        Find(ColumnRole.Tick, column => Values(column) is var values && values.Any(Date().IsMatch) && values.Count(value => !Date().IsMatch(value)) <= 1);

    /// <summary>A column of debit and credit, unless the amounts have their signs already.</summary>
    public void FindSide()
    {
        if (columns.IsMapped(ColumnRole.Side) && columns[ColumnRole.Side] is { } named && !HoldsSides(named) && Values(named) is [string first, string second])
        {
            UseAsSides(first, second, named);
        }

        if (!columns.HasTwoColumns && !AreSigned())
        {
            Find(ColumnRole.Side, HoldsSides);
        }
    }

    /// <summary>For a column of two words that are not known, of which the first seen is taken for debit.</summary>
    public void UseAsSides(string debit, string credit, int column)
    {
        columns.Sides = new Sides([Headings.Tidy(debit)], [Headings.Tidy(credit)]);
        columns.Source.Note($"{InputException.Quote(debit)} in the column {columns.Heading(column)} taken for debit, and {InputException.Quote(credit)} for credit");
    }

    public bool HoldsSides(int column)
    {
        string[] values = Values(column);
        int?[] signs = [.. values.Select(Sides.Usual.SignOf).Distinct()];
        bool isPlain = signs.Length == 2 || values is [{ Length: > 1 } word] && char.IsLetter(word[0]);
        return values.Length <= 6 && !signs.Contains(null) && isPlain;
    }

    /// <summary>Whether more than the odd reversal is negative.</summary>
    public bool AreSigned() => 4 * records.Count(row => columns.RoughAmount(row) < 0) > records.Count;

    /// <summary>A column that is called a run, or whose every change starts the ticks again. It stays the same through an entry.</summary>
    public void FindRun()
    {
        Find(ColumnRole.Run, column => RunHeadings.NamesRuns(columns.Table.NameOf(column)) && !SplitsEntries(column));
        Find(ColumnRole.Run, column => RestartsTicks(column) && !SplitsEntries(column) && !records.TrueForAll(row => row[column].IsYear));
    }

    /// <summary>Whether a column changes between neighbouring rows of an entry that does not balance yet.</summary>
    public bool SplitsEntries(int column)
    {
        decimal sum = 0;
        int changes = 0;
        int splits = 0;
        foreach ((Row row, Row next) in records.Zip(records.Skip(1)))
        {
            sum += columns.RoughAmount(row);
            bool isSameEntry = columns.Cell(row, ColumnRole.Entry) == columns.Cell(next, ColumnRole.Entry)
                && (column == columns[ColumnRole.Tick] || columns.Cell(row, ColumnRole.Tick) == columns.Cell(next, ColumnRole.Tick));
            if (row[column] != next[column] && !next[column].IsBlank && !row[column].IsBlank)
            {
                changes++;
                splits += isSameEntry && sum != 0 ? 1 : 0;
            }

            sum = isSameEntry ? sum : 0;
        }

        return columns.Has(ColumnRole.Entry) && (column == columns[ColumnRole.Tick] ? splits > 0 : changes > 2 && 2 * splits > changes);
    }

    private bool RestartsTicks(int column)
    {
        Moment? TickOf(Row row) => Moment.Parse(columns.Cell(row, ColumnRole.Tick).Text);
        (Row First, Row Second)[] changes = [.. records.Zip(records.Skip(1)).Where(pair => pair.First[column] != pair.Second[column])];
        bool Restarts((Row First, Row Second) change) => TickOf(change.First) is { } last && TickOf(change.Second) is { } next && last.IsAfter(next);

        // In a journal that is sorted by account or by flow the ticks start again too, but the blocks do not balance.
        int balanced = records.GroupBy(row => row[column].Text).Count(block => block.Sum(columns.RoughAmount) == 0);
        bool isNumbered = Values(column).All(value => value.Any(char.IsDigit));
        return changes.Length > 0 && changes.All(Restarts) && isNumbered && (balanced > 0 || columns.Has(ColumnRole.Entry));
    }

    private void Find(ColumnRole role, Func<int, bool> fits)
    {
        if (columns.IsOpen(role) && columns.Unused.Where(fits).Take(1).ToArray() is [int column])
        {
            columns.Infer(role, column);
        }
    }

    [GeneratedRegex(@"^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})([ T].*)?\z")]
    private static partial Regex Date();
}

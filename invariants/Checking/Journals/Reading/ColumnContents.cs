using System.Text.RegularExpressions;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// Finds the columns that are known by their cells, whatever their headings: currencies, sides, dates and runs.
/// </summary>
internal sealed partial class ColumnContents(JournalColumns columns)
{
    /// <summary>A column with more different cells than this does not give sides.</summary>
    private const int MostSideWords = 6;

    /// <summary>Among so few different cells, half need only be codes of currencies.</summary>
    private const int FewCurrencies = 7;

    private readonly List<Row> records = columns.Records;

    /// <summary>A column's different cells in the first records.</summary>
    public string[] Values(int column) =>
        [.. records.Select(row => row[column].Text).Where(text => text.Length > 0).Distinct()];

    public void FindCurrency()
    {
        Find(ColumnRole.Currency, HoldsCurrencies);
        if (
            !columns.IsMapped(ColumnRole.Currency)
            && columns[ColumnRole.Currency] is { } found
            && columns.Unused.Any(other => GoesWith(found, other))
        )
        {
            columns[ColumnRole.Currency] = null;
            columns.Source.Note(
                $"the currencies in {columns.Heading(found)} taken to be those of another column of amounts"
            );
        }
    }

    /// <summary>By its heading or its cells, and not as the currency of another column of amounts.</summary>
    public bool MayHoldCurrencies(int column)
    {
        bool isCalledSo =
            columns.IsCalled(column, ColumnRole.Currency)
            || Headings.Plain(columns.Table.NameOf(column)) is "UNIT" or "ASSET" or "COIN" or "TOKEN";
        return (isCalledSo || HoldsCurrencies(column)) && !columns.Unused.Any(other => GoesWith(column, other));
    }

    public void FindDates() => Find(ColumnRole.Tick, HoldsDates);

    /// <summary>A column of debit and credit, unless the amounts have their signs already.</summary>
    public void FindSide()
    {
        if (
            columns.IsMapped(ColumnRole.Side)
            && columns[ColumnRole.Side] is { } named
            && !HoldsSides(named)
            && Values(named) is [string first, string second]
        )
        {
            UseAsSides(first, second, named);
        }

        if (!columns.HasTwoColumns)
        {
            Find(ColumnRole.Side, column => HoldsSides(column) && !AreSignedAs(column));
        }
    }

    /// <summary>For a column of two words that are not known, of which the first seen is taken for debit.</summary>
    public void UseAsSides(string debit, string credit, int column)
    {
        columns.Sides = new Sides([Headings.Tidy(debit)], [Headings.Tidy(credit)]);
        columns.Source.Note(
            $"{InputException.Quote(debit)} in the column {columns.Heading(column)} taken for debit, "
                + $"and {InputException.Quote(credit)} for credit"
        );
    }

    public bool HoldsSides(int column)
    {
        string[] values = Values(column);
        int?[] signs = [.. values.Select(Sides.Usual.SignOf).Distinct()];
        bool isCalledSo = Headings.Plain(columns.Table.NameOf(column)) is "SIDE" or "DC" or "DRCR" or "DEBITCREDIT";
        bool isPlain =
            signs.Length == 2 || (values is [string word] && char.IsLetter(word[0]) && (word.Length > 1 || isCalledSo));
        return values.Length <= MostSideWords && !signs.Contains(null) && isPlain;
    }

    /// <summary>
    /// A column that is called a run, or whose every change starts the ticks again. It stays the same through an entry.
    /// </summary>
    /// <remarks>
    /// In legs that are sorted by account or by flow the ticks start again too, but the blocks do not balance.
    /// </remarks>
    public void FindRun(bool mustBalance = false)
    {
        Find(ColumnRole.Run, column => RunHeadings.NamesRuns(columns.Table.NameOf(column)) && !SplitsEntries(column));
        Find(ColumnRole.Run, column =>
            RestartsTicks(column, mustBalance)
            && !SplitsEntries(column)
            && !records.TrueForAll(row => row[column].IsYear)
        );
    }

    /// <summary>Whether a column changes between neighbouring rows of an entry that does not balance yet.</summary>
    public bool SplitsEntries(int column)
    {
        bool isTick = column == columns[ColumnRole.Tick];
        decimal sum = 0;
        int changes = 0;
        int splits = 0;
        foreach ((Row row, Row next) in records.Zip(records.Skip(1)))
        {
            sum += columns.RoughAmount(row);
            bool IsSame(ColumnRole role) => columns.Cell(row, role) == columns.Cell(next, role);
            bool isSameEntry = IsSame(ColumnRole.Entry) && (isTick || IsSame(ColumnRole.Tick));
            if (row[column] != next[column] && !next[column].IsBlank && !row[column].IsBlank)
            {
                changes++;
                splits += isSameEntry && sum != 0 ? 1 : 0;
            }

            sum = isSameEntry ? sum : 0;
        }

        bool splitsOften = changes > 2 && 2 * splits > changes;
        return columns.Has(ColumnRole.Entry) && (isTick ? splits > 0 : splitsOften);
    }

    /// <summary>A row of totals may have its label among the dates.</summary>
    private bool HoldsDates(int column)
    {
        string[] values = Values(column);
        int dates = values.Count(Date().IsMatch);
        return dates > 0 && values.Length - dates <= 1;
    }

    private bool HoldsCurrencies(int column)
    {
        string[] values = Values(column);
        bool areHalfCodes = values.Length <= FewCurrencies && 2 * values.Count(CurrencyCodes.Has) >= values.Length;
        return values.Length > 0 && (values.All(CurrencyCodes.Names) || areHalfCodes);
    }

    /// <summary>
    /// Books in one currency may note a foreign amount beside some legs, and name a currency only there.
    /// </summary>
    private bool GoesWith(int currencies, int amounts) =>
        amounts != currencies
        && records.Exists(row => row[currencies].IsBlank)
        && records.Exists(row => row[amounts].IsFigure)
        && records.TrueForAll(row =>
            row[currencies].IsBlank == !row[amounts].Text.AsSpan().ContainsAnyInRange('1', '9')
        );

    /// <summary>
    /// Whether most amounts are negative on one side and few on the other. Reversals are negative on both.
    /// </summary>
    private bool AreSignedAs(int sides)
    {
        bool IsMostlyNegative(int side)
        {
            List<decimal> amounts =
            [
                .. records.Where(row => Sides.Usual.SignOf(row[sides].Text) == side).Select(columns.RoughAmount),
            ];
            return 2 * amounts.Count(amount => amount < 0) > amounts.Count(amount => amount != 0);
        }

        return IsMostlyNegative(Sides.Debit) != IsMostlyNegative(Sides.Credit);
    }

    private bool RestartsTicks(int column, bool mustBalance)
    {
        Moment? TickOf(Row row) => Moment.Parse(columns.Cell(row, ColumnRole.Tick).Text);
        (Row First, Row Second)[] changes =
        [
            .. records.Zip(records.Skip(1)).Where(pair => pair.First[column] != pair.Second[column]),
        ];
        bool Restarts((Row First, Row Second) change) =>
            TickOf(change.First) is { } last && TickOf(change.Second) is { } next && last.IsAfter(next);
        int balanced = records.GroupBy(row => row[column].Text).Count(block => block.Sum(columns.RoughAmount) == 0);
        bool isNumbered = Values(column).All(value => value.Any(char.IsDigit));
        return changes.Length > 0
            && changes.All(Restarts)
            && isNumbered
            && (!mustBalance || balanced > 0 || columns.Has(ColumnRole.Entry));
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

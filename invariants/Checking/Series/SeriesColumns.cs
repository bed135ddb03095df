using System.Text.RegularExpressions;

namespace Crisis.Sfc.Invariants;

/// <summary>The columns of a table of series that say when a row is, and whose.</summary>
internal sealed partial class SeriesColumns
{
    private readonly HeadedTable table;
    private readonly List<Row> records;

    public SeriesColumns(HeadedTable table, IEnumerable<int> used)
    {
        this.table = table;
        records = table.Sample.FindAll(row => used.Any(column => row[column].IsFigure));
        int[] all = [.. Enumerable.Range(0, table.Width)];
        Times = FindTimes(all, used);
        Others = [.. all.Except(Times).Except(used).Where(column => !IsCalendar(column))];
    }

    /// <summary>The columns that together give the period.</summary>
    public int[] Times { get; }

    /// <summary>The unused columns that could tell runs apart.</summary>
    public int[] Others { get; }

    /// <summary>Whether the period may go round within one run, as a quarter does.</summary>
    public bool MayCycle => Times.Length == 0 || !Times.Any(column => TimeHeadings.NeverCycles(table.NameOf(column)));

    public string TimeOf(Row row) =>
        Times.Length == 1 ? row[Times[0]].Text : string.Join(' ', Times.Select(column => row[column].Text));

    /// <summary>Whether each of the first periods comes before the one above it.</summary>
    public bool AreNewestFirst =>
        records.Select(row => Moment.Parse(TimeOf(row))).OfType<Moment>().ToList() is { Count: > 1 } periods
        && periods.Zip(periods.Skip(1)).All(pair => pair.First.IsAfter(pair.Second));

    /// <summary>Where periods repeat from row to row, the columns that tell those rows apart; otherwise none.</summary>
    public int[] Interleaving()
    {
        if (Times.Length == 0 || !records.Zip(records.Skip(1)).Any(pair => TimeOf(pair.First) == TimeOf(pair.Second)))
        {
            return [];
        }

        int Distinct(IEnumerable<int> keys) =>
            records
                .DistinctBy(row => string.Join('\n', keys.Select(column => row[column].Text).Append(TimeOf(row))))
                .Count();
        bool Recurs(int column) =>
            records.DistinctBy(row => row[column].Text).Count() < records.Count || RunHeadings.Is(table.NameOf(column));
        bool IsName(int column) => records.TrueForAll(row => row[column].IsText || row[column].Whole is not null);

        IEnumerable<int> candidates = Others.Where(column => IsName(column) && Recurs(column));
        List<int> keys = [];
        foreach (int column in candidates.OrderByDescending(column => RunHeadings.Is(table.NameOf(column))))
        {
            if (Distinct(keys) < records.Count && Distinct([.. keys, column]) > Distinct(keys))
            {
                keys.Add(column);
            }
        }

        return Distinct(keys) == records.Count ? [.. keys] : [];
    }

    /// <summary>
    /// The columns that are called periods, or else one that counts them; before either, any of years.
    /// </summary>
    private int[] FindTimes(int[] all, IEnumerable<int> used)
    {
        int[] called = CalledTimes(all, used);
        int[] years = [.. all.Except(called).Except(used).Where(IsCalendar).Take(1)];
        if (called.Length > 0)
        {
            return Array.Exists(called, IsCalendar) ? called : [.. years, .. called];
        }

        if (years is [int year] && CountsPeriods(year))
        {
            return years;
        }

        return [.. years, .. all.Except(used).Except(years).Where(CountsPeriods).Take(1)];
    }

    private int[] CalledTimes(int[] all, IEnumerable<int> used)
    {
        // Beside another period, T is taxes, and Mesa's iteration is the number of a run.
        bool IsSure(int column) => table.NameOf(column) != "T" && Headings.Plain(table.NameOf(column)) != "ITERATION";

        int[] called = [.. all.Where(column => TimeHeadings.Is(table.NameOf(column)) && IsTimeLike(column, used))];
        int[] sure = Array.FindAll(called, IsSure);
        return sure.Length > 0 ? sure : [.. called.Take(1)];
    }

    /// <summary>A variable may be called T, for taxes.</summary>
    private bool IsTimeLike(int column, IEnumerable<int> used)
    {
        if (used.Contains(column))
        {
            return column == 0 && records.Count > 2 && Codes.AreRising(records.Take(3).Select(row => row[column]));
        }

        return records.TrueForAll(row => !row[column].IsFigure || row[column].Whole is not null)
            || CountsPeriods(column);
    }

    private bool CountsPeriods(int column)
    {
        Moment?[] first = [.. records.Take(2).Select(row => Moment.Parse(row[column].Text))];
        bool isStep =
            records is [var top, var second, ..]
            && (column == 0 ? top[column].Whole is not null : second[column].Whole - top[column].Whole == 1);
        bool isCount =
            isStep || records.Take(2).All(row => !row[column].IsFigure) || TimeHeadings.Is(table.NameOf(column));
        bool numbersTheRows =
            table.NameOf(column).Length == 0
            && table.Width > 1
            && Codes.AreCounting(records.Select(row => row[column]));
        return first is [{ } one, { } next]
            && isCount
            && !numbersTheRows
            && next.IsAfter(one)
            && !RunHeadings.Is(table.NameOf(column));
    }

    /// <summary>Years, beside a period that is a quarter or a month.</summary>
    private bool IsCalendar(int column)
    {
        List<Row> dated = records.FindAll(row => row[column].Text.Any(char.IsDigit));
        bool isCalledYear = Headings.Words(table.NameOf(column)) is [.., "YEAR" or "FY" or "YR"];
        bool holdsYears = dated.TrueForAll(row => row[column].IsYear || FiscalYear().IsMatch(row[column].Text));
        return !RunHeadings.Is(table.NameOf(column)) && 2 * dated.Count > records.Count && (isCalledYear || holdsYears);
    }

    [GeneratedRegex(@"^(FY ?(\d\d)?|(?=19|20)\d\d)\d\d([-/]\d\d){0,2}\z")]
    private static partial Regex FiscalYear();
}

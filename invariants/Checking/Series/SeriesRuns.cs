namespace Crisis.Sfc.Invariants;

/// <summary>
/// Keeps each run's latest rows, so that no lag reaches from one run into another. Runs may be stacked, or take turns.
/// </summary>
/// <param name="table">The table.</param>
/// <param name="columns">Its periods.</param>
/// <param name="keys">Columns whose values name a run outright.</param>
/// <param name="longestLag">How many earlier rows to keep.</param>
/// <param name="note">Is told how stacked runs were found. With null, none is looked for.</param>
internal sealed class SeriesRuns(
    HeadedTable table,
    SeriesColumns columns,
    int[] keys,
    int longestLag,
    Action<string>? note
)
{
    private readonly Dictionary<string, Run> runs = [];

    /// <summary>
    /// The columns that have been constant through the first rows of a run, of which one may be its name.
    /// </summary>
    public int[] Watched { get; } =
        note is null || longestLag == 0
            ? []
            : [.. columns.Others.Except(keys).Where(column => IsSteady(table, columns, column, keys))];

    /// <summary>Adds a row, and returns it with the rows before it in its run, the latest first.</summary>
    /// <param name="row">The row.</param>
    /// <param name="next">The one after it, if that is known.</param>
    public IReadOnlyList<Row> Add(Row row, Row? next = null)
    {
        string key = keys.Length == 0 ? "" : string.Join('\n', keys.Select(column => Headings.Tidy(row[column].Text)));
        if (!runs.TryGetValue(key, out Run? run) || StartsAgain(run, row, next))
        {
            run = new Run(row, [.. Watched]);
            runs[key] = run;
        }

        run.Steady.RemoveAll(column =>
            row[column] != run.First[column] && !row[column].IsBlank && !RunHeadings.Is(table.NameOf(column))
        );
        run.Length++;
        run.Second = run.Length == 2 ? row : run.Second;
        run.Recent.Insert(0, row);
        if (run.Recent.Count > longestLag + 1)
        {
            run.Recent.RemoveAt(longestLag + 1);
        }

        return run.Recent;
    }

    private static bool IsSteady(HeadedTable table, SeriesColumns columns, int column, int[] keys)
    {
        Row[] rows = [.. table.Sample.Where(row => row.Cells.Any(cell => cell.IsFigure))];
        Row[] firstRun = [.. rows.Where(row => keys.All(key => row[key] == rows[0][key])).Take(2)];
        bool isCalledRun = RunHeadings.Is(table.NameOf(column));
        return isCalledRun
            || (
                columns.Times.Length > 0
                && firstRun is [var one, var next]
                && (one[column] == next[column] || next[column].IsBlank)
                && !one[column].IsBlank
            );
    }

    private bool StartsAgain(Run run, Row row, Row? next)
    {
        if (note is null || longestLag == 0)
        {
            return false;
        }

        int[] changed = [.. run.Steady.Where(column => row[column] != run.First[column] && !row[column].IsBlank)];
        int[] called = Array.FindAll(changed, column => RunHeadings.Is(table.NameOf(column)));
        if (columns.Times.Length == 0)
        {
            return called.Length > 0 && run.Length > 1 && Noted(called[0]);
        }

        // One country's series may start where another's ends.
        if (
            Array.FindIndex(called, column => RunHeadings.NamesOwners(table.NameOf(column))) is >= 0 and var owner
            && run.Length > 1
        )
        {
            return Noted(called[owner]);
        }

        bool isAtFirstPeriod = columns.TimeOf(row) == columns.TimeOf(run.First);
        if (changed.Length > 0 && (isAtFirstPeriod || GoesBack(run, row)) && (called.Length > 0 || run.Length > 1))
        {
            return Noted(called.Length > 0 ? called[0] : changed[0]);
        }

        // With nothing else to show a new run, the second period must follow, or the first is more likely mistyped.
        bool goesOnAsBefore =
            next is not null && run.Second is not null && columns.TimeOf(next) == columns.TimeOf(run.Second);
        if (
            isAtFirstPeriod
            && goesOnAsBefore
            && !columns.MayCycle
            && columns.TimeOf(row) != columns.TimeOf(run.Recent[0])
        )
        {
            note("stacked runs, each starting where the period does");
            return true;
        }

        return false;
    }

    private bool GoesBack(Run run, Row row) =>
        Moment.Parse(columns.TimeOf(run.Recent[0])) is { } last
        && Moment.Parse(columns.TimeOf(row)) is { } next
        && !next.IsAfter(last)
        && Moment.Parse(columns.TimeOf(run.First))?.IsAfter(last) == false;

    private bool Noted(int column)
    {
        note?.Invoke(
            $"stacked runs, told apart by {InputException.Quote(table.NameOf(column))}; --by none reads one series"
        );
        return true;
    }

    private sealed class Run(Row first, List<int> steady)
    {
        public Row First => first;

        public Row? Second { get; set; }

        /// <summary>The watched columns that have not changed in it.</summary>
        public List<int> Steady => steady;

        public List<Row> Recent { get; } = [];

        public long Length { get; set; }
    }
}

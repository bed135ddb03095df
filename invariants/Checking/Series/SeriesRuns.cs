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
        if (run.Length == 2)
        {
            run.Second = row;
        }

        run.Recent.Insert(0, row);
        if (run.Recent.Count > longestLag + 1)
        {
            run.Recent.RemoveAt(longestLag + 1);
        }

        return run.Recent;
    }

    private static bool IsSteady(HeadedTable table, SeriesColumns columns, int column, int[] keys)
    {
        Row[] rows = [.. table.Sample.Where(row => row.HasFigures)];
        Row[] firstRun = [.. rows.Where(row => keys.All(key => row[key] == rows[0][key])).Take(2)];
        bool startsSteady =
            firstRun is [Row one, Row next]
            && !one[column].IsBlank
            && (one[column] == next[column] || next[column].IsBlank);
        return RunHeadings.Is(table.NameOf(column)) || (columns.Times.Length > 0 && startsSteady);
    }

    private bool StartsAgain(Run run, Row row, Row? next)
    {
        if (note is null || longestLag == 0)
        {
            return false;
        }

        if (ColumnOfNewRun(run, row) is { } column)
        {
            string heading = InputException.Quote(table.NameOf(column));
            note($"stacked runs, told apart by {heading}; --by none reads one series");
            return true;
        }

        if (RepeatsFirstPeriods(run, row, next))
        {
            note("stacked runs, each starting where the period does");
            return true;
        }

        return false;
    }

    /// <summary>A column whose change in this row shows that another run starts.</summary>
    private int? ColumnOfNewRun(Run run, Row row)
    {
        int[] changed = [.. run.Steady.Where(column => row[column] != run.First[column] && !row[column].IsBlank)];
        int[] called = Array.FindAll(changed, column => RunHeadings.Is(table.NameOf(column)));
        if (columns.Times.Length == 0)
        {
            return called.Length > 0 && run.Length > 1 ? called[0] : null;
        }

        // One country's series may start where another's ends.
        int owner = Array.FindIndex(called, column => RunHeadings.NamesOwners(table.NameOf(column)));
        if (owner >= 0 && run.Length > 1)
        {
            return called[owner];
        }

        if (changed.Length == 0 || !(IsAtFirstPeriod(run, row) || GoesBack(run, row)))
        {
            return null;
        }

        if (called.Length > 0)
        {
            return called[0];
        }

        return run.Length > 1 ? changed[0] : null;
    }

    private bool IsAtFirstPeriod(Run run, Row row) => columns.TimeOf(row) == columns.TimeOf(run.First);

    /// <summary>
    /// With nothing else to show a new run, the second period must follow, or the first is more likely mistyped.
    /// </summary>
    private bool RepeatsFirstPeriods(Run run, Row row, Row? next)
    {
        bool goesOnAsBefore =
            next is not null && run.Second is not null && columns.TimeOf(next) == columns.TimeOf(run.Second);
        return goesOnAsBefore
            && IsAtFirstPeriod(run, row)
            && !columns.MayCycle
            && columns.TimeOf(row) != columns.TimeOf(run.Recent[0]);
    }

    private bool GoesBack(Run run, Row row) =>
        Moment.Parse(columns.TimeOf(run.Recent[0])) is { } last
        && Moment.Parse(columns.TimeOf(row)) is { } next
        && !next.IsAfter(last)
        && Moment.Parse(columns.TimeOf(run.First))?.IsAfter(last) == false;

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

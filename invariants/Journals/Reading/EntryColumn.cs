namespace Crisis.Sfc.Invariants;

/// <summary>Finds the column that tells a journal's entries apart, by how it groups the first records.</summary>
internal sealed class EntryColumn(JournalColumns columns)
{
    private readonly List<Row> records = columns.Records;

    /// <summary>A column that is headed as entries and has a new value on every line, if there is one.</summary>
    public int? LineNumbers { get; private set; }

    /// <summary>With <paramref name="trustHeading"/>, a column that is headed as entries is taken for them even if its first values all differ.</summary>
    public void Find(bool trustHeading)
    {
        if (columns.IsMapped(ColumnRole.Entry))
        {
            return;
        }

        int[] called = [.. new[] { columns[ColumnRole.Entry] }.OfType<int>(), .. columns.Unused.Where(IsCalledEntry)];
        int[] grouping = Array.FindAll(called, column => trustHeading || !NumbersLines(column));
        if (grouping.Length > 0 && grouping[0] == columns[ColumnRole.Entry])
        {
            return;
        }

        columns[ColumnRole.Entry] = null;
        int[] candidates = [.. grouping.Where(column => !ChangesWithinEntries(column)), .. columns.Unused.Where(LooksLikeEntries)];
        if (candidates.Length > 0)
        {
            columns.Infer(ColumnRole.Entry, candidates.MaxBy(column => Groups(column).Count));
        }
        else if (called.Length > grouping.Length)
        {
            LineNumbers = called.Except(grouping).First();
        }
    }

    /// <summary>The first records, grouped by run, tick and a column. An empty cell goes with the one above it.</summary>
    public List<List<Row>> Groups(int? column)
    {
        OrderedDictionary<(string, string, string), List<Row>> groups = [];
        string tick = "";
        string value = "";
        foreach (Row row in records)
        {
            tick = columns.Cell(row, ColumnRole.Tick) is { IsBlank: false } stated ? stated.Text : tick;
            value = row[column ?? -1] is { IsBlank: false } cell ? cell.Text : value;
            (string, string, string) key = (columns.Cell(row, ColumnRole.Run).Text, tick, value);
            groups.TryAdd(key, []);
            groups[key].Add(row);
        }

        return [.. groups.Values];
    }

    public bool Balances(List<Row> group) => group.Count > 1 && Math.Abs(group.Sum(columns.RoughAmount)) <= 1e-7m * group.Sum(row => Math.Abs(columns.RoughAmount(row)));

    public bool IsTwoSided(List<Row> group) => group.Exists(row => columns.RoughAmount(row) > 0) && group.Exists(row => columns.RoughAmount(row) < 0);

    /// <summary>Whether a column would split the entries as they are now told apart, into groups of several legs with both sides.</summary>
    public bool Refines(int column)
    {
        List<List<Row>> groups = Groups(column);
        return groups.Count > Groups(columns[ColumnRole.Entry]).Count && 4 * groups.Count(IsTwoSided) >= 3 * groups.Count;
    }

    private bool IsCalledEntry(int column) => UsualHeadings.RoleByWords(columns.Table.NameOf(column)) == ColumnRole.Entry;

    /// <summary>Single lines that are each a whole, broken entry would have only one side, and are no reason to doubt the heading.</summary>
    private bool NumbersLines(int column) => records.Count > 1
        && records.TrueForAll(row => !row[column].IsBlank)
        && records.DistinctBy(row => (columns.Cell(row, ColumnRole.Run), row[column])).Count() == records.Count
        && IsTwoSided(records);

    private bool ChangesWithinEntries(int column) => Groups(column) is var groups && 2 * groups.Count(group => group.Count == 1) > groups.Count && IsTwoSided(records);

    /// <summary>Numbers or codes that repeat in runs of rows, each with both sides, and that are no amounts.</summary>
    private bool LooksLikeEntries(int column)
    {
        Cell[] cells = [.. records.Select(row => row[column]).Where(cell => !cell.IsBlank)];
        bool areIds = cells.Length > 0 && cells.All(cell => cell.Text.Any(char.IsDigit) && (cell.IsText || cell.Whole is not null));
        bool areAmounts = records.TrueForAll(row => row[column].Whole is { } whole && Math.Abs(whole) == Math.Abs(columns.RoughAmount(row)));
        if (!areIds || areAmounts)
        {
            return false;
        }

        List<List<Row>> groups = Groups(column);
        bool areTogether = groups.SelectMany(group => group).SequenceEqual(records);
        bool isCounted = groups.Count > Groups(null).Count || !columns.Has(ColumnRole.Tick);
        int whole = areTogether ? groups.Count(IsTwoSided) : groups.Count(Balances);
        return groups.Count > 1 && isCounted && (areTogether ? 2 * whole >= groups.Count : 2 * whole > groups.Count);
    }
}

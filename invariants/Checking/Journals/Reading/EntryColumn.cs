namespace Crisis.Sfc.Invariants;

/// <summary>Finds the column that tells a journal's entries apart, by how it groups the first records.</summary>
internal sealed class EntryColumn(JournalColumns columns)
{
    /// <summary>The share of a group's absolute amounts that may be left over when it is judged to balance.</summary>
    private const decimal Noise = 1e-7m;

    private readonly List<Row> records = columns.Records;

    /// <summary>A column that is headed as entries and has a new value on every line, if there is one.</summary>
    public int? LineNumbers { get; private set; }

    /// <summary>Whether the column was found by its cells alone.</summary>
    public bool IsGuessed { get; private set; }

    /// <summary>
    /// With <paramref name="trustHeading"/>, a column that is headed as entries is taken for them even if its first
    /// values all differ.
    /// </summary>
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
        int[] candidates =
        [
            .. grouping.Where(column => !ChangesWithinEntries(column)),
            .. columns.Unused.Where(LooksLikeEntries),
        ];
        if (candidates.Length > 0)
        {
            int finest = candidates.MaxBy(column => Groups(column).Count);
            columns.Infer(ColumnRole.Entry, finest);
            IsGuessed = !grouping.Contains(finest);
        }
        else if (called.Length > grouping.Length)
        {
            LineNumbers = called.Except(grouping).First();
        }
    }

    /// <summary>
    /// Some rows, by default the first records, grouped by run, tick and a column. An empty cell goes with the one
    /// above it.
    /// </summary>
    public List<List<Row>> Groups(int? column, List<Row>? rows = null)
    {
        OrderedDictionary<(string Run, string Tick, string Value), List<Row>> groups = [];
        string tick = "";
        string value = "";
        foreach (Row row in rows ?? records)
        {
            tick = columns.Cell(row, ColumnRole.Tick) is { IsBlank: false } stated ? stated.Text : tick;
            value = row[column ?? -1] is { IsBlank: false } cell ? cell.Text : value;
            (string Run, string Tick, string Value) key = (columns.Cell(row, ColumnRole.Run).Text, tick, value);
            groups.TryAdd(key, []);
            groups[key].Add(row);
        }

        return [.. groups.Values];
    }

    public bool Balances(List<Row> group) =>
        group.Count > 1
        && Math.Abs(group.Sum(columns.RoughAmount)) <= Noise * group.Sum(row => Math.Abs(columns.RoughAmount(row)));

    public bool IsTwoSided(List<Row> group) =>
        group.Exists(row => columns.RoughAmount(row) > 0) && group.Exists(row => columns.RoughAmount(row) < 0);

    /// <summary>
    /// Whether a column would split entries, as they are now told apart, into parts that each have both sides.
    /// </summary>
    public bool Refines(int column)
    {
        List<List<List<Row>>> split =
        [
            .. Groups(columns[ColumnRole.Entry]).Select(entry => Groups(column, entry)).Where(entry => entry.Count > 1),
        ];
        List<List<Row>> parts = [.. split.SelectMany(entry => entry)];

        // Where entries have no number yet, any that repeats in runs may be theirs, however broken they then are.
        bool mayBeNumbers =
            !columns.Has(ColumnRole.Entry)
            && HoldsIds(column)
            && !RepeatsAmounts(column)
            && parts.TrueForAll(part => part.Count > 1);
        return split.Count > 0 && (mayBeNumbers || 4 * parts.Count(IsTwoSided) >= 3 * parts.Count);
    }

    /// <summary>
    /// Whether a column has numbers or codes, and has not yet changed within an entry as they are now told apart.
    /// </summary>
    public bool MayYetRefine(int column) =>
        HoldsIds(column)
        && Groups(columns[ColumnRole.Entry])
            .TrueForAll(entry => entry.Where(row => !row[column].IsBlank).DistinctBy(row => row[column]).Count() <= 1);

    private bool IsCalledEntry(int column) => columns.IsCalled(column, ColumnRole.Entry);

    /// <summary>
    /// Single lines that are each a whole, broken entry would have only one side, and are no reason to doubt the
    /// heading.
    /// </summary>
    private bool NumbersLines(int column) =>
        records.Count > 1
        && records.TrueForAll(row => !row[column].IsBlank)
        && records.DistinctBy(row => (columns.Cell(row, ColumnRole.Run), row[column])).Count() == records.Count
        && IsTwoSided(records);

    private bool ChangesWithinEntries(int column)
    {
        List<List<Row>> groups = Groups(column);
        return 2 * groups.Count(group => group.Count == 1) > groups.Count && IsTwoSided(records);
    }

    private bool RepeatsAmounts(int column) =>
        records.TrueForAll(row =>
            row[column].Whole is { } whole && Math.Abs(whole) == Math.Abs(columns.RoughAmount(row))
        );

    private bool HoldsIds(int column)
    {
        Cell[] cells = [.. records.Select(row => row[column]).Where(cell => !cell.IsBlank)];
        return cells.Length > 0
            && cells.All(cell => cell.Text.Any(char.IsDigit) && (cell.IsText || cell.Whole is not null));
    }

    /// <summary>Numbers or codes that repeat in runs of rows, each with both sides.</summary>
    private bool LooksLikeEntries(int column)
    {
        if (!HoldsIds(column) || RepeatsAmounts(column) || RunHeadings.NamesOwners(columns.Table.NameOf(column)))
        {
            return false;
        }

        List<List<Row>> groups = Groups(column);
        bool areTogether = groups.SelectMany(group => group).SequenceEqual(records);
        bool isFiner = groups.Count > Groups(column: null).Count;
        bool areMostWhole = areTogether
            ? 2 * groups.Count(IsTwoSided) >= groups.Count
            : 2 * groups.Count(Balances) > groups.Count;
        return isFiner && areMostWhole && !MayNumberAgents(column, groups);
    }

    /// <summary>
    /// Agents' numbers repeat in runs too. They come again in each tick, and their rows need not balance where the tick
    /// does.
    /// </summary>
    private bool MayNumberAgents(int column, List<List<Row>> groups)
    {
        List<List<Row>> ticks = Groups(column: null);
        int failing = groups.Count(group => !Balances(group));
        if (!columns.Has(ColumnRole.Tick) || failing == 0)
        {
            return false;
        }

        // The sample may end in the middle of a tick.
        bool comeAgain = groups.DistinctBy(group => group[0][column]).Count() < groups.Count;
        bool ticksBalance = 2 * ticks.Count(Balances) >= ticks.Count || (ticks.Count == 1 && columns.Source.HasMore);
        return ticksBalance && (comeAgain ? failing > 1 : ticks.Count == 1 && 2 * failing > groups.Count);
    }
}

namespace Crisis.Sfc.Invariants;

/// <summary>Series in long form: each record has a period, the name of a variable and its value.</summary>
internal sealed class LongSeries(TableSource source, Row headings, List<Row> records, int names, int values)
{
    private readonly List<string> variables = [.. records.Select(record => record[names].Text).Distinct()];

    /// <summary>The same values under a row of headings, with a row for each period.</summary>
    public List<Row> Pivot()
    {
        int[] keys = Keys();
        ILookup<string, Row> periods = records.ToLookup(record => KeyOf(record, keys));
        var header = new Row(
            headings.Line,
            [.. keys.Select(column => headings[column]), .. variables.Select(name => new Cell(name))]
        );
        return [header, .. InOrder(keys, periods).Select(period => RowOf([.. periods[period]], keys))];
    }

    private static string KeyOf(Row record, IEnumerable<int> keys) =>
        string.Join('\n', keys.Select(column => record[column].Text));

    private int CountDistinct(params int[] columns) => records.DistinctBy(record => KeyOf(record, columns)).Count();

    /// <summary>
    /// The columns that say when a value is, and whose. One that numbers the records, or goes with the variable as a
    /// unit does, is none of them; nor is a flag, without which the records are still told apart.
    /// </summary>
    private int[] Keys()
    {
        bool Varies(int column) =>
            column != names
            && column != values
            && (variables.Count == 1 || CountDistinct(column) < records.Count)
            && CountDistinct(names, column) > variables.Count;

        List<int> keys = [.. Enumerable.Range(0, headings.Width).Where(Varies)];
        int told = CountDistinct([names, .. keys]);
        bool IsCalledKey(int column) => TimeHeadings.Is(headings[column].Text) || RunHeadings.Is(headings[column].Text);
        List<int> doubtful = [.. keys.Where(column => !IsCalledKey(column)).OrderBy(column => CountDistinct(column))];
        foreach (int column in doubtful)
        {
            if (CountDistinct([names, .. keys.Where(other => other != column)]) == told)
            {
                keys.Remove(column);
            }
        }

        return [.. keys];
    }

    /// <summary>
    /// By time, where one column gives it. Otherwise as each variable lists them, since some start later than others.
    /// </summary>
    private IEnumerable<string> InOrder(int[] keys, ILookup<string, Row> periods)
    {
        int[] runs = Array.FindAll(keys, column => RunHeadings.Is(headings[column].Text));
        if (
            keys.Except(runs).ToArray() is [int time]
            && records.TrueForAll(record => Moment.Parse(record[time].Text) is not null)
        )
        {
            return periods
                .GroupBy(period => KeyOf(period.First(), runs))
                .SelectMany(run => run.OrderBy(period => Moment.Parse(period.First()[time].Text)!, Moment.Order))
                .Select(period => period.Key);
        }

        return AsListed(keys);
    }

    /// <summary>
    /// The longest series sets the order, and each other's periods go after the one that it lists before.
    /// </summary>
    private LinkedList<string> AsListed(int[] keys)
    {
        LinkedList<string> order = [];
        Dictionary<string, LinkedListNode<string>> placed = [];
        var longestFirst = records.GroupBy(record => record[names].Text).OrderByDescending(same => same.Count());
        foreach (IGrouping<string, Row> variable in longestFirst)
        {
            LinkedListNode<string>? last = null;
            foreach (string period in variable.Select(record => KeyOf(record, keys)))
            {
                if (!placed.TryGetValue(period, out LinkedListNode<string>? node))
                {
                    node = last is null ? order.AddFirst(period) : order.AddAfter(last, period);
                    placed[period] = node;
                }

                last = node;
            }
        }

        return order;
    }

    private Row RowOf(List<Row> period, int[] keys)
    {
        Dictionary<string, Row> byName = [];
        foreach (Row record in period)
        {
            string name = record[names].Text;
            if (!byName.TryAdd(name, record))
            {
                throw new InputException(
                    source.At(record),
                    $"{InputException.Quote(name)} already has a value for this period, on line {byName[name].Line}."
                );
            }
        }

        Row first = period[0];
        Row? RecordAt(int column) =>
            column < keys.Length ? null : byName.GetValueOrDefault(variables[column - keys.Length]);
        Cell[] cells =
        [
            .. keys.Select(column => first[column]),
            .. variables.Select(name => byName.GetValueOrDefault(name)?[values] ?? Cell.Blank),
        ];
        return new Row(first.Line, cells)
        {
            PlaceOf = column => RecordAt(column) is { } record ? source.At(record, values) : source.At(first),
        };
    }
}

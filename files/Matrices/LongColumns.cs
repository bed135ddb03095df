namespace Crisis.Sfc.Files;

/// <summary>Finds which columns of a matrix in long form give each cell's row, its column and its value.</summary>
internal sealed class LongColumns(Row? header, List<Row> records, MatrixKind kind)
{
    private const int MostLabelColumns = 20;

    private static readonly string[] RowWords =
    [
        "ROW",
        "ROWS",
        "I",
        "PAYEE",
        "RECEIVER",
        "RECIPIENT",
        "SELLER",
        "SUPPLIER",
        "FLOW",
        "TRANSACTION",
        "INSTRUMENT",
    ];
    private static readonly string[] ColumnWords =
    [
        "COL",
        "COLUMN",
        "COLS",
        "J",
        "PAYER",
        "SENDER",
        "BUYER",
        "USER",
        "INDUSE",
    ];
    private static readonly string[] FromWords = ["FROM", "ORIGIN", "SOURCE"];
    private static readonly string[] ToWords = ["TO", "DESTINATION", "TARGET"];
    private static readonly string[] ValueWords = ["VALUE", "VALUES", "AMOUNT", "VAL", "FREQ"];

    public int RowLabels { get; private set; }

    public int ColumnLabels { get; private set; }

    public int Values { get; private set; }

    /// <summary>Whether the headings say which of the two columns of labels names the rows.</summary>
    public bool AreOriented => Rowness(RowLabels) != Rowness(ColumnLabels);

    public bool IsSquare => kind != MatrixKind.ZeroSum;

    /// <summary>Returns whether there are two columns of labels that cross, and one of numbers.</summary>
    public bool Find()
    {
        int[] all = [.. Enumerable.Range(0, records.Max(record => record.Width)).Where(column => !IsIndex(column))];
        int[] worded = [.. all.Where(column => 2 * records.Count(record => record[column].IsWord) > records.Count)];
        int[] numeric = [.. all.Except(worded).Where(column => records.Exists(record => record[column].LooksNumeric))];

        // Accounts may be numbered. Three columns of numbers are a matrix themselves unless there are more than three
        // rows.
        bool areNumbered =
            worded.Length < 2 && IsSquare && header is not null && numeric.Length == 3 && records.Count > 3;
        int[] labels = areNumbered
            ? [.. numeric[..2].Where(column => records.TrueForAll(record => record[column].Whole >= 0))]
            : worded;
        if (ValuesAmong([.. numeric.Except(labels)]) is not { } values)
        {
            return false;
        }

        List<(int First, int Second)> crossing = CrossingPairs(labels);
        if (crossing.Count == 0)
        {
            return false;
        }

        (int first, int second) = crossing.MaxBy(pair => CountCells(pair.First, pair.Second));
        bool areSwapped = Rowness(first) < Rowness(second);
        RowLabels = areSwapped ? second : first;
        ColumnLabels = areSwapped ? first : second;
        Values = values;
        return true;
    }

    public string Describe(int column) =>
        header?[column] is { IsBlank: false } name ? InputException.Quote(name.Text) : $"column {column + 1}";

    /// <summary>Whether a column only numbers the records, as R and pandas do.</summary>
    public bool IsIndex(int column) =>
        column == 0 && header?[0].IsBlank == true && Codes.AreRising(records.Select(record => record[0]));

    private bool IsHeaded(int column, string[] words) =>
        header is not null && Headings.Words(header[column].Text).Any(words.Contains);

    private HashSet<string> Labels(int column) => [.. records.Select(record => LabelPairs.Key(record[column].Text))];

    private int CountCells(int first, int second) =>
        records.DistinctBy(record => (record[first].Text, record[second].Text)).Count();

    /// <summary>1 if a column's heading says that it names the rows, −1 if the columns, and otherwise 0.</summary>
    private int Rowness(int column)
    {
        // Money goes from a column to a row, and goods the other way.
        bool isGoods = kind == MatrixKind.InputOutput;
        bool namesRows = IsHeaded(column, RowWords) || IsHeaded(column, isGoods ? FromWords : ToWords);
        bool namesColumns =
            IsHeaded(column, ColumnWords)
            || IsHeaded(column, isGoods ? ToWords : FromWords)
            || (!IsSquare && IsHeaded(column, ["SECTOR"]));
        return (namesRows ? 1 : 0) - (namesColumns ? 1 : 0);
    }

    /// <summary>
    /// The only column of numbers, years and constants apart, or the only one that is headed as values.
    /// </summary>
    private int? ValuesAmong(int[] numeric)
    {
        bool HoldsYears(int column) => records.TrueForAll(record => record[column].IsYear);
        bool MayHoldLabels(int column) => records.TrueForAll(record => record[column].Whole > 0);

        int[] headed = [.. numeric.Where(column => IsHeaded(column, ValueWords))];
        int[] yearless = [.. numeric.Where(column => !HoldsYears(column))];
        int[] varying = [.. yearless.Where(column => Labels(column).Count > 1)];
        bool areOthersLabels = numeric.Except(varying).All(MayHoldLabels);
        int[][] ways = [numeric, headed, yearless, areOthersLabels ? varying : []];
        return Array.Find(ways, found => found.Length == 1)?[0];
    }

    private List<(int First, int Second)> CrossingPairs(int[] labels)
    {
        Dictionary<int, HashSet<string>> sets = labels.Take(MostLabelColumns).ToDictionary(column => column, Labels);
        IEnumerable<(int, int)> pairs =
            from first in sets.Keys
            from second in sets.Keys
            where first < second && Cross(sets[first], sets[second]) && !Determines(first, second)
            select (first, second);
        return [.. pairs];
    }

    /// <summary>The sides of a square matrix share half their labels. Those of any other each repeat theirs.</summary>
    private bool Cross(HashSet<string> first, HashSet<string> second) =>
        IsSquare
            ? 2 * first.Count(second.Contains) >= Math.Min(first.Count, second.Count) && first.Count + second.Count > 2
            : first.Count > 1 && second.Count > 1 && first.Count < records.Count && second.Count < records.Count;

    /// <summary>A column that only repeats or describes another is not the matrix's other side.</summary>
    private bool Determines(int first, int second) =>
        IsSquare
            ? records.TrueForAll(record => record[first].Text == record[second].Text) && records.Count > 1
            : CountCells(first, second) == records.DistinctBy(record => record[first].Text).Count();
}

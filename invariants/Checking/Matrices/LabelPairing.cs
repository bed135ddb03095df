using static System.FormattableString;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// An account of a social accounting matrix, with the row of what it receives and the column of what it pays.
/// </summary>
internal sealed record SamAccount(string Name, Line Row, Line Column);

/// <summary>Finds each column's row, by whichever of their labels match best.</summary>
internal sealed class LabelPairing
{
    private const int MostLabels = 4;

    private readonly List<Line> rows;
    private readonly List<Line> columns;

    // For each column, the one row whose label matches.
    private readonly List<Line?> found;
    private readonly LabelledMatrix matrix;

    public LabelPairing(LabelledMatrix matrix)
    {
        this.matrix = matrix;
        rows = [.. matrix.Rows];
        columns = matrix.Columns.FindAll(column => !column.IsUnheaded);
        (Func<Line, string> nameOf, List<Line?> matches) = Ways()
            .MaxBy(way => way.Matches.OfType<Line>().Distinct().Count());
        found = matches;
        HashSet<Line> taken = [];
        foreach ((Line column, Line? row) in columns.Zip(found))
        {
            if (row is not null && taken.Add(row))
            {
                Paired.Add(new SamAccount(nameOf(column), row, column));
            }
        }
    }

    /// <summary>The accounts whose labels match, in the order of the columns.</summary>
    public List<SamAccount> Paired { get; } = [];

    /// <summary>Whether labels pair most lines, so that one with no partner stands out.</summary>
    public bool IsMost => Paired.Count > 1 && 2 * Paired.Count > Math.Min(rows.Count, columns.Count);

    public bool IsSquare => rows.Count == columns.Count;

    public List<Line> PairedOn(Axis axis) =>
        Paired.ConvertAll(account => ReferenceEquals(axis, matrix.RowAxis) ? account.Row : account.Column);

    public List<Line> UnpairedOn(Axis axis) => [.. axis.Lines.Except(PairedOn(axis))];

    /// <summary>All the accounts: by label, or failing that by position. Null if neither will do.</summary>
    public List<SamAccount>? Complete(out bool isByPosition)
    {
        isByPosition = Paired.Count < columns.Count || SpareRows().Count > 0;
        if (!isByPosition)
        {
            return Paired;
        }

        // Position is safe only if no label that does match says otherwise.
        if (!IsSquare || found.Index().Any(match => match.Item is not null && match.Item != rows[match.Index]))
        {
            return null;
        }

        string[] names = DistinctRowNames();
        return [.. rows.Select((row, index) => new SamAccount(names[index], row, columns[index]))];
    }

    /// <summary>Names a line that has no partner.</summary>
    public InputException Refusal()
    {
        List<Line> spare = SpareRows();
        Line? rowless = columns.Except(Paired.Select(account => account.Column)).FirstOrDefault();
        string shape =
            $"The table has {rows.Count} rows and {columns.Count} columns; "
            + "--range picks part of a sheet, and check matrix takes one that is not square.";
        if (Paired.Count == 0 && rows.Count > 2 * columns.Count)
        {
            shape += " If it is in long form, each record needs both its labels, and only one column may hold values.";
        }

        if (rowless is null)
        {
            return new InputException(
                matrix.At(spare[0]),
                $"the row {InputException.Quote(spare[0].Name)} has no column. {shape}"
            );
        }

        string nearest = InputException.NearMiss(rowless.Name, spare.Select(row => row.Name));
        return matrix.Source.Refuse(
            $"the column {InputException.Quote(rowless.Name)} has no row of its own.{nearest} {shape}"
        );
    }

    /// <summary>The whole name, the innermost label, and each of the others from the outermost.</summary>
    private static IEnumerable<Func<Line, string>> Views()
    {
        yield return line => line.Name;
        yield return line => line.Labels[^1];
        foreach (int place in Enumerable.Range(0, MostLabels - 1))
        {
            yield return line => line.Labels[Math.Min(place, line.Labels.Length - 1)];
        }

        yield return line => string.Join('/', line.Labels.TakeLast(2));
    }

    /// <summary>For each view of the rows' labels and each of the columns', the row that each column matches.</summary>
    private IEnumerable<(Func<Line, string> NameOf, List<Line?> Matches)> Ways()
    {
        foreach (Func<Line, string> ofRow in Views())
        {
            ILookup<string, Line> byLabel = rows.ToLookup(row => LabelPairs.Key(ofRow(row)));
            Line? OnlyRow(string label) => byLabel[LabelPairs.Key(label)].ToArray() is [Line only] ? only : null;
            foreach (Func<Line, string> ofColumn in Views())
            {
                yield return (ofColumn, columns.ConvertAll(column => OnlyRow(ofColumn(column))));
            }
        }
    }

    /// <summary>The rows that have no column, and are not blank.</summary>
    private List<Line> SpareRows()
    {
        IEnumerable<Line> unpaired = rows.Except(Paired.Select(account => account.Row));
        return [.. unpaired.Where(row => !columns.TrueForAll(column => matrix.IsBlank(row, column)))];
    }

    /// <summary>A repeated label gets its row's number, and gets it again if that gives another row's label.</summary>
    private string[] DistinctRowNames()
    {
        ILookup<string, Line> byLabel = rows.ToLookup(row => row.Name);
        string[] names = [.. rows.Select(row => row.Name)];
        for (int index = 0; index < names.Length; index++)
        {
            bool isRepeated = byLabel[names[index]].Count() > 1;
            while (isRepeated && byLabel.Contains(names[index]))
            {
                names[index] = Invariant($"{names[index]} ({index + 1})");
            }
        }

        return names;
    }
}

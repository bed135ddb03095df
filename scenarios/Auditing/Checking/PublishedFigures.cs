using System.Globalization;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Holds the figures in a folder's files against the verifier's own: the matrices (R68) and the series (R69).
/// </summary>
internal sealed class PublishedFigures(StoredRun run, ReplayedBooks books, Findings findings)
{
    public const string Matrices = "R68";
    public const string Series = "R69";

    /// <summary>The rules for which a figure other than zero has been compared.</summary>
    public HashSet<string> Examined { get; } = [];

    public void CompareMatrices(Inspection tick)
    {
        var rebuilt = new RebuiltMatrices(tick);
        CompareMatrix("balance-sheet", rebuilt.BalanceSheet());
        CompareMatrix("transactions", rebuilt.Transactions());
        CompareMatrix("revaluations", rebuilt.Revaluations());
        CompareMatrix("sam", rebuilt.SocialAccountingMatrix());
    }

    /// <summary>Call it once R69 has noted what each declared series must show.</summary>
    public void CompareSeries(List<string> headings, StoredLine row)
    {
        foreach ((string name, Int128 expected) in books.Records.Series)
        {
            int column = headings.LastIndexOf(name);
            if (column < 1)
            {
                string cause = $"it has no column for the declared series {InputException.Quote(name)}.";
                throw new InputException(row.Location with { Line = 1 }, cause);
            }

            Location cell = row.Location with { Column = column + 1 };
            decimal published = ReadSeries(row, column, expected);
            Compare(Series, $"series {name}", cell, published, expected);
        }
    }

    /// <summary>
    /// A series that was reported as a double is judged as a run judges it: to the 15 digits that a conversion keeps.
    /// </summary>
    private decimal ReadSeries(StoredLine row, int column, Int128 expected)
    {
        decimal exact = row.At(column).Exact();
        double inexact = row.At(column).Rate();
        bool mayBeDouble = inexact.ToString("R", CultureInfo.InvariantCulture) == row.At(column).Text();
        decimal wanted = Money(expected);
        bool agreesOnlyAsDouble = exact != wanted && mayBeDouble && (decimal)inexact == wanted;
        return agreesOnlyAsDouble ? (decimal)inexact : exact;
    }

    /// <summary>Takes each published cell out of <paramref name="rebuilt"/>; any that is left must be zero.</summary>
    private void CompareMatrix(string name, MatrixCells rebuilt)
    {
        string path = run.In(RunFiles.Matrix(name));
        string[]? columns = null;
        foreach (StoredLine line in StoredTable.Read(path))
        {
            if (columns is null)
            {
                columns = [.. line.Cells.Select(JournalRow.Unguarded)];
            }
            else
            {
                CompareRow(line, columns, rebuilt);
            }
        }

        foreach (((string row, string column), Int128 fromEntries) in rebuilt)
        {
            Compare(Matrices, $"{row}, {column}", new Location(path), published: 0, fromEntries);
        }
    }

    private void CompareRow(StoredLine line, string[] columns, MatrixCells rebuilt)
    {
        string row = line.Text();
        for (int column = 1; column < columns.Length; column++)
        {
            rebuilt.Remove((row, columns[column]), out Int128 fromEntries);
            Location cell = line.Location with { Column = column + 1 };
            decimal published = line.Exact();
            Compare(Matrices, $"{row}, {columns[column]}", cell, published, fromEntries);
        }
    }

    private void Compare(string rule, string where, Location location, decimal published, Int128 expected)
    {
        if (expected != 0)
        {
            Examined.Add(rule);
        }

        if (published != Money(expected))
        {
            string standard = rule == Series ? "what it is declared to be" : "the cell from the entries";
            var finding = new Finding(rule, where, published, Money(expected))
            {
                Tick = books.Ledger.Tick,
                Location = location,
                Hint = $"as published, against {standard}",
            };
            findings.Add(finding);
        }
    }

    private decimal Money(Int128 minorUnits) => FixedPoint.ToDecimal(minorUnits, run.Currency.Decimals);
}

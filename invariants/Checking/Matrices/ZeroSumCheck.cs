using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Crisis.Sfc.Invariants;

internal static partial class ZeroSumCheck
{
    private const string RowSum = "row";
    private const string ColumnSum = "column";

    /// <summary>Rows that sum to zero have cells of both signs, and so do the columns.</summary>
    public static Fit FitOf(TableSource source)
    {
        var matrix = new LabelledMatrix(source, isSquare: false);
        static bool HasBothSigns(Axis axis, Line line) =>
            axis.Across.Lines.Exists(other => axis.Figure(line, other) > 0) && axis.Across.Lines.Exists(other => axis.Figure(line, other) < 0);

        int mixed = matrix.Axes.Sum(axis => axis.Lines.Count(line => HasBothSigns(axis, line)));
        int lines = matrix.Axes.Sum(axis => axis.Lines.Count(line => !axis.IsEmpty(line)));
        return 2 * mixed >= lines && mixed > 0 ? Fit.Plain : Fit.None;
    }

    public static CheckResult Run(TableSource source, Findings findings)
    {
        var matrix = new LabelledMatrix(source, isSquare: false);
        ZeroSumFrame.Trim(matrix);
        matrix.NoteSize();
        Dictionary<Line, decimal> realAssets = RealAssets(matrix, source);
        List<(Line Line, decimal Gap)> Gaps(string check, List<Line> lines, Func<Line, IEnumerable<decimal>> cells, Func<Line, Location?> place) =>
        [
            .. lines.Select(line => (line, terms: Terms.Of(cells(line)))).Where(sum => findings.Fails(sum.terms, couldFail: !sum.terms.IsEmpty)).Select(sum =>
            {
                findings.Add(new Finding(check, sum.line.Name, sum.terms.Above, sum.terms.Below) { Location = place(sum.line) });
                return (sum.line, sum.terms.Sum);
            }),
        ];

        var rows = Gaps(RowSum, matrix.Rows, row => matrix.Columns.Where(column => !matrix.IsBlank(row, column)).Select(column => matrix[row, column]).Concat(realAssets.TryGetValue(row, out decimal real) ? [-real] : []), row => matrix.At(row));
        var columns = Gaps(ColumnSum, matrix.Columns, column => matrix.Rows.Where(row => !matrix.IsBlank(row, column)).Select(row => matrix[row, column]), _ => null);
        string? Crossing(Finding finding)
        {
            bool IsSame((Line Line, decimal Gap) other) => Math.Round(other.Gap - finding.Gap, 6) == 0;
            return findings.LooksRounded || rows.FindAll(IsSame) is not [var (row, gap)] || columns.FindAll(IsSame) is not [var (column, _)] ? null
                : Math.Round(gap - (2 * matrix[row, column]), 6) == 0 ? Invariant($"a swapped sign: the {matrix[row, column]} in row {row.Name}, column {column.Name}")
                : Invariant($"the cell in row {row.Name}, column {column.Name} would have to be {matrix[row, column] - gap}");
        }

        findings.Explain(RowSum, Crossing);
        findings.Explain(ColumnSum, Crossing);
        findings.ExplainOpposites(RowSum, (over, under) => NetWorthPattern().IsMatch(under.Where)
            ? $"if {over.Where} is a real asset, it and net worth rightly sum to this: state it in a Total column"
            : Invariant($"two equal and opposite gaps: {over.Gap} may be in row {over.Where} that belongs in {under.Where}"));
        findings.ExplainOpposites(ColumnSum, (over, under) => Invariant($"two equal and opposite gaps: {over.Gap} may be in column {over.Where} that belongs in {under.Where}"));
        StatedTotals.Check(matrix, findings);
        findings.Include(source);
        return findings.Result(source.Notes);
    }

    /// <summary>
    /// In a balance sheet, real assets and net worth do not sum to zero. Their stated totals are taken at their word only if a row of
    /// net worth has one that offsets all the others, and none of those is plainly a financial claim.
    /// </summary>
    private static Dictionary<Line, decimal> RealAssets(LabelledMatrix matrix, TableSource source)
    {
        Dictionary<Line, decimal> stated = matrix.ColumnAxis.Totals is [.., Line total] ? matrix.Rows.Where(row => matrix[row, total] != 0).ToDictionary(row => row, row => matrix[row, total]) : [];
        Terms sum = Terms.Of(stated.Values);

        // A sector whose signs are all swapped is the sum of the others too, so here only a label can vouch for a total.
        bool isCalledTotal = matrix.ColumnAxis.Totals is [.., { MentionsTotal: true }];
        if (!isCalledTotal || !stated.Keys.Any(row => NetWorthPattern().IsMatch(row.Name)) || new Findings(null).Fails(sum) || stated.Keys.Any(row => ClaimPattern().IsMatch(row.Name)))
        {
            return [];
        }

        source.Note($"rows taken as real assets and net worth, which sum to their stated totals: {string.Join(", ", stated.Keys.Select(row => row.Name))}");
        return stated;
    }

    [GeneratedRegex(@"net.?worth|wealth|^balance", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NetWorthPattern();

    [GeneratedRegex(@"deposit|loan|cash|money|bill|bond|reserve|share|equit|advance", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ClaimPattern();
}

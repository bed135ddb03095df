using System.Text.RegularExpressions;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// In a balance sheet, real assets and net worth do not sum to zero, but to totals that offset each other.
/// </summary>
internal static partial class RealAssets
{
    public static bool IsNetWorth(string label) => NetWorth().IsMatch(Headings.Tidy(label));

    /// <summary>
    /// The rows whose stated totals are taken at their word. That needs a row of net worth whose total offsets all the
    /// others, and none of those may be a financial claim: by its label, or by having an issuer, whose cell has the
    /// other sign.
    /// </summary>
    public static Dictionary<Line, decimal> StatedIn(LabelledMatrix matrix)
    {
        // A sector whose signs are all swapped is the sum of the others too, so here only a label can vouch for a
        // total.
        if (matrix.ColumnAxis.Totals is not [.., { MentionsTotal: true } total])
        {
            return [];
        }

        Dictionary<Line, decimal> stated = matrix
            .Rows.Where(row => matrix[row, total] != 0)
            .ToDictionary(row => row, row => matrix[row, total]);
        List<Line> assets = [.. stated.Keys.Where(row => !IsNetWorth(row.Name))];
        bool HasIssuer(Line row) =>
            matrix.Columns.Exists(column => Math.Sign(matrix[row, column]) == -Math.Sign(stated[row]));
        bool offset = !Findings.ExceedsNoise(Terms.Of(stated.Values));
        bool hasNetWorth = assets.Count < stated.Count;
        if (!hasNetWorth || !offset || stated.Keys.Any(row => Claim().IsMatch(row.Name)) || assets.Exists(HasIssuer))
        {
            return [];
        }

        string names = string.Join(", ", stated.Keys.Select(row => row.Name));
        matrix.Source.Note($"rows taken as real assets and net worth, which sum to their stated totals: {names}");
        foreach (Line doubtful in assets.Where(row => !Real().IsMatch(row.Name)))
        {
            matrix.Source.Omit(
                matrix.RowAxis.Describe(doubtful),
                "it was taken for a real asset, which nobody owes, on the word of its total"
            );
        }

        return stated;
    }

    [GeneratedRegex(
        @"net.?worth|wealth|^balance|^NW$"
            + @"|valeur nette|patrimo[in]|(rein|netto)vermögen|riqueza|ricchezza|[純净]資?资?[産产]|正味資産",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NetWorth();

    [GeneratedRegex(
        @"deposit|loan|cash|money|bill|bond|reserve|share|equit|advance|mortgage",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Claim();

    [GeneratedRegex(
        @"^(K|capital|gold)$|fixed|tangible|non.?financial|\breal\b|physical|capital (stock|goods)"
            + @"|inventor|hous|dwelling|\bland\b|machin|building|equipment",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Real();
}

using System.Globalization;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// A firm to open: a row of <c>firms.listing</c>, or one of the numbered firms that stand in for those.
/// </summary>
internal sealed record ListedFirm(string Name, string Sector, double MarketValue)
{
    // The columns of firms.listing.
    private const int NameColumn = 0;
    private const int SectorColumn = 1;
    private const int ValueColumn = 2;

    /// <summary>The rows of <c>firms.listing</c> as they were given, which may be none.</summary>
    public static List<ListedFirm> In(ParameterValues values) => [.. values[P.Firms.Listing].Select(FromRow)];

    /// <summary>The firms of a run, listed or numbered, with market values relative to their mean.</summary>
    public static List<ListedFirm> ToOpen(ParameterValues values)
    {
        List<ListedFirm> listed = In(values);
        if (listed.Count == 0)
        {
            return Numbered(values[P.Firms.Count], values[P.Firms.Sectors]);
        }

        double meanValue = listed.Average(firm => firm.MarketValue);
        return listed.ConvertAll(firm => firm with { MarketValue = firm.MarketValue / meanValue });
    }

    private static ListedFirm FromRow(IReadOnlyList<object> row) =>
        new((string)row[NameColumn], (string)row[SectorColumn], (double)row[ValueColumn]);

    /// <summary>Firms of equal value, dealt to the sectors in turn. Both are numbered from 1.</summary>
    private static List<ListedFirm> Numbered(int count, int sectors)
    {
        List<ListedFirm> firms = [];
        for (int index = 0; index < count; index++)
        {
            string name = FormattableString.Invariant($"firm-{index + 1}");
            int sector = (index % sectors) + 1;
            firms.Add(new ListedFirm(name, sector.ToString(CultureInfo.InvariantCulture), MarketValue: 1));
        }

        return firms;
    }
}

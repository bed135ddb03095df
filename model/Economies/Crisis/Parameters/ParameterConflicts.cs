using System.Text.RegularExpressions;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>Finds values that are each in range, but with which the model cannot open or makes no sense.</summary>
internal static partial class ParameterConflicts
{
    /// <summary>Each conflict, with the parameter to change.</summary>
    public static IEnumerable<(Parameter Parameter, string Problem)> In(ParameterValues values)
    {
        List<ListedFirm> listed = ListedFirm.In(values);
        int listedSectors = listed.DistinctBy(firm => firm.Sector).Count();

        if (TableMismatch(values, listedSectors) is { } mismatch)
        {
            yield return (P.Firms.Sectors, mismatch);
        }

        if (listed.Find(firm => TakenName().IsMatch(firm.Name)) is { } clash)
        {
            yield return (P.Firms.Listing, $"the model has an agent of its own named '{clash.Name}'");
        }

        int mostFirms = P.Firms.Count.Max;
        int mostSectors = P.Firms.Sectors.Max;
        if (listedSectors > mostSectors || listed.Count > mostFirms)
        {
            yield return (P.Firms.Listing, $"it can have at most {mostFirms} firms in {mostSectors} sectors");
        }

        // The manual forbids such a good too (4.9.4).
        if (values[P.Goods.UseLoss] == 0 && values[P.Goods.Decay] == 0)
        {
            yield return (P.Goods.Decay, "with goods.use_loss at 0 too, an input would last for ever and cost nothing");
        }

        ListParameter[] chains = [P.Resolution.Chain, P.Resolution.FirstBanksChain];
        foreach (ListParameter chain in chains)
        {
            if (values[chain].SkipLast(1).Contains("liquidation"))
            {
                yield return (chain, "liquidation never declines, so nothing after it would be tried; put it last");
            }
        }
    }

    /// <summary>
    /// Why the firms do not fill the input-output table's sectors; null if they do, or there is no table.
    /// </summary>
    private static string? TableMismatch(ParameterValues values, int listedSectors)
    {
        if (values.Get(P.Firms.IoTable) is "")
        {
            return null;
        }

        int sectors = values[P.Firms.Sectors];
        bool hasListing = listedSectors > 0;
        if (hasListing && sectors != listedSectors)
        {
            return $"the table has {sectors} sectors, but firms.listing has {listedSectors}";
        }

        if (!hasListing && sectors > values[P.Firms.Count])
        {
            return $"each of the table's {sectors} sectors needs a firm, but firms.count is {values[P.Firms.Count]}";
        }

        return null;
    }

    /// <summary>The names that the model gives to agents other than firms.</summary>
    [GeneratedRegex(
        @"^((bank|fund|household)-\d+|.*-intermediary|government|central-bank|bad-bank|stock-exchange|rest-of-world)$"
    )]
    private static partial Regex TakenName();
}

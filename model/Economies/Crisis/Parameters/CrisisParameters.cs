using System.Text.RegularExpressions;
using Crisis.Sfc.Model.Markets;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The parameters of the CRISIS Standard Model. Defaults are those of its master dashboard; a tick is a quarter.
/// </summary>
internal static partial class CrisisParameters
{
    public static readonly OrderedDictionary<string, Rationing> Rationings = new()
    {
        ["homogeneous"] = Rationing.Homogeneous,
        ["inhomogeneous"] = Rationing.Inhomogeneous,
        ["greed"] = Rationing.Greed,
    };

    public static readonly OrderedDictionary<string, Matching> Matchings = new()
    {
        ["forager"] = Matching.Forager,
        ["call-auction"] = Matching.CallAuction,
        ["order-book"] = Matching.LimitOrderBook,
    };

    private const string Money = Parameter.Money;
    private const double Most = 1e18;

    private static readonly string[] Procedures = ["bail-in", "bailout", "purchase-and-assumption", "liquidation"];

    public static IEnumerable<(Parameter, string)> Conflicts(ParameterValues values)
    {
        List<ListedFirm> listed = ListedFirm.In(values);
        int sectors = listed.DistinctBy(firm => firm.Sector).Count();
        if (
            values.Get(Firms.IoTable) is not ""
            && (listed.Count > 0 ? values[Firms.Sectors] != sectors : values[Firms.Sectors] > values[Firms.Count])
        )
        {
            yield return (
                Firms.Sectors,
                listed.Count > 0
                    ? $"the table has {values[Firms.Sectors]} sectors, but firms.listing has {sectors}"
                    : $"each of the table's {values[Firms.Sectors]} sectors needs a firm, but firms.count is {values[Firms.Count]}"
            );
        }

        if (listed.Find(firm => TakenName().IsMatch(firm.Name)) is { } clash)
        {
            yield return (Firms.Listing, $"the model has an agent of its own named '{clash.Name}'");
        }

        if (sectors > Firms.Sectors.Max || listed.Count > Firms.Count.Max)
        {
            yield return (Firms.Listing, $"it can have at most {Firms.Count.Max} firms in {Firms.Sectors.Max} sectors");
        }

        if (values[Goods.UseLoss] == 0 && values[Goods.Decay] == 0)
        {
            yield return (Goods.Decay, "with goods.use_loss at 0 too, an input would last for ever and cost nothing");
        }

        foreach (
            ListParameter chain in new[] { Banks.Resolution, Banks.FirstResolution }.Where(chain =>
                values[chain].SkipLast(1).Contains("liquidation")
            )
        )
        {
            yield return (chain, "liquidation never declines, so nothing after it would be tried; put it last");
        }
    }

    [GeneratedRegex(
        @"^((bank|fund|household)-\d+|.*-intermediary|government|central-bank|bad-bank|stock-exchange|rest-of-world)$"
    )]
    private static partial Regex TakenName();
}

/// <summary>A row of <c>firms.listing</c>.</summary>
internal sealed record ListedFirm(string Name, string Sector, double MarketValue)
{
    public static List<ListedFirm> In(ParameterValues values) =>
        [
            .. values[CrisisParameters.Firms.Listing]
                .Select(row => new ListedFirm((string)row[0], (string)row[1], (double)row[2])),
        ];
}

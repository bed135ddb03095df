using Crisis.Sfc;
using Crisis.Sfc.Model;
using Crisis.Sfc.Model.Lifecycles;

namespace Cooperatives;

/// <summary>
/// A town of shops, each owned and staffed by some of its households. A shop that cannot meet its payroll shuts, and
/// stays shut until its members can afford to refill its till.
/// </summary>
public sealed class CooperativeEconomy : Economy
{
    private readonly Town town;
    private Amount sales;

    private CooperativeEconomy(EconomyContext context)
        : base(context) => town = new Town(context);

    /// <summary>What <c>crisis-sfc --models</c> looks for: a public static property of this type.</summary>
    public static ModelDefinition Definition { get; } =
        new("cooperatives", decimals: 2, Parameter.DeclaredIn(typeof(Settings)), Open)
        {
            Conflicts = Settings.Conflicts,
        };

    /// <summary>Listed so that runs and the fuzzer count its steps, and show those that were never reached.</summary>
    public override IReadOnlyList<Lifecycle> Lifecycles => [town.ShopStates];

    /// <inheritdoc/>
    public override void Step()
    {
        town.Shops.ForEach(shop => shop.StartTick());
        town.Shops.ForEach(shop => shop.PayWagesOrShut());
        GoShopping();
        town.Shops.ForEach(shop => shop.PayDividend());
        town.Shops.ForEach(shop => shop.ReopenIfAble());
    }

    /// <inheritdoc/>
    public override void Report(SeriesRow row)
    {
        List<Shop> shut = town.Shops.FindAll(shop => !shop.IsOpen);
        row.Add("gdp", sales);
        row.Add("unemployment_rate", (double)shut.Sum(shop => shop.Members.Count) / town.Households.Count);
        row.Add("shop_failures", town.Shops.Count(shop => shop.HasJustShut));
    }

    /// <summary>For <c>--record firms.sales</c>. The population finds the shop behind the ledger's agent.</summary>
    public override IReadOnlyDictionary<string, Func<Agent, double>> AgentVariables(Sector sector)
    {
        Dictionary<string, Func<Agent, double>> variables = [];
        if (sector == Sector.Firms)
        {
            variables["sales"] = agent => town.Number(town.Shops[agent].Sales);
        }

        return variables;
    }

    private static CooperativeEconomy Open(EconomyContext context) => new(context);

    private void GoShopping()
    {
        List<Shop> open = town.Shops.FindAll(shop => shop.IsOpen);
        if (open.Count > 0)
        {
            town.Households.ForEach(household => household.BuyFromOneOf(open));
        }

        // From the shops' own tallies, for the rules to compare with the entries.
        sales = town.Shops.Sum(shop => shop.Sales);
        Books.Figures.Declare(Figure.Gdp, sales);
        foreach (Shop shop in open)
        {
            Books.Figures.Declare(Figure.ConsumptionTurnover, shop.Agent, shop.Sales);
            Books.Figures.Declare(Figure.ValueAdded, shop.Agent, shop.Sales);
        }
    }
}

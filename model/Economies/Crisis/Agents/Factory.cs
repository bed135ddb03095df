using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// A firm's stocks and production. What it has of its own good is all for sale, so it buys even that input in the
/// market.
/// </summary>
internal sealed class Factory
{
    // A plan for nothing would have no unit cost.
    private const double LeastOutput = 1e-9;

    private readonly World world;
    private readonly Agent agent;
    private readonly AgentContext me;
    private readonly Industry industry;
    private readonly Holding?[] stocks;
    private readonly double[] inputs;
    private readonly double openingProductivity;
    private ITechnology? technology;

    public Factory(World world, Agent agent, AgentContext me, Industry industry)
    {
        this.world = world;
        this.agent = agent;
        this.me = me;
        this.industry = industry;
        stocks = new Holding?[world.Industries.Count];
        inputs = new double[world.Industries.Count];
        Stock = StockOf(industry);
        Trading = new Trading(default, new Quantity[stocks.Length]);
        openingProductivity = me[P.Firms.Productivity];
    }

    public Holding Stock { get; }

    public Trading Trading { get; private set; }

    /// <summary>The labour in its plan.</summary>
    public double Labour { get; private set; }

    /// <summary>The money that its plan needs, given what it has in stock.</summary>
    public double Outlay { get; private set; }

    /// <summary>A durable input counts for the part that a tick's use and decay take.</summary>
    public double UnitCost { get; private set; } = 1;

    /// <summary>The change in its stocks in this tick, at this tick's prices.</summary>
    public Amount InventoryChange =>
        world.Industries.Sum(supplier =>
        {
            Quantity opening = Trading.Opening[supplier.Index];
            Quantity change =
                Trading.Bought[supplier.Index]
                - Trading.Lost[supplier.Index]
                + (supplier == industry ? Trading.Output - Trading.Sold : default);
            return change.IsZero
                ? Amount.Zero
                : supplier.MeanAsk.ValueOf(opening + change) - supplier.MeanAsk.ValueOf(opening);
        });

    public Holding StockOf(Industry supplier) => stocks[supplier.Index] ??= supplier.Good.HeldBy(agent);

    public void OpenTick() =>
        Trading = new Trading(Stock.Free, Array.ConvertAll(stocks, stock => stock?.Units ?? default));

    public double ToBuy(int sector) => Math.Max(inputs[sector] - Industry.Scale.ToDouble(Held(sector)), 0);

    public void Plan(double target, double wage, double[] prices, double[] userCosts)
    {
        technology = ChooseTechnology();
        Labour = technology.Plan(Math.Max(target, LeastOutput), wage, userCosts, inputs);
        double cost = Labour * wage;
        Outlay = Labour * wage;
        for (int j = 0; j < inputs.Length; j++)
        {
            (cost, Outlay) = (cost + (inputs[j] * userCosts[j]), Outlay + (ToBuy(j) * prices[j]));
        }

        UnitCost = Math.Max(cost / Math.Max(target, LeastOutput), 1e-30);
    }

    /// <summary>
    /// It uses all that it bought, and from its stock what the plan still lacks. Output is locked until the next tick.
    /// </summary>
    public void Produce()
    {
        double[] used = new double[stocks.Length];
        for (int j = 0; j < stocks.Length; j++)
        {
            if (stocks[j] is { } stock)
            {
                Quantity quantity = Quantity.Max(
                    Trading.Bought[j],
                    Quantity.Min(Held(j) + Trading.Bought[j], OrderBook.Size(inputs[j], Industry.Scale))
                );
                (used[j], Trading.Lost[j]) = (
                    Industry.Scale.ToDouble(quantity),
                    quantity.Times(world.Industries[j].UseLoss)
                );
                world.Books.Goods.Use(stock, Trading.Lost[j]).OrThrow();
            }
        }

        Trading.Output = Industry.Scale.Round(
            technology!.Output(world.Books.Jobs.Scale.ToDouble(Trading.Labour), used)
        );
        world.Books.Goods.Produce(Stock, Trading.Output);
        world.Books.Reservations.Reserve(Stock, Trading.Output, "next tick's sales");
    }

    public void Decay()
    {
        for (int j = 0; j < stocks.Length; j++)
        {
            if (stocks[j] is { Free.IsPositive: true } stock)
            {
                Quantity lost = stock.Free.Times(world.Industries[j].Decay);
                world.Books.Goods.Decay(stock, lost).OrThrow();
                Trading.Lost[j] += lost;
            }
        }
    }

    private Quantity Held(int sector) => sector == industry.Index ? default : Trading.Opening[sector];

    private ITechnology ChooseTechnology() =>
        (industry.Weights.Length > 0 ? me[P.Firms.Technology] : "labour-only") switch
        {
            "cobb-douglas" => new CobbDouglas(me[P.Firms.Productivity], me[P.Firms.LabourShare], industry.Weights),
            "leontief" when me[P.Firms.AutoTune] => Leontief.Tuned(
                Math.Max(me[P.Firms.TunedEmployment] * world.OpeningLabour / world.Firms.Count, 1e-6)
                    / Math.Max(me[P.Firms.Output], 1e-3),
                me[P.Firms.TunedInputs],
                industry.Weights,
                shift: me[P.Firms.Productivity] / openingProductivity
            ),
            "leontief" => new Leontief(me[P.Firms.Productivity], me[P.Firms.LabourShare], industry.Weights),
            _ => new LabourOnly(me[P.Firms.LabourOnlyProductivity], me[P.Firms.LabourOnlyExponent]),
        };
}

using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// A firm's stocks and production (4.9.5). What it has of its own good is all for sale, so it buys even that input in
/// the market. Arrays are by sector.
/// </summary>
internal sealed class Factory
{
    // In goods. A plan for nothing would have no unit cost.
    private const double LeastOutput = 1e-9;

    // In money. The markup divides by the unit cost.
    private const double LeastUnitCost = 1e-30;

    // In labour and in goods. They keep a tuned Leontief technology finite where a run opens with none of either.
    private const double LeastTunedLabour = 1e-6;
    private const double LeastTunedOutput = 1e-3;

    private readonly World world;
    private readonly Agent agent;
    private readonly AgentContext me;
    private readonly Industry industry;
    private readonly Holding?[] stocks;
    private readonly double[] plannedInputs;
    private readonly double openingProductivity;
    private ITechnology? technology;

    public Factory(World world, Agent agent, AgentContext me, Industry industry)
    {
        this.world = world;
        this.agent = agent;
        this.me = me;
        this.industry = industry;
        stocks = new Holding?[world.Industries.Count];
        plannedInputs = new double[world.Industries.Count];
        Stock = StockOf(industry);
        Trading = new Trading(offered: Quantity.Zero, opening: new Quantity[stocks.Length]);
        openingProductivity = me[P.Production.Productivity];
    }

    /// <summary>Its stock of the good that it makes.</summary>
    public Holding Stock { get; }

    public Trading Trading { get; private set; }

    /// <summary>The labour in its plan.</summary>
    public double Labour { get; private set; }

    /// <summary>The money that its plan needs, given what it has in stock.</summary>
    public double Outlay { get; private set; }

    /// <summary>
    /// The cost of a unit of output in its plan. A durable input counts for the part that a tick's use and decay take.
    /// </summary>
    public double UnitCost { get; private set; } = 1;

    /// <summary>The change in its stocks in this tick, at this tick's prices.</summary>
    public Amount InventoryChange => world.Industries.Sum(ChangeInStockOf);

    /// <summary>Its stock of a sector's good, which is opened on first use.</summary>
    public Holding StockOf(Industry supplier)
    {
        stocks[supplier.Index] ??= supplier.Good.HeldBy(agent);
        return stocks[supplier.Index]!;
    }

    public void OpenTick()
    {
        Quantity[] opening = Array.ConvertAll(stocks, stock => stock?.Units ?? Quantity.Zero);
        Trading = new Trading(offered: Stock.Free, opening);
    }

    /// <summary>What its plan needs of a sector's good, beyond its stock.</summary>
    public double ToBuy(int sector)
    {
        double inStock = Industry.Scale.ToDouble(InputsHeld(sector));
        return Math.Max(plannedInputs[sector] - inStock, 0);
    }

    /// <summary>Finds the inputs that are cheapest at user costs, and the cash they need at prices (4.9.5.4).</summary>
    public void Plan(double target, double wage, double[] prices, double[] userCosts)
    {
        double output = Math.Max(target, LeastOutput);
        technology = ChooseTechnology();
        Labour = technology.Plan(output, wage, userCosts, plannedInputs);

        double wageBill = Labour * wage;
        double cost = wageBill;
        double outlay = wageBill;
        for (int sector = 0; sector < plannedInputs.Length; sector++)
        {
            cost += plannedInputs[sector] * userCosts[sector];
            outlay += ToBuy(sector) * prices[sector];
        }

        Outlay = outlay;
        UnitCost = Math.Max(cost / output, LeastUnitCost);
    }

    /// <summary>Makes what its labour and inputs allow. The output is locked until the next tick (4.9.5.6).</summary>
    public void Produce()
    {
        double[] inputs = UseInputs();
        double labour = world.Books.Jobs.Scale.ToDouble(Trading.Labour);
        Trading.Output = Industry.Scale.Round(technology!.Output(labour, inputs));
        world.Books.Goods.Produce(Stock, Trading.Output);
        world.Books.Reservations.Reserve(Stock, Trading.Output, "next tick's sales");
    }

    /// <summary>Each stock loses the share δ_D (4.9.5.8), except this tick's output, which is locked.</summary>
    public void Decay()
    {
        for (int sector = 0; sector < stocks.Length; sector++)
        {
            if (stocks[sector] is { Free.IsPositive: true } stock)
            {
                Quantity lost = stock.Free.Times(world.Industries[sector].Decay);
                world.Books.Goods.Decay(stock, lost).OrThrow();
                Trading.Lost[sector] += lost;
            }
        }
    }

    /// <summary>
    /// It uses all that it bought, and from its stock what the plan still lacks; use destroys the share δ_C of that.
    /// Returns the quantities used.
    /// </summary>
    private double[] UseInputs()
    {
        double[] inputs = new double[stocks.Length];
        for (int sector = 0; sector < stocks.Length; sector++)
        {
            if (stocks[sector] is not { } stock)
            {
                continue;
            }

            Quantity bought = Trading.Bought[sector];
            Quantity available = InputsHeld(sector) + bought;
            Quantity planned = OrderBook.Size(plannedInputs[sector], Industry.Scale);
            Quantity used = Quantity.Max(bought, Quantity.Min(available, planned));
            Quantity destroyed = used.Times(world.Industries[sector].UseLoss);

            inputs[sector] = Industry.Scale.ToDouble(used);
            Trading.Lost[sector] = destroyed;
            world.Books.Goods.Use(stock, destroyed).OrThrow();
        }

        return inputs;
    }

    /// <summary>What it opened the tick with, and can use as an input.</summary>
    private Quantity InputsHeld(int sector) => sector == industry.Index ? Quantity.Zero : Trading.Opening[sector];

    private Amount ChangeInStockOf(Industry supplier)
    {
        Quantity change = Trading.Bought[supplier.Index] - Trading.Lost[supplier.Index];
        if (supplier == industry)
        {
            change += Trading.Output - Trading.Sold;
        }

        if (change.IsZero)
        {
            return Amount.Zero;
        }

        // The difference of two values, and not the value of the difference, so that it rounds as the ledger does.
        Quantity opening = Trading.Opening[supplier.Index];
        return supplier.MeanAsk.ValueOf(opening + change) - supplier.MeanAsk.ValueOf(opening);
    }

    private ITechnology ChooseTechnology()
    {
        double[] weights = industry.Weights;
        string name = weights.Length > 0 ? me[P.Production.Technology] : "labour-only";
        return name switch
        {
            "cobb-douglas" => new CobbDouglas(me[P.Production.Productivity], me[P.Production.LabourShare], weights),
            "leontief" when me[P.Production.AutoTune] => TunedLeontief(),
            "leontief" => new Leontief(me[P.Production.Productivity], me[P.Production.LabourShare], weights),
            _ => new LabourOnly(me[P.Production.LabourOnlyProductivity], me[P.Production.LabourOnlyExponent]),
        };
    }

    /// <summary>
    /// At its opening output, a firm employs an equal part of the labour that tuning aims at (4.4.3.3.1).
    /// </summary>
    private Leontief TunedLeontief()
    {
        double labour = me[P.Production.TunedEmployment] * world.OpeningLabour / world.Firms.Count;
        double unitLabour = Math.Max(labour, LeastTunedLabour) / Math.Max(me[P.Firms.Output], LeastTunedOutput);
        double shift = me[P.Production.Productivity] / openingProductivity;
        return Leontief.Tuned(unitLabour, me[P.Production.TunedInputs], industry.Weights, shift);
    }
}

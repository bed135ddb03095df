using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>One sector: its good, its technology, its firms and their market. Buyers bid the highest ask.</summary>
internal sealed class Industry
{
    private readonly World world;
    private readonly OrderBook book;
    private readonly double[] weights;
    private double demand;

    public Industry(World world, int index, int sectors, Random random)
    {
        this.world = world;
        Index = index;
        book = new OrderBook(random);
        MeanAsk = new Price(world.Quote(world.Parameters[P.Firms.Price]), Scale.One);
        Good = world.Books.Goods.Add(new Instrument(World.NameOf("goods", index), InstrumentKind.Inventory, Scale, row: "inventories"), MeanAsk);
        UnitInputs = new double[sectors];

        double[,]? table = world.Parameters[P.Firms.IoTable];
        double[] purchases = [.. Enumerable.Range(0, sectors).Select(supplier => table?[supplier, index] ?? 1)];
        double total = purchases.Sum();
        weights = total > 0 ? Array.ConvertAll(purchases, purchase => purchase / total) : [];
    }

    /// <summary>Nine decimals, since a real table has inputs of a few parts in a million.</summary>
    public static Scale Scale { get; } = new(9);

    public int Index { get; }

    public Good Good { get; }

    public List<Firm> Firms { get; } = [];

    public Amount HighestAsk { get; private set; }

    /// <summary>Weighted by volume. Stocks are carried at it.</summary>
    public Price MeanAsk { get; private set; }

    public ITechnology Technology => weights.Length > 0
        ? new CobbDouglas(world.Parameters[P.Firms.Productivity], world.Parameters[P.Firms.LabourShare], weights)
        : new LabourOnly(world.Parameters[P.Firms.LabourOnlyProductivity]);

    public double UnitLabour { get; private set; }

    public double[] UnitInputs { get; }

    public double UnitCost { get; private set; }

    public void PostAsks()
    {
        Firms.ForEach(firm => firm.PostAsk());
        demand = 0;
        HighestAsk = Firms.Max(firm => firm.Ask);
        MeanAsk = new Price(world.Quote(Firms.Sum(firm => world.Number(firm.Ask) * MarketShare(firm))), Scale.One);
        Good.Mark(MeanAsk);
    }

    public void PlanUnit(double[] prices)
    {
        double wage = world.Number(world.Quote(world.Parameters[P.Firms.Wage]));
        UnitLabour = Technology.PlanUnit(wage, prices, UnitInputs);
        UnitCost = (UnitLabour * wage) + UnitInputs.Zip(prices, (quantity, price) => quantity * price).Sum();
    }

    /// <summary>This tick's bids, filled or not, times the firm's share of what was offered.</summary>
    public double DemandFor(Firm firm) => demand * MarketShare(firm);

    /// <summary>The input round: the government, then every firm.</summary>
    public void SellInputs()
    {
        Bid(world.Government.Agent, world.Government.GoodsBudget / world.Industries.Count / world.Number(HighestAsk));
        foreach (Firm buyer in world.Firms)
        {
            // An input rounded to nothing would stop production altogether.
            double wanted = buyer.PlannedOutput * buyer.Industry.UnitInputs[Index];
            Bid(buyer.Agent, wanted > 0 ? Math.Max(wanted, 1.5 / Scale.One.MinorUnits) : 0);
        }

        Clear((bid, seller, quantity, price, taxRate) =>
        {
            if (bid == 0)
            {
                Sale sale = Sell(seller, world.Government.Agent, null, quantity, price, Flow.PublicPurchases, taxRate);
                seller.Trading.ToGovernment += sale.Value;
                return sale;
            }

            Firm buyer = world.Firms[bid - 1];
            Sale input = Sell(seller, buyer.Agent, buyer.InputStock(this), quantity, price, Flow.Inputs, taxRate);
            seller.Trading.ToFirms += input.Value;
            buyer.Trading.InputCost += input.Value;
            buyer.Trading.Inputs[Index] += input.Quantity;
            return input;
        });
    }

    /// <summary>The consumption round, for this good's share of each household's budget.</summary>
    public void SellToHouseholds(double budgetShare)
    {
        double unitsPerBudget = budgetShare / world.Number(HighestAsk);
        foreach (Household household in world.Households)
        {
            Bid(household.Agent, household.Budget * unitsPerBudget);
        }

        Clear((bid, seller, quantity, price, taxRate) =>
        {
            Sale sale = Sell(seller, world.Households[bid].Agent, null, quantity, price, Flow.Consumption, taxRate);
            seller.Trading.ToHouseholds += sale.Value;
            return sale;
        });
    }

    private double MarketShare(Firm firm)
    {
        Quantity offered = Firms.Sum(seller => seller.Trading.Offered);
        return offered.IsZero ? 1.0 / Firms.Count : (double)firm.Trading.Offered.MinorUnits / offered.MinorUnits;
    }

    private void Bid(Agent buyer, double units)
    {
        book.Bid(new Order(buyer, OrderBook.Size(units, Scale), HighestAsk));
        demand += units;
    }

    private void Clear(Func<int, Firm, Quantity, Price, double, Sale> sell)
    {
        Firms.ForEach(seller => book.Ask(new Order(seller.Agent, seller.Trading.Offered - seller.Trading.Sold, seller.Ask)));
        double taxRate = world.Parameters[P.Government.GoodsTax];
        var taxes = new Amount[Firms.Count];
        book.Clear((bid, ask, quantity, price) =>
        {
            Sale sale = sell(bid, Firms[ask], quantity, new Price(price, Scale.One), taxRate);
            Firms[ask].Trading.Sold += sale.Quantity;
            taxes[ask] += sale.Tax;
            return sale.Quantity;
        });
        foreach ((Firm seller, Amount tax) in Firms.Zip(taxes))
        {
            world.Government.Assess(seller.Agent, tax);
        }
    }

    private Sale Sell(Firm seller, Agent buyer, Holding? buyerStock, Quantity wanted, Price price, Flow flow, double taxRate)
    {
        Quantity quantity = price.Affordable(wanted, buyer.FreeCash);
        Amount value = price.ValueOf(quantity);
        var tax = new Withholding(world.Government.Agent, value.Times(taxRate), Flow.ProductTax);
        Settlement result = buyerStock is null
            ? world.Books.Goods.Sell(seller.Stock, buyer, quantity, value, flow, tax)
            : world.Books.Goods.Sell(seller.Stock, buyerStock, quantity, value, flow, tax);
        return world.BankStates.Observe(result) ? new Sale(quantity, value, tax.Amount) : default;
    }

    private readonly record struct Sale(Quantity Quantity, Amount Value, Amount Tax);
}

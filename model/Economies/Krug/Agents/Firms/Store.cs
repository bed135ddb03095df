namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// A firm's goods, which by our choice are carried at average cost. They are counted apart from the ledger, so that the
/// published figures are a record of their own.
/// </summary>
internal sealed class Store(World world, Agent firm)
{
    private readonly Holding stock = world.Goods.HeldBy(firm);
    private Amount stockCost;

    // This week's change in the cost of the stock, and its takings with VAT.
    private Amount stockChange;
    private Amount takings;

    // The listing's inventory. It adds each week's unsold output at its price, and never takes any off.
    private double unsoldAtPrice;

    /// <summary>The quantity in stock.</summary>
    public Quantity Units { get; private set; }

    /// <summary>The quantity made this week.</summary>
    public Quantity Made { get; private set; }

    /// <summary>The quantity sold this week.</summary>
    public Quantity Sold { get; private set; }

    /// <summary>This week's takings after VAT.</summary>
    public Amount Revenue { get; private set; }

    /// <summary>This week's part of GDP: its takings with VAT, and the change in its stock.</summary>
    public Amount ValueAdded => takings + stockChange;

    /// <summary>What the listing carries as inventory, less the ledger's figure.</summary>
    public double Overstatement => unsoldAtPrice - world.Number(stockCost);

    /// <summary>Starts the week's figures, and adds its output to the stock at the cost of its wages.</summary>
    public void Produce(Quantity quantity, Amount wages)
    {
        Amount cost = quantity.IsPositive ? wages : Amount.Zero;
        world.Books.Goods.Produce(stock, quantity, cost);
        Units += quantity;
        stockCost += cost;

        Made = quantity;
        stockChange = cost;
        Sold = Quantity.Zero;
        takings = Amount.Zero;
        Revenue = Amount.Zero;
    }

    /// <summary>Sells to a household, whose payment includes the tax.</summary>
    public void Sell(Agent buyer, Quantity quantity, Amount payment, Amount tax)
    {
        Amount costOfSale = new Price(stockCost, Units).ValueOf(quantity);
        var vat = new Withholding(world.Government.Face(firm), tax, Flow.ProductTax);
        world.Books.Goods.Sell(stock, buyer, quantity, payment, Flow.Consumption, vat).OrThrow();
        Units -= quantity;
        stockCost -= costOfSale;

        Sold += quantity;
        stockChange -= costOfSale;
        takings += payment;
        Revenue += payment - tax;
    }

    /// <summary>Declares the week's trade.</summary>
    public void CloseWeek(double price)
    {
        DeclaredFigures figures = world.Books.Figures;
        figures.DeclareProduced(stock, Made);
        figures.DeclareSold(stock, Sold);
        figures.Declare(Figure.ConsumptionTurnover, firm, takings);
        figures.Declare(Figure.Taxes, firm, takings - Revenue);
        figures.Declare(Figure.ValueAdded, firm, ValueAdded);

        double unsold = Math.Max(World.GoodsScale.ToDouble(Made - Sold), 0);
        unsoldAtPrice += price * unsold;
    }

    /// <summary>Writes off a failed firm's goods. As in the listing, they are not sold.</summary>
    public void Scrap()
    {
        world.Books.Goods.Destroy(stock, Units).OrThrow();
        Units = Quantity.Zero;
        stockCost = Amount.Zero;
        unsoldAtPrice = 0;
    }
}

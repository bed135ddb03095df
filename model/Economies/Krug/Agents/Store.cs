namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// A firm's goods, at average cost. They are counted apart from the ledger, so that the published figures are a record
/// of their own.
/// </summary>
internal sealed class Store(World world, Agent firm)
{
    private readonly Holding stock = world.Goods.HeldBy(firm);
    private Amount cost;
    private Amount stockChange;
    private Amount takings;
    private double unsoldAtPrice;

    public Quantity Units { get; private set; }

    /// <summary>This week's.</summary>
    public Quantity Made { get; private set; }

    /// <summary>This week's.</summary>
    public Quantity Sold { get; private set; }

    /// <summary>This week's takings after tax.</summary>
    public Amount Revenue { get; private set; }

    /// <summary>
    /// What the listing carries as inventory, less the ledger's figure. It adds each week's unsold output at its price,
    /// and never takes any off.
    /// </summary>
    public double Overstatement => unsoldAtPrice - world.Number(cost);

    public void Produce(Quantity quantity, Amount wages)
    {
        Amount added = quantity.IsPositive ? wages : Amount.Zero;
        world.Books.Goods.Produce(stock, quantity, added);
        Units = Units + quantity;
        Made = quantity;
        Sold = default;
        cost = cost + added;
        stockChange = added;
        takings = default;
        Revenue = default;
    }

    public void Sell(Agent buyer, Quantity quantity, Amount payment, Amount tax)
    {
        Amount gone = new Price(cost, Units).ValueOf(quantity);
        world
            .Books.Goods.Sell(
                stock,
                buyer,
                quantity,
                payment,
                Flow.Consumption,
                new Withholding(world.Government.Face(firm), tax, Flow.ProductTax)
            )
            .OrThrow();
        Units = Units - quantity;
        Sold = Sold + quantity;
        cost = cost - gone;
        stockChange = stockChange - gone;
        takings = takings + payment;
        Revenue = Revenue + payment - tax;
    }

    /// <summary>Declares the week's trade, and returns the value added.</summary>
    public Amount CloseWeek(double price)
    {
        DeclaredFigures figures = world.Books.Figures;
        figures.DeclareProduced(stock, Made);
        figures.DeclareSold(stock, Sold);
        figures.Declare(Figure.ConsumptionTurnover, firm, takings);
        figures.Declare(Figure.Taxes, firm, takings - Revenue);
        figures.Declare(Figure.ValueAdded, firm, takings + stockChange);
        unsoldAtPrice += price * Math.Max(World.Scale.ToDouble(Made - Sold), 0);
        return takings + stockChange;
    }

    /// <summary>A failed firm's goods are not sold.</summary>
    public void Scrap()
    {
        world.Books.Goods.Destroy(stock, Units).OrThrow();
        Units = default;
        cost = default;
        unsoldAtPrice = 0;
    }
}

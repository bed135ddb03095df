namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// One firm's goods in one mall, counted apart from the ledger so that the published figures are a record of their own.
/// </summary>
internal sealed class Shelf(Ledger books, Firm firm, Holding stock)
{
    private Quantity atDayStart;
    private Quantity delivered;
    private Quantity sold;
    private Amount takings;

    public Firm Firm => firm;

    public Quantity Units { get; private set; }

    /// <summary>Since the firm's activation day.</summary>
    public Quantity SoldInMonth { get; set; }

    public void Deliver(Quantity quantity)
    {
        books.Goods.Produce(stock, quantity);
        Units = Units + quantity;
        delivered = delivered + quantity;
    }

    public void Sell(Agent buyer, Quantity quantity, Amount payment)
    {
        books.Goods.Sell(stock, buyer, quantity, payment, Flow.Consumption).OrThrow();
        Units = Units - quantity;
        sold = sold + quantity;
        takings = takings + payment;
    }

    /// <summary>Before the day's trade. The loss is no part of production.</summary>
    public void Destroy()
    {
        books.Goods.Destroy(stock, Units).OrThrow();
        Units = atDayStart = Quantity.Zero;
    }

    /// <summary>Declares the day's trade, and returns it.</summary>
    public (Quantity Delivered, Quantity Sold, Amount Takings, Amount ValueAdded) CloseDay()
    {
        if (delivered.IsZero && sold.IsZero)
        {
            return default;
        }

        Price price = stock.Asset.Price!.Value;
        (Quantity, Quantity, Amount, Amount ValueAdded) day = (
            delivered,
            sold,
            takings,
            takings + price.ValueOf(Units) - price.ValueOf(atDayStart)
        );
        books.Figures.DeclareProduced(stock, delivered);
        books.Figures.DeclareSold(stock, sold);
        books.Figures.Declare(Figure.ConsumptionTurnover, firm.Agent, takings);
        books.Figures.Declare(Figure.ValueAdded, firm.Agent, day.ValueAdded);
        firm.Accounts.Revenue += takings;
        (SoldInMonth, atDayStart, delivered, sold, takings) = (SoldInMonth + sold, Units, default, default, default);
        return day;
    }
}

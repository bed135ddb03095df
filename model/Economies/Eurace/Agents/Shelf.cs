namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A day's trade on one shelf.</summary>
/// <param name="Delivered">The goods made for it.</param>
/// <param name="Sold">The goods that households bought.</param>
/// <param name="Takings">What they paid.</param>
/// <param name="ValueAdded">The takings, plus the change in the stock at the price at which it is carried.</param>
internal readonly record struct Trade(Quantity Delivered, Quantity Sold, Amount Takings, Amount ValueAdded);

/// <summary>
/// One firm's goods in one mall, counted apart from the ledger so that the published figures are a record of their own.
/// </summary>
internal sealed class Shelf(Ledger books, Firm firm, Holding stock)
{
    private Quantity atDayStart;

    // Today's.
    private Quantity delivered;
    private Quantity sold;
    private Amount takings;

    public Firm Firm => firm;

    public Quantity Units { get; private set; }

    /// <summary>What it has sold since the firm's last delivery.</summary>
    public Quantity SoldInMonth { get; private set; }

    /// <summary>The month's one delivery, which starts the count of sales again.</summary>
    public void Deliver(Quantity quantity)
    {
        books.Goods.Produce(stock, quantity);
        Units += quantity;
        delivered += quantity;
        SoldInMonth = Quantity.Zero;
    }

    public void Sell(Agent buyer, Quantity quantity, Amount payment)
    {
        books.Goods.Sell(stock, buyer, quantity, payment, Flow.Consumption).OrThrow();
        Units -= quantity;
        sold += quantity;
        takings += payment;
    }

    /// <summary>A failed firm loses its stock, before the day's trade. The loss is no part of production.</summary>
    public void Destroy()
    {
        books.Goods.Destroy(stock, Units).OrThrow();
        Units = Quantity.Zero;
        atDayStart = Quantity.Zero;
    }

    /// <summary>Declares the day's trade, reports it to the firm, and returns it.</summary>
    public Trade CloseDay()
    {
        if (delivered.IsZero && sold.IsZero)
        {
            return default;
        }

        Price price = stock.Asset.Price!.Value;
        Amount valueAdded = takings + price.ValueOf(Units) - price.ValueOf(atDayStart);
        var trade = new Trade(delivered, sold, takings, valueAdded);
        Declare(trade);
        firm.Accounts.Revenue += takings;
        SoldInMonth += sold;
        StartDay();
        return trade;
    }

    private void Declare(Trade trade)
    {
        books.Figures.DeclareProduced(stock, trade.Delivered);
        books.Figures.DeclareSold(stock, trade.Sold);
        books.Figures.Declare(Figure.ConsumptionTurnover, firm.Agent, trade.Takings);
        books.Figures.Declare(Figure.ValueAdded, firm.Agent, trade.ValueAdded);
    }

    private void StartDay()
    {
        atDayStart = Units;
        delivered = Quantity.Zero;
        sold = Quantity.Zero;
        takings = Amount.Zero;
    }
}

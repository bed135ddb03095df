namespace Crisis.Sfc;

/// <summary>
/// Stocks of goods and fixed capital. A purchase is an expense, and every change in a stock is a flow of its own,
/// so output, sales, use, decay and holding gains stay apart.
/// </summary>
public sealed class GoodsRegister
{
    private readonly Ledger books;
    private readonly List<Good> all = [];

    internal GoodsRegister(Ledger books) => this.books = books;

    /// <summary>Every kind of good, in the order added.</summary>
    public IReadOnlyList<Good> All => all;

    /// <summary>
    /// Adds a kind of inventory or capital, carried at <paramref name="price"/>, or at average cost if that is null.
    /// </summary>
    public Good Add(Instrument instrument, Price? price)
    {
        if (
            instrument.Kind is not (InstrumentKind.Inventory or InstrumentKind.Capital)
            || all.Exists(good => good.Instrument == instrument)
        )
        {
            throw new ArgumentException(
                $"{instrument} must be inventory or capital, and added once.",
                nameof(instrument)
            );
        }

        return books.Undo.Append(all, new Good(books, instrument, price));
    }

    /// <summary>Adds output to a stock. <paramref name="cost"/> counts only for goods carried at cost.</summary>
    public void Produce(Holding stock, Quantity quantity, Amount cost = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(cost.MinorUnits, nameof(cost));
        Change(stock, Checked(stock, quantity), cost, Flow.Output).OrThrow();
    }

    /// <summary>Uses goods up in production, or consumes them from stock.</summary>
    public Settlement Use(Holding stock, Quantity quantity) =>
        Change(stock, -Checked(stock, quantity), default, Flow.StockUsed);

    /// <summary>Books the spoilage of goods or the depreciation of capital.</summary>
    public Settlement Decay(Holding stock, Quantity quantity) =>
        Change(stock, -Checked(stock, quantity), default, IsCapital(stock) ? Flow.Depreciation : Flow.Spoilage);

    /// <summary>Books a loss that is no part of production, and so stays out of GDP.</summary>
    public Settlement Destroy(Holding stock, Quantity quantity) =>
        Change(stock, -Checked(stock, quantity), default, Flow.Destruction);

    /// <summary>Sells goods that the buyer consumes at once. Payment, tax and delivery are one entry.</summary>
    public Settlement Sell(
        Holding stock,
        Agent buyer,
        Quantity quantity,
        Amount payment,
        Flow flow,
        in Withholding tax = default
    ) => Deliver(stock, buyer, null, quantity, payment, flow, tax);

    /// <summary>Sells goods into the buyer's stock. Payment, tax and delivery are one entry.</summary>
    public Settlement Sell(
        Holding stock,
        Holding buyerStock,
        Quantity quantity,
        Amount payment,
        Flow flow,
        in Withholding tax = default
    )
    {
        if (buyerStock.Asset != stock.Asset)
        {
            throw new ArgumentException($"{stock} cannot be delivered into {buyerStock}.", nameof(buyerStock));
        }

        books.Directory.Require(buyerStock);
        return Deliver(stock, buyerStock.Holder, buyerStock, quantity, payment, flow, tax);
    }

    /// <summary>
    /// Sells to many buyers in turn, until one is refused. The books end just as after that many single sales, several
    /// times sooner.
    /// </summary>
    /// <returns>How many of the first purchases were made, and how the next one ended if there is one.</returns>
    public (int Made, Settlement Next) SellToEach(
        Holding stock,
        ReadOnlySpan<Purchase> purchases,
        Flow flow,
        Agent taxCollector,
        Flow taxFlow
    )
    {
        Checked(stock, default);
        for (int made = 0; made < purchases.Length; )
        {
            int posted = books.Quick.Sell(stock, purchases[made..], flow, taxCollector, taxFlow);
            (Agent buyer, Quantity quantity, Amount payment, Amount tax) = purchases[made];
            if (
                posted == 0
                && Sell(stock, buyer, quantity, payment, flow, new Withholding(taxCollector, tax, taxFlow))
                    is { Succeeded: false } refusal
            )
            {
                return (made, refusal);
            }

            made += Math.Max(posted, 1);
        }

        return (purchases.Length, default);
    }

    private static bool IsCapital(Holding stock) => stock.Asset.Instrument.Kind == InstrumentKind.Capital;

    private static ArgumentException NotGoods(Holding stock) => new($"{stock} is not a stock of goods.", nameof(stock));

    private Settlement Deliver(
        Holding from,
        Agent buyer,
        Holding? to,
        Quantity quantity,
        Amount price,
        Flow flow,
        in Withholding tax
    )
    {
        // What Poster.Run does, written out so that a sale costs no delegate.
        Settlement result = TryDeliver(from, buyer, to, quantity, price, flow, tax);
        if (books.Poster.CanRescue(result))
        {
            result = RescueAndDeliver(result, from, buyer, to, quantity, price, flow, tax);
        }

        books.Journal.FlushIfFull();
        return result;
    }

    private Settlement RescueAndDeliver(
        Settlement refusal,
        Holding from,
        Agent buyer,
        Holding? to,
        Quantity quantity,
        Amount price,
        Flow flow,
        Withholding tax
    ) =>
        books.Poster.RescueAndRetry(refusal, this, goods =>
            goods.TryDeliver(from, buyer, to, quantity, price, flow, tax)
        );

    private Settlement TryDeliver(
        Holding from,
        Agent buyer,
        Holding? to,
        Quantity quantity,
        Amount price,
        Flow flow,
        in Withholding tax
    )
    {
        var payment = new Payment(books, buyer, from.Holder, price, flow, tax);
        if (Checked(from, quantity) > from.Free)
        {
            return Settlement.ShortOfUnits(from.Holder);
        }

        Amount sold = -from.ValueChange(-quantity, default);
        payment.Goods = new Delivery(quantity.MinorUnits, from.AccountId, sold.MinorUnits, -1, 0, 0);
        if (to is not null)
        {
            // A firm that buys its own goods gets back the value that left.
            Amount bought = to == from ? sold : to.ValueChange(quantity, price);
            Flow intake = IsCapital(to) ? Flow.CapitalFormation : Flow.StockBought;
            payment.Goods = payment.Goods with
            {
                BuyerStock = to.Account.Id,
                BuyerValue = bought.MinorUnits,
                BuyerFlow = intake.Slot,
            };
        }

        Settlement result = books.Poster.Try(payment);
        if (result.Succeeded)
        {
            from.Register(-quantity);
            to?.Register(quantity);
        }

        return result;
    }

    private Settlement Change(Holding stock, Quantity change, Amount cost, Flow flow)
    {
        if (change.IsZero)
        {
            return default;
        }

        stock.RequireRoomFor(change);
        Settlement result = books
            .Poster.Rent(flow)
            .Gain(stock.Account, stock.ValueChange(change, cost), change)
            .TryPost();
        if (result.Succeeded)
        {
            stock.Register(change);
            books.Journal.FlushIfFull();
        }

        return result;
    }

    private Quantity Checked(Holding stock, Quantity quantity)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(quantity.MinorUnits, nameof(quantity));
        books.Directory.Require(stock);
        return stock.Asset is Good ? quantity : throw NotGoods(stock);
    }
}

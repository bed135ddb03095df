namespace Crisis.Sfc;

/// <summary>
/// Stocks of goods and fixed capital. A purchase is an expense, and every change in a stock is a flow of its own,
/// so output, sales, use, decay and holding gains stay apart.
/// </summary>
public sealed partial class GoodsRegister
{
    private readonly Ledger books;
    private readonly List<Good> all = [];

    internal GoodsRegister(Ledger books) => this.books = books;

    /// <summary>Every kind of good, in the order added.</summary>
    public IReadOnlyList<Good> All => all;

    /// <summary>
    /// Adds a kind of inventory or capital, carried at <paramref name="price"/>, or at average cost if that is null.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The instrument is neither inventory nor capital, or has been added.
    /// </exception>
    public Good Add(Instrument instrument, Price? price)
    {
        bool isReal = instrument.Kind is InstrumentKind.Inventory or InstrumentKind.Capital;
        if (!isReal || all.Exists(good => good.Instrument == instrument))
        {
            throw new ArgumentException(
                $"{instrument} must be inventory or capital, and added once.",
                nameof(instrument)
            );
        }

        return books.Undo.Append(all, new Good(books, instrument, price));
    }

    /// <summary>Adds output to a stock.</summary>
    /// <param name="stock">The producer's holding of a good.</param>
    /// <param name="quantity">Zero or more, at the good's scale. Zero posts nothing.</param>
    /// <param name="cost">Of the whole quantity; zero or more. It counts only for goods carried at cost.</param>
    /// <exception cref="ArgumentOutOfRangeException">The quantity or the cost is negative.</exception>
    /// <exception cref="ArgumentException">The holding is not a stock of goods in this ledger.</exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    /// <exception cref="OverflowException">
    /// A balance or the units outstanding would leave 64 bits. Nothing is posted.
    /// </exception>
    public void Produce(Holding stock, Quantity quantity, Amount cost = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(cost.MinorUnits, nameof(cost));
        RequireGoods(stock, quantity);
        Change(stock, quantity, cost, Flow.Output).OrThrow();
    }

    /// <summary>Uses up a quantity of zero or more in production, or consumes it from stock.</summary>
    /// <returns>A refusal if too few units are free.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The quantity is negative.</exception>
    /// <exception cref="ArgumentException">The holding is not a stock of goods in this ledger.</exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Settlement Use(Holding stock, Quantity quantity) => Remove(stock, quantity, Flow.StockUsed);

    /// <summary>Books the spoilage of goods or the depreciation of capital, as a quantity of zero or more.</summary>
    /// <returns>A refusal if too few units are free.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The quantity is negative.</exception>
    /// <exception cref="ArgumentException">The holding is not a stock of goods in this ledger.</exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Settlement Decay(Holding stock, Quantity quantity) =>
        Remove(stock, quantity, IsCapital(stock) ? Flow.Depreciation : Flow.Spoilage);

    /// <summary>
    /// Books the loss of a quantity of zero or more. It is no part of production, and so stays out of GDP.
    /// </summary>
    /// <returns>A refusal if too few units are free.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The quantity is negative.</exception>
    /// <exception cref="ArgumentException">The holding is not a stock of goods in this ledger.</exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Settlement Destroy(Holding stock, Quantity quantity) => Remove(stock, quantity, Flow.Destruction);

    private static bool IsCapital(Holding stock) => stock.Asset.Instrument.Kind == InstrumentKind.Capital;

    private static ArgumentException NotGoods(Holding stock) => new($"{stock} is not a stock of goods.", nameof(stock));

    private Settlement Remove(Holding stock, Quantity quantity, Flow flow)
    {
        RequireGoods(stock, quantity);
        return Change(stock, -quantity, cost: Amount.Zero, flow);
    }

    private Settlement Change(Holding stock, Quantity change, Amount cost, Flow flow)
    {
        if (change.IsZero)
        {
            return default;
        }

        stock.RequireRoomFor(change);
        Entry entry = books.Poster.Rent(flow).Gain(stock.Account, stock.ValueChange(change, cost), change);
        Settlement result = entry.TryPost();
        if (result.Succeeded)
        {
            stock.Register(change);
            books.Journal.FlushIfFull();
        }

        return result;
    }

    private void RequireGoods(Holding stock, Quantity quantity)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(quantity.MinorUnits, nameof(quantity));
        books.Directory.Require(stock);
        if (stock.Asset is not Good)
        {
            throw NotGoods(stock);
        }
    }
}

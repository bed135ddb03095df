namespace Crisis.Sfc;

// Goods that change hands for money.
public sealed partial class GoodsRegister
{
    /// <summary>Sells goods that the buyer consumes at once. Payment, tax and delivery are one entry.</summary>
    /// <param name="stock">The seller's holding of a good.</param>
    /// <param name="buyer">Who pays. It may be the seller.</param>
    /// <param name="quantity">Zero or more, at the good's scale.</param>
    /// <param name="payment">For the whole quantity, tax included; zero or more.</param>
    /// <param name="flow">A flow that can be paid, such as <see cref="Flow.Consumption"/>.</param>
    /// <param name="tax">The part of the payment that is withheld from the seller; none by default.</param>
    /// <returns>A refusal if the seller has too few free units, or the buyer or its bank is short.</returns>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The quantity or the payment is negative, or the tax is not from zero to the payment.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// The holding is not a stock of goods in this ledger, a party is not in it or shares no money with the buyer, or a
    /// flow cannot be paid.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    public Settlement Sell(
        Holding stock,
        Agent buyer,
        Quantity quantity,
        Amount payment,
        Flow flow,
        in Withholding tax = default
    ) => Deliver(stock, buyer, to: null, quantity, payment, flow, tax);

    /// <summary>Sells goods into the buyer's stock. Payment, tax and delivery are one entry.</summary>
    /// <param name="stock">The seller's holding of a good.</param>
    /// <param name="buyerStock">
    /// The buyer's holding of the same good. At cost, the goods enter it at the payment.
    /// </param>
    /// <param name="quantity">Zero or more, at the good's scale.</param>
    /// <param name="payment">For the whole quantity, tax included; zero or more.</param>
    /// <param name="flow">
    /// A flow that can be paid, such as <see cref="Flow.Inputs"/> or <see cref="Flow.Investment"/>.
    /// </param>
    /// <param name="tax">The part of the payment that is withheld from the seller; none by default.</param>
    /// <returns>A refusal if the seller has too few free units, or the buyer or its bank is short.</returns>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The quantity or the payment is negative, or the tax is not from zero to the payment.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// The holdings are not stocks of one good in this ledger, a party is not in it or shares no money with the buyer,
    /// or a flow cannot be paid.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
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
    /// <remarks>It is a series of operations: if one throws, those before it stand.</remarks>
    /// <param name="stock">The seller's holding of a good.</param>
    /// <param name="purchases">In the order in which they are made.</param>
    /// <param name="flow">A flow that can be paid, such as <see cref="Flow.Consumption"/>.</param>
    /// <param name="taxCollector">Who receives the taxes. It must be valid even if they are all zero.</param>
    /// <param name="taxFlow">Their flow, likewise.</param>
    /// <returns>How many of the first purchases were made, and how the next one ended if there is one.</returns>
    /// <exception cref="ArgumentOutOfRangeException">A figure of a purchase is outside its range.</exception>
    /// <exception cref="ArgumentException">
    /// The holding is not a stock of goods in this ledger, a party is not in it or shares no money with the seller, or
    /// a flow cannot be paid.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    /// <exception cref="OverflowException">A sale would take a balance beyond 64 bits.</exception>
    public (int Made, Settlement Next) SellToEach(
        Holding stock,
        ReadOnlySpan<Purchase> purchases,
        Flow flow,
        Agent taxCollector,
        Flow taxFlow
    )
    {
        RequireGoods(stock, Quantity.Zero);
        int made = 0;
        while (made < purchases.Length)
        {
            int posted = books.Quick.Sell(stock, purchases[made..], flow, taxCollector, taxFlow);
            if (posted > 0)
            {
                made += posted;
                continue;
            }

            Purchase next = purchases[made];
            var tax = new Withholding(taxCollector, next.Tax, taxFlow);
            Settlement result = Sell(stock, next.Buyer, next.Quantity, next.Payment, flow, tax);
            if (!result.Succeeded)
            {
                return (made, result);
            }

            made++;
        }

        return (purchases.Length, default);
    }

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
        RequireGoods(from, quantity);
        if (quantity > from.Free)
        {
            return Settlement.ShortOfUnits(from.Holder);
        }

        Amount sold = -from.ValueChange(-quantity, cost: Amount.Zero);
        payment.Goods = Delivery.Consumed(from.AccountId, quantity.MinorUnits, sold.MinorUnits);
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
}

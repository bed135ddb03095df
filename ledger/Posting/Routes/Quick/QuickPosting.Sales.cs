using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

// A run of sales from one stock.
internal sealed partial class QuickPosting
{
    /// <summary>
    /// Posts a run of sales from a stock that is carried at a price. Returns how many of the first purchases it has
    /// posted, which may be none.
    /// </summary>
    public int Sell(Holding stock, ReadOnlySpan<Purchase> purchases, Flow flow, Agent collector, Flow taxFlow)
    {
        Payment shared = SharedPartOfSales(stock, flow, collector, taxFlow);
        if (stock.Asset.Price is not { } price)
        {
            return 0;
        }

        var money = new MoneyColumns(table);
        Purse[] purses = table.Purses;
        int finalMoney = stock.Holder.FinalMoney;
        long free = stock.Free.MinorUnits;
        long units = stock.Units.MinorUnits;
        Fingerprint.TaxedSales fingerprints = FingerprintsOfSales(money, stock, flow, collector, taxFlow);
        var spending = new SectorRun(cells, shared.Flow, fell: true);
        var run = new SalesRun { StockValue = stock.Account.Value, Room = headroom.Left };
        unchecked
        {
            foreach (ref readonly Purchase purchase in purchases[..Math.Min(purchases.Length, RunLength)])
            {
                Agent to = purchase.Buyer;
                long quantity = purchase.Quantity.MinorUnits;
                long amount = purchase.Payment.MinorUnits;
                long tax = purchase.Tax.MinorUnits;
                if (quantity <= 0 || quantity > free - run.Sold || tax < 0 || tax > amount || amount > run.Room)
                {
                    break;
                }

                if (!UsesMoney(to, finalMoney) || to.MoneyId < 0 || money.Spendable(to.MoneyId) < amount)
                {
                    break;
                }

                var unitsLeft = new Quantity(units - run.Sold - quantity);
                long cost = run.StockValue - price.ValueOf(unitsLeft).MinorUnits;
                if (cost < 0 || cost > run.Room - amount)
                {
                    break;
                }

                ref readonly Purse buyer = ref purses[to.Id];
                ulong fingerprint = fingerprints.OfSale(buyer, money.ChainKey(to.MoneyId), amount, tax, cost, quantity);
                money.Move(to.MoneyId, buyer.NetWorth, -amount);
                spending.Add(buyer.Sector, -amount);
                ref Payment record = ref journal.Append(shared, fingerprint);
                record.Payer = Party.Of(to);
                record.Amount = amount;
                record.Tax = tax;
                record.Goods.Quantity = quantity;
                record.Goods.SellerValue = cost;
                run.Add(amount, tax, cost, quantity);
            }
        }

        spending.Finish();
        headroom.Use(headroom.Left - run.Room);
        Earn(money, stock.Holder, run.Paid, shared.Flow);
        Earn(money, stock.Holder, -run.Tax, shared.TaxFlow);
        Earn(money, collector, run.Tax, shared.TaxFlow);
        TakeFromStock(stock, run.Sold, run.StockValue);
        journal.FlushIfFull();
        return run.Count;
    }

    /// <summary>
    /// The record that each sale starts from. Making it checks the seller, the collector and both flows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Payment SharedPartOfSales(Holding stock, Flow flow, Agent collector, Flow taxFlow)
    {
        // Each sale overwrites the amounts. With a tax of zero, the collector and its flow would be left out.
        var placeholder = new Amount(1);
        var tax = new Withholding(collector, placeholder, taxFlow);
        return new Payment(books, stock.Holder, stock.Holder, placeholder, flow, tax)
        {
            Goods = Delivery.Consumed(stock.AccountId, quantity: 0, cost: 0),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Fingerprint.TaxedSales FingerprintsOfSales(
        MoneyColumns money,
        Holding stock,
        Flow flow,
        Agent collector,
        Flow taxFlow
    ) =>
        new(
            table.Purses[stock.Holder.Id],
            money.ChainKey(stock.Holder.MoneyId),
            stock.Account.Key,
            flow.Key,
            table.Purses[collector.Id],
            money.ChainKey(collector.MoneyId),
            taxFlow.Key
        );

    /// <summary>Books the cost of a whole run's sales, in the accounts and in the register.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeFromStock(Holding stock, long sold, long valueLeft)
    {
        long change = valueLeft - stock.Account.Value;
        stock.Holder.NetWorthAccount.Value += change;
        cells.AddFlow(stock.Holder.SectorIndex, Flow.CostOfSales.Slot, fell: true, change);
        stock.Account.Value = valueLeft;
        stock.Account.Units -= sold;
        stock.Register(new Quantity(-sold));
    }

    /// <summary>
    /// The seller's side of the sales so far, in minor units. It reaches the books when the run ends.
    /// </summary>
    private struct SalesRun
    {
        public int Count;
        public long Paid;
        public long Tax;
        public long Sold;

        /// <summary>The value of what is left in stock.</summary>
        public long StockValue;

        /// <summary>What is left of the <see cref="Headroom"/>.</summary>
        public long Room;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(long amount, long tax, long cost, long quantity)
        {
            unchecked
            {
                Count++;
                Paid += amount;
                Tax += tax;
                Sold += quantity;
                StockValue -= cost;
                Room -= amount + cost;
            }
        }
    }
}

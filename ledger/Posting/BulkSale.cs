namespace Crisis.Sfc;

/// <summary>One buyer's part in a sale to many.</summary>
/// <param name="Buyer">Who buys, and consumes at once.</param>
/// <param name="Quantity">How much.</param>
/// <param name="Payment">What it pays.</param>
/// <param name="Tax">The part of that withheld from the seller.</param>
public readonly record struct Purchase(Agent Buyer, Quantity Quantity, Amount Payment, Amount Tax);

/// <summary>
/// Posts a run of sales from one stock. Each is an entry of its own, with the same legs and digest as a single sale, but the seller's
/// and the tax collector's side is added up and applied once. It stops at any purchase that is out of the ordinary: one that
/// draws on credit, nears the limits of 64 bits, or is invalid. The single sale deals with those.
/// </summary>
internal sealed class BulkSale(Ledger books)
{
    // With balances, a run's length and its amounts all below these, no sum in it can overflow.
    private const long SafeBalance = 1L << 62;
    private const long SafeAmount = 1L << 52;
    private const int RunLength = 256;

    private readonly AccountTable table = books.Directory.Table;

    /// <summary>Returns how many of the first purchases it has posted, which may be none.</summary>
    public int Post(Holding stock, ReadOnlySpan<Purchase> purchases, Flow flow, Agent collector, Flow taxFlow)
    {
        Agent seller = stock.Holder;
        var sale = new Payment(books, seller, seller, new Amount(1), flow, new Withholding(collector, new Amount(1), taxFlow));
        if (stock.Asset.Price is not { } price || !HasRoom(seller) || !HasRoom(collector))
        {
            return 0;
        }

        // The fingerprint is linear in each amount, so the weights of the seller's side are worked out once.
        ulong perNet = Fingerprint.Position(seller.MoneyAccount?.Link.ChainKey ?? 0, flow, 1);
        ulong perTax = unchecked(Fingerprint.Position(collector.MoneyAccount?.Link.ChainKey ?? 0, flow, 1)
            + Fingerprint.NetWorth(seller, collector, taxFlow, 1, isDebit: true) + Fingerprint.NetWorth(collector, seller, taxFlow, -1, isDebit: false));
        ulong perValue = unchecked(Fingerprint.Position(stock.Account.Key, Flow.CostOfSales, -1) + Fingerprint.NetWorth(seller, null, Flow.CostOfSales, 1, isDebit: true));
        ulong perUnit = Fingerprint.Position(stock.Account.Key, Flow.CostOfSales, 0, -1);

        (object money, long free, long units, long value) = (seller.FinalMoney, stock.Free.MinorUnits, stock.Units.MinorUnits, stock.Account.Value);
        (long paid, long taxed, long sold, int count) = (0, 0, 0, 0);
        foreach (ref readonly Purchase purchase in purchases[..Math.Min(purchases.Length, RunLength)])
        {
            (Agent buyer, long quantity, long amount, long tax) = (purchase.Buyer, purchase.Quantity.MinorUnits, purchase.Payment.MinorUnits, purchase.Tax.MinorUnits);
            if (quantity <= 0 || quantity > free - sold || tax < 0 || tax > amount || amount >= SafeAmount
                || buyer.Purse.Books != books || buyer.Purse.Money < 0 || buyer.FinalMoney != money || !CanPay(buyer, amount))
            {
                break;
            }

            long cost = value - price.ValueOf(new Quantity(units - sold - quantity)).MinorUnits;
            if (cost is < 0 or >= SafeAmount)
            {
                break;
            }

            unchecked
            {
                Move(buyer, -amount);
                table.Values[buyer.Purse.NetWorth] -= amount;
                buyer.Purse.SectorFlows.Add(sale.Flow, fell: true, -amount);
                (sale.Payer, sale.Amount, sale.Tax) = (Party.Of(buyer), amount, tax);
                sale.Goods = new Delivery(quantity, stock.Account.Id, cost, -1, 0, 0);
                ulong ofBuyer = Fingerprint.Position(table.Links[buyer.Purse.Money].ChainKey, flow, -amount)
                    + Fingerprint.NetWorth(buyer, seller, flow, amount, isDebit: true) + Fingerprint.NetWorth(seller, buyer, flow, -amount, isDebit: false);
                books.Journal.Append(sale, ofBuyer + (perNet * (ulong)(amount - tax)) + (perTax * (ulong)tax) + (perValue * (ulong)cost) + (perUnit * (ulong)quantity));
                (paid, taxed, sold, value, count) = (paid + amount, taxed + tax, sold + quantity, value - cost, count + 1);
            }
        }

        Collect(stock, sale, paid, taxed, sold, stock.Account.Value - value);
        return count;
    }

    private static bool HasRoom(Agent payee)
    {
        bool hasRoom = IsSafe(payee.NetWorthAccount.Value);
        for (Account? account = payee.MoneyAccount; account is not null; account = account.Upstream)
        {
            hasRoom &= IsSafe(account.Value) && IsSafe(account.Mirror?.Value ?? 0) && IsSafe(account.Mirror?.Total!.Value ?? 0);
        }

        return hasRoom;
    }

    private static bool IsSafe(long balance) => balance is > -SafeBalance and < SafeBalance;

    /// <summary>Stricter than a single sale, since takings that would reach the buyer's bank have not been applied yet.</summary>
    private bool CanPay(Agent buyer, long amount)
    {
        (long[] values, MoneyLink[] links) = (table.Values, table.Links);
        for (int account = buyer.Purse.Money; account >= 0; account = links[account].Upstream)
        {
            if (values[account] < amount || values[account] - amount < links[account].Reserved || links[account].Total?.Value <= -SafeBalance)
            {
                return false;
            }
        }

        return values[buyer.Purse.NetWorth] > -SafeBalance;
    }

    private void Move(Agent agent, long change)
    {
        (long[] values, MoneyLink[] links) = (table.Values, table.Links);
        for (int account = agent.Purse.Money; account >= 0; account = links[account].Upstream)
        {
            values[account] += change;
            if (links[account].Total is { } total)
            {
                values[account + 1] += change;
                total.Value += change;
            }
        }
    }

    private void Collect(Holding stock, in Payment sale, long paid, long taxed, long sold, long cost)
    {
        (Agent seller, Agent collector) = (stock.Holder, books.Agents[sale.Collector.Agent]);
        Move(seller, paid - taxed);
        Move(collector, taxed);
        seller.NetWorthAccount.Value += paid - taxed - cost;
        collector.NetWorthAccount.Value += taxed;
        seller.Purse.SectorFlows.Add(sale.Flow, fell: false, paid);
        seller.Purse.SectorFlows.Add(sale.TaxFlow, fell: true, -taxed);
        seller.Purse.SectorFlows.Add(Flow.CostOfSales.Slot, fell: true, -cost);
        collector.Purse.SectorFlows.Add(sale.TaxFlow, fell: false, taxed);
        stock.Account.Value -= cost;
        stock.Account.Units -= sold;
        stock.Register(new Quantity(-sold));
        books.Journal.FlushIfFull();
    }
}

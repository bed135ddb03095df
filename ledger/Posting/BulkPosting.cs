using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>One buyer's part in a sale to many.</summary>
/// <param name="Buyer">Who buys, and consumes at once.</param>
/// <param name="Quantity">How much.</param>
/// <param name="Payment">What it pays.</param>
/// <param name="Tax">The part of that withheld from the seller.</param>
public readonly record struct Purchase(Agent Buyer, Quantity Quantity, Amount Payment, Amount Tax);

/// <summary>
/// Posts a run of sales from one stock, or of payments from one payer. Each is an entry of its own, with the same legs and digest as
/// a single one, but the side that they share is added up and applied once. A run stops at anything out of the ordinary: what draws
/// on credit, nears the limits of 64 bits, or is invalid. The single posting deals with those.
/// </summary>
internal sealed class BulkPosting(Ledger books)
{
    // With balances, a run's length and its amounts all below these, no sum in it can overflow.
    private const long SafeBalance = 1L << 62;
    private const long SafeAmount = 1L << 52;
    private const int RunLength = 256;

    private readonly AccountTable table = books.Table;

    /// <summary>Returns how many of the first purchases it has posted, which may be none.</summary>
    public int Sell(Holding stock, ReadOnlySpan<Purchase> purchases, Flow flow, Agent collector, Flow taxFlow)
    {
        var sale = new Payment(books, stock.Holder, stock.Holder, new Amount(1), flow, new Withholding(collector, new Amount(1), taxFlow));
        (Purse seller, Purse taxman) = (stock.Holder.Purse, collector.Purse);
        if (stock.Asset.Price is not { } price || !HasRoom(seller) || !HasRoom(taxman))
        {
            return 0;
        }

        // The fingerprint is linear in each amount, so the weights of the seller's side are worked out once.
        ulong perNet = MoneyKey(seller, flow, 1);
        ulong perTax = unchecked(MoneyKey(taxman, flow, 1) + Fingerprint.Income(seller, taxman, taxFlow.Key, 1));
        ulong perValue = unchecked(Fingerprint.Term(stock.Account.Key, Flow.CostOfSales.Key, -1, 0) + Fingerprint.Term(Fingerprint.NetWorthKey(seller.NetWorthKey, 1, isDebit: true), Flow.CostOfSales.Key, 1, 0));
        ulong perUnit = Fingerprint.Term(stock.Account.Key, Flow.CostOfSales.Key, 0, -1);

        (long free, long units, long value) = (stock.Free.MinorUnits, stock.Units.MinorUnits, stock.Account.Value);
        (long paid, long taxed, long sold, int count) = (0, 0, 0, 0);
        foreach (ref readonly Purchase purchase in purchases[..Math.Min(purchases.Length, RunLength)])
        {
            (long quantity, long amount, long tax) = (purchase.Quantity.MinorUnits, purchase.Payment.MinorUnits, purchase.Tax.MinorUnits);
            if (quantity <= 0 || quantity > free - sold || tax < 0 || tax > amount || amount >= SafeAmount || purchase.Buyer.Books != books)
            {
                break;
            }

            ref readonly Purse buyer = ref table.Purses[purchase.Buyer.Id];
            long cost = value - price.ValueOf(new Quantity(units - sold - quantity)).MinorUnits;
            if (cost is < 0 or >= SafeAmount || buyer.Money < 0 || buyer.FinalMoney != seller.FinalMoney || Spendable(buyer) < amount)
            {
                break;
            }

            unchecked
            {
                Move(buyer, -amount, sale.Flow);
                (sale.Payer, sale.Amount, sale.Tax) = (new Party(purchase.Buyer.Id, buyer.Money), amount, tax);
                sale.Goods = new Delivery(quantity, stock.AccountId, cost, -1, 0, 0);
                ulong ofBuyer = MoneyKey(buyer, flow, -amount) + Fingerprint.Income(buyer, seller, flow.Key, amount);
                books.Journal.Append(sale, ofBuyer + (perNet * (ulong)(amount - tax)) + (perTax * (ulong)tax) + (perValue * (ulong)cost) + (perUnit * (ulong)quantity));
                (paid, taxed, sold, value, count) = (paid + amount, taxed + tax, sold + quantity, value - cost, count + 1);
            }
        }

        Move(seller, paid, sale.Flow);
        Move(seller, -taxed, sale.TaxFlow);
        Move(taxman, taxed, sale.TaxFlow);
        Earn(seller, value - stock.Account.Value, Flow.CostOfSales.Slot);
        (stock.Account.Value, stock.Account.Units) = (value, stock.Account.Units - sold);
        stock.Register(new Quantity(-sold));
        books.Journal.FlushIfFull();
        return count;
    }

    /// <summary>Returns how many of the first payments it has posted, which may be none.</summary>
    public int Pay(Agent from, ReadOnlySpan<Agent> payees, ReadOnlySpan<Amount> amounts, Flow flow)
    {
        var payment = new Payment(books, from, from, Amount.Zero, flow, default);
        (Purse payer, int flowIndex) = (from.Purse, payment.Flow);
        (long spendable, ulong perUnit) = (HasRoom(payer) ? Spendable(payer) : -1, MoneyKey(payer, flow, -1));
        (long paid, int count) = (0, 0);
        for (int end = Math.Min(payees.Length, RunLength); count < end; count++)
        {
            (Agent to, long amount) = (payees[count], amounts[count].MinorUnits);
            if (amount is < 0 or >= SafeAmount || amount > spendable - paid || to.Books != books)
            {
                break;
            }

            ref readonly Purse payee = ref table.Purses[to.Id];
            if (payee.FinalMoney != payer.FinalMoney || !HasRoom(payee))
            {
                break;
            }

            if (amount > 0)
            {
                unchecked
                {
                    Move(payee, amount, flowIndex);
                    (payment.Payee, payment.Amount, paid) = (new Party(to.Id, payee.Money), amount, paid + amount);
                    books.Journal.Append(payment, (perUnit * (ulong)amount) + MoneyKey(payee, flow, amount) + Fingerprint.Income(payer, payee, flow.Key, amount));
                }
            }
        }

        Move(payer, -paid, flowIndex);
        books.Journal.FlushIfFull();
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSafe(long balance) => unchecked((ulong)(balance + SafeBalance)) < 1UL << 63;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong MoneyKey(in Purse purse, Flow flow, long change) => purse.Money < 0 ? 0 : Fingerprint.Term(table.Links[purse.Money].ChainKey, flow.Key, change, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasRoom(in Purse purse)
    {
        (long[] values, MoneyLink[] links) = (table.Values, table.Links);
        for (int account = purse.Money; account >= 0; account = links[account].Upstream)
        {
            if (!IsSafe(values[account]) || (links[account].Total >= 0 && !IsSafe(table.Totals[links[account].Total])))
            {
                return false;
            }
        }

        return IsSafe(values[purse.NetWorth]);
    }

    /// <summary>Less than a single payment would allow, since it counts neither credit nor what the payment brings back to the payer's bank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Spendable(in Purse purse)
    {
        (long[] values, MoneyLink[] links) = (table.Values, table.Links);
        long least = values[purse.NetWorth] > -SafeBalance ? long.MaxValue : -1;
        for (int account = purse.Money; account >= 0; account = links[account].Upstream)
        {
            bool isSound = values[account] >= 0 && (links[account].Total < 0 || table.Totals[links[account].Total] > -SafeBalance);
            least = Math.Min(least, isSound ? unchecked(values[account] - links[account].Reserved) : -1);
        }

        return least;
    }

    /// <summary>Money and net worth together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(in Purse purse, long change, int flow)
    {
        (long[] values, MoneyLink[] links) = (table.Values, table.Links);
        for (int account = purse.Money; account >= 0; account = links[account].Upstream)
        {
            values[account] += change;
            if (links[account].Total is >= 0 and int total)
            {
                values[unchecked(account + 1)] += change;
                table.Totals[total] += change;
            }
        }

        Earn(purse, change, flow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Earn(in Purse purse, long change, int flow)
    {
        table.Values[purse.NetWorth] += change;
        books.Cells.AddFlow(purse.Sector, flow, fell: change < 0, change);
    }
}

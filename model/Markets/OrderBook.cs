using System.Runtime.InteropServices;

namespace Crisis.Sfc.Model.Markets;

/// <summary>An order for goods or labour at a posted price.</summary>
/// <param name="Agent">Who buys or sells.</param>
/// <param name="Quantity">How much.</param>
/// <param name="Price">The bid or ask for one whole unit.</param>
public readonly record struct Order(Agent Agent, Quantity Quantity, Amount Price);

/// <summary>A buyer and a seller brought together.</summary>
/// <param name="Bid">The position of the buyer's order.</param>
/// <param name="Ask">The position of the seller's order.</param>
/// <param name="Quantity">How much.</param>
/// <param name="Price">The price of one whole unit.</param>
public readonly record struct Match(int Bid, int Ask, Quantity Quantity, Amount Price);

/// <summary>How the long side of a market is cut down to the short one (CRISIS manual, 4.8).</summary>
public enum Rationing
{
    /// <summary>Every order by the same factor.</summary>
    Homogeneous,

    /// <summary>Each by a factor of its own, scattered at random.</summary>
    Inhomogeneous,

    /// <summary>The lowest bids or the highest asks first.</summary>
    Greed,
}

/// <summary>How buyers meet sellers.</summary>
public enum Matching
{
    /// <summary>
    /// After rationing, buyers in random order take from sellers in the order listed: at the bid if it is below the
    /// ask, and otherwise at the midpoint.
    /// </summary>
    Forager,

    /// <summary>
    /// The same among those willing at the quoted price that gives most volume, the lowest if several do. All trade at
    /// that price.
    /// </summary>
    CallAuction,

    /// <summary>
    /// Buyers in random order take the cheapest asks up to their bids, the earliest first, at the ask. Nobody is
    /// rationed.
    /// </summary>
    LimitOrderBook,
}

/// <summary>One round of a market at posted prices.</summary>
/// <param name="random">Shuffles the buyers and rounds the rationing.</param>
public sealed class OrderBook(Random random)
{
    private readonly OrderSide bids = new(isBuying: true);
    private readonly OrderSide asks = new(isBuying: false);
    private readonly List<int> queue = [];
    private readonly List<Match> matches = [];

    /// <summary>How the long side is cut.</summary>
    public Rationing Rationing { get; set; }

    /// <summary>How the sides meet.</summary>
    public Matching Matching { get; set; }

    /// <summary>Ω of inhomogeneous rationing, from 0, which makes it homogeneous, to 1.</summary>
    public double Scatter { get; set; }

    /// <summary>
    /// The size of an order: rounded down, so that it fits its budget, and capped where a wish has no bound.
    /// </summary>
    /// <param name="units">
    /// Whole units of the asset. Less than zero counts as zero, and the cap is 1e18 minor units.
    /// </param>
    /// <param name="scale">The asset's.</param>
    /// <exception cref="OverflowException">The units are NaN.</exception>
    public static Quantity Size(double units, Scale scale) =>
        new(
            units * scale.One.MinorUnits is var size && size is >= 0 and <= 1e18
                ? double.ConvertToIntegerNative<long>(size)
                : (long)Math.Clamp(size, 0, 1e18)
        );

    /// <summary>Adds an order to buy.</summary>
    public void Bid(in Order order) => bids.Add(order);

    /// <summary>Adds an order to sell.</summary>
    public void Ask(in Order order) => asks.Add(order);

    /// <summary>
    /// Matches the orders and cancels what is left of them. The matches come seller by seller, and last until the next
    /// call.
    /// </summary>
    public ReadOnlySpan<Match> Clear()
    {
        matches.Clear();
        if (Matching == Matching.LimitOrderBook)
        {
            TakeCheapest();
        }
        else
        {
            Forage(Matching == Matching.CallAuction ? Auction() : null);
        }

        bids.Clear();
        asks.Clear();
        return CollectionsMarshal.AsSpan(matches);
    }

    /// <summary>Finds the price, and drops the orders that will not trade at it.</summary>
    private Amount Auction()
    {
        Dictionary<Amount, Int128> demandAt = bids.ByPrice();
        Dictionary<Amount, Int128> supplyAt = asks.ByPrice();
        Int128 demand = bids.Total;
        Int128 supply = 0;
        Int128 most = 0;
        Amount best = default;
        foreach (Amount price in demandAt.Keys.Union(supplyAt.Keys).Order())
        {
            supply += supplyAt.GetValueOrDefault(price);
            (most, best) = Int128.Min(demand, supply) > most ? (Int128.Min(demand, supply), price) : (most, best);
            demand -= demandAt.GetValueOrDefault(price);
        }

        bids.DropUnwilling(best);
        asks.DropUnwilling(best);
        return best;
    }

    private void Forage(Amount? commonPrice)
    {
        long volume = (long)Int128.Min(bids.Total, asks.Total);
        Span<long> wanted = bids.Ration(volume, Rationing, Scatter, random);
        Span<long> offered = asks.Ration(volume, Rationing, Scatter, random);
        ReadOnlySpan<Amount> bidPrices = bids.Prices;
        ReadOnlySpan<Amount> askPrices = asks.Prices;
        int ask = 0;

        // With one seller, every buyer gets the same whatever its place.
        foreach (int bid in Queue(wanted.Length, shuffled: offered.Length > 1))
        {
            for (long left = wanted[bid]; left > 0; )
            {
                while (offered[ask] == 0)
                {
                    ask++;
                }

                long matched = Math.Min(left, offered[ask]);
                Amount bidPrice = bidPrices[bid];
                Amount askPrice = askPrices[ask];
                matches.Add(
                    new Match(
                        bid,
                        ask,
                        new Quantity(matched),
                        commonPrice ?? (bidPrice <= askPrice ? bidPrice : askPrice + (bidPrice - askPrice).Times(0.5))
                    )
                );
                left = left - matched;
                offered[ask] = offered[ask] - matched;
            }
        }
    }

    private void TakeCheapest()
    {
        Span<long> offered = asks.Sizes;
        Queue<int> sellers = new(
            Enumerable.Range(0, offered.Length).Where(ask => asks.Sizes[ask] > 0).OrderBy(ask => asks.Prices[ask])
        );
        foreach (int bid in Queue(bids.Sizes.Length, shuffled: true))
        {
            for (
                long left = bids.Sizes[bid];
                left > 0 && sellers.TryPeek(out int ask) && asks.Prices[ask] <= bids.Prices[bid];

            )
            {
                long matched = Math.Min(left, offered[ask]);
                matches.Add(new Match(bid, ask, new Quantity(matched), asks.Prices[ask]));
                left = left - matched;
                offered[ask] = offered[ask] - matched;
                if (offered[ask] == 0)
                {
                    sellers.Dequeue();
                }
            }
        }
    }

    private Span<int> Queue(int buyers, bool shuffled)
    {
        CollectionsMarshal.SetCount(queue, buyers);
        Span<int> order = CollectionsMarshal.AsSpan(queue);
        for (int i = 0; i < buyers; i++)
        {
            int j = shuffled ? random.Next(i + 1) : i;
            order[i] = order[j];
            order[j] = i;
        }

        return order;
    }
}

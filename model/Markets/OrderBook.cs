using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Crisis.Sfc.Model.Markets;

/// <summary>
/// A market at posted prices for one good or for labour (CRISIS manual, 4.8 and 4.11). Add bids and asks, then
/// <see cref="Clear"/> it, once a round. It only matches: nothing is posted.
/// </summary>
/// <param name="random">Shuffles the buyers and rounds the rationing.</param>
public sealed class OrderBook(Random random)
{
    /// <summary>In minor units; a round number that a 64-bit quantity holds with room to spare.</summary>
    private const double LargestOrder = 1e18;

    private readonly OrderSide bids = new(isBuying: true);
    private readonly OrderSide asks = new(isBuying: false);
    private readonly List<int> queue = [];
    private readonly List<Match> matches = [];

    /// <summary>How the long side is cut; homogeneously by default. A limit order book does not use it.</summary>
    public Rationing Rationing { get; set; }

    /// <summary>How the sides meet; by foraging by default.</summary>
    public Matching Matching { get; set; }

    /// <summary>
    /// Ω of inhomogeneous rationing (CRISIS manual, 4.8.4.2), from 0, the default, which makes it homogeneous, to 1.
    /// </summary>
    public double Scatter { get; set; }

    /// <summary>
    /// The size of an order: rounded down, so that it fits its budget, and capped where a wish has no bound.
    /// </summary>
    /// <param name="units">
    /// Whole units of the asset. Less than zero counts as zero, and the cap is 1e18 minor units.
    /// </param>
    /// <param name="scale">The asset's scale, which says how many minor units make one.</param>
    /// <exception cref="OverflowException">The units are NaN.</exception>
    public static Quantity Size(double units, Scale scale)
    {
        double size = units * scale.One.MinorUnits;

        // The unchecked conversion is quicker, and the checked one refuses NaN.
        return size is >= 0 and <= LargestOrder
            ? new Quantity(double.ConvertToIntegerNative<long>(size))
            : new Quantity((long)Math.Clamp(size, 0, LargestOrder));
    }

    /// <summary>Adds an order to buy. Bids are numbered from 0 in each round, for <see cref="Match.Bid"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">Its quantity is negative.</exception>
    public void Bid(in Order order) => bids.Add(order);

    /// <summary>Adds an order to sell. Asks are numbered from 0 in each round, for <see cref="Match.Ask"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">Its quantity is negative.</exception>
    public void Ask(in Order order) => asks.Add(order);

    /// <summary>
    /// Matches the orders and cancels what is left of them, so that the book is empty for the next round.
    /// </summary>
    /// <returns>The matches, seller by seller. The next call overwrites them.</returns>
    /// <exception cref="OverflowException">
    /// Both sides total more than a <see cref="Quantity"/> holds, and are to be rationed.
    /// </exception>
    public ReadOnlySpan<Match> Clear()
    {
        matches.Clear();
        switch (Matching)
        {
            case Matching.LimitOrderBook:
                TakeCheapest();
                break;
            case Matching.CallAuction:
                HoldAuction();
                break;
            default:
                Forage(commonPrice: null);
                break;
        }

        bids.Clear();
        asks.Clear();
        return CollectionsMarshal.AsSpan(matches);
    }

    /// <summary>The bid if it is below the ask, and otherwise the midpoint (CRISIS manual, 4.8.5.1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Amount Bargain(Amount bid, Amount ask) => bid <= ask ? bid : ask + (bid - ask).Times(0.5);

    private void HoldAuction()
    {
        Amount price = PriceOfMostVolume();
        bids.DropUnwilling(price);
        asks.DropUnwilling(price);
        Forage(price);
    }

    private Amount PriceOfMostVolume()
    {
        Dictionary<Amount, Int128> demandAt = bids.ByPrice();
        Dictionary<Amount, Int128> supplyAt = asks.ByPrice();
        Int128 demand = bids.Total;
        Int128 supply = 0;
        Int128 mostVolume = 0;
        Amount bestPrice = Amount.Zero;
        foreach (Amount price in demandAt.Keys.Union(supplyAt.Keys).Order())
        {
            supply += supplyAt.GetValueOrDefault(price);
            Int128 volume = Int128.Min(demand, supply);
            if (volume > mostVolume)
            {
                mostVolume = volume;
                bestPrice = price;
            }

            demand -= demandAt.GetValueOrDefault(price);
        }

        return bestPrice;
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
        foreach (int bid in LineUp(wanted.Length, shuffled: offered.Length > 1))
        {
            long left = wanted[bid];
            while (left > 0)
            {
                // Rationing has made the sides equal, so some seller has stock left.
                while (offered[ask] == 0)
                {
                    ask++;
                }

                long matched = Math.Min(left, offered[ask]);
                Amount price = commonPrice ?? Bargain(bidPrices[bid], askPrices[ask]);
                matches.Add(new Match(bid, ask, new Quantity(matched), price));
                left -= matched;
                offered[ask] -= matched;
            }
        }
    }

    private void TakeCheapest()
    {
        Span<long> offered = asks.Sizes;
        IEnumerable<int> stocked = Enumerable.Range(0, offered.Length).Where(ask => asks.Sizes[ask] > 0);
        Queue<int> sellers = new(stocked.OrderBy(ask => asks.Prices[ask]));
        foreach (int bid in LineUp(bids.Sizes.Length, shuffled: true))
        {
            long left = bids.Sizes[bid];
            while (left > 0 && sellers.TryPeek(out int ask) && asks.Prices[ask] <= bids.Prices[bid])
            {
                long matched = Math.Min(left, offered[ask]);
                matches.Add(new Match(bid, ask, new Quantity(matched), asks.Prices[ask]));
                left -= matched;
                offered[ask] -= matched;
                if (offered[ask] == 0)
                {
                    sellers.Dequeue();
                }
            }
        }
    }

    /// <summary>
    /// The buyers' numbers in the order in which they are served, by a Fisher-Yates shuffle as it fills.
    /// </summary>
    private Span<int> LineUp(int buyers, bool shuffled)
    {
        CollectionsMarshal.SetCount(queue, buyers);
        Span<int> order = CollectionsMarshal.AsSpan(queue);
        for (int buyer = 0; buyer < buyers; buyer++)
        {
            int place = shuffled ? random.Next(buyer + 1) : buyer;
            order[buyer] = order[place];
            order[place] = buyer;
        }

        return order;
    }
}

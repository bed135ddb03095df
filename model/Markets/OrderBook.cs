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

/// <summary>
/// Homogeneous rationing and forager matching (CRISIS manual, 4.8): the long side is scaled down to the short one, then buyers
/// in random order take from sellers in the order listed. A trade is at the bid if that is below the ask, and otherwise at the midpoint.
/// </summary>
/// <param name="random">Shuffles the buyers and rounds the rationing.</param>
public sealed class OrderBook(Random random)
{
    private readonly Side bids = new();
    private readonly Side asks = new();
    private readonly List<int> queue = [];
    private readonly List<Match> matches = [];

    /// <summary>The size of an order: rounded down, so that it fits its budget, and capped where a wish has no bound.</summary>
    public static Quantity Size(double units, Scale scale) => new((long)Math.Clamp(units * scale.One.MinorUnits, 0, 1e18));

    /// <summary>Adds an order to buy.</summary>
    public void Bid(in Order order) => bids.Add(order);

    /// <summary>Adds an order to sell.</summary>
    public void Ask(in Order order) => asks.Add(order);

    /// <summary>Matches the orders and cancels what is left of them. The matches come seller by seller, and last until the next call.</summary>
    public ReadOnlySpan<Match> Clear()
    {
        long volume = (long)Int128.Min(bids.Total, asks.Total);
        Span<long> wanted = bids.Ration(volume, random);
        Span<long> offered = asks.Ration(volume, random);
        matches.Clear();
        int ask = 0;
        foreach (int bid in Queue(wanted.Length, shuffled: offered.Length > 1))
        {
            for (long left = wanted[bid]; left > 0;)
            {
                while (offered[ask] == 0)
                {
                    ask++;
                }

                long matched = Math.Min(left, offered[ask]);
                (Amount bidPrice, Amount askPrice) = (bids.Prices[bid], asks.Prices[ask]);
                matches.Add(new Match(bid, ask, new Quantity(matched), bidPrice <= askPrice ? bidPrice : askPrice + (bidPrice - askPrice).Times(0.5)));
                (left, offered[ask]) = (left - matched, offered[ask] - matched);
            }
        }

        bids.Clear();
        asks.Clear();
        return CollectionsMarshal.AsSpan(matches);
    }

    // With one seller, every buyer gets the same whatever its place.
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

    private sealed class Side
    {
        private readonly List<Stake> stakes = [];
        private readonly List<long> sizes = [];

        public List<Amount> Prices { get; } = [];

        public Int128 Total { get; private set; }

        public void Add(in Order order)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(order.Quantity.MinorUnits, nameof(order));
            stakes.Add(new Stake(order.Agent, order.Quantity.MinorUnits));
            sizes.Add(order.Quantity.MinorUnits);
            Prices.Add(order.Price);
            Total = unchecked(Total + order.Quantity.MinorUnits);
        }

        public Span<long> Ration(long volume, Random random)
        {
            if (volume < Total)
            {
                ProRata.Split(volume, CollectionsMarshal.AsSpan(stakes), CollectionsMarshal.AsSpan(sizes), random);
            }

            return CollectionsMarshal.AsSpan(sizes);
        }

        public void Clear()
        {
            stakes.Clear();
            sizes.Clear();
            Prices.Clear();
            Total = 0;
        }
    }
}

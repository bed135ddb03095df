using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Model.Markets;

/// <summary>The bids or the asks of a book, and their rationing. Rationing never makes an order larger.</summary>
internal sealed class OrderSide(bool isBuying)
{
    private const int FirstCapacity = 16;

    /// <summary>A factor that outweighs the rounding errors of a few operations on doubles.</summary>
    private const double RoundingMargin = 1 + 1e-12;

    // By the order's position. Sizes are in minor units, and a stake is the order's weight in a pro-rata cut.
    private Stake[] stakes = [];
    private long[] sizes = [];
    private Amount[] prices = [];
    private int count;

    public ReadOnlySpan<Amount> Prices => prices.AsSpan(0, count);

    public Span<long> Sizes => sizes.AsSpan(0, count);

    /// <summary>The minor units ordered by those who are willing, before rationing.</summary>
    public Int128 Total { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Order order)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(order.Quantity.MinorUnits, nameof(order));
        if (count == sizes.Length)
        {
            Grow();
        }

        int i = count;
        count++;
        stakes[i] = new Stake(order.Agent, order.Quantity.MinorUnits);
        sizes[i] = order.Quantity.MinorUnits;
        prices[i] = order.Price;
        Total = unchecked(Total + (ulong)order.Quantity.MinorUnits);
    }

    /// <summary>The minor units ordered at each price.</summary>
    public Dictionary<Amount, Int128> ByPrice() =>
        Enumerable.Range(0, count).AggregateBy(i => prices[i], Int128.Zero, (sum, i) => sum + sizes[i]).ToDictionary();

    /// <summary>Empties the bids below a price, or the asks above it. They keep their positions.</summary>
    public void DropUnwilling(Amount price)
    {
        for (int i = 0; i < count; i++)
        {
            bool isUnwilling = isBuying ? prices[i] < price : prices[i] > price;
            if (isUnwilling)
            {
                Total -= sizes[i];
                sizes[i] = 0;
                stakes[i] = stakes[i] with { Weight = 0 };
            }
        }
    }

    /// <summary>Cuts the orders until they sum to a volume in minor units, and returns their sizes.</summary>
    public Span<long> Ration(long volume, Rationing rationing, double scatter, Random random)
    {
        if (volume >= Total)
        {
            return Sizes;
        }

        if (rationing == Rationing.Greed)
        {
            ServeKeenestFirst(volume, random);
            return Sizes;
        }

        if (rationing == Rationing.Inhomogeneous && scatter > 0)
        {
            Scatter(volume / (double)Total, scatter, random);
        }

        ProRata.Split(volume, stakes.AsSpan(0, count), Sizes, random);
        return Sizes;
    }

    public void Clear()
    {
        count = 0;
        Total = 0;
    }

    private void Grow()
    {
        Array.Resize(ref stakes, Math.Max(2 * count, FirstCapacity));
        Array.Resize(ref sizes, stakes.Length);
        Array.Resize(ref prices, stakes.Length);
    }

    /// <summary>
    /// Each order keeps ξ + ΩU(1 − ξ) of its size as its weight, where ξ is the share filled (CRISIS manual, 4.8.4.2).
    /// That is rounded well up, so that together they still cover the volume.
    /// </summary>
    private void Scatter(double filled, double scatter, Random random)
    {
        for (int i = 0; i < count; i++)
        {
            double share = filled + (scatter * random.NextDouble() * (1 - filled));
            double kept = Math.Ceiling(sizes[i] * share * RoundingMargin);
            stakes[i] = stakes[i] with { Weight = kept < sizes[i] ? (long)kept : sizes[i] };
        }
    }

    /// <summary>Orders at the marginal price share what is left pro rata.</summary>
    private void ServeKeenestFirst(long volume, Random random)
    {
        IEnumerable<IGrouping<Amount, int>> levels = Enumerable.Range(0, count).GroupBy(i => prices[i]);
        foreach (IGrouping<Amount, int> level in levels.OrderBy(level => isBuying ? -level.Key : level.Key))
        {
            volume -= Serve([.. level], volume, random);
        }
    }

    /// <summary>Fills some orders pro rata as far as a volume goes, and returns how much of it they took.</summary>
    private long Serve(int[] positions, long volume, Random random)
    {
        Int128 ordered = positions.Aggregate(Int128.Zero, (sum, i) => sum + sizes[i]);
        long served = (long)Int128.Min(volume, ordered);
        Stake[] weights = Array.ConvertAll(positions, i => stakes[i]);
        Quantity[] shares = ProRata.Split(new Quantity(served), weights, random);
        foreach ((int position, Quantity share) in positions.Zip(shares))
        {
            sizes[position] = share.MinorUnits;
        }

        return served;
    }
}

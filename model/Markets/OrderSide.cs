using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Model.Markets;

/// <summary>The bids or the asks of a book, and their rationing. Rationing never makes an order larger.</summary>
internal sealed class OrderSide(bool isBuying)
{
    private Stake[] stakes = [];
    private long[] sizes = [];
    private Amount[] prices = [];
    private int count;

    public ReadOnlySpan<Amount> Prices => prices.AsSpan(0, count);

    public Span<long> Sizes => sizes.AsSpan(0, count);

    public Int128 Total { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Order order)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(order.Quantity.MinorUnits, nameof(order));
        if (count == sizes.Length)
        {
            Grow();
        }

        int i = count++;
        stakes[i] = new Stake(order.Agent, order.Quantity.MinorUnits);
        sizes[i] = order.Quantity.MinorUnits;
        prices[i] = order.Price;
        Total = unchecked(Total + (ulong)order.Quantity.MinorUnits);
    }

    public Dictionary<Amount, Int128> ByPrice() =>
        Enumerable.Range(0, count).AggregateBy(i => prices[i], Int128.Zero, (sum, i) => sum + sizes[i]).ToDictionary();

    public void DropUnwilling(Amount price)
    {
        foreach (int i in Enumerable.Range(0, count).Where(i => isBuying ? prices[i] < price : prices[i] > price))
        {
            (Total, sizes[i], stakes[i]) = (Total - sizes[i], 0, stakes[i] with { Weight = 0 });
        }
    }

    public Span<long> Ration(long volume, Rationing rationing, double scatter, Random random)
    {
        if (volume < Total && rationing == Rationing.Greed)
        {
            ServeKeenestFirst(volume, random);
        }
        else if (volume < Total)
        {
            if (rationing == Rationing.Inhomogeneous && scatter > 0)
            {
                Scatter(volume / (double)Total, scatter, random);
            }

            ProRata.Split(volume, stakes.AsSpan(0, count), Sizes, random);
        }

        return Sizes;
    }

    public void Clear()
    {
        count = 0;
        Total = 0;
    }

    private void Grow()
    {
        Array.Resize(ref stakes, Math.Max(2 * count, 16));
        Array.Resize(ref sizes, stakes.Length);
        Array.Resize(ref prices, stakes.Length);
    }

    /// <summary>
    /// Each order keeps ξ + ΩU(1 − ξ) of its size. That is rounded well up, so that together they still cover the
    /// volume.
    /// </summary>
    private void Scatter(double filled, double scatter, Random random)
    {
        for (int i = 0; i < count; i++)
        {
            double kept = Math.Ceiling(
                sizes[i] * (filled + (scatter * random.NextDouble() * (1 - filled))) * (1 + 1e-12)
            );
            stakes[i] = stakes[i] with { Weight = kept < sizes[i] ? (long)kept : sizes[i] };
        }
    }

    /// <summary>Orders at the marginal price share what is left pro rata.</summary>
    private void ServeKeenestFirst(long volume, Random random)
    {
        foreach (
            int[] level in Enumerable
                .Range(0, count)
                .GroupBy(i => prices[i])
                .OrderBy(level => isBuying ? -level.Key : level.Key)
                .Select(level => level.ToArray())
        )
        {
            long part = (long)Int128.Min(volume, level.Aggregate(Int128.Zero, (sum, i) => sum + sizes[i]));
            foreach (
                (int i, Quantity share) in level.Zip(
                    ProRata.Split(new Quantity(part), Array.ConvertAll(level, i => stakes[i]), random)
                )
            )
            {
                sizes[i] = share.MinorUnits;
            }

            volume -= part;
        }
    }
}

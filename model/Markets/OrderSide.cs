using System.Runtime.InteropServices;

namespace Crisis.Sfc.Model.Markets;

/// <summary>The bids or the asks of a book, and their rationing. Rationing never makes an order larger.</summary>
internal sealed class OrderSide(bool isBuying)
{
    private readonly List<Stake> stakes = [];
    private readonly List<long> sizes = [];

    public List<Amount> Prices { get; } = [];

    public Int128 Total { get; private set; }

    public Span<long> Sizes => CollectionsMarshal.AsSpan(sizes);

    public void Add(in Order order)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(order.Quantity.MinorUnits, nameof(order));
        stakes.Add(new Stake(order.Agent, order.Quantity.MinorUnits));
        sizes.Add(order.Quantity.MinorUnits);
        Prices.Add(order.Price);
        Total = unchecked(Total + order.Quantity.MinorUnits);
    }

    public Dictionary<Amount, Int128> ByPrice() => Prices.Zip(sizes).AggregateBy(order => order.First, Int128.Zero, (sum, order) => sum + order.Second).ToDictionary();

    public void DropUnwilling(Amount price)
    {
        foreach (int i in Enumerable.Range(0, sizes.Count).Where(i => isBuying ? Prices[i] < price : Prices[i] > price))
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

            ProRata.Split(volume, CollectionsMarshal.AsSpan(stakes), Sizes, random);
        }

        return Sizes;
    }

    public void Clear()
    {
        stakes.Clear();
        sizes.Clear();
        Prices.Clear();
        Total = 0;
    }

    /// <summary>Each order keeps ξ + ΩU(1 − ξ) of its size. That is rounded well up, so that together they still cover the volume.</summary>
    private void Scatter(double filled, double scatter, Random random)
    {
        for (int i = 0; i < sizes.Count; i++)
        {
            double kept = Math.Ceiling(sizes[i] * (filled + (scatter * random.NextDouble() * (1 - filled))) * (1 + 1e-12));
            stakes[i] = stakes[i] with { Weight = kept < sizes[i] ? (long)kept : sizes[i] };
        }
    }

    /// <summary>Orders at the marginal price share what is left pro rata.</summary>
    private void ServeKeenestFirst(long volume, Random random)
    {
        foreach (int[] level in Enumerable.Range(0, sizes.Count).GroupBy(i => Prices[i]).OrderBy(level => isBuying ? -level.Key : level.Key).Select(level => level.ToArray()))
        {
            long part = (long)Int128.Min(volume, level.Aggregate(Int128.Zero, (sum, i) => sum + sizes[i]));
            foreach ((int i, Quantity share) in level.Zip(ProRata.Split(new Quantity(part), Array.ConvertAll(level, i => stakes[i]), random)))
            {
                sizes[i] = share.MinorUnits;
            }

            volume -= part;
        }
    }
}

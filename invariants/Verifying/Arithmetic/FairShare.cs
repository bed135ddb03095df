namespace Crisis.Sfc.Invariants;

/// <summary>The floor and the ceiling of an exact share. A split into whole minor units may give either.</summary>
internal readonly record struct FairShare(Int128 Least, Int128 Most)
{
    /// <summary>The share of <paramref name="total"/> that a weight earns; zero if nobody has any weight.</summary>
    public static FairShare Of(Int128 total, Int128 weight, Int128 allWeights)
    {
        if (allWeights == 0)
        {
            return default;
        }

        (Int128 floor, Int128 rest) = Int128.DivRem(total * weight, allWeights);
        return new FairShare(floor, rest == 0 ? floor : floor + 1);
    }

    public static FairShare operator +(FairShare left, FairShare right) =>
        new(left.Least + right.Least, left.Most + right.Most);

    /// <summary>The figure itself if it is fair, and otherwise the fair one that is nearest.</summary>
    public Int128 Nearest(Int128 figure) => Int128.Clamp(figure, Least, Most);
}

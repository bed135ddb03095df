namespace Crisis.Sfc.Invariants;

/// <summary>The terms of a sum that should be zero, with those above and below zero apart.</summary>
internal struct Terms
{
    public decimal Above;
    public decimal Below;

    /// <summary>
    /// How many there are, and the most decimals that any has: together they bound what rounding can explain.
    /// </summary>
    public int Count;
    public int Decimals;

    public readonly decimal Sum => Above - Below;

    /// <summary>Whether every term is zero.</summary>
    public readonly bool IsEmpty => Above == 0 && Below == 0;

    public static Terms Of(decimal term)
    {
        Terms sum = default;
        sum.Add(term);
        return sum;
    }

    public static Terms Of(IEnumerable<decimal> terms)
    {
        Terms sum = default;
        foreach (decimal term in terms)
        {
            sum.Add(term);
        }

        return sum;
    }

    public readonly Terms Less(in Terms other)
    {
        Terms difference = this;
        difference.Add(other, negated: true);
        return difference;
    }

    public void Add(decimal term)
    {
        if (decimal.IsNegative(term))
        {
            Below -= term;
        }
        else
        {
            Above += term;
        }

        Count = Count < int.MaxValue ? Count + 1 : Count;
        Decimals = Math.Max(Decimals, term.Scale);
    }

    public void Add(in Terms other, bool negated = false)
    {
        decimal above = negated ? other.Below : other.Above;
        decimal below = negated ? other.Above : other.Below;
        Above += above;
        Below += below;
        Count = int.CreateSaturating((long)Count + other.Count);
        Decimals = Math.Max(Decimals, other.Decimals);
    }
}

namespace Crisis.Sfc.Invariants;

/// <summary>The terms of a sum that should be zero, with those above and below zero apart.</summary>
internal struct Terms
{
    public decimal Above;
    public decimal Below;

    /// <summary>How many there are, and the most decimals that any has: together they bound what rounding can explain.</summary>
    public int Count;
    public int Decimals;

    public readonly decimal Sum => Above - Below;

    public static Terms Of(IEnumerable<decimal> terms) => terms.Aggregate(default(Terms), (sum, term) =>
    {
        sum.Add(term);
        return sum;
    });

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

        (Count, Decimals) = (Count < int.MaxValue ? Count + 1 : Count, Math.Max(Decimals, term.Scale));
    }

    public void Add(in Terms other, bool negated = false) => (Above, Below, Count, Decimals) = (
        Above + (negated ? other.Below : other.Above), Below + (negated ? other.Above : other.Below), int.CreateSaturating((long)Count + other.Count), Math.Max(Decimals, other.Decimals));
}

/// <summary>Collects the gaps of one check, and decides which of them count.</summary>
internal sealed class Findings(decimal? tolerance)
{
    /// <summary>The most findings, and the most omissions, that are kept, so that memory does not grow with a broken file.</summary>
    public const int Most = 100_000;

    private const decimal Noise = 1e-8m;

    private readonly List<Omission> omissions = [];
    private List<Finding> found = [];
    private long count;
    private long omitted;
    private long passes;
    private decimal largestGap;
    private decimal largestAllowance;
    private decimal gapPerTerm;
    private int decimals;

    /// <summary>Whether there are gaps, and rounding each term to the file's last decimal could explain them all. A lone error in whole numbers opens two.</summary>
    public bool LooksRounded => (count > 2 || (count > 0 && decimals > 0)) && IsWithinRounding(gapPerTerm, 1);

    public bool IsWithinRounding(decimal gap, int terms) => Math.Abs(gap) <= terms * new decimal(1, 0, 0, false, (byte)decimals) / 2;

    /// <summary>As <see cref="Fails"/>, for a sum that may not be complete yet: nothing is noted.</summary>
    public bool Exceeds(in Terms terms) => terms.Above != terms.Below && Math.Abs(terms.Sum) > Allowance(terms);

    /// <summary>Whether the sum is too far from zero. The caller then adds a finding.</summary>
    public bool Fails(in Terms terms)
    {
        passes++;
        decimals = Math.Max(decimals, terms.Decimals);
        if (terms.Above == terms.Below)
        {
            return false;
        }

        (decimal gap, decimal allowance) = (Math.Abs(terms.Sum), Allowance(terms));
        (largestGap, largestAllowance) = (Math.Max(largestGap, gap), Math.Max(largestAllowance, allowance));
        gapPerTerm = gap > allowance ? Math.Max(gapPerTerm, gap / Math.Max(terms.Count, 1)) : gapPerTerm;
        return gap > allowance;
    }

    /// <summary>For a finding that is no matter of rounding.</summary>
    public void AddDefect(Finding finding)
    {
        (gapPerTerm, largestGap) = (decimal.MaxValue, Math.Max(largestGap, Math.Abs(finding.Gap)));
        Add(finding);
    }

    public void Add(Finding finding)
    {
        count++;
        found.Add(finding);
        found = found.Count < 2 * Most ? found : Largest();
    }

    public void Omit(string check, string where, string why)
    {
        if (omitted++ < Most)
        {
            omissions.Add(new Omission(check, where, why));
        }
    }

    /// <summary>Gives a hint to each finding of a check that has exactly one opposite, from the pair with the positive gap first.</summary>
    public void ExplainOpposites(string check, Func<Finding, Finding, string> hint)
    {
        ILookup<decimal, Finding> byGap = found.Where(finding => finding.Check == check).ToLookup(finding => Math.Round(finding.Gap, 6));
        Explain(check, finding => !LooksRounded && Math.Round(finding.Gap, 6) is var gap and not 0 && byGap[gap].Take(2).Count() == 1 && byGap[-gap].Take(2).ToArray() is [Finding other]
            ? gap > 0 ? hint(finding, other) : hint(other, finding)
            : null);
    }

    public void Explain(string check, Func<Finding, string?> hint) =>
        found = found.ConvertAll(finding => finding.Check == check && finding.Hint is null ? finding with { Hint = hint(finding) } : finding);

    public CheckResult Result(IEnumerable<string> notes) => new()
    {
        Tolerance = tolerance ?? Math.Round(largestAllowance, 20) / 1.00000000000000000000m,
        Checked = passes,
        LargestGap = largestGap,
        Findings = Largest(),
        Unchecked = omissions,
        Notes =
        [
            .. notes,
            .. count > Most ? [$"only the {Most:N0} largest of {count:N0} findings are listed"] : Array.Empty<string>(),
            .. omitted > Most ? [$"only the first {Most:N0} of {omitted:N0} omissions are listed"] : Array.Empty<string>(),
        ],
        RoundingTolerance = LooksRounded ? largestGap : null,
    };

    private decimal Allowance(in Terms terms) => tolerance ?? (Noise * terms.Above) + (Noise * terms.Below);

    private List<Finding> Largest() => [.. found.OrderByDescending(finding => Math.Abs(finding.Gap)).Take(Most)];
}

namespace Crisis.Sfc.Invariants;

/// <summary>Collects the gaps of one check, and decides which of them count.</summary>
internal sealed class Findings(decimal? tolerance)
{
    /// <summary>
    /// The most findings, and the most omissions, that are kept, so that memory does not grow with a broken file.
    /// </summary>
    public const int Most = 100_000;

    /// <summary>The share of an identity's absolute terms that passes when no tolerance is given.</summary>
    private const decimal Noise = 1e-8m;

    /// <summary>The same for float32: two units in its last place, 2^-22.</summary>
    private const decimal ShortFloatNoise = 2.4e-7m;

    /// <summary>Numbers with so few decimals were rounded, or are exact.</summary>
    private const int PrintedDecimals = 4;

    /// <summary>The share of such numbers that arithmetic in doubles can leave between them.</summary>
    private const decimal DoubleNoise = 1e-13m;

    private const int ToleranceDecimals = 20;

    /// <summary>Dividing by it drops a decimal's trailing zeros.</summary>
    private const decimal LongOne = 1.00000000000000000000m;

    private static readonly Comparer<Finding> OrderOfTime = Comparer<Finding>.Create(CompareInTime);

    private readonly List<Omission> omissions = [];
    private readonly List<string> warnings = [];
    private List<Finding> found = [];
    private Finding? first;
    private long omitted;
    private long passes;
    private bool couldHaveFailed;
    private decimal largestGap;
    private decimal largestExactGap;
    private decimal largestAllowance;
    private decimal gapPerTerm;
    private int decimals;

    /// <summary>Whether the numbers being checked were kept to about seven digits, and so carry more noise.</summary>
    public Func<bool> HasShortFloats { get; set; } = () => false;

    public long Count { get; private set; }

    public bool IsRelative => tolerance is null;

    /// <summary>
    /// Whether there are gaps, and rounding each term to the file's last decimal could explain them all. A lone error
    /// in whole numbers opens two.
    /// </summary>
    public bool LooksRounded => (Count > 2 || (Count > 0 && decimals > 0)) && IsWithinRounding(gapPerTerm, terms: 1);

    /// <summary>
    /// In order of time: by tick, then by the time as written, then by line. What has no tick comes last.
    /// </summary>
    public static IEnumerable<Finding> InOrderOfTime(IEnumerable<Finding> findings) => findings.Order(OrderOfTime);

    /// <summary>Whether a sum is further from zero than noise, whatever tolerance the user gave.</summary>
    public static bool ExceedsNoise(in Terms terms) => new Findings(tolerance: null).Exceeds(terms);

    /// <summary>
    /// A gap as hints compare it, to six decimals, so that noise does not hide that two are the same.
    /// </summary>
    public static decimal Rough(decimal gap) => Math.Round(gap, 6);

    /// <summary>Whether rounding so many terms to the file's last decimal could open the gap.</summary>
    public bool IsWithinRounding(decimal gap, int terms)
    {
        var lastPlace = new decimal(1, 0, 0, isNegative: false, scale: (byte)decimals);
        return Math.Abs(gap) <= terms * lastPlace / 2;
    }

    /// <summary>As <see cref="Fails"/>, for a sum that may not be complete yet: nothing is noted.</summary>
    public bool Exceeds(in Terms terms) => terms.Above != terms.Below && Math.Abs(terms.Sum) > Allowance(terms);

    /// <summary>
    /// Whether the sum is too far from zero. The caller then adds a finding. A sum that no error in the books could
    /// have moved, such as one of no cells, is given with <paramref name="couldFail"/> false, and never makes a file
    /// consistent.
    /// </summary>
    public bool Fails(in Terms terms, bool couldFail = true)
    {
        passes++;
        couldHaveFailed |= couldFail;
        decimals = Math.Max(decimals, terms.Decimals);
        if (terms.Above == terms.Below)
        {
            return false;
        }

        decimal gap = Math.Abs(terms.Sum);
        decimal allowance = Allowance(terms);
        largestGap = Math.Max(largestGap, gap);
        largestAllowance = Math.Max(largestAllowance, allowance);
        if (gap > allowance)
        {
            gapPerTerm = Math.Max(gapPerTerm, gap / Math.Max(terms.Count, 1));
            return true;
        }

        if (IsRelative && IsBeyondArithmetic(gap, terms))
        {
            largestExactGap = Math.Max(largestExactGap, gap);
        }

        return false;
    }

    /// <summary>For a finding that is no matter of rounding.</summary>
    public void AddDefect(Finding finding)
    {
        gapPerTerm = decimal.MaxValue;
        largestGap = Math.Max(largestGap, Math.Abs(finding.Gap));
        Add(finding);
    }

    public void Add(Finding finding)
    {
        Count++;
        found.Add(finding);
        if (found.Count >= 2 * Most)
        {
            first = Earliest();
            found = Largest();
        }
    }

    public void Omit(string check, string where, string why)
    {
        omitted++;
        if (omitted <= Most)
        {
            omissions.Add(new Omission(check, where, why));
        }
    }

    /// <summary>Lists what the reader of a file left out.</summary>
    public void Include(TableSource source, string prefix = "")
    {
        foreach (Omission omission in source.Omissions)
        {
            Omit(omission.Check, prefix + omission.Where, omission.Why);
        }
    }

    public void Warn(string warning) => warnings.Add(warning);

    /// <summary>
    /// Gives a hint to each finding of a check that has exactly one opposite, from the pair with the positive gap
    /// first.
    /// </summary>
    /// <param name="check">Whose findings.</param>
    /// <param name="hint">The hint, from the two findings.</param>
    /// <param name="withinTicks">Whether only findings of one tick can be each other's opposite.</param>
    public void ExplainOpposites(string check, Func<Finding, Finding, string> hint, bool withinTicks = false)
    {
        (long? Tick, string? Time, decimal Gap) Key(Finding finding, decimal gap) =>
            withinTicks ? (finding.Tick, finding.Time, Rough(gap)) : (null, null, Rough(gap));

        var byGap = found.Where(finding => finding.Check == check).ToLookup(finding => Key(finding, finding.Gap));
        Finding? OnlyOne(Finding finding, decimal gap) =>
            byGap[Key(finding, gap)].Take(2).ToArray() is [Finding only] ? only : null;

        string? HintFor(Finding finding)
        {
            bool isAlone = Rough(finding.Gap) != 0 && OnlyOne(finding, finding.Gap) is not null;
            if (LooksRounded || !isAlone || OnlyOne(finding, -finding.Gap) is not { } opposite)
            {
                return null;
            }

            return finding.Gap > 0 ? hint(finding, opposite) : hint(opposite, finding);
        }

        Explain(check, HintFor);
    }

    /// <summary>Offers a hint to each finding of a check that has none yet.</summary>
    public void Explain(string check, Func<Finding, string?> hint) =>
        found = found.ConvertAll(finding =>
            finding.Check == check && finding.Hint is null ? finding with { Hint = hint(finding) } : finding
        );

    public CheckResult Result(IEnumerable<string> notes)
    {
        bool isUnchecked = !couldHaveFailed && Count == 0;
        List<Omission> listed =
            isUnchecked && omitted == 0
                ? [new("all", "the whole file", "no identity in it could have failed")]
                : omissions;
        return new CheckResult
        {
            Tolerance = tolerance ?? Math.Round(largestAllowance, ToleranceDecimals) / LongOne,
            Checked = isUnchecked ? 0 : Math.Max(passes, Count),
            LargestGap = largestGap,
            Findings = Largest(),
            FirstFailure = Earliest(),
            Unchecked = listed,
            UncheckedCount = Math.Max(omitted, listed.Count),
            Warnings = largestExactGap == 0 ? warnings : [.. warnings, PassedGap()],
            Notes = [.. notes, .. NotesOnLimits()],
            RoundingTolerance = LooksRounded ? largestGap : null,
        };
    }

    private static int CompareInTime(Finding one, Finding other)
    {
        static Moment? MomentOf(Finding finding) =>
            finding switch
            {
                { Tick: { } tick } => Moment.Of(tick),
                { Time: { } time } => Moment.Parse(time),
                _ => null,
            };

        int order = (MomentOf(one), MomentOf(other)) switch
        {
            ({ } mine, { } theirs) => mine.CompareTo(theirs),
            (null, null) => 0,
            (null, _) => 1,
            _ => -1,
        };
        return order != 0
            ? order
            : (one.Location?.Line ?? long.MaxValue).CompareTo(other.Location?.Line ?? long.MaxValue);
    }

    private IEnumerable<string> NotesOnLimits()
    {
        if (Count > Most)
        {
            yield return $"only the {Most:N0} largest of {Count:N0} findings are listed";
        }

        if (omitted > Most)
        {
            yield return $"only the first {Most:N0} of {omitted:N0} omissions are listed";
        }
    }

    /// <summary>Whether a gap between printed figures is more than floating-point arithmetic would leave.</summary>
    private bool IsBeyondArithmetic(decimal gap, in Terms terms) =>
        terms.Decimals <= PrintedDecimals && gap > DoubleNoise * (terms.Above + terms.Below) && !HasShortFloats();

    private string PassedGap() =>
        FormattableString.Invariant($"a gap of {largestExactGap} passed, as it is within 1e-8 of its terms. ")
        + "If the figures are exact, --tolerance 0 reports it.";

    private Finding? Earliest() => (first is null ? found : found.Append(first)).Min(OrderOfTime);

    private decimal Allowance(in Terms terms)
    {
        decimal noise = HasShortFloats() ? ShortFloatNoise : Noise;
        return tolerance ?? (noise * terms.Above) + (noise * terms.Below);
    }

    private List<Finding> Largest() => [.. found.OrderByDescending(finding => Math.Abs(finding.Gap)).Take(Most)];
}

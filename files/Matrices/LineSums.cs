namespace Crisis.Sfc.Files;

/// <summary>
/// How many of a line's cells equal what they would if a guess about the line were right. Zeros that agree show
/// nothing, and do not count.
/// </summary>
internal readonly record struct Agreement(int Hits, int Tests)
{
    public bool IsExact => Hits >= 2 && Hits == Tests;

    /// <summary>A cell that is wrong, or was changed after the totals were typed, spoils one.</summary>
    public bool IsMajority => Hits >= 2 && 2 * Hits > Tests;

    public bool IsHalf => Hits >= 1 && 2 * Hits >= Tests;

    public static Agreement operator +(Agreement first, Agreement second) =>
        new(first.Hits + second.Hits, first.Tests + second.Tests);
}

/// <summary>
/// Recognises lines of totals by their arithmetic. This only judges the layout; what it finds is then checked exactly.
/// </summary>
internal static class LineSums
{
    /// <summary>
    /// How many of a line's cells are tried against every span, before the best few are tried in full.
    /// </summary>
    private const int Probes = 9;

    /// <summary>The share of a sum's absolute terms that floating-point error may reach.</summary>
    private const double Noise = 1e-7;

    /// <summary>Whether terms sum to zero, but for floating-point noise.</summary>
    public static bool Cancel(double[] terms) => Math.Abs(terms.Sum()) <= Noise * terms.Sum(Math.Abs);

    /// <summary>Holds a line's cells against what is expected of each, which is a sum of terms.</summary>
    public static Agreement Compare(
        Axis axis,
        Line line,
        IEnumerable<Line> across,
        Func<Line, IEnumerable<double>> terms
    )
    {
        var agreement = new Agreement();
        foreach (Line other in across)
        {
            var sum = new RunningSum();
            foreach (double term in terms(other))
            {
                sum.Add(term);
            }

            double stated = axis.Figure(line, other);
            if (stated != 0 || !sum.Fits(0, axis.Cell(line, other)))
            {
                bool fits = sum.Fits(stated, axis.Cell(line, other));
                agreement += new Agreement(Hits: fits ? 1 : 0, Tests: 1);
            }
        }

        return agreement;
    }

    /// <summary>Holds a line against the sum of some others.</summary>
    public static Agreement Compare(Axis axis, Line line, List<Line> span, IEnumerable<Line> across) =>
        Compare(axis, line, across, other => span.Select(each => axis.Figure(each, other)));

    /// <summary>
    /// The two or more neighbours, all before the line or all after it, whose sum fits it best. Of equals, the most are
    /// taken.
    /// </summary>
    public static (List<Line> Span, Agreement Agreement) BestSpan(
        Axis axis,
        Line line,
        List<Line> across,
        List<Line>? among = null
    )
    {
        among ??= axis.Lines;
        Line[] probes = [.. across.Where(other => axis.Figure(line, other) != 0).Take(Probes)];
        List<Line> before = [.. among.Where(other => other.Index < line.Index).OrderByDescending(other => other.Index)];
        List<Line> after = [.. among.Where(other => other.Index > line.Index).OrderBy(other => other.Index)];
        (List<Line> Span, Agreement Agreement) best = ([], default);
        foreach (List<Line> span in Likely(axis, line, after, probes).Concat(Likely(axis, line, before, probes)))
        {
            Agreement agreement = Compare(axis, line, span, across);
            if (Score(agreement) >= Score(best.Agreement) && agreement.Hits > 0)
            {
                best = ([.. span.OrderBy(each => each.Index)], agreement);
            }
        }

        return best;
    }

    /// <summary>The hits less the misses.</summary>
    private static int Score(Agreement agreement) => (2 * agreement.Hits) - agreement.Tests;

    /// <summary>
    /// The spans that fit the most of a few cells, and at least half: the shortest and the longest of them.
    /// </summary>
    private static IEnumerable<List<Line>> Likely(Axis axis, Line line, List<Line> outwards, Line[] probes)
    {
        var sums = new RunningSum[probes.Length];
        List<int> lengths = [];
        int most = Math.Max(line.MentionsTotal ? 1 : 2, probes.Length / 2);
        foreach ((int index, Line next) in outwards.Index())
        {
            int hits = 0;
            for (int probe = 0; probe < probes.Length; probe++)
            {
                sums[probe].Add(axis.Figure(next, probes[probe]));
                hits += sums[probe].Fits(axis.Figure(line, probes[probe]), axis.Cell(line, probes[probe])) ? 1 : 0;
            }

            if (index > 0 && hits > most)
            {
                most = hits;
                lengths.Clear();
            }

            if (index > 0 && hits == most)
            {
                lengths.Add(index + 1);
            }
        }

        return lengths.Take(Probes).Concat(lengths.TakeLast(1)).Distinct().Select(length => outwards[..length]);
    }

    private struct RunningSum
    {
        /// <summary>The share of a sum's absolute terms beyond which a gap is never put down to rounding.</summary>
        private const double MostRounding = 0.01;

        private double sum;
        private double size;
        private int count;

        public void Add(double term)
        {
            sum += term;
            size += Math.Abs(term);
            count += term == 0 ? 0 : 1;
        }

        /// <summary>
        /// A published total was rounded apart from its cells, each by up to half of its last printed digit.
        /// </summary>
        public readonly bool Fits(double stated, Cell printed)
        {
            double gap = Math.Abs(sum - stated);
            if (gap <= Noise * size)
            {
                return true;
            }

            if (gap > MostRounding * size)
            {
                return false;
            }

            int mark = printed.Text.LastIndexOfAny(['.', ',']);
            int decimals = mark < 0 || double.IsInteger(stated) ? 0 : printed.Text.Length - mark - 1;
            return gap <= (count + 1) * Math.Pow(10, -decimals) / 2;
        }
    }
}

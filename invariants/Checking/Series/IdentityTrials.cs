namespace Crisis.Sfc.Invariants;

/// <summary>Learns what an identity is like, whatever its table says, by trying it on made-up values.</summary>
/// <param name="identity">The identity.</param>
/// <param name="columns">The column of each of its names. Names that share a column share their values.</param>
internal sealed class IdentityTrials(Identity identity, Dictionary<string, int> columns)
{
    // Values take every power of ten from 1e-6 to 1e13: once all positive, and twice more with random signs.
    private const int SmallestExponent = -6;
    private const int Exponents = 20;
    private const int Trials = 3 * Exponents;

    /// <summary>The share of the terms by which two sides may differ, as some functions go through doubles.</summary>
    private const decimal Noise = 1e-12m;

    private delegate IEnumerable<decimal?> Expression(Formula.Values values);

    /// <summary>The names that a side reads, each with its lag.</summary>
    public static HashSet<(string Name, int Lag)> Uses(Formula side)
    {
        HashSet<(string Name, int Lag)> uses = [];
        decimal? Note(string name, int lag)
        {
            uses.Add((name, lag));
            return 1 + (1m / (2 + uses.Count));
        }

        try
        {
            _ = side.Terms(Note).ToList();
        }
        catch (ArithmeticException)
        {
            // The names read so far are enough: this only looks for slips.
        }

        return uses;
    }

    public bool AlwaysHolds() => AreAlwaysEqual(identity.Left.Terms, identity.Right.Terms);

    /// <summary>Whether the gaps of two rows add up to the gap of their sum.</summary>
    public bool IsLinear()
    {
        IEnumerable<decimal?> SumOfGaps(Formula.Values values) => Gap(values).Concat(Gap(Shifted(values)));
        IEnumerable<decimal?> GapOfSum(Formula.Values values) =>
            Gap((name, lag) => values(name, lag) + Shifted(values)(name, lag));
        return AreAlwaysEqual(SumOfGaps, GapOfSum);
    }

    /// <summary>Whether each side is nothing but one value.</summary>
    public bool AreBothSides(string name, int lag)
    {
        IEnumerable<decimal?> Itself(Formula.Values values) => [values(name, lag)];
        return AreAlwaysEqual(identity.Left.Terms, Itself) && AreAlwaysEqual(identity.Right.Terms, Itself);
    }

    /// <summary>Other made-up values for the same names, kept under lags that no formula has.</summary>
    private static Formula.Values Shifted(Formula.Values values) => (name, lag) => values(name, -1 - lag);

    private IEnumerable<decimal?> Gap(Formula.Values values) =>
        identity.Left.Terms(values).Concat(identity.Right.Terms(values).Select(term => -term));

    private bool AreAlwaysEqual(Expression left, Expression right)
    {
        var random = new Random(Seed: 1);
        bool wasEvaluated = false;
        for (int trial = 0; trial < Trials; trial++)
        {
            Formula.Values values = MadeUp(trial, random);
            try
            {
                Terms gap = Terms.Of(left(values).OfType<decimal>()).Less(Terms.Of(right(values).OfType<decimal>()));
                if (Math.Abs(gap.Sum) > Noise * (gap.Above + gap.Below))
                {
                    return false;
                }

                wasEvaluated = true;
            }
            catch (ArithmeticException)
            {
                // Outside the formula's domain, which shows nothing either way.
            }
        }

        return wasEvaluated;
    }

    private Formula.Values MadeUp(int trial, Random random)
    {
        double size = Math.Pow(10, (trial % Exponents) + SmallestExponent);
        Dictionary<(int Column, int Lag), decimal> drawn = [];
        return (name, lag) =>
        {
            double magnitude = size * (1 + random.NextDouble());
            bool isPositive = trial < Exponents || random.Next(2) == 0;
            drawn.TryAdd((columns[name], lag), (decimal)(isPositive ? magnitude : -magnitude));
            return drawn[(columns[name], lag)];
        };
    }
}

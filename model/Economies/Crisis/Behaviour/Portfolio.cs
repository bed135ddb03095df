namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// An investor's weights. Whatever its rule says, they are never negative, sum to one, and leave out what is not on
/// offer.
/// </summary>
internal sealed class Portfolio(int shares, int others, Decider<PortfolioView, IEnumerable<double>> rule)
{
    private double[] weights = [.. Enumerable.Repeat(1.0 / (shares + others), shares + others)];

    public IReadOnlyList<double> Weights => weights;

    public double this[int instrument] => weights[instrument];

    public void Adapt(double?[] returns, double[] variances)
    {
        double[] wanted =
        [
            .. rule.Decide(new PortfolioView(weights, returns, variances, shares))
                .Select((weight, i) => returns.ElementAtOrDefault(i) is null ? 0 : Math.Max(weight, 0)),
        ];
        double total = wanted.Sum();
        weights =
            wanted.Length == weights.Length && double.IsFinite(total)
                ? Array.ConvertAll(wanted, weight => total > 0 ? weight / total : 0)
                : throw new InvalidOperationException(
                    $"A portfolio rule must give a finite weight for each of the {weights.Length} instruments."
                );
    }
}

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// An investor's weights, which start equal (4.5.4). Whatever its rule says, they are never negative, leave out what is
/// not on offer, and sum to one unless it wants nothing.
/// </summary>
/// <param name="shares">How many listings there are. Their weights come first.</param>
/// <param name="others">How many kinds of debt follow them.</param>
/// <param name="rule">What chooses the weights.</param>
internal sealed class Portfolio(int shares, int others, Decider<PortfolioView, IEnumerable<double>> rule)
{
    private double[] weights = [.. Enumerable.Repeat(1.0 / (shares + others), shares + others)];

    public IReadOnlyList<double> Weights => weights;

    public double this[int instrument] => weights[instrument];

    /// <summary>Asks the rule for new weights. The return of an instrument that is not on offer is null.</summary>
    public void Adapt(double?[] returns, double[] variances)
    {
        var view = new PortfolioView(weights, returns, variances, shares);
        double[] wanted = [.. rule.Decide(view)];
        if (wanted.Length != weights.Length)
        {
            throw BadWeights();
        }

        for (int i = 0; i < wanted.Length; i++)
        {
            bool isOnOffer = returns[i] is not null;
            wanted[i] = isOnOffer ? Math.Max(wanted[i], 0) : 0;
        }

        double total = wanted.Sum();
        if (!double.IsFinite(total))
        {
            throw BadWeights();
        }

        weights = Array.ConvertAll(wanted, weight => total > 0 ? weight / total : 0);
    }

    private InvalidOperationException BadWeights() =>
        new($"A portfolio rule must give a finite weight for each of the {weights.Length} instruments.");
}

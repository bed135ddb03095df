namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A household's decisions (manual, 4.6.2).</summary>
internal static class HouseholdRules
{
    /// <summary>Consumption propensity: min(C·D^α, D).</summary>
    public static double Budget(double deposits, double propensity, double exponent) => Math.Min(propensity * Math.Pow(deposits, exponent), deposits);

    /// <summary>The CES basket: each good's share of spending is proportional to p^(−ρ/(1−ρ)).</summary>
    public static double[] SpendingShares(IReadOnlyList<double> prices, double substitution)
    {
        // Relative to the cheapest, so that a high power cannot turn every term to zero.
        double cheapest = prices.Min();
        double[] appeal = [.. prices.Select(price => Math.Pow(cheapest / price, substitution / (1 - substitution)))];
        double total = appeal.Sum();
        return Array.ConvertAll(appeal, share => share / total);
    }

    /// <summary>Threshold saving: positive to pay into the fund, negative to withdraw.</summary>
    public static Amount FundFlow(Amount held, Amount target, Amount deposits, double withdrawalRate, double contributionRate) =>
        held > target ? -(held - target).Times(withdrawalRate) : Amount.Min(deposits.Times(contributionRate), target - held);
}

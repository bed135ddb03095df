namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A firm's decisions (manual, 4.4).</summary>
internal static class FirmRules
{
    /// <summary>Follow market demand, 4.4.1.3: q + μ·(d − q·(1−φ)).</summary>
    public static double FollowDemand(double target, double demand, double step, double optimism) => target + (step * (demand - (target * (1 - optimism))));

    /// <summary>Production-price coupling, 4.4.2.2: p·((q+ξ)/(q′+ξ))^α.</summary>
    public static double CoupledPrice(double price, double target, double lastTarget, double smoothing, double exponent) =>
        price * Math.Pow((target + smoothing) / (lastTarget + smoothing), exponent);

    /// <summary>Custom risk affinity, 4.4.6.2: all up to the rate ν, nothing from the markup M, and ((M−r)/(M−ν))^a between.</summary>
    public static double AffinityCredit(double rate, double markup, double fullCreditRate, double affinity) =>
        rate >= markup ? 0 : rate <= fullCreditRate ? 1 : Math.Pow((markup - rate) / (markup - fullCreditRate), affinity);

    /// <summary>The same ends, with 1 − ((r−ν)/(M−ν))^a between. This is the curve that the original program's series lie on.</summary>
    public static double ConcaveCredit(double rate, double markup, double fullCreditRate, double affinity) =>
        rate >= markup ? 0 : rate <= fullCreditRate ? 1 : 1 - Math.Pow((rate - fullCreditRate) / (markup - fullCreditRate), affinity);

    public static double LiquidityTarget(double start, double end, double progress) => start + ((end - start) * Math.Pow(Math.Min(progress, 1), 0.2));

    /// <summary>Sticky dividends, 4.4.5.3. The envelope may always rise to one unit of money, or zero would hold it for good.</summary>
    public static double StickyEnvelope(double envelope, double affordable, double weight, double band) =>
        Math.Clamp((weight * affordable) + ((1 - weight) * envelope), (1 - band) * envelope, Math.Max((1 + band) * envelope, 1));
}

using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// A bank's decisions (CRISIS manual, sections 5 and 6); its weights are in <see cref="PortfolioRules"/>. To add a
/// rule, pass a decision's <see cref="Decision{TView, TResult}.With"/> to <see cref="CrisisModel.With"/>.
/// </summary>
public static class BankRules
{
    /// <summary>
    /// The size of its portfolio of shares and loans in this tick, as a multiple of <see cref="BankView.Equity"/>
    /// (5.4). A rule's answer must be finite, and a negative one counts as 0.
    /// </summary>
    public static readonly Decision<BankView, double> Leverage = new(
        "banks.leverage_rule",
        "How a bank sets its leverage: it is banks.leverage (constant); is limited by value at risk, as in Basel II "
            + "(var); is enough to invest all its assets (unconstrained); or is learned by trying five levels (logit).",
        ("constant", () => ConstantLeverage),
        ("var", () => new ValueAtRisk().Decide),
        ("unconstrained", () => UnconstrainedLeverage),
        ("logit", () => new LogitLeverage().Decide)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>
    /// Equation 2.25, the one-factor Vasicek model: the probability that losses on loans exceed own funds.
    /// </summary>
    internal static double DefaultRisk(double ownFunds, double loans, double firmDefault, double correlation)
    {
        if (ownFunds < 0)
        {
            return 1;
        }

        if (ownFunds >= loans)
        {
            return 0;
        }

        double bearableLoss = StandardQuantile(ownFunds / loans);
        double firmThreshold = StandardQuantile(firmDefault);
        double distance = ((Math.Sqrt(1 - correlation) * bearableLoss) - firmThreshold) / Math.Sqrt(correlation);
        return 1 - Normal.CDF(mean: 0, stddev: 1, distance);
    }

    /// <summary>
    /// Equations 2.21 and 2.27: the rate at which a loan that may default is expected to earn the safe rate.
    /// </summary>
    internal static double ReservationRate(double safeRate, double risk, double recovery) =>
        risk < 1 ? ((1 + safeRate - (recovery * risk)) / (1 - risk)) - 1 : double.PositiveInfinity;

    private static double StandardQuantile(double probability) => Normal.InvCDF(mean: 0, stddev: 1, probability);

    /// <summary>A target leverage (5.4).</summary>
    private static double ConstantLeverage(AgentContext me, BankView bank) => me[P.Banks.Leverage];

    /// <summary>No constraint (5.4), which we read as investing all that the bank has.</summary>
    private static double UnconstrainedLeverage(AgentContext me, BankView bank) =>
        bank.Equity > 0 ? bank.Assets / bank.Equity : 0;
}

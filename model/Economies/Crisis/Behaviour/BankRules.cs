using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A bank's decisions (manual, chapters 5 and 6).</summary>
public static class BankRules
{
    /// <summary>The size of its portfolio, as a multiple of the own funds that it levers.</summary>
    public static readonly Decision<BankView, double> Leverage = new(
        "banks.leverage_rule",
        "Leverage is constant; limited by value at risk, as in Basel II; enough to invest all its assets; or learned by trying five levels.",
        ("constant", () => (me, _) => me[P.Banks.Leverage]),
        ("var", () => new ValueAtRisk().Decide),
        ("unconstrained", () => (_, bank) => bank.Equity > 0 ? bank.Assets / bank.Equity : 0),
        ("logit", LogitLeverage)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>
    /// Equation 2.25, the one-factor Vasicek model: the probability that losses on loans exceed own funds.
    /// </summary>
    internal static double DefaultRisk(double ownFunds, double loans, double firmDefault, double correlation) =>
        ownFunds < 0 ? 1
        : ownFunds >= loans ? 0
        : 1
            - Normal.CDF(
                0,
                1,
                (
                    (Math.Sqrt(1 - correlation) * Normal.InvCDF(0, 1, ownFunds / loans))
                    - Normal.InvCDF(0, 1, firmDefault)
                ) / Math.Sqrt(correlation)
            );

    /// <summary>
    /// Equations 2.21 and 2.27: the rate at which a loan that may default is expected to earn the safe rate.
    /// </summary>
    internal static double ReservationRate(double safeRate, double risk, double recovery) =>
        risk < 1 ? ((1 + safeRate - (recovery * risk)) / (1 - risk)) - 1 : double.PositiveInfinity;

    /// <summary>6.11. Profit is taken over own funds, so that β does not depend on the size of money.</summary>
    private static DecisionRule<BankView, double> LogitLeverage()
    {
        double?[] returns = new double?[5];
        int level = returns.Length / 2;
        int age = 0;
        double sum = 0;
        return (me, bank) =>
        {
            int trial = me[P.Banks.TrialTicks];
            sum += ++age > trial / 2 && bank.Equity > 0 ? bank.Profit / bank.Equity : 0;
            if (age >= trial)
            {
                // A level not yet tried is taken to be as good as the best.
                returns[level] = sum / (age - (trial / 2));
                level = Categorical.Sample(me.Random, [.. PortfolioRules.Logit(returns, me[P.Banks.TrialIntensity])]);
                age = 0;
                sum = 0;
            }

            return Math.Min(
                Portable.Lerp(me[P.Banks.MinLeverage], me[P.Banks.MaxLeverage], level / (returns.Length - 1.0)),
                me[P.Banks.MaxLeverage]
            );
        };
    }
}

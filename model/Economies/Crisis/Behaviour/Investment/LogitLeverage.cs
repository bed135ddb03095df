using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// One bank's search for its leverage (6.11): it keeps a level for a trial, judges it by the second half, and draws the
/// next by a logit in each level's last result (equation 2.34).
/// </summary>
/// <remarks>
/// The number of levels is ours. So is taking profit over own funds, so that β does not depend on the size of money.
/// </remarks>
internal sealed class LogitLeverage
{
    // Evenly spaced from the least leverage to the most.
    private const int Levels = 5;

    // Each level's mean return on own funds in its last trial. One not yet tried is null, and counts as the best.
    private readonly double?[] results = new double?[Levels];
    private int level = Levels / 2;
    private int ticksOnTrial;
    private double sumOfReturns;

    public double Decide(AgentContext me, BankView bank)
    {
        int trialTicks = me[P.Banks.TrialTicks];
        int settlingTicks = trialTicks / 2;
        ticksOnTrial++;
        if (ticksOnTrial > settlingTicks && bank.Equity > 0)
        {
            sumOfReturns += bank.Profit / bank.Equity;
        }

        if (ticksOnTrial >= trialTicks)
        {
            results[level] = sumOfReturns / (ticksOnTrial - settlingTicks);
            StartTrial(me);
        }

        double most = me[P.Banks.MaxLeverage];
        double leverage = Portable.Lerp(me[P.Banks.MinLeverage], most, level / (Levels - 1.0));
        return Math.Min(leverage, most);
    }

    private void StartTrial(AgentContext me)
    {
        double[] odds = [.. PortfolioRules.Logit(results, me[P.Banks.TrialIntensity])];
        level = Categorical.Sample(me.Random, odds);
        ticksOnTrial = 0;
        sumOfReturns = 0;
    }
}

using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>A way to turn goods now into a random flow of the capital good.</summary>
/// <param name="Cost">In goods, up front.</param>
/// <param name="Mean">The mean yield in each period but the last.</param>
/// <param name="LastMean">That in the last.</param>
/// <param name="Risk">The standard deviation of a yield's logarithm, in each period but the last.</param>
/// <param name="LastRisk">That in the last.</param>
/// <param name="Hazard">The chance of a sudden stop after each period.</param>
/// <param name="Salvage">Its liquidation value, as a share of its cost.</param>
/// <param name="Duration">In periods.</param>
internal sealed record Project(
    Amount Cost,
    double Mean,
    double LastMean,
    double Risk,
    double LastRisk,
    double Hazard,
    double Salvage,
    int Duration
)
{
    public const int Features = 8;

    /// <summary>
    /// Half of all projects are steady. The others keep up to 80% of their yield for the last period.
    /// </summary>
    public static Project Draw(World world, Random random)
    {
        ParameterValues values = world.Parameters;
        double size = values[P.Firms.Cost] * (0.5 + random.NextDouble());
        int duration = random.Next((values[P.Firms.Duration] + 1) / 2, values[P.Firms.Duration] + 1);
        double total = size * values[P.Firms.Yield] * LogNormal.Sample(random, 0, values[P.Firms.Spread]);
        double bulk = Math.Max((1.6 * random.NextDouble()) - 0.8, 0) * total;
        double UpTo(RealParameter most) => values[most] * random.NextDouble();
        return new Project(
            world.Quote(size * world.Wage),
            (total - bulk) / duration,
            ((total - bulk) / duration) + bulk,
            UpTo(P.Firms.Risk),
            UpTo(P.Firms.Risk),
            UpTo(P.Firms.Hazard),
            UpTo(P.Firms.Liquidation),
            duration
        );
    }

    public double MeanAt(int age) => age == Duration - 1 ? LastMean : Mean;

    /// <summary>A log-normal draw with that period's mean.</summary>
    public double YieldAt(int age, Random random)
    {
        double risk = age == Duration - 1 ? LastRisk : Risk;
        return MeanAt(age) * LogNormal.Sample(random, -risk * risk / 2, risk);
    }

    /// <summary>
    /// The expected capital from some age on, allowing for sudden stops, and discounted to the period before.
    /// </summary>
    public double Worth(int age, double discount)
    {
        double worth = 0;
        double weight = discount;
        for (; age < Duration; age++, weight *= discount * (1 - Hazard))
        {
            worth += weight * MeanAt(age);
        }

        return worth;
    }

    /// <summary>Its discounted income at today's rental rate, over its cost.</summary>
    public double Return(World world, double discount) =>
        Worth(0, discount) * world.Producer.Rental / world.Number(Cost);

    public float[] Describe(World world, Amount cash) =>
        [
            world.Size(Cost),
            Feature.Ratio(Cost - Amount.Min(cash, Cost), Cost),
            Feature.Bounded(Return(world, world.Discount) - 1),
            Feature.Bounded(Mean * world.Producer.Rental * Duration / world.Number(Cost)),
            Duration / 10f,
            (float)(Risk + LastRisk),
            Feature.Rate(Hazard),
            (float)Salvage,
        ];
}

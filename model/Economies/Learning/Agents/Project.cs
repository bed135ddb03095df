using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>A way to turn goods now into a random flow of the capital good, with the eight traits of step 5.</summary>
/// <param name="Cost">In goods, up front.</param>
/// <param name="Mean">The mean yield in each period but the last.</param>
/// <param name="LastMean">The mean yield in the last period.</param>
/// <param name="Risk">The standard deviation of a yield's logarithm, in each period but the last.</param>
/// <param name="LastRisk">The same in the last period.</param>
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
    // The cheapest project, as a share of the mean cost. The dearest is as far above the mean.
    private const double LeastCost = 0.5;

    // The greatest share of its yield that a project holds back for its last period.
    private const double MostHeldBack = 0.8;

    /// <summary>What it counts for in a firm's holding of projects, which is priced at par.</summary>
    public Quantity Units => Quantity.AtPar(Cost);

    /// <summary>
    /// The distributions are ours. Half of all projects are steady, and the rest yield a bulk at the end.
    /// </summary>
    public static Project Draw(World world, Random random)
    {
        ParameterValues values = world.Parameters;
        double UpTo(RealParameter most) => values[most] * random.NextDouble();

        double costInWages = values[P.Projects.Cost] * (LeastCost + random.NextDouble());
        int longest = values[P.Projects.Duration];
        int duration = random.Next((longest + 1) / 2, longest + 1);
        double quality = LogNormal.Sample(random, mu: 0, sigma: values[P.Projects.Spread]);
        double totalYield = costInWages * values[P.Projects.Yield] * quality;

        double heldBack = Math.Max((2 * MostHeldBack * random.NextDouble()) - MostHeldBack, 0);
        double bulk = heldBack * totalYield;
        double steady = (totalYield - bulk) / duration;
        return new Project(
            Cost: world.Quote(costInWages * world.Wage),
            Mean: steady,
            LastMean: steady + bulk,
            Risk: UpTo(P.Projects.Risk),
            LastRisk: UpTo(P.Projects.Risk),
            Hazard: UpTo(P.Projects.Hazard),
            Salvage: UpTo(P.Projects.Liquidation),
            Duration: duration
        );
    }

    /// <summary>The mean yield at an age, which counts periods from 0.</summary>
    public double MeanAt(int age) => IsLast(age) ? LastMean : Mean;

    /// <summary>Step 9: a log-normal draw with that period's mean.</summary>
    public double YieldAt(int age, Random random)
    {
        double risk = IsLast(age) ? LastRisk : Risk;
        double luckWithMeanOne = LogNormal.Sample(random, mu: -risk * risk / 2, sigma: risk);
        return MeanAt(age) * luckWithMeanOne;
    }

    /// <summary>
    /// The expected capital from some age on, allowing for sudden stops, and discounted to the period before.
    /// </summary>
    public double Worth(int fromAge, double discount)
    {
        double worth = 0;
        double weight = discount;
        for (int age = fromAge; age < Duration; age++)
        {
            worth += weight * MeanAt(age);
            weight *= discount * (1 - Hazard);
        }

        return worth;
    }

    /// <summary>Its discounted income at today's rental rate, over its cost. It pays for itself above 1.</summary>
    public double Return(World world, double discount) =>
        Worth(fromAge: 0, discount) * world.Producer.Rental / world.Number(Cost);

    /// <summary>Its <see cref="Return"/>, discounted at a rate of interest.</summary>
    public double ReturnAtRate(World world, double rate) => Return(world, discount: 1 / (1 + rate));

    private bool IsLast(int age) => age == Duration - 1;
}

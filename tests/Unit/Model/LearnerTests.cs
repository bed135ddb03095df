using Crisis.Sfc.Model.Economies.Learning;
using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Tests;

public class LearnerTests
{
    private readonly Random random = RandomStreams.Create(1, "learner");

    [Fact]
    public void Gradients_match_finite_differences()
    {
        var network = new Network(3, 5);
        network
            .Weights.Index()
            .ToList()
            .ForEach(weight => network.Weights[weight.Index] = (2 * random.NextSingle()) - 1);
        float[] inputs = [.. Enumerable.Range(0, 3 * 20).Select(_ => random.NextSingle())];
        float[] slopes = [.. Enumerable.Range(0, 20).Select(row => 1f - (row % 3))];
        float[] gradient = new float[network.Weights.Length];

        // The network written out again in doubles, a row at a time.
        double Loss(double[] weights) =>
            Enumerable
                .Range(0, 20)
                .Sum(row =>
                {
                    double[] units = Array.ConvertAll(inputs[(3 * row)..((3 * row) + 3)], input => (double)input);
                    int at = 0;
                    foreach (int width in new[] { 5, 5, 1 })
                    {
                        units =
                        [
                            .. Enumerable
                                .Range(0, width)
                                .Select(_ => weights[at++] + units.Sum(unit => unit * weights[at++]))
                                .Select(sum => width > 1 ? Math.Max(sum, 0) : sum),
                        ];
                    }

                    return slopes[row] * units[0];
                });
        double Nudged(int index, double by) =>
            Loss([.. network.Weights.Select((weight, i) => weight + (i == index ? by : 0))]);

        network.Forward(inputs);
        network.Backward(slopes, gradient);

        Assert.All(gradient, (found, index) =>
            Assert.Equal((Nudged(index, 1e-7) - Nudged(index, -1e-7)) / 2e-7, found, 1e-4)
        );
        Assert.InRange(gradient.Count(found => found != 0), gradient.Length / 3, gradient.Length);
    }

    [Fact]
    public void The_online_network_picks_the_next_option_and_the_target_network_values_it()
    {
        // With one hidden unit in each layer, these are x and 10 − 2x.
        var online = new Network(1, 1);
        var target = new Network(1, 1);
        new float[] { 0, 1, 0, 1, 0, 1 }.CopyTo(online.Weights, 0);
        new float[] { 0, 1, 0, 1, 10, -2 }.CopyTo(target.Weights, 0);

        float[] targets = new DoubleQLearner(online, target, 10, random).Targets([
            new Experience([0], 1, 0.5f, [1, 3, 2]),
            new Experience([0], 7, 0.5f, []),
        ]);

        Assert.Equal([1 + (0.5f * 4), 7], targets);
    }

    [Fact]
    public void It_finds_the_optimum_of_a_problem_in_which_waiting_pays()
    {
        // A tree of age 0 to 3 is left to grow, or felled for 0, 1, 4 or 4.2 and replanted. At β = 0.8 it is best
        // felled at 2, and a new one is worth V = 0.8² × 4/(1 − 0.8³).
        float[] timber = [0, 1, 4, 4.2f];
        double worth = 0.64 * 4 / (1 - 0.512);
        static float[] Options(int age) => [age / 3f, 0, age / 3f, 1];
        var network = new Network(2, 16);
        network.Randomise(random);
        var learner = new DoubleQLearner(network, new Network(2, 16), 1000, random);
        var mind = new Mind(0);
        for (int step = 0, age = 0; step < 4000; step++)
        {
            int fell = random.Next(3) / 2;
            mind.Face(learner, Options(age));
            mind.Note(learner, Options(age)[(2 * fell)..((2 * fell) + 2)]);
            mind.Enjoy(fell * timber[age], 0.8);
            mind.NextPeriod(0.8);
            age = fell == 1 ? 0 : Math.Min(age + 1, 3);
            learner.Train(32, step < 3000 ? 0.005 : 0.0005, 25);
        }

        float[][] values = [.. Enumerable.Range(0, 4).Select(age => network.Forward(Options(age)).ToArray())];
        Assert.Equal([false, false, true, true], values.Select(both => both[1] > both[0]));
        Assert.Equal(worth, values[0][0] / (1 - 0.8), 0.1);
    }

    [Fact]
    public void Draws_have_the_means_of_their_distributions()
    {
        var logit = new LogitChoice([1, 2, 4], 1);

        // Within four standard errors of 20,000 draws.
        (double mean, double variance) = Enumerable
            .Range(0, 20_000)
            .Select(_ => (double)random.Successes(1500, 0.02))
            .ToArray()
            .MeanVariance();
        Assert.Equal(30, mean, 0.16);
        Assert.Equal(29.4, variance, 1.2);
        Assert.Equal(2000, random.EachWithChance(20_000, 0.1).Count(), 170.0);
        Assert.Equal(4 / 7.0, Enumerable.Range(0, 20_000).Count(_ => logit.Draw(random) == 2) / 20_000.0, 0.014);
    }
}

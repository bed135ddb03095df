using Crisis.Sfc.Model.Economies.Crisis;

namespace Crisis.Sfc.Tests;

/// <summary>Figures stated in the CRISIS manual, or worked out from its equations apart from this code.</summary>
public class CrisisRuleTests
{
    [Fact]
    public void Cobb_Douglas_plan_at_the_opening_values()
    {
        var technology = new CobbDouglas(21, 0.7, [.. Enumerable.Repeat(1.0 / 52, 52)]);
        double[] inputs = new double[52];

        double labour = technology.PlanUnit(6.75e7, [.. Enumerable.Repeat(8.25e7, 52)], inputs);

        Assert.Equal(17.01906, 32 * labour, 1e-5);
        Assert.All(inputs, input => Assert.Equal(0.114764, 32 * input, 1e-6));
        Assert.Equal(5.12851e7, (labour * 6.75e7) + (inputs.Sum() * 8.25e7), 50.0);
        Assert.Equal(1, technology.Output(labour, inputs), 1e-12);
    }

    [Fact]
    public void Credit_demand()
    {
        Assert.Equal(0.5, FirmRules.AffinityCredit(0.05, 0.1, 0, 1), 1e-12);
        Assert.Equal(0.353553, FirmRules.AffinityCredit(0.05, 0.1, 0, 1.5), 1e-6);

        // The original's first tick: loans of 4.3857e9 at 56.725%, on a need of 52 × (32 × 5.12851e7 − 8e8).
        Assert.Equal(4.3857e9 / (52 * ((32 * 5.12851e7) - 8e8)), FirmRules.ConcaveCredit(0.56725, 0.60865, 0, 1.5), 1e-4);
    }

    [Fact]
    public void Output_and_price()
    {
        Assert.Equal(100 / 0.96, Enumerable.Range(0, 2000).Aggregate(1.0, (target, _) => FirmRules.FollowDemand(target, 100, 0.025, 0.04)), 1e-9);
        Assert.Equal(10 * Math.Cbrt(2), FirmRules.CoupledPrice(10, 64, 32, 0, 1.0 / 3), 1e-12);
    }

    [Fact]
    public void The_basket()
    {
        Assert.Equal(0.941176, HouseholdRules.SpendingShares([1, 2], 0.8)[0], 1e-6);
        Assert.Equal([0.5, 0.5], HouseholdRules.SpendingShares([1, 2], 0));
    }

    [Fact]
    public void A_laggards_weight_shrinks_by_half_the_gap_in_returns()
    {
        var portfolio = new Portfolio(2);

        portfolio.Adapt([0.1, 0.3], adaptation: 0.1, minWeight: 1e-9);

        Assert.Equal(0.5 * (1 + (0.5 * 0.1 * (0.1 - 0.3))), portfolio[0], 1e-12);
    }

    [Fact]
    public void Policy()
    {
        PolicyRules.Budget(new Amount(500), new Amount(900), lastTaxes: new Amount(100), 0.9, recentRescues: new Amount(400), horizon: 10).ShouldBe(50);
        PolicyRules.Budget(new Amount(950), new Amount(900), lastTaxes: new Amount(100), 0.9, recentRescues: new Amount(400), horizon: 10).ShouldBe(50);
        Assert.Equal(7, PolicyRules.RecentOutput([7], 7));
        Assert.Equal((0.25 * 8) + (0.75 * 4), PolicyRules.RecentOutput([4, 8], 7));
    }
}

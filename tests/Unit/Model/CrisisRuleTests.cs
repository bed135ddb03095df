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

        double labour = technology.Plan(1, 6.75e7, [.. Enumerable.Repeat(8.25e7, 52)], inputs);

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
        Assert.Equal(
            4.3857e9 / (52 * ((32 * 5.12851e7) - 8e8)),
            FirmRules.ConcaveCredit(0.56725, 0.60865, 0, 1.5),
            1e-4
        );
    }

    [Fact]
    public void Output_and_price()
    {
        Assert.Equal(
            100 / 0.96,
            Enumerable.Range(0, 2000).Aggregate(1.0, (target, _) => FirmRules.FollowDemand(target, 100, 0.025, 0.04)),
            1e-9
        );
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
        IEnumerable<double> weights = PortfolioRules.Exponential(
            new PortfolioView([0.5, 0.5], [0.1, 0.3], [0, 0], 2),
            adaptation: 0.1,
            minWeight: 1e-9
        );

        Assert.Equal(0.5 * (1 + (0.5 * 0.1 * (0.1 - 0.3))), weights.First(), 1e-12);
    }

    [Fact]
    public void Logit_weights_run_from_equal_to_all_on_the_best()
    {
        Assert.Equal([1.0, 1, 1], PortfolioRules.Logit([0.1, 0.3, 0.2], 0));
        Assert.Equal([0.0, 1, 0], PortfolioRules.Logit([0.1, 0.3, 0.2], 1e9));
    }

    [Fact]
    public void Leontief_and_labour_only_plans()
    {
        double[] inputs = new double[3];

        // L = q/(Zα) and g = q/(Z(1 − α)w), with no use of a good whose weight is zero.
        Assert.Equal(12 / (4 * 0.75), new Leontief(4, 0.75, [0.25, 0.75, 0]).Plan(12, 1, [1, 1, 1], inputs));
        Assert.Equal([48, 16, 0], inputs);
        Assert.Equal(6, new Leontief(4, 0.75, [0.25, 0.75, 0]).Output(4, [48, 8, 0]));
        Assert.Equal(
            20,
            Leontief.Tuned(unitLabour: 2, unitInputs: 0.25, [0.25, 0.75, 0], shift: 1).Plan(10, 1, [1, 1, 1], inputs),
            1e-9
        );
        Assert.Equal(2.5, inputs.Sum(), 1e-9);
        Assert.Equal(9, new LabourOnly(2, 0.5).Plan(6, 1, [], inputs), 1e-12);
    }

    [Fact]
    public void Value_at_risk_after_one_tick()
    {
        // With m = ½ the surprises are half the returns, so wᵀΣw = ½(0.25·0.1 − 0.25·0.05)².
        double deviation = new ValueAtRisk().Observe(
            new BankView(1, 1, 0, [0.25, 0.25, 0.5], [0.2, -0.1]),
            weight: 0.5
        );

        Assert.Equal(Math.Sqrt(0.5 * 0.0125 * 0.0125 * 1.25), deviation, 1e-12);
    }

    [Fact]
    public void Default_risk_and_the_rate_that_covers_it()
    {
        // With ρ = ½ and own funds of half the loans, 2.25 is N(√2·N⁻¹(p)); for p = N(−1) = 0.158655 that is
        // N(−1.41421) = 0.078650.
        Assert.Equal(0.078650, BankRules.DefaultRisk(50, 100, 0.158655, 0.5), 1e-6);
        Assert.Equal(1.02, (0.9 * (1 + BankRules.ReservationRate(0.02, 0.1, 0.45))) + (0.1 * 0.45), 1e-12);
    }

    [Theory]
    [InlineData(9, 9, 2, 1, 0)] // Nothing binds: I = r/2s.
    [InlineData(1, 9, 1, 0, 0)] // The cap binds, at a hurdle of 0.1.
    [InlineData(9, 1.7, 1.5, 0.5, 0.3)] // Cash binds: at 0.05, the last loan earns what the last bond costs.
    public void The_lending_optimiser_equates_marginal_returns(
        double cap,
        double cash,
        double first,
        double second,
        double bonds
    ) =>
        Assert.Equal(
            [first, second, bonds],
            LendingOptimiser
                .Solve([0.2, 0.1], bondRate: 0.02, slope: 0.05, cap, cash)
                .Select(amount => Math.Round(amount, 6))
        );

    [Fact]
    public void Policy()
    {
        Assert.Equal(
            90 - (400 / 10),
            PolicyRules.BalancedBudget(new BudgetView(Surplus: -400, Taxes: 100, Rescues: 400), 0.9, horizon: 10)
        );
        Assert.Equal(
            70,
            PolicyRules.BalancedBudget(new BudgetView(Surplus: 70, Taxes: 100, Rescues: 400), 0.9, horizon: 10)
        );
        Assert.Equal(4, PolicyRules.Taylor(inflation: 2, gap: 0));
        Assert.Equal(7, PolicyRules.RecentOutput([7], 7));
        Assert.Equal((0.25 * 8) + (0.75 * 4), PolicyRules.RecentOutput([4, 8], 7));
    }
}

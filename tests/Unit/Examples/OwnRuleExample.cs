using Crisis.Sfc.Model.Economies.Crisis;

namespace Crisis.Sfc.Tests;

public class OwnRuleExample
{
    [Fact]
    public void A_rule_of_ones_own_is_chosen_like_any_other()
    {
        #region own-decision-rule
        var step = new RealParameter("firms.price_step", 0.01, 0, 1, "share", "The rise in an indexed price each tick.")
        {
            IsPerAgent = true,
        };
        ModelDefinition model = CrisisModel.With(
            step,
            FirmRules.Price.With("indexed", () => (me, firm) => firm.Price * (1 + me[step]))
        );

        Scenario scenario = Scenario.Load(
            "crisis/master",
            ["firms.price_rule=indexed", "firms.price_step=0.1"],
            [model]
        );
        List<SeriesRow> series = [];
        RunResult result = Simulation.Run(scenario with { Ticks = 3 }, new RunOptions { OnTick = series.Add });

        Assert.True(result.Consistent);
        Assert.Equal(8.25e7 * 1.1 * 1.1, series[^1]["price"], tolerance: 0.01);
        #endregion
    }
}

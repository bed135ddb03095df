using Crisis.Sfc.Experiments;
using Crisis.Sfc.Scenarios;
using Xunit;

namespace Cooperatives.Tests;

public class CooperativeTests
{
    [Fact]
    public void It_keeps_every_rule_whatever_its_parameters()
    {
        FuzzReport report = Fuzzer.Run(CooperativeEconomy.Definition, new FuzzOptions { Cases = 300, Seed = 1 });

        // A failure prints the violation, and the smallest scenario that shows it.
        report.ThrowIfFailed();

        // Leaks sit on rare paths, so make sure that the cases took every step of the lifecycle.
        Assert.Equal(2, report.Transitions.Count(step => step.Value > 0));
    }

    [Fact]
    public void It_declares_all_that_the_rules_ask_for()
    {
        RunResult result = Simulation.Run(new Scenario(CooperativeEconomy.Definition));

        Assert.True(result.Consistent);
        Assert.Empty(result.WhatToDeclare);
    }

    [Fact]
    public void Fewer_shops_shut_if_they_keep_a_larger_reserve()
    {
        var scenario = new Scenario(CooperativeEconomy.Definition);

        ExperimentResult sweep = Experiment.Sweep(scenario, ["shops.reserve=1,4"], options: new() { Runs = 10 });

        Interval withLittle = sweep.Cases[0].Figures["total_shop_failures"];
        Interval withMuch = sweep.Cases[1].Figures["total_shop_failures"];
        Assert.True(sweep.Consistent);
        Assert.True(withMuch.High < withLittle.Low);
    }
}

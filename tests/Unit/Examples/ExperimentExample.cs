namespace Crisis.Sfc.Tests;

public class ExperimentExample
{
    [Fact]
    public void Experiments_can_be_made_from_code()
    {
        #region experiments
        Scenario sim = Scenario.Load("textbook/sim") with { Ticks = 200 };
        Scenario taxed = Scenario.Load("textbook/sim", ["theta=0.25"]) with { Name = "taxed" };

        ExperimentResult comparison = Experiment.Compare(sim, [taxed], new ExperimentOptions { Runs = 2 });
        ExperimentResult sweep = Experiment.Sweep(sim, ["theta=0.1,0.4", "spending=20,40"]);
        SearchResult search = Experiment.Search(sim, ["theta=0.1..0.5"], new("abs(gdp - 50)") { Target = 0.1 });

        // SIM's output tends to spending, which is 20, over the tax rate, which is 0.2.
        Assert.Equal(80 - 100, comparison.Cases[1].Differences["final_gdp"].Mean, tolerance: 0.01);
        Assert.Equal(40 / 0.4, sweep.Cases[3].Figures["final_gdp"].Mean, tolerance: 0.01);
        Assert.Equal(20 / 50.0, search.Values["theta"], tolerance: 0.01);
        #endregion
    }
}

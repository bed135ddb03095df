namespace Crisis.Sfc.Tests;

public class PublicCallTests : Scratch
{
    private static Scenario Sim => Scenario.Load("textbook/sim") with { Ticks = 1 };

    private static Rule NeverHolds =>
        new("never", "It never holds", inspection => inspection.RequireEqual(null, "one", 1, "none", 0));

    // SIM's first output is G / (1 - α1 (1 - θ)), with G = 20, α1 = 0.6 and θ = 0.2 unless varied.
    private static double FirstOutput(double alpha1 = 0.6, double theta = 0.2) => 20 / (1 - (alpha1 * (1 - theta)));

    [Fact]
    public void A_comparison_gives_paired_differences()
    {
        Scenario taxed = Scenario.Load("textbook/sim", ["theta=0.4"]) with { Name = "taxed" };

        ExperimentResult result = Experiment.Compare(Sim, [taxed], new() { Runs = 3 });

        Assert.True(result.Consistent);
        Assert.Equal(6, result.Outcomes[Outcome.Completed]);
        Assert.Equal(["textbook/sim", "taxed"], result.Cases.Select(each => each.Name));
        Assert.Equal(FirstOutput(theta: 0.4) - FirstOutput(), result.Cases[1].Differences["mean_gdp"].Mean, 1e-6);
    }

    [Fact]
    public void A_sweep_writes_what_the_command_writes_and_leaves_its_scenario_alone()
    {
        Scenario scenario = Sim;
        string before = scenario.ToToml();
        ToolResult
            .Of(
                "sweep",
                "textbook/sim",
                "--ticks",
                "1",
                "--vary",
                "theta=0.1,0.3",
                "--vary",
                "alpha1=0.2..0.8",
                "--samples",
                "3",
                "--out",
                In("command")
            )
            .Exits(0);

        ExperimentResult result = Experiment.Sweep(
            scenario,
            ["theta=0.1,0.3", "alpha1=0.2..0.8"],
            samples: 3,
            new() { Folder = In("call") }
        );

        Assert.Equal(6, result.Cases.Count);
        Assert.All(result.Cases, each =>
            Assert.Equal(
                FirstOutput((double)Number(each.Values["alpha1"]), (double)Number(each.Values["theta"])),
                each.Figures["mean_gdp"].Mean,
                1e-6
            )
        );
        Assert.Equal(File.ReadAllText(In("command/results.csv")), File.ReadAllText(In("call/results.csv")));
        Assert.Equal(before, scenario.ToToml());
    }

    [Fact]
    public void A_sweep_keeps_the_table_that_its_scenario_has_read()
    {
        string table = Write("io.csv", ",a,b\na,1,2\nb,3,4\n");
        string[] settings = ["households.count=20", "firms.count=4", "firms.sectors=2", $"firms.io_table={table}"];
        Scenario scenario = Scenario.Load("crisis/multiple-firms", settings) with { Ticks = 3 };
        File.Delete(table);

        Experiment.Sweep(scenario, ["households.count=20,30"], options: new() { Folder = In("out") });

        Assert.Equal(Simulation.Run(scenario).Digest, Rows("out/results.csv")[0]["digest"]);
    }

    [Fact]
    public void A_search_recovers_a_parameter()
    {
        var search = new SearchOptions("abs(gdp - 50)") { Target = 0.01 };

        SearchResult result = Experiment.Search(Sim, ["alpha1=0.1..0.9"], search);

        Assert.Equal((SearchStop.Target, true), (result.Stop, result.Consistent));
        Assert.Equal(0.75, result.Values["alpha1"], 1e-3);
        Assert.Equal(50, result.Best.Series()[0]["gdp"], 0.01);
    }

    [Fact]
    public void A_broken_rule_fails_each_kind_of_experiment()
    {
        var options = new ExperimentOptions { ExtraRules = [NeverHolds] };

        ExperimentResult sweep = Experiment.Sweep(Sim, [], options: options);

        Assert.False(sweep.Consistent);
        Assert.Contains("never", Assert.Single(sweep.Problems));
        Assert.False(Experiment.Compare(Sim, [Sim], options).Consistent);
        Assert.False(Experiment.Search(Sim, ["theta=0.1..0.2"], new("gdp"), options).Consistent);
    }

    [Fact]
    public void Nothing_is_called_consistent_before_a_run_has_finished()
    {
        var options = new ExperimentOptions { Cancellation = new CancellationToken(canceled: true) };

        ExperimentResult sweep = Experiment.Sweep(Sim, [], options: options);
        SearchResult search = Experiment.Search(Sim, ["theta=0.1..0.2"], new("gdp"), options);

        Assert.Equal((false, null), (sweep.IsComplete, sweep.Consistent));
        Assert.Equal((SearchStop.Interrupted, null), (search.Stop, search.Consistent));
    }

    [Fact]
    public void A_rule_that_broke_in_an_interrupted_generation_still_counts()
    {
        using var stop = new CancellationTokenSource();
        var breakAndStop = new Rule("never", "It never holds", inspection =>
        {
            stop.Cancel();
            inspection.RequireEqual(null, "one", 1, "none", 0);
        });
        var options = new ExperimentOptions { ExtraRules = [breakAndStop], Cancellation = stop.Token };

        SearchResult result = Experiment.Search(Sim, ["theta=0.1..0.2"], new("gdp"), options);

        Assert.Equal((SearchStop.Violation, false), (result.Stop, result.Consistent));
    }

    [Fact]
    public void A_folder_is_continued_only_where_the_code_is_known_to_be_the_same()
    {
        ModelDefinition sim = Sim.Model;
        var own = new Scenario(new ModelDefinition("own", 2, sim.Parameters.Skip(1), sim.Create)) { Ticks = 2 };
        Experiment.Sweep(own, [], options: new() { Folder = In("own") });
        Experiment.Sweep(Sim, [], options: new() { Folder = In("sim"), Runs = 2 });
        long made = 0;

        Experiment.Sweep(
            Sim,
            [],
            options: new()
            {
                Folder = In("sim"),
                Runs = 3,
                OnProgress = done => made = done,
            }
        );

        Assert.Equal(1, made);
        Assert.Contains(
            "of your own",
            Assert
                .Throws<InputException>(() => Experiment.Sweep(own, [], options: new() { Folder = In("own") }))
                .Message
        );
    }

    [Fact]
    public void Bad_options_are_refused_by_name()
    {
        static void Refuses(string place, Func<object> call) =>
            Assert.StartsWith(place, Assert.Throws<InputException>(call).Location.File);

        Refuses("compare", () => Experiment.Compare(Sim, []));
        Refuses("--runs", () => Experiment.Compare(Sim, [Sim], new() { Runs = 0 }));
        Refuses("--jobs", () => Experiment.Sweep(Sim, [], options: new() { Jobs = 0 }));
        Refuses("--from", () => Experiment.Sweep(Sim, [], options: new() { From = 2 }));
        Refuses("--record", () => Experiment.Sweep(Sim, [], options: new() { Recording = new(["households"]) }));
        Refuses("--samples", () => Experiment.Sweep(Sim, ["theta=0.1..0.2"], samples: 0));
        Refuses("--vary", () => Experiment.Sweep(Sim, ["theta=7"]));
        Refuses("--vary", () => Experiment.Search(Sim, [], new("gdp")));
        Refuses("--minimize", () => Experiment.Search(Sim, ["theta=0.1..0.2"], new("gpd")));
        Refuses("--population", () => Experiment.Search(Sim, ["theta=0.1..0.2"], new("gdp") { Population = 1 }));
        Refuses("--selectors", () => Experiment.Search(Sim, ["theta=0.1..0.2"], new("gdp") { Selectors = [] }));
    }
}

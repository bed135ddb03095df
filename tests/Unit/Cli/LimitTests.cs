namespace Crisis.Sfc.Tests;

public class LimitTests : Scratch
{
    private const string Search = "search textbook/sim --ticks 1 --minimize gdp --vary theta=0.1..0.3";

    [Theory]
    [InlineData("run textbook/sim --ticks 2.5", "--ticks must be a whole number from 0 to 100000000, not '2.5'")]
    [InlineData("run textbook/sim --seed -1", "--seed must be a whole number from 0")]
    [InlineData("sweep textbook/sim --runs many", "--runs must be a whole number from 1 to 10000000")]
    [InlineData("sweep textbook/sim --jobs 99999999999", "--jobs must be a whole number from 1 to 10000")]
    [InlineData("sweep textbook/sim --samples 1,000", "--samples must be a whole number")]
    [InlineData("sweep textbook/sim --shards 0", "--shards must be a whole number from 1")]
    [InlineData("compare textbook/sim theta=0.1 --from x", "--from must be a whole number")]
    [InlineData(Search + " --population 3", "--population must be a whole number from 4")]
    [InlineData(Search + " --generations 1e3", "--generations must be a whole number")]
    [InlineData(Search + " --target NaN", "--target must be a finite number")]
    [InlineData("fuzz --cases lots", "--cases must be a whole number")]
    [InlineData("fuzz --seed 0x10", "--seed must be a whole number")]
    [InlineData("explain run --agent a --tick last", "--tick must be a whole number")]
    [InlineData("export run --format csv --out x --to end", "--to must be a whole number")]
    public void A_bad_number_is_refused_in_plain_words(string command, string message)
    {
        ToolResult result = ToolResult.Of([.. command.Split(' '), "--json"]);

        result.IsRefused(message);
        Assert.DoesNotContain("System.", result.Error);
        Assert.Equal(message.Split(' ')[0], (string)result.Json["file"]);
    }

    [Theory]
    [InlineData("--population 5000 --generations 3000", "15,000,000 runs")]
    [InlineData("--population 5000 --runs 3000 --generations 1 --target 0", "15,000,000 runs")]
    public void A_search_of_too_many_runs_is_refused_with_their_number(string options, string estimate)
    {
        ToolResult
            .Of([.. $"{Search} {options}".Split(' '), "--out", In("never")])
            .IsRefused(estimate, "at most 10,000,000");

        Assert.False(Directory.Exists(In("never")));
    }

    [Fact]
    public void A_search_that_its_target_can_stop_may_have_any_number_of_generations()
    {
        ToolResult result = ToolResult.Of([
            .. Search.Split(' '),
            "--generations",
            "1000000",
            "--target",
            "1000",
            "--out",
            In("out"),
            "--json",
        ]);

        Assert.Equal("target", (string)result.Exits(0).Json["stop"]);
        Assert.Contains("30,000,000 runs", result.Error);
    }

    [Fact]
    public void A_search_among_a_few_whole_numbers_counts_each_once()
    {
        List<string> notes = [];

        SearchSize.Require(
            [new Variation("banks.count", [], (1, 10), IsWhole: true)],
            1000,
            100_000,
            seeds: 5,
            hasTarget: false,
            notes.Add
        );

        Assert.Empty(notes);
    }

    [Theory]
    [InlineData("run eurace/baseline --set households.count=900000")]
    [InlineData("run crisis/master --set firms.count=20000 --set banks.count=500")]
    [InlineData("sweep krug/basel2 --vary households.count=10,900000")]
    [InlineData("compare crisis/mark-one households.count=900000 --record banks")]
    [InlineData("search learning/baseline --vary households.count=800000..900000 --minimize gdp")]
    public void A_job_that_cannot_fit_the_heap_is_refused_with_an_estimate(string command)
    {
        InSmallHeap(command).IsRefused("a run needs about", "at least", "134 MB is available");

        Assert.False(Directory.Exists(In("out")));
    }

    [Fact]
    public void Runs_that_fit_only_one_at_a_time_are_made_so()
    {
        ToolResult result = InSmallHeap("sweep krug/basel2 --set households.count=16000 --runs 3 --jobs 3").Exits(0);

        Assert.Contains("--jobs is lowered from 3 to 1", result.Error);
        Assert.Equal(3, Rows("out/results.csv").Count);
    }

    [Fact]
    public void A_shard_is_judged_by_its_own_runs() =>
        Assert.Contains(
            "1 of the 1 runs",
            InSmallHeap("sweep krug/basel2 --vary households.count=10,900000 --shard 1/2").Exits(0).Output
        );

    [Fact]
    public void A_run_that_may_fit_gets_a_note_and_goes_ahead()
    {
        List<string> notes = [];

        int jobs = new MemoryBudget(Available: 2e9, Ceiling: 4e9).Admit(
            new Footprint(Least: 3e9, Likely: 5e9),
            "mine",
            jobs: 1,
            notes.Add
        );

        Assert.Equal(1, jobs);
        Assert.Equal(["a run needs about 5.0 GB of memory, and 2.0 GB is available, so it may run out."], notes);
    }

    [Fact]
    public void A_listing_of_firms_is_counted_in_place_of_their_number()
    {
        Footprint listed = Footprint.Of(Scenario.Load("crisis/listed-firms"));

        Assert.Equal(listed, Footprint.Of(Scenario.Load("crisis/listed-firms", ["firms.count=100000"])));
    }

    /// <summary>
    /// A run cannot hold more than it has allocated, so a least need above that would refuse runs that fit.
    /// </summary>
    [Fact]
    public void Every_built_in_economy_with_households_to_count_has_a_least_need_below_what_it_allocates()
    {
        foreach (
            ModelDefinition model in ModelDefinition.BuiltIn.Where(model => model.Parameters.Any(IsHouseholdCount))
        )
        {
            var scenario = new Scenario(model) { Ticks = 0 };
            scenario.Parameters.Set(model.Parameters.First(IsHouseholdCount), 5000);
            long before = GC.GetAllocatedBytesForCurrentThread();

            Simulation.Run(scenario, new RunOptions { Verify = false });

            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.InRange(Footprint.Of(scenario).Least, allocated / 10.0, allocated);
        }
    }

    private static bool IsHouseholdCount(Parameter parameter) => parameter.Key == "households.count";

    private ToolResult InSmallHeap(string command) =>
        ToolResult.OfProcess(
            "dotnet",
            [ToolResult.Assembly, .. command.Split(' '), "--ticks", "1", "--out", In("out")],
            "",
            ("DOTNET_GCHeapHardLimit", "0x8000000")
        );
}

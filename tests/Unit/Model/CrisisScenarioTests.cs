namespace Crisis.Sfc.Tests;

public class CrisisMasterTests
{
    [Fact]
    public void Master_follows_the_original_program()
    {
        List<SeriesRow> rows = [];

        RunResult result = Simulation.Run(Scenario.Load("crisis/master"), new RunOptions { OnTick = rows.Add });

        // The original, run for the same ticks, gives 23.2% and 2,752, and 80.9% and 896.67 in its first tick.
        Assert.Equal((Outcome.Completed, true), (result.Outcome, result.Consistent));
        Assert.Equal(0.232, rows[300..500].Average(row => row["unemployment_rate"]), 0.01);
        Assert.Equal(2752, rows[300..500].Average(row => row["output"]), 2752 * 0.02);
        Assert.Equal(0.809, rows[0]["unemployment_rate"], 0.005);
        Assert.Equal(896.67, rows[0]["output"], 9.0);
        Assert.Empty(result.Resolutions);
    }

    [NeedsFact(Prerequisites.Shared)]
    public void It_runs_on_a_real_input_output_table()
    {
        Scenario scenario = Scenario.Load(
            "crisis/bail-in",
            ["firms.sectors=50", $"firms.io_table={Repository.SharedData("io/oecd-belgium-2020.csv")}"]
        );
        double[,] table = scenario.Parameters[scenario.Model.Parameters.OfType<TableParameter>().Single()]!;
        SeriesRow? last = null;

        RunResult result = Simulation.Run(scenario, new RunOptions { OnTick = row => last = row });

        Assert.Equal(554160.3, table.Cast<double>().Sum(), 1e-6);
        Assert.Equal(
            4,
            Enumerable.Range(0, 50).Count(buyer => Enumerable.Range(0, 50).All(supplier => table[supplier, buyer] == 0))
        );
        Assert.Equal((Outcome.Completed, true), (result.Outcome, result.Consistent));
        Assert.Contains(result.Resolutions, totals => totals.Procedure == "bail-in");
        Assert.InRange(last!["unemployment_rate"], 0, 0.6);
        Assert.All(result.Books.Goods.All, good => Assert.True(good.Outstanding.IsPositive));
    }
}

public class CrisisFailureTests
{
    [Theory]
    [InlineData("bail-in", "bail-in")]
    [InlineData("bailout", "bailout")]
    [InlineData("purchase-and-assumption", "purchase-and-assumption")]
    [InlineData("liquidation", "liquidation")]
    [InlineData("firm-bankruptcy", "cash-compensation")]
    public void The_named_procedure_happens_and_the_economy_goes_on_for_100_ticks(string scenario, string procedure)
    {
        SeriesRow? last = null;

        RunResult result = Simulation.Run(
            Scenario.Load($"crisis/{scenario}"),
            new RunOptions { OnTick = row => last = row }
        );

        Assert.Equal((Outcome.Completed, true), (result.Outcome, result.Consistent));
        Assert.InRange(
            result.Resolutions.Single(totals => totals.Procedure == procedure).FirstTick,
            200,
            result.Ticks - 100
        );
        Assert.InRange(last!["unemployment_rate"], 0, 0.5);
    }

    [Fact]
    public void Losing_the_last_bank_is_a_consistent_collapse()
    {
        Scenario scenario = Scenario.Load(
            "crisis/liquidation",
            ["households.count=40", "firms.count=4", "banks.count=1", "banks.equity_target=5e8"]
        );

        RunResult result = Simulation.Run(scenario with { Shocks = [scenario.Shocks[0] with { Tick = 20 }] });

        Assert.Equal((Outcome.Collapsed, true), (result.Outcome, result.Consistent));
        Assert.All(result.Books.Agents.Where(agent => agent.Is(Roles.Household)), household =>
            Assert.Equal(result.Books.CentralBank, household.Bank)
        );
    }

    [Fact]
    public void Paths_are_the_same_until_the_policy_differs()
    {
        static string Digest(string name, int ticks) =>
            Simulation.Run(Scenario.Load(name, ["households.count=30", "firms.count=3"]) with { Ticks = ticks }).Digest;

        Assert.Equal(Digest("crisis/master", 199), Digest("crisis/bail-in", 199));
        Assert.NotEqual(Digest("crisis/master", 200), Digest("crisis/bail-in", 200));
    }
}

public class CrisisDashboardTests
{
    [Theory]
    [InlineData("business-cycle")]
    [InlineData("multiple-firms")]
    [InlineData("listed-firms")]
    [InlineData("basel2-noise")]
    [InlineData("basel2-business-cycle")]
    [InlineData("gbcl")]
    [InlineData("gbcl-basel2-noise")]
    [InlineData("random")]
    public void It_produces_employs_and_lends(string name)
    {
        SeriesRow? last = null;

        RunResult result = Simulation.Run(
            Scenario.Load($"crisis/{name}", ["banks.var_from=5"]) with
            {
                Ticks = 15,
            },
            new RunOptions { OnTick = row => last = row }
        );

        Assert.Equal((Outcome.Completed, true), (result.Outcome, result.Consistent));
        Assert.All([last!["output"], 1 - last["unemployment_rate"], last["loans"]], figure => Assert.True(figure > 0));
        Assert.Equal(name.StartsWith("gbcl", StringComparison.Ordinal), last["gilts"] > 0);
    }

    [Fact]
    public void A_failure_spreads_through_interbank_debts_and_not_through_secured_repos()
    {
        static double Failures(string market)
        {
            Scenario scenario = Scenario.Load(
                "crisis/interbank",
                [$"interbank.market={market}", "shocks.1.tick=60"]
            ) with
            {
                Ticks = 60,
            };
            SeriesRow? last = null;
            Assert.True(Simulation.Run(scenario, new RunOptions { OnTick = row => last = row }).Consistent);
            return last!["bank_failures"];
        }

        Assert.Equal(1, Failures("none"));
        Assert.InRange(Failures("network"), 2, 20);
    }

    [Fact]
    public void Mark_One_clears_where_the_marginal_product_repays_the_loan()
    {
        List<SeriesRow> rows = [];

        RunResult result = Simulation.Run(
            Scenario.Load("crisis/mark-one", ["firms.productivity=1.2"]) with
            {
                Ticks = 3,
            },
            new RunOptions { OnTick = rows.Add }
        );

        // Banks lend 4 × 20 × 0.6, so each of 100 firms has K = 0.48.
        Assert.True(result.Consistent);
        Assert.Equal((1.2 * 0.7 * Math.Pow(0.48, -0.3)) - 1, rows[^1]["loan_rate"], 1e-6);
        Assert.Equal(100 * 1.2 * Math.Pow(0.48, 0.7), rows[^1]["output"], 1e-5);
        Assert.Equal(rows[^1]["output"] - 48, rows[^1]["profits"], 1e-5);
    }
}

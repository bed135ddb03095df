using System.Text.Json.Nodes;

namespace Crisis.Sfc.Tests;

public class CompareTests : Scratch
{
    private const string Bailout = "banks.first_resolution=[\"bailout\"]";

    private string Small => Write("small.toml", RunCommandTests.SmallFailure);

    [Fact]
    public void The_interval_is_Students_on_the_differences_of_each_seed()
    {
        JsonNode cases = ToolResult
            .Of("compare", Small, "government.wage_tax=0.3", "--runs", "5", "--out", In("compared"), "--json")
            .Exits(0)
            .Json["cases"];

        double[] gaps =
        [
            .. Rows("compared/results.csv")
                .GroupBy(row => row["seed"], row => (double)Number(row["mean_output"]))
                .Select(pair => pair.Last() - pair.First()),
        ];
        double mean = gaps.Average();
        double error = Math.Sqrt(gaps.Sum(gap => (gap - mean) * (gap - mean)) / 4 / 5);
        JsonNode interval = cases[1]["differences"]["mean_output"];
        Assert.Equal(mean, (double)interval["mean"], 9);

        // The tabulated 97.5% point of t with 4 degrees of freedom.
        Assert.Equal(2.776, ((double)interval["high"] - mean) / error, 3);
        Assert.Equal(2.776, (mean - (double)interval["low"]) / error, 3);
    }

    [Fact]
    public void Paths_are_the_same_until_the_policy_differs_and_then_taxpayers_pay()
    {
        JsonNode Compare(string ticks) =>
            ToolResult
                .Of("compare", Small, Bailout, "--runs", "2", "--ticks", ticks, "--out", In(ticks), "--json")
                .Exits(0)
                .Json["cases"];

        Compare("7");
        JsonNode after = Compare("10");

        Assert.Equal([2, 2], Rows("7/results.csv").CountBy(row => row["digest"]).Select(count => count.Value));
        Assert.Equal(0, (double)after[0]["figures"]["loss_taxpayers"]["mean"]);
        Assert.True((double)after[1]["differences"]["loss_taxpayers"]["mean"] > 0);
        Assert.True((double)after[1]["differences"]["loss_depositors"]["mean"] < 0);
    }

    [Fact]
    public void Collapsed_runs_are_counted_and_stay_in_the_figures()
    {
        JsonNode result = ToolResult
            .Of(
                "compare",
                Small,
                "banks.resolution=[\"liquidation\"]",
                "--runs",
                "3",
                "--out",
                In("compared"),
                "--json"
            )
            .Exits(0)
            .Json;

        Assert.Equal(3, (int)result["cases"][1]["outcomes"]["collapsed"]);
        Assert.Equal(3, (int)result["cases"][1]["differences"]["mean_gdp"]["runs"]);
        Assert.Equal(3, Rows("compared/results.csv").Count(row => row["outcome"] == "collapsed"));
        Assert.Contains("3 of 3", File.ReadAllText(In("compared/report.html")));
    }

    [Fact]
    public void One_inconsistent_run_fails_the_experiment()
    {
        string faulty = Write("faulty.toml", $"plant = 'write-off-skips-contract@5'\n{RunCommandTests.SmallFailure}");

        ToolResult result = ToolResult.Of("compare", Small, faulty, "--runs", "1", "--out", In("compared")).Exits(1);

        Assert.Contains("Run 2 (", result.Output);
        Assert.Contains("1 completed, 1 violation", result.Output);
        Assert.Contains("<strong>Inconsistent</strong>", File.ReadAllText(In("compared/report.html")));
    }
}

using System.Text.Json.Nodes;

namespace Crisis.Sfc.Tests;

public class SearchTests : Scratch
{
    // In SIM's first period Y = G / (1 - alpha1 (1 - theta)): with G = 20 and theta = 0.2, alpha1 = 0.75 gives 50.
    private const string Miss = "abs(at(gdp, 1) - 50)";

    [Theory]
    [InlineData("best,tournament", "averaging,crossover,mutation")]
    [InlineData("best", "mutation")]
    [InlineData("roulette", "averaging,mutation")]
    [InlineData("tournament", "crossover,mutation")]
    public void It_recovers_a_parameter_from_output(string selectors, string operators)
    {
        JsonNode result = Search(
                "--minimize",
                Miss,
                "--selectors",
                selectors,
                "--operators",
                operators,
                "--generations",
                "15"
            )
            .Exits(0)
            .Json;

        Assert.Equal(0.75, (double)result["best"]["alpha1"], 0.0075);
        Assert.Equal("generations", (string)result["stop"]);
        Assert.Equal(
            Enumerable.Repeat(30, 15),
            Rows("search/generations.csv").CountBy(row => row["generation"]).Select(count => count.Value)
        );
        ToolResult.Of("run", (string)result["scenario"], "--out", In("winner")).Exits(0);
        Assert.Equal((decimal)result["objective"], Math.Abs(Number(Rows("winner/series.csv")[0]["gdp"]) - 50), 8);
    }

    [Fact]
    public void It_calibrates_two_parameters_to_two_moments_and_stops_at_the_target()
    {
        // With alpha2 = 0.4, the second period adds 0.4 times the first's saving of 10, times the multiplier of 2.5.
        JsonNode result = Search(
                "--vary",
                "alpha2=0.1..0.6",
                "--maximize",
                "-abs(min(gdp) - 50) - abs(mean(gdp) - 55)",
                "--target=-0.02",
                "--generations",
                "200"
            )
            .Exits(0)
            .Json;

        Assert.Equal("target", (string)result["stop"]);
        Assert.InRange((int)result["generations"], 2, 199);
        Assert.Equal(0.75, (double)result["best"]["alpha1"], 0.0075);
        Assert.Equal(0.4, (double)result["best"]["alpha2"], 0.004);
    }

    [Theory]
    [InlineData("mean(gpd)", "Did you mean 'gdp'")]
    [InlineData("mean(gdp", "--minimize")]
    [InlineData("average(gdp)", "average")]
    [InlineData("1 + 1", "uses no series")]
    public void A_bad_objective_is_refused_before_any_run(string objective, string message)
    {
        Search("--minimize", objective).IsRefused(message);

        Assert.False(Directory.Exists(In("search")));
    }

    [Fact]
    public void It_needs_ranges_and_one_goal()
    {
        Search().IsRefused("one of --minimize and --maximize");
        Search("--minimize", Miss, "--vary", "theta=0.1,0.2").IsRefused("needs a range");
        Search("--minimize", "at(gdp, 3)", "--generations", "1").IsRefused("no candidate");
    }

    private ToolResult Search(params string[] options) =>
        ToolResult.Of([
            "search",
            "textbook/sim",
            "--ticks",
            "2",
            "--vary",
            "alpha1=0.1..0.9",
            "--out",
            In("search"),
            "--json",
            .. options,
        ]);
}

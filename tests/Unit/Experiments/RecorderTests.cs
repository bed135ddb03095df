using Parquet.Serialization;

namespace Crisis.Sfc.Tests;

public class RecorderTests : Scratch
{
    [Fact]
    public void Recording_every_zero_ticks_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new Recording(["banks"]) { Every = 0 });

    [Fact]
    public void The_panel_matches_the_books_and_the_statistics_match_the_panel()
    {
        Run("run", "--record", "households.assets:deposits", "--record-every", "4");

        List<Dictionary<string, string>> panel = Rows("run/panel.csv");
        Assert.Equal(["0", "4", "8", "10"], panel.Select(row => row["tick"]).Distinct());
        Dictionary<string, decimal> last = panel
            .Where(row => row["tick"] == "10")
            .ToDictionary(row => row["agent"], row => Number(row["value"]));
        Assert.All(last, agent =>
            Assert.Equal(
                Rows("run/balances.csv")
                    .Where(row => row["agent"] == agent.Key && row["account"] == "assets:deposits")
                    .Sum(row => Number(row["amount"])),
                agent.Value
            )
        );

        double[] sorted = [.. last.Values.Order().Select(value => (double)value)];
        double Statistic(string name) =>
            (double)Number(
                Rows("run/cross-section.csv").Single(row => row["tick"] == "10" && row["statistic"] == name)["value"]
            );
        Assert.Equal(20, Statistic("count"));
        Assert.Equal(1, Statistic("mean") / sorted.Average(), 9);
        Assert.Equal(1, Statistic("median") / sorted[9..11].Average(), 9);
        Assert.Equal(1, Statistic("variance") / (sorted.Sum(value => Math.Pow(value - sorted.Average(), 2)) / 19), 6);
    }

    [Fact]
    public async Task Parquet_holds_what_CSV_does_and_recording_changes_nothing()
    {
        string[] digests =
        [
            Run("plain"),
            Run("text", "--record", "firms", "--record-every", "end"),
            Run("binary", "--record", "firms", "--record-every", "end", "--record-format", "parquet"),
        ];

        using FileStream file = File.OpenRead(In("binary/panel.parquet"));
        Assert.Equal(
            Rows("text/panel.csv")
                .Select(row =>
                    (
                        "10",
                        row["agent"],
                        row["variable"],
                        double.Parse(row["value"], System.Globalization.CultureInfo.InvariantCulture)
                    )
                ),
            (await ParquetSerializer.DeserializeUntypedAsync(file)).Data.Select(row =>
                ($"{row["tick"]}", (string)row["agent"], (string)row["variable"], (double)row["value"])
            )
        );
        Assert.Contains(Rows("text/panel.csv"), row => row["variable"] == "price");
        Assert.Single(digests.Distinct());
    }

    [Fact]
    public void An_experiment_records_each_run_under_its_number()
    {
        ToolResult
            .Of(
                "sweep",
                "textbook/sim",
                "--vary",
                "spending=20,40",
                "--ticks",
                "1",
                "--record",
                "households.net_worth",
                "--record-every",
                "end",
                "--no-panel",
                "--out",
                In("sweep")
            )
            .Exits(0);

        // Godley and Lavoie's table 3.4 has wealth of 12.3 after one period with spending of 20.
        Dictionary<string, string> sum = Rows("sweep/runs/000002-cross-section.csv")
            .Single(row => row["statistic"] == "sum");
        Assert.Equal(("2", 24.6m), (sum["run"], Math.Round(Number(sum["value"]), 1)));
        Assert.Empty(Directory.GetFiles(In("sweep/runs"), "*panel*"));
    }

    private string Run(string folder, params string[] options) =>
        (string)
            ToolResult
                .Of([
                    "run",
                    Write("small.toml", RunCommandTests.SmallFailure),
                    "--out",
                    In(folder),
                    "--json",
                    .. options,
                ])
                .Exits(0)
                .Json["digest"];
}

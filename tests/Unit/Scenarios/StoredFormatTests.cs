using System.Text.Json.Nodes;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Version 1.0.0 wrote the files under Fixtures/format-1, and every later one must open them. Never write them again.
/// </summary>
public class StoredFormatTests : Scratch
{
    private static readonly string Fixtures = Repository.In("tests/Unit/Fixtures/format-1");

    public static TheoryData<string> Scenarios =>
        [.. Directory.GetFiles(Path.Combine(Fixtures, "scenarios")).Select(Path.GetFileName).Order()!];

    [Theory]
    [InlineData("run-csv")]
    [InlineData("run-parquet")]
    public void A_stored_run_audits_to_the_digest_that_it_had(string name)
    {
        string folder = Copy(name);

        JsonNode audit = ToolResult.Of("audit", folder, "--json").Exits(0).Json;

        Dictionary<string, string> last = Rows($"{name}/ticks.csv")[^1];
        Assert.Equal((last["digest"], last["entries"]), (audit["digest"]!.ToString(), audit["entries"]!.ToString()));
        Assert.Contains(
            "venture-1",
            ToolResult.Of("explain", folder, "--agent", "bank-1", "--tick", "1").Exits(0).Output,
            StringComparison.Ordinal
        );
        ToolResult.Of("run", Path.Combine(folder, "scenario.toml"), "--out", In("again")).Exits(0);
    }

    [Fact]
    public void A_stored_parquet_journal_exports_the_rows_of_the_csv_one()
    {
        ToolResult
            .Of("export", Copy("run-parquet"), "--format", "csv", "--to", "1", "--out", In("export.csv"))
            .Exits(0);

        Assert.Equal(File.ReadLines(Path.Combine(Fixtures, "run-csv/journal.csv")), File.ReadLines(In("export.csv")));
    }

    /// <summary>Each names every parameter of its model, so none can be dropped or renamed.</summary>
    [Theory]
    [MemberData(nameof(Scenarios))]
    public void A_stored_scenario_runs(string name) =>
        Assert.Equal(
            Outcome.Completed,
            Simulation.Run(Scenario.Load(Path.Combine(Fixtures, "scenarios", name)) with { Ticks = 2 }).Outcome
        );

    [Fact]
    public void Stored_networks_load_whole()
    {
        string path = Path.Combine(Fixtures, "networks.json");

        RunResult result = Simulation.Run(
            Scenario.Load("learning/baseline", [$"learning.networks={path}", "learning.train=false"]) with
            {
                Ticks = 2,
            }
        );

        Assert.Equal(
            JsonNode.Parse(File.ReadAllText(path))!["weights"]!.ToJsonString(),
            JsonNode.Parse(result.Files["networks.json"])!["weights"]!.ToJsonString()
        );
    }

    [Fact]
    public void A_stored_experiment_gives_its_results_again()
    {
        ToolResult.Of("merge", Copy("sweep"), "--out", In("merged")).Exits(0);

        Assert.Equal(Rows("sweep/results.csv"), Rows("merged/results.csv"));
    }

    [Theory]
    [InlineData("run-csv", "run.json", "audit")]
    [InlineData("run-csv", "chart.json", "audit")]
    [InlineData("sweep", "experiment.json", "merge")]
    public void A_newer_format_is_refused_by_name(string name, string file, string command)
    {
        string folder = Copy(name);
        JsonNode json = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, file)))!;
        json["format"] = 2;
        Write($"{name}/{file}", json.ToJsonString());

        ToolResult.Of(command, folder).IsRefused(file, "format 2");
    }

    private string Copy(string name)
    {
        foreach (string file in Directory.GetFiles(Path.Combine(Fixtures, name), "*", SearchOption.AllDirectories))
        {
            string copy = In(Path.GetRelativePath(Fixtures, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        return In(name);
    }
}

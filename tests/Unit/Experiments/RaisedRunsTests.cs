using System.Text.Json.Nodes;

namespace Crisis.Sfc.Tests;

public class RaisedRunsTests : Scratch
{
    [Theory]
    [InlineData("csv")]
    [InlineData("parquet")]
    public void A_raised_folder_holds_what_a_fresh_one_would(string format)
    {
        string[] recording = ["--record", "banks.own_funds", "--record-format", format];
        Sweep("raised", 1, recording).Exits(0);
        string earlier = File.ReadAllText(In("raised/results.csv"));

        Sweep("raised", 2, recording).Exits(0);
        Sweep("raised", 3, recording).Exits(0);

        HasTheFilesOfAFreshSweep("raised", 3, recording);
        Assert.Equal(earlier, File.ReadAllText(In("raised/with-1-seeds/results.csv")));
    }

    [Fact]
    public void Stored_runs_are_kept_and_not_made_again()
    {
        string[] Compare(string runs) =>
            ["compare", "textbook/sim", "theta=0.3", "--ticks", "2", "--runs", runs, "--out", In("out")];
        ToolResult.Of(Compare("2")).Exits(0);
        Edit("out/runs/000004.json", json => json["digest"] = "marked");

        ToolResult.Of(Compare("5")).Exits(0);

        Dictionary<string, string> marked = Assert.Single(Rows("out/results.csv"), row => row["digest"] == "marked");
        Assert.Equal(("7", "theta=0.3", "2"), (marked["run"], marked["scenario"], marked["seed"]));
        Assert.Equal(10, Rows("out/results.csv").Count);
    }

    [Fact]
    public void A_move_that_stopped_half_way_is_finished_by_the_next_command()
    {
        string[] recording = ["--record", "banks.own_funds"];
        Sweep("stopped", 2, recording).Exits(0);
        string third = File.ReadAllText(In("stopped/runs/000003.json"));
        Write("stopped/runs/000003.json", "{");

        Sweep("stopped", 3, recording).IsRefused("000003.json", "damaged");
        ToolResult.Of("merge", In("stopped")).IsRefused("raising its --runs was interrupted");
        Write("stopped/runs/000003.json", third);
        Sweep("stopped", 4, recording).Exits(0);

        HasTheFilesOfAFreshSweep("stopped", 4, recording);
    }

    [Fact]
    public void Shards_in_folders_of_their_own_are_raised_one_by_one()
    {
        string[] parts = ["1", "2"];
        Array.ForEach(parts, part => Sweep(part, 2, "--shard", $"{part}/2").Exits(0));
        Sweep("1", 3, "--shard", "1/2").Exits(0);
        ToolResult Merge() => ToolResult.Of("merge", In("1"), In("2"), "--out", In("merged"));

        Merge().IsRefused("--runs 2, not 3");
        Sweep("2", 3, "--shard", "2/2").Exits(0);
        Merge().Exits(0);

        HasTheFilesOfAFreshSweep("merged", 3);
    }

    [Fact]
    public void Shards_that_share_a_folder_can_raise_it_at_once()
    {
        Sweep("shared", 2).Exits(0);

        Parallel.For(1, 4, shard => Sweep("shared", 4, "--shard", $"{shard}/3").Exits(0));

        HasTheFilesOfAFreshSweep("shared", 4);
    }

    [Fact]
    public void Fewer_runs_other_changes_and_a_folder_in_use_are_refused_and_leave_it_alone()
    {
        Sweep("out", 2).Exits(0);
        Dictionary<string, string> before = Contents("out");

        Sweep("out", 1).IsRefused("--runs 2, not 1", "never lowered");
        Sweep("out", 3, "--seed", "2").IsRefused("different experiment");
        using (ExperimentClaim.Take(In("out"), ExperimentFolder.Open(In("out")).Design))
        {
            Sweep("out", 3).IsRefused("another command is still working");
        }

        Assert.Equal(before, Contents("out"));
    }

    private ToolResult Sweep(string folder, int runs, params string[] options) =>
        ToolResult.Of([
            "sweep",
            "krug/basel2",
            "--ticks",
            "3",
            "--vary",
            "banks.count=2,3,4",
            "--runs",
            $"{runs}",
            "--out",
            In(folder),
            .. options,
        ]);

    private void Edit(string file, Action<JsonNode> change)
    {
        JsonNode json = JsonNode.Parse(File.ReadAllText(In(file)))!;
        change(json);
        Write(file, json.ToJsonString());
    }

    private Dictionary<string, string> Contents(string folder) =>
        Directory
            .GetFiles(In($"{folder}/runs"))
            .Concat([In($"{folder}/results.csv"), In($"{folder}/summary.csv")])
            .ToDictionary(file => Path.GetFileName(file), file => Convert.ToBase64String(File.ReadAllBytes(file)));

    private void HasTheFilesOfAFreshSweep(string folder, int runs, params string[] options)
    {
        Sweep("fresh", runs, options).Exits(0);
        Assert.Equal(3 * runs, Rows("fresh/results.csv").DistinctBy(row => row["digest"]).Count());
        Assert.Equal(Contents("fresh"), Contents(folder));
    }
}

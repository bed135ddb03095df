using System.Diagnostics;

namespace Crisis.Sfc.Tests;

public class SweepTests : Scratch
{
    private const int Runs = 24;

    [Fact]
    public void A_grid_is_every_combination_on_every_seed()
    {
        ToolResult
            .Of(
                "sweep",
                "textbook/sim",
                "--vary",
                "theta=0.2,0.25",
                "--vary",
                "spending=10,20,30",
                "--runs",
                "2",
                "--seed",
                "5",
                "--ticks",
                "300",
                "--out",
                In("grid")
            )
            .Exits(0);

        List<Dictionary<string, string>> rows = Rows("grid/results.csv");
        Assert.Equal(12, rows.DistinctBy(row => (row["theta"], row["spending"], row["seed"])).Count());
        Assert.Equal(["5", "6"], rows.Select(row => row["seed"]).Distinct());

        // SIM settles at Y = G / theta (Godley and Lavoie, equation 3.15).
        Assert.All(rows, row =>
            Assert.Equal(Number(row["spending"]) / Number(row["theta"]), Number(row["final_gdp"]), 4)
        );
    }

    [Fact]
    public void A_row_is_the_run_that_its_values_and_seed_give()
    {
        ToolResult.Of(Sweep("sweep")).Exits(0);
        Dictionary<string, string> row = Rows("sweep/results.csv")[^1];

        ToolResult run = ToolResult.Of(
            "run",
            In("small.toml"),
            "--set",
            $"government.wage_tax={row["government.wage_tax"]}",
            "--seed",
            row["seed"],
            "--out",
            In("run"),
            "--json"
        );

        Assert.Equal((string)run.Json["digest"], row["digest"]);
        Assert.Equal(
            (double)Rows("run/series.csv").Average(tick => Number(tick["output"])),
            (double)Number(row["mean_output"]),
            9
        );
    }

    [Fact]
    public void A_Latin_hypercube_has_one_point_in_each_stratum_of_each_range()
    {
        ToolResult
            .Of(
                "sweep",
                "textbook/sim",
                "--vary",
                "alpha1=0.4..0.8",
                "--vary",
                "spending=10..30",
                "--samples",
                "20",
                "--ticks",
                "2",
                "--out",
                In("cube")
            )
            .Exits(0);

        int[] alphas = [.. Rows("cube/results.csv").Select(row => (int)((Number(row["alpha1"]) - 0.4m) / 0.02m))];
        int[] spendings = [.. Rows("cube/results.csv").Select(row => (int)(Number(row["spending"]) - 10))];
        Assert.Equal(Enumerable.Range(0, 20), alphas.Order());
        Assert.Equal(Enumerable.Range(0, 20), spendings.Order());
        Assert.NotEqual(alphas, spendings);
    }

    [Fact]
    public void Results_do_not_depend_on_the_jobs()
    {
        ToolResult.Of(Sweep("two", "--jobs", "2")).Exits(0);

        HasTheResultsOfOneJob("two");
    }

    [Fact]
    public void After_a_kill_the_same_command_does_only_the_rest()
    {
        string[] Stored() => Directory.Exists(In("killed/runs")) ? Directory.GetFiles(In("killed/runs"), "*.json") : [];
        using (Process process = ToolResult.Start("dotnet", [ToolResult.Assembly, .. Sweep("killed", "--jobs", "1")]))
        {
            while (Stored().Length < 2 && !process.HasExited)
            {
                Thread.Sleep(1);
            }

            process.Kill();
            process.WaitForExit();
        }

        Dictionary<string, DateTime> kept = Stored().ToDictionary(file => file, File.GetLastWriteTimeUtc);
        Assert.InRange(kept.Count, 2, Runs - 1);
        ToolResult.Of(Sweep("killed")).Exits(0);

        Assert.All(kept, file => Assert.Equal(file.Value, File.GetLastWriteTimeUtc(file.Key)));
        HasTheResultsOfOneJob("killed");
    }

    [Fact]
    public void Shards_merge_only_when_each_is_there_once()
    {
        Array.ForEach([1, 2, 3], shard => ToolResult.Of(Sweep($"part-{shard}", "--shard", $"{shard}/3")).Exits(0));
        ToolResult.Of(Sweep("again", "--shard", "2/3")).Exits(0);
        ToolResult.Of(Sweep("other", "--shard", "2/3", "--seed", "9")).Exits(0);
        ToolResult Merge(params string[] parts) => ToolResult.Of(["merge", .. parts.Select(In), "--out", In("merged")]);

        Merge("part-1", "part-3").IsRefused("8 of 24 runs are missing", "shard 2/3");
        Merge("part-1", "part-2", "part-3", "again").IsRefused("shard 2/3 is repeated");
        Merge("part-1", "other", "part-3").IsRefused("other", "different experiment");
        Assert.False(Directory.Exists(In("merged")));
        Merge("part-3", "part-1", "part-2").Exits(0);
        HasTheResultsOfOneJob("merged");
    }

    [NeedsFact(Prerequisites.Cluster)]
    public void Slurm_runs_the_shards_with_the_users_options()
    {
        Assert.True(Prerequisites.HasCluster, $"This needs {Prerequisites.Cluster}.");
        ToolResult Submit(string option) =>
            ToolResult.OfProcess(
                "dotnet",
                [ToolResult.Assembly, .. Sweep("it's 100% slurm", "--slurm", "--shards", "2", $"--sbatch={option}")]
            );

        Submit("--partition=absent").IsRefused("sbatch refused the job", "absent");
        Submit($"--output={In("task-%a.txt")}").Exits(0);

        Assert.All([1, 2], task => Assert.Contains("Consistent", File.ReadAllText(In($"task-{task}.txt"))));
        HasTheResultsOfOneJob("it's 100% slurm");
    }

    [Fact]
    public void A_folder_with_anything_else_in_it_is_refused_and_left_alone()
    {
        string[] Of(string values, string folder) =>
            ["sweep", "textbook/sim", "--vary", $"theta={values}", "--ticks", "2", "--out", In(folder)];
        ToolResult.Of(Of("0.1,0.2", "first")).Exits(0);
        string results = File.ReadAllText(In("first/results.csv"));
        Write("notes/results.csv", "mine");

        ToolResult.Of(Of("0.1,0.3", "first")).IsRefused("different experiment", "theta=0.1,0.2");
        ToolResult.Of([.. Of("0.1,0.2", "first"), "--set", "alpha1=0.5"]).IsRefused("different experiment");
        ToolResult.Of(Of("0.1,0.2", "notes")).IsRefused("already in use");
        Write("first/runs/000002.json", "{");
        ToolResult.Of(Of("0.1,0.2", "first")).IsRefused("000002.json", "damaged");

        Assert.Equal(results, File.ReadAllText(In("first/results.csv")));
        Assert.Equal("mine", File.ReadAllText(In("notes/results.csv")));
    }

    [Theory]
    [InlineData("--vary thetta=0.1,0.2", "Did you mean 'theta'")]
    [InlineData("--vary theta=0.1,7", "--vary theta=0.1,7")]
    [InlineData("--vary theta=0.1,0.1", "repeated")]
    [InlineData("--vary theta=0.1 --vary theta=0.2", "once for each key")]
    [InlineData("--vary theta=0.3..0.1 --samples 4", "to a larger one")]
    [InlineData("--vary theta=0.1..7 --samples 4", "--vary theta=0.1..7")]
    [InlineData("--vary theta=0.1..0.3", "--samples")]
    [InlineData("--vary theta=0.1 --shard 0/2", "I from 1 to N")]
    [InlineData("--vary theta=0.1 --from 999", "after the last")]
    [InlineData("--vary theta=0.1 --record househods", "Did you mean 'households'")]
    public void A_bad_sweep_is_refused_before_any_run(string options, string message)
    {
        ToolResult.Of(["sweep", "textbook/sim", .. options.Split(' '), "--out", In("never")]).IsRefused(message);

        Assert.False(Directory.Exists(In("never")));
    }

    private string[] Sweep(string folder, params string[] options) =>
        [
            "sweep",
            Write("small.toml", RunCommandTests.SmallFailure.Replace("ticks = 10", "ticks = 60")),
            "--vary",
            "government.wage_tax=0.1,0.2,0.3",
            "--runs",
            $"{Runs / 3}",
            "--out",
            In(folder),
            .. options,
        ];

    private void HasTheResultsOfOneJob(string folder)
    {
        ToolResult.Of(Sweep("one", "--jobs", "1")).Exits(0);
        Assert.Equal(Runs, Rows("one/results.csv").DistinctBy(row => row["digest"]).Count());
        Assert.Equal(File.ReadAllBytes(In("one/results.csv")), File.ReadAllBytes(In($"{folder}/results.csv")));
    }
}

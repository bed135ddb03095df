using System.Diagnostics;

namespace Crisis.Sfc.Tests;

public class SlurmTests : Scratch
{
    [Theory]
    [InlineData(500, null, "", 1001, "--array=1-100")]
    [InlineData(500, null, "", 31, "--array=1-30")]
    [InlineData(3, 5000, "", 1001, "--array=1-3")]
    [InlineData(5000, 1000, "", 1001, "--array=1-1000")]
    [InlineData(5000, 2000, "", null, "--array=1-2000")]
    [InlineData(50, 8, "--array=1-8%3", 1001, "--array=1-8%3")]
    [InlineData(50, null, "-a 1-8%3", 1001, "--array=1-8%3")]
    [InlineData(50, 8, "-a%2", 1001, "--array=1-8%2")]
    [InlineData(4, 8, "--array=1-2 --arr 1-8%3", 1001, "--array=1-4%3")]
    public void An_array_follows_the_runs_the_user_and_the_cluster(
        int runs,
        int? shards,
        string options,
        int? limit,
        string expected
    )
    {
        string[] words = ["--account=a", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--time=5"];

        var array = JobArray.For(runs, shards, words, limit, _ => { });

        Assert.Equal(expected, array.Option);
        Assert.Equal(["--account=a", "--time=5"], array.Options);
    }

    [Theory]
    [InlineData(1001, "--time=5", "MaxArraySize is 1001")]
    [InlineData(8, "--array=1-4%2", "--shards asks for 8")]
    [InlineData(8, "--array=0-7", "must cover every shard")]
    [InlineData(8, "--array=1,3", "must cover every shard")]
    [InlineData(8, "--array", "must cover every shard")]
    public void An_array_that_cannot_be_honoured_is_refused(int shards, string option, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => JobArray.For(5000, shards, [option], 1001, _ => { })).Message
        );

    [NeedsFact(Prerequisites.Cluster)]
    public void Standard_input_is_refused_before_anything_is_submitted()
    {
        Assert.True(Prerequisites.HasCluster, $"This needs {Prerequisites.Cluster}.");
        string[] command = [ToolResult.Assembly, "sweep", "-", "--slurm", "--out", In("never")];

        ToolResult.OfProcess("dotnet", command, "extends = \"textbook/sim\"").IsRefused("cannot read standard input");

        Assert.False(Directory.Exists(In("never")));
    }

    [NeedsFact(Prerequisites.Cluster)]
    public void A_quiet_job_with_too_many_shards_runs_and_logs_in_a_folder_with_a_backslash()
    {
        ToolResult result = ToolResult.OfProcess("dotnet", Sweep(@"50%\x", "--shards", "9999", "--sbatch=-Q")).Exits(0);

        Assert.Contains("one task for each of the 3 run(s)", result.Error);
        Assert.Equal(3, Rows(@"50%\x/results.csv").Count);
        Assert.Equal(
            3,
            Directory.GetFiles(In(@"50%\x/slurm"), "*.log").Count(log => File.ReadAllText(log).Contains("Consistent"))
        );
    }

    [NeedsFact(Prerequisites.Cluster)]
    public void A_queued_job_is_named_and_not_doubled_even_when_its_command_is_gone()
    {
        using Process first = ToolResult.Start("dotnet", Sweep("held", "--sbatch=--hold", "--sbatch=--array=1-3%2"));
        string job = JobOf(first);
        Assert.Contains("ArrayTaskThrottle=2", ToolResult.OfProcess("scontrol", ["show", "job", job]).Output);
        ToolResult.OfProcess("dotnet", Sweep("held")).IsRefused($"Slurm job {job} is already queued");

        first.Kill(entireProcessTree: true);
        first.WaitForExit();

        ToolResult.OfProcess("dotnet", Sweep("held")).IsRefused($"Slurm job {job} is already queued");
        ToolResult.OfProcess("dotnet", Sweep("held", "--runs", "2")).IsRefused($"Slurm job {job} is already queued");
        ToolResult.OfProcess("scancel", [job]).Exits(0);
        ToolResult.Of("merge", In("held")).IsRefused("3 of 3 runs are missing", "1/3, 2/3, 3/3");
    }

    [NeedsFact(Prerequisites.Cluster)]
    public void A_file_that_is_edited_while_the_job_waits_is_named()
    {
        using Process sweep = ToolResult.Start("dotnet", Sweep("edited", "--shards", "2", "--sbatch=--hold"));
        string job = JobOf(sweep);

        File.AppendAllText(In("mine.toml"), "[parameters]\nspending = 40\n");
        ToolResult.OfProcess("scontrol", ["release", job]).Exits(0);

        string errors = sweep.StandardError.ReadToEnd();
        sweep.WaitForExit();
        new ToolResult(sweep.ExitCode, "", errors).IsRefused(
            "shard 1/2, 2/2",
            "mine.toml changed after the job was submitted"
        );
        Assert.Empty(Directory.GetFiles(In("edited/runs")));
    }

    [NeedsFact(Prerequisites.Cluster)]
    public void The_tasks_load_a_users_model()
    {
        Assert.True(Prerequisites.HasCluster, $"This needs {Prerequisites.Cluster}.");
        string dll = OwnModels.Trade(In("my models/Trade.dll"));
        string[] sweep = ["sweep", "trade", "--models", dll, "--vary", "scale=1,2", "--slurm", "--out", In("own")];

        ToolResult.OfProcess("dotnet", [ToolResult.Assembly, .. sweep]).Exits(0);

        Assert.Equal(["3", "6"], Rows("own/results.csv").Select(row => row["mean_gdp"]));
    }

    /// <summary>The first note is "Submitted batch job N. ...".</summary>
    private static string JobOf(Process sweep) =>
        string.Concat(sweep.StandardError.ReadLine()!.Where(char.IsAsciiDigit));

    private string[] Sweep(string folder, params string[] options)
    {
        Assert.True(Prerequisites.HasCluster, $"This needs {Prerequisites.Cluster}.");
        string scenario = Write("mine.toml", "extends = \"textbook/sim\"\nticks = 2\n");
        return
        [
            ToolResult.Assembly,
            "sweep",
            scenario,
            "--vary",
            "theta=0.1,0.2,0.3",
            "--slurm",
            "--out",
            In(folder),
            .. options,
        ];
    }
}

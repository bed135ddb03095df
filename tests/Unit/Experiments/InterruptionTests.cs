using System.Globalization;
using Crisis.Sfc.Cli;

namespace Crisis.Sfc.Tests;

public class InterruptionTests : Scratch
{
    [Fact]
    public async Task An_interrupted_sweep_says_nothing_of_shards_that_it_does_not_have()
    {
        ToolResult result = await Interrupted();
        ToolResult merge = ToolResult.Of("merge", In("out"));

        result.IsRefused("Repeat the command");
        Assert.Contains("0 of the 4 runs are in", result.Output);
        merge.IsRefused("4 of 4 runs are missing", "crisis-sfc sweep textbook/sim");
        Assert.DoesNotContain("shard", result.Output + result.Error + merge.Error);
    }

    [Fact]
    public async Task An_interrupted_shard_is_named() =>
        Assert.Contains("0 of the 2 runs of shard 2/2", (await Interrupted("--shard", "2/2")).Exits(2).Output);

    [Fact]
    public async Task A_sweep_that_finished_no_run_is_not_called_consistent()
    {
        ToolResult printed = await Interrupted();
        ToolResult json = await Interrupted("--json");

        Assert.Contains("Not verified: 0 of the 4 runs", printed.Output);
        Assert.Matches("\"consistent\": ?null", json.Output);
    }

    private async Task<ToolResult> Interrupted(params string[] options)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        using var error = new StringWriter(CultureInfo.InvariantCulture);
        var terminal = new Terminal(output, error);
        string[] endless =
        [
            "sweep",
            "textbook/sim",
            "--ticks",
            "100000000",
            "--runs",
            "4",
            "--jobs",
            "1",
            "--out",
            In("out"),
            .. options,
        ];
        Task<ExitCode> sweep = Task.Run(() => Tool.Run(endless, terminal));
        while (!sweep.IsCompleted && !terminal.TryInterrupt())
        {
            await Task.Delay(1);
        }

        return new ToolResult((int)await sweep, output.ToString(), error.ToString());
    }
}

using System.Globalization;
using Crisis.Sfc.Cli;

namespace Crisis.Sfc.Tests;

public class ReadOnceTests : Scratch
{
    private const string Sim = "extends = \"textbook/sim\"\nticks = 1\n[parameters]\nalpha1 = 0.5\ntheta = 0.2\n";

    /// <summary>
    /// Reading the table gives a note, on which every file is edited: after the first reading, and before any run.
    /// </summary>
    [Theory]
    [InlineData("sweep MINE --vary alpha2=0.3,0.4 --runs 2", "results.csv", "final_gdp")]
    [InlineData("compare MINE alpha2=0.3 --runs 2", "results.csv", "final_gdp")]
    [InlineData(
        "search MINE --vary alpha2=0.3..0.4 --minimize gdp --population 4 --generations 2",
        "generations.csv",
        "objective"
    )]
    public void An_edit_to_a_scenario_its_parent_or_its_data_reaches_no_run(string command, string table, string column)
    {
        Write("parent.toml", Sim);
        Write("spending.csv", "30\n");
        string mine = Write(
            "mine",
            "extends = \"parent.toml\"\n[parameters]\nspending = \"by_tick('spending.csv')\"\n"
        );
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        using var notes = new OnWrite(() =>
        {
            Write("parent.toml", Sim.Replace("0.5", "0.7"));
            Write("spending.csv", "90\n");
            File.Delete(mine);
        });

        string[] words = [.. command.Split(' ').Select(word => word == "MINE" ? mine : word), "--out", In("out")];
        Assert.Equal(ExitCode.Consistent, Tool.Run(words, new Terminal(output, notes)));

        // SIM's first output is G / (1 - alpha1 (1 - theta)).
        Assert.False(File.Exists(mine));
        Assert.NotEmpty(Rows($"out/{table}"));
        Assert.All(Rows($"out/{table}"), row => Assert.Equal(30 / (1 - (0.5m * 0.8m)), Number(row[column]), 6));
    }

    [Theory]
    [InlineData("sweep - --vary spending=30,60")]
    [InlineData("compare - spending=60 --set spending=30 --runs 1")]
    public void Standard_input_serves_every_case(string command)
    {
        ToolResult.OfProcess("dotnet", [ToolResult.Assembly, .. command.Split(' '), "--out", In("out")], Sim).Exits(0);

        Assert.Equal([50m, 100m], Rows("out/results.csv").Select(row => Math.Round(Number(row["final_gdp"]), 6)));
    }

    [Theory]
    [InlineData("crisis/master", "firms.io_table", ",a,b\na,1,2\nb,3,4\n")]
    [InlineData("crisis/master", "firms.listing", "name,sector,market_value\nAcme,tools,5\nBrent,oil,7\n")]
    [InlineData("learning/baseline", "learning.networks", null)]
    public void A_table_or_saved_networks_are_not_opened_again(string source, string key, string? text)
    {
        string path = Write(
            "input",
            text ?? File.ReadAllText(Repository.In("tests/Unit/Fixtures/format-1/networks.json"))
        );
        string[] settings = text is null
            ? [$"{key}={path}"]
            : [$"{key}={path}", "firms.sectors=2", "households.count=20"];
        var inputs = new ScenarioInputs();
        Scenario Load() => Scenario.Load(inputs, source, settings, models: null, tables: null) with { Ticks = 3 };
        Scenario first = Load();

        Write("input", "spoilt");

        Assert.Equal(Simulation.Run(first).Digest, Simulation.Run(Load()).Digest);
        Assert.Equal(first.Notes, Load().Notes);
        Assert.Throws<InputException>(() => Scenario.Load(source, settings));
    }

    [Fact]
    public void Another_part_of_a_file_is_read_only_if_the_file_is_unchanged()
    {
        string path = Write("paths.csv", "low,middle,high\n1,2,3\n");
        var inputs = new ScenarioInputs();
        Scenario Load(string column) =>
            Scenario.Load(inputs, "textbook/sim", [$"spending=by_tick('{path}', '{column}')"], null, null);
        Assert.Contains("by_tick(1)", Load("low").ToToml());
        Assert.Contains("by_tick(2)", Load("middle").ToToml());

        Write("paths.csv", "low,middle,high\n4,5,6\n");

        Assert.Contains("paths.csv: it has changed", Assert.Throws<InputException>(() => Load("high")).Message);
    }

    [Fact]
    public void A_shard_that_starts_after_an_edit_is_refused_with_the_files_name()
    {
        string mine = Write("mine.toml", Sim + "spending = \"by_tick('spending.csv')\"\n");
        ToolResult Shard(string shard, string folder) =>
            ToolResult.Of("sweep", mine, "--runs", "2", "--shard", shard, "--out", In(folder));
        Write("spending.csv", "30\n");
        Shard("1/2", "shared").Exits(0);

        Write("spending.csv", "31\n");

        Shard("2/2", "shared").IsRefused("another version of", "spending.csv");
        Shard("2/2", "apart").Exits(0);
        ToolResult
            .Of("merge", In("shared"), In("apart"), "--out", In("merged"))
            .IsRefused("another version of", "spending.csv");
        Write("spending.csv", "30\n");
        Shard("2/2", "shared").Exits(0);
        Assert.Single(Rows("shared/results.csv").DistinctBy(row => row["digest"]));
    }

    private sealed class OnWrite(Action act) : StringWriter(CultureInfo.InvariantCulture)
    {
        public override void Write(string? value)
        {
            if (value is { Length: > 0 })
            {
                act();
            }
        }
    }
}

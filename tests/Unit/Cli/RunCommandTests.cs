using System.Text.Json.Nodes;

namespace Crisis.Sfc.Tests;

public class RunCommandTests : Scratch
{
    /// <summary>A small economy in which a bank is liquidated at tick 8.</summary>
    public const string SmallFailure = """
        model = "crisis"
        ticks = 10
        [parameters]
        households.count = 20
        firms.count = 3
        banks.count = 2
        funds.count = 2
        banks.cash = 1e8
        banks.equity_target = 2e8
        banks.first_resolution = ["liquidation"]
        [[changes]]
        tick = 4
        set = { government.wage_tax = 0.15 }
        [[shocks]]
        tick = 8
        kind = "share-crash"
        share = 1
        """;

    [Fact]
    public void The_run_folder_holds_the_run_and_adds_up()
    {
        JsonNode printed = ToolResult
            .Of("run", Write("small.toml", SmallFailure), "--out", In("run"), "--json")
            .Exits(0)
            .Json;

        JsonNode stored = JsonNode.Parse(File.ReadAllText(In("run/run.json")))!;
        Assert.Equal(
            (1, "completed", true, 72),
            (
                (int)stored["format"]!,
                (string)stored["outcome"]!,
                (bool)stored["consistent"]!,
                stored["rules"]!.AsArray().Count
            )
        );
        Assert.Equal((string)printed["digest"]!, (string)stored["digest"]!);
        Assert.Equal(
            Enumerable.Range(1, 10).Select(tick => (decimal)tick),
            Rows("run/series.csv").Select(row => Number(row["tick"]))
        );
        Assert.Contains(Rows("run/events.csv"), row => row["agent"] == "bank-1" && row["to"] == "liquidated");
        Assert.All(Rows("run/balances.csv").GroupBy(row => row["agent"]), rows =>
            Assert.Equal(0, rows.Sum(row => Number(row["amount"])))
        );
        Assert.NotEmpty(Rows("run/resolutions.csv"));
        Assert.All(Rows("run/resolutions.csv"), row =>
            Assert.Equal(
                Number(row["claim"]),
                new[] { "paid", "converted", "transferred", "loss", "retained" }.Sum(outcome => Number(row[outcome]))
            )
        );
        foreach (string matrix in new[] { "balance-sheet", "transactions", "revaluations" })
        {
            List<Dictionary<string, string>> rows = Rows($"run/matrices/{matrix}.csv");
            Assert.All(rows, row => Assert.Equal(0, row.Values.Skip(1).Sum(Number)));
            Assert.All(rows[0].Keys.Skip(1), column => Assert.Equal(0, rows.Sum(row => Number(row[column]))));
        }
    }

    [Fact]
    public void The_stored_scenario_repeats_the_run_without_the_original_files()
    {
        string table = Write("io.csv", ";a;b\na;1,5;2\nb;0;0,25");
        string Digest(params string[] args) =>
            (string)ToolResult.Of(["run", .. args, "--json"]).Exits(0).Json["digest"]!;
        string first = Digest(
            Write("small.toml", SmallFailure),
            "--seed",
            "9",
            "--set",
            "firms.sectors=2",
            "--set",
            $"firms.io_table={table}",
            "--out",
            In("first")
        );
        File.Delete(table);

        Assert.Equal(first, Digest(In("first/scenario.toml"), "--out", In("second")));
        Assert.Equal(first, Digest(In("first/scenario.toml"), "--out", In("unverified"), "--no-verify"));
        Assert.NotEqual(first, Digest(In("first/scenario.toml"), "--out", In("reseeded"), "--seed", "10"));
    }

    [Fact]
    public void One_seed_gives_one_digest_across_processes_and_locales()
    {
        string scenario = Write("small.toml", SmallFailure);
        foreach (string locale in new[] { "de_DE.UTF-8", "tr_TR.UTF-8" })
        {
            ToolResult
                .OfProcess(
                    "dotnet",
                    [ToolResult.Assembly, "run", scenario, "--out", In(locale)],
                    "",
                    ("LC_ALL", locale)
                )
                .Exits(0);
        }

        // The libraries, unlike the tool, run under whatever culture their host has.
        System.Globalization.CultureInfo.CurrentCulture = new("")
        {
            NumberFormat = new() { NumberDecimalSeparator = ",", NegativeSign = "−" },
        };
        Simulation.Run(Scenario.Load(scenario), new RunOptions { Folder = In("library") });

        Assert.All(
            Directory
                .GetFiles(In("library"), "*.*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(In("library"), path)),
            file =>
                Assert.Single(
                    new[] { "library", "de_DE.UTF-8", "tr_TR.UTF-8" }
                        .Select(folder => File.ReadAllText(In($"{folder}/{file}")))
                        .Distinct()
                )
        );
    }

    [Fact]
    public void A_used_folder_is_refused_and_left_alone()
    {
        Write("used/notes.txt", "mine");

        ToolResult.Of("run", "textbook/sim", "--out", In("used")).IsRefused("already in use");
        ToolResult.Of("run", "textbook/sim", "--out", In("used/notes.txt")).IsRefused("already in use");

        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(In("used")))));
    }

    [Fact]
    public void Overflow_ends_the_run_with_advice()
    {
        ToolResult result = ToolResult.Of("run", "textbook/sim", "--set", "spending=3e9", "--out", In("run"), "--json");

        result.IsRefused("out of range", "currency.decimals");
        Assert.Equal("out-of-range", (string)result.Json["outcome"]!);
        Assert.NotEmpty(Rows("run/series.csv"));
        Assert.All(Rows("run/series.csv"), row => Assert.True(Number(row["gdp"]) > 0));
    }

    [Fact]
    public void A_violation_is_exit_1_and_an_unverified_run_claims_nothing()
    {
        JsonNode violation = ToolResult
            .Of("run", "proof/workshop", "--plant", "R12@2", "--out", In("a"), "--json")
            .Exits(1)
            .Json["violations"]![0]!;
        JsonNode unverified = ToolResult
            .Of("run", "proof/workshop", "--plant", "R12@2", "--no-verify", "--out", In("b"), "--json")
            .Exits(0)
            .Json;

        Assert.Equal(
            ["R12", "2", "bank-1", "99.99", "100.00", "-0.01"],
            new[] { "rule", "tick", "agent", "left", "right", "gap" }.Select(key => violation[key]!.ToString())
        );
        Assert.Null(unverified["consistent"]);
    }

    [Fact]
    public void The_summary_shows_the_balance_sheet_and_the_verdict()
    {
        string summary = ToolResult.Of("run", "textbook/pc", "--out", In("run")).Exits(0).Output;

        Assert.Matches(@"bills +21\.6 +-86\.5 +64\.9 +0", summary);
        Assert.Contains("Consistent: completed at tick 100", summary, StringComparison.Ordinal);
    }

    [Fact]
    public void List_and_rules_print_json()
    {
        Assert.Contains(ToolResult.Of("list", "--json").Exits(0).Json.AsArray(), scenario =>
            (string)scenario!["name"]! == "crisis/bail-in"
        );
        Assert.Equal(72, ToolResult.Of("rules", "--json").Exits(0).Json.AsArray().Count);
        Assert.Equal(
            72,
            ToolResult
                .Of("rules", "--prove", "--json")
                .Exits(0)
                .Json.AsArray()
                .Where(proof => (bool)proof!["caught"]!)
                .DistinctBy(proof => (string)proof!["id"]!)
                .Count()
        );
    }
}

using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Crisis.Sfc.Tests;

/// <summary>
/// In each journal, ida opens with 30 and jon with 10, and they should close tick 1 with 22 and 18, tick 2 with 27 and
/// 13, tick 3 with 26 and 14.
/// </summary>
public class BalanceTests : Scratch
{
    private const string Payments = "tick,payer,payee,amount\n1,ida,jon,8\n2,jon,ida,5\n3,ida,jon,1\n";
    private const string Opening = "tick,agent,amount\n0,ida,30\n0,jon,10\n";
    private const string Sound = Opening + "1,ida,22\n1,jon,18\n2,ida,27\n2,jon,13\n3,ida,26\n3,jon,14\n";

    // Jon loses 1 in tick 1, and ida gains 20 in tick 3.
    private const string Leaky = Opening + "1,ida,22\n1,jon,17\n2,ida,27\n2,jon,12\n3,ida,46\n3,jon,13\n";

    [Fact]
    public void Each_leak_is_found_once_in_its_own_tick_and_the_first_comes_first()
    {
        string[] command = ["check", "journal", Write("j.csv", Payments), "--balances", Write("b.csv", Leaky)];

        JsonNode json = ToolResult.Of([.. command, "--json"]).Exits(1).Json;

        Assert.Equal(["1 jon -1", "3 ida 20"], json["findings"]!.AsArray().Select(Describe));
        Assert.Equal("1 jon -1", Describe(json["first_failure"]));
        Assert.Matches("(?s)at jon, tick 1.*at ida, tick 3", ToolResult.Of(command).Output);
    }

    [Fact]
    public void A_leak_that_is_made_good_later_is_hidden_from_the_closing_and_not_from_the_ticks()
    {
        var options = new JournalCheckOptions
        {
            Balances = Write("b.csv", Sound.Replace("2,jon,13", "2,jon,11", StringComparison.Ordinal)),
            Closing = Write("c.csv", "agent,amount\nida,26\njon,14\n"),
        };

        Assert.Equal(
            [(2L, -2m), (3L, 2m)],
            Check
                .Journal(Write("j.csv", Payments), options)
                .Findings.Select(finding => (finding.Tick!.Value, finding.Gap))
        );
    }

    [Fact]
    public void Gaps_within_the_tolerance_add_up()
    {
        string drifting = Opening + "1,ida,21.6\n1,jon,18\n2,ida,26.2\n2,jon,13\n3,ida,24.8\n3,jon,14\n";

        Finding finding = Assert.Single(
            Check
                .Journal(
                    Write("j.csv", Payments),
                    new JournalCheckOptions { Balances = Write("b.csv", drifting), Tolerance = 1 }
                )
                .Findings
        );

        Assert.Equal((3, -1.2m), (finding.Tick, finding.Gap));
    }

    [Fact]
    public void Ticks_may_be_skipped_and_those_after_the_last_are_listed()
    {
        CheckResult result = WithBalances(Opening + "2,ida,27\n2,jon,13\n");

        Assert.Equal((CheckVerdict.Consistent, "tick 3"), (result.Verdict, Assert.Single(result.Unchecked).Where));
        Assert.Equal(CheckVerdict.NotChecked, WithBalances(Opening).Verdict);
    }

    [Fact]
    public void An_agent_that_leaves_with_money_is_a_finding_unless_that_is_meant()
    {
        string journal = Write("j.csv", Payments);
        string[] byTick =
        [
            "check",
            "journal",
            journal,
            "--balances",
            Write("b.csv", Sound.Replace("3,jon,14\n", "", StringComparison.Ordinal)),
        ];
        string[] atTheEnd =
        [
            "check",
            "journal",
            journal,
            "--opening",
            Write("o.csv", "agent,amount\nida,30\njon,10\n"),
            "--closing",
            Write("c.csv", "agent,amount\nida,26\n"),
        ];

        Assert.All([byTick, atTheEnd], command =>
        {
            JsonNode finding = Assert.Single(
                ToolResult.Of([.. command, "--json"]).Exits(1).Json["findings"]!.AsArray()
            )!;
            Assert.Equal("3 jon -14", Describe(finding));
            Assert.Contains("--partial-closing", (string)finding["hint"]!, StringComparison.Ordinal);
            Assert.Equal(
                1,
                (int)ToolResult.Of([.. command, "--partial-closing", "--json"]).Exits(0).Json["not_checked"]!
            );
        });
    }

    [Theory]
    [InlineData("--closing", "agent,amount\n", "no rows")]
    [InlineData("--balances", "tick,agent,amount\n", "no rows")]
    [InlineData("--closing", Sound, "--balances")]
    [InlineData("--balances", Sound + "3,jon,14\n", "already has a balance in tick 3")]
    [InlineData("--balances", "tick,agent,amount\n01/02/2031,ida,3\n", "year first")]
    public void Balances_that_cannot_be_compared_are_refused(string option, string text, string cause) =>
        ToolResult
            .Of("check", "journal", Write("j.csv", Payments), option, Write("b.csv", text))
            .IsRefused("b.csv", cause);

    [Fact]
    public void A_party_in_no_file_of_balances_gets_a_warning()
    {
        string journal = Write("j.csv", "payer,payee,amount\nida,joon,4\njoon,jon,4\n");

        ToolResult result = ToolResult
            .Of("check", "journal", journal, "--closing", Write("c.csv", "agent,amount\nida,-4\njon,4\n"))
            .Exits(0);

        Assert.Contains(
            "'joon' is in the journal but in no file of balances. Did you mean 'jon'?",
            result.Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_overdraft_is_found_at_the_end_of_its_tick_and_once()
    {
        // Ida is overdrawn only within tick 1. Jon is 5 short from tick 2 on, and the mint always.
        string journal = Write(
            "j.csv",
            "tick,payer,payee,amount\n1,ida,jon,9\n1,mint,ida,9\n2,jon,ida,14\n3,jon,ida,1\n"
        );

        JsonNode json = ToolResult
            .Of("check", "journal", journal, "--no-overdrafts", "--may-overdraw", "mint", "--json")
            .Exits(1)
            .Json;

        Assert.Equal(["2 jon -5"], json["findings"]!.AsArray().Select(Describe));
    }

    [Fact]
    public void Runs_and_currencies_have_balances_of_their_own()
    {
        string journal = Write(
            "j.csv",
            "run,tick,payer,payee,amount,currency\n1,1,ida,jon,8,NOK\n1,1,jon,ida,8,SEK\n2,1,ida,jon,3,NOK\n"
        );
        const string Stated =
            "run,tick,agent,amount,currency\n1,1,ida,-8,NOK\n1,1,ida,8,SEK\n1,1,jon,8,NOK\n1,1,jon,-8,SEK\n2,1,ida,-3,NOK\n2,1,jon,2,NOK\n";

        Assert.All(
            [
                new JournalCheckOptions { Balances = Write("b.csv", Stated) },
                new JournalCheckOptions { Closing = In("b.csv") },
            ],
            options =>
                Assert.Equal(
                    [("jon in run 2", -1m)],
                    Check.Journal(journal, options).Findings.Select(finding => (finding.Where, finding.Gap))
                )
        );
    }

    [Fact]
    public void Currencies_are_not_added_up_to_meet_a_balance_that_names_none()
    {
        string journal = Write("j.csv", "payer,payee,amount,currency\nida,jon,8,NOK\njon,ida,8,SEK\n");

        Assert.Equal(
            CheckVerdict.NotChecked,
            Check
                .Journal(journal, new JournalCheckOptions { Closing = Write("c.csv", "agent,amount\nida,0\njon,0\n") })
                .Verdict
        );
    }

    [Fact]
    public void An_empty_cell_is_no_way_out_for_an_agent_with_money()
    {
        var atTheEnd = new JournalCheckOptions { Closing = Write("c.csv", "agent,amount\nida,-4\njon,\n") };

        Assert.Equal(-4, Assert.Single(Check.Journal(Write("j.csv", Payments), atTheEnd).Findings).Gap);
        Assert.Equal(
            -14,
            Assert.Single(WithBalances(Sound.Replace("3,jon,14", "3,jon,", StringComparison.Ordinal)).Findings).Gap
        );
    }

    [Fact]
    public void Balances_that_no_payment_touches_show_nothing()
    {
        var options = new JournalCheckOptions
        {
            Opening = Write("o.csv", "agent,amount\nkim,3\n"),
            Closing = In("o.csv"),
            PartialClosing = true,
        };

        Assert.Equal(CheckVerdict.NotChecked, Check.Journal(Write("j.csv", Payments), options).Verdict);
    }

    [Fact]
    public void An_exact_gap_that_passes_as_noise_gets_a_warning()
    {
        var options = new JournalCheckOptions
        {
            Closing = Write("c.csv", "agent,amount\nida,-5000000.00\njon,5000000.01\n"),
        };

        CheckResult result = Check.Journal(Write("j.csv", "payer,payee,amount\nida,jon,5000000.00\n"), options);

        Assert.Contains("0.01 passed", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Ids_and_ticks_may_have_been_floats()
    {
        string journal = Write("j.csv", "time,payer,payee,amount\n0.30000000000000004,1.0,2.0,8\n");

        Assert.Equal(
            CheckVerdict.Consistent,
            Check
                .Journal(
                    journal,
                    new JournalCheckOptions { Balances = Write("b.csv", "time,agent,amount\n0.3,1,-8\n0.3,2,8\n") }
                )
                .Verdict
        );
    }

    [Fact]
    public void An_accent_may_be_typed_either_way_in_the_tools_own_process() =>
        ToolResult
            .OfProcess(
                "dotnet",
                [
                    ToolResult.Assembly,
                    "check",
                    "journal",
                    Write("j.csv", "payer,payee,amount\nRene\u0301,jon,4\n"),
                    "--closing",
                    Write("c.csv", "agent,amount\nRen\u00e9,-4\njon,4\n"),
                ]
            )
            .Exits(0);

    [Fact]
    public void Stop_does_not_wait_for_the_rest_of_a_stream()
    {
        using Process tool = ToolResult.Start(
            "dotnet",
            [ToolResult.Assembly, "check", "journal", "-", "--balances", Write("b.csv", Leaky), "--stop", "--json"]
        );

        tool.StandardInput.Write(Payments);
        tool.StandardInput.Flush();

        // The stream stays open, so only a hang could take this long.
        Assert.True(tool.WaitForExit(TimeSpan.FromMinutes(2)));
        Assert.Equal(1, tool.ExitCode);
        Assert.Equal(
            ["1 jon -1"],
            JsonNode.Parse(tool.StandardOutput.ReadToEnd())!["findings"]!.AsArray().Select(Describe)
        );
    }

    [Fact]
    public void A_piped_model_is_held_against_the_balances_that_it_writes_last()
    {
        using Process tool = ToolResult.Start(
            "dotnet",
            [ToolResult.Assembly, "check", "journal", "-", "--balances", Write("b.csv", Sound)]
        );

        // More than a pipe holds, so that the tool is reading before the file changes.
        tool.StandardInput.Write(Payments + string.Concat(Enumerable.Repeat("3,ida,jon,0\n", 20_000)));
        Write("b.csv", Leaky);
        tool.StandardInput.Close();

        Assert.Contains("at jon, tick 1", tool.StandardOutput.ReadToEnd(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_piped_journal_may_be_out_of_order_unless_the_check_is_to_stop()
    {
        string[] command = [ToolResult.Assembly, "check", "journal", "-", "--balances", Write("b.csv", Sound)];
        const string Unsorted = "tick,payer,payee,amount\n1,ida,jon,5\n2,jon,ida,5\n3,ida,jon,1\n1,ida,jon,3\n";

        ToolResult.OfProcess("dotnet", command, Unsorted).Exits(0);
        ToolResult.OfProcess("dotnet", [.. command, "--stop"], Unsorted).Exits(1);
    }

    [Fact]
    public void A_file_that_is_started_afresh_while_it_is_followed_is_refused()
    {
        using var file = new GrowingFile(Write("b.csv", Sound));
        using TableSource source = file.TryOpen(new TableOptions())!;
        Assert.Equal(9, source.Head.Count);

        File.AppendAllText(In("b.csv"), "4,ida,26\n4,jo");
        Assert.Equal(
            ["4", "ida", "26"],
            Assert.Single(source.Tail.TakeWhile(row => !row.IsPause)).Cells.Select(cell => cell.Text)
        );
        file.RequireUnchanged();

        Write("b.csv", Leaky);
        Assert.Contains(
            "afresh",
            Assert.Throws<InputException>(file.RequireUnchanged).Message,
            StringComparison.Ordinal
        );
    }

    [NeedsFact("python3", "bash")]
    public void The_readmes_example_catches_its_leak()
    {
        string line = File.ReadLines(Repository.In("README.md"))
            .Single(text => text.Contains("| crisis-sfc check journal -", StringComparison.Ordinal));
        ToolResult Run(string command) =>
            ToolResult.OfProcess(
                "bash",
                [
                    "-c",
                    $"cd \"$FOLDER\"; ln -sfn \"$SAMPLES\" samples; crisis-sfc() {{ dotnet \"$TOOL\" \"$@\"; }}; {command} --json",
                ],
                "",
                ("FOLDER", In("")),
                ("SAMPLES", Repository.In("samples")),
                ("TOOL", ToolResult.Assembly)
            );

        Assert.Equal("5 shop -0.01", Describe(Run(line).Exits(1).Json["first_failure"]));
        Assert.Equal(
            true,
            (bool?)Run(line.Replace(".py", ".py --mended", StringComparison.Ordinal)).Exits(0).Json["consistent"]
        );
    }

    private static string Describe(JsonNode? finding) => $"{finding!["tick"]} {finding["agent"]} {finding["gap"]}";

    private CheckResult WithBalances(string text) =>
        Check.Journal(Write("j.csv", Payments), new JournalCheckOptions { Balances = Write("b.csv", text) });
}

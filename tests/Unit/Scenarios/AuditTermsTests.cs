using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Crisis.Sfc.Tests;

/// <summary>The rules that an audit runs from terms.csv and the other files beside a journal.</summary>
public class AuditTermsTests : Scratch
{
    private static readonly string[] FromTerms =
    [
        "R20",
        "R50",
        "R53",
        "R54",
        "R55",
        "R56",
        "R57",
        "R61",
        "R62",
        "R63",
        "R64",
        "R65",
        "R66",
        "R67",
        "R69",
    ];

    public static TheoryData<string> Faults =>
        [
            .. Fault
                .All.Where(fault => FromTerms.Contains(fault.RuleId) || fault.RuleId is "R49" or "R68")
                .Select(fault => fault.Name),
        ];

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_in_an_unverified_run_is_found_as_the_verifier_finds_it(string name)
    {
        Fault fault = Fault.All.Single(known => known.Name == name);
        Violation expected = Proof.Of(fault, Scenario.Load(Proof.ScenarioName) with { Ticks = 3 }).Violation!;
        RunWorkshop("--no-verify", "--plant", $"{name}@3");

        AuditResult audit = Auditor.Audit(In("run"));

        Assert.Contains(
            (fault.RuleId, expected.Agent, expected.Gap),
            audit.Violations.Select(found => (found.Check, found.Agent, found.Gap))
        );
        Assert.All(audit.Violations, found => Assert.Equal(3, found.Tick));
        Assert.Equal(RuleStatus.Broken, StatusOf(audit, fault.RuleId));
    }

    [Theory]
    [InlineData("crisis/master", 5)]
    [InlineData("crisis/mark-one", 2)]
    [InlineData("eurace/baseline", 25)]
    [InlineData("krug/shadow-b", 25)]
    [InlineData("learning/random", 15)]
    [InlineData("proof/workshop", 10)]
    [InlineData("textbook/bmw", 10)]
    [InlineData("textbook/pc", 10)]
    [InlineData("textbook/sim", 10)]
    public void A_sound_run_audits_clean_and_holds_just_the_rules_that_the_verifier_held(string name, int ticks)
    {
        Scenario scenario = ShortRuns.Of(name).Load() with { Ticks = ticks };
        RunResult run = Simulation.Run(
            scenario,
            new RunOptions { Folder = In("run"), Journal = JournalFormat.Parquet }
        );

        AuditResult audit = Auditor.Audit(In("run"));

        IEnumerable<string> held = run.Rules.Where(rule => rule.Status == RuleStatus.Held).Select(rule => rule.Rule.Id);
        Assert.Empty(audit.Violations);
        Assert.Equal(FromTerms.Intersect(held), FromTerms.Where(rule => StatusOf(audit, rule) == RuleStatus.Held));
        Assert.Equal(RuleStatus.Held, StatusOf(audit, "R68"));
    }

    [Theory]
    [InlineData("R58")]
    [InlineData("R69")]
    public void A_violation_that_only_the_run_could_see_still_counts(string rule)
    {
        ToolResult
            .Of("run", Proof.ScenarioName, "--plant", $"{rule}@3", "--journal", "csv", "--out", In("run"))
            .Exits(1);

        AuditResult audit = Auditor.Audit(In("run"));

        Assert.Contains(
            (rule, 3, In("run/run.json")),
            audit.Violations.Select(found => (found.Check, found.Tick, found.Location?.File))
        );
        Assert.Equal(RuleStatus.Broken, StatusOf(audit, rule));
    }

    [Fact]
    public void What_is_left_out_is_named_with_its_reason()
    {
        RunWorkshop();

        AuditResult audit = Auditor.Audit(In("run"));

        (string, RuleStatus?, string?)[] expected =
        [
            ("R58", null, JournalIdentities.Registers),
            ("R59", null, JournalIdentities.Registers),
            ("R60", null, JournalIdentities.Registers),
            ("R68", RuleStatus.Held, "a run stores the matrices of its last tick only"),
            ("R70", null, "reservations, and the states of banks within a tick, are not stored"),
            ("R71", null, "reservations, and the states of banks within a tick, are not stored"),
        ];
        Assert.Equal(expected, audit.Rules.Skip(57).Where(rule => rule.Limit is not null));
    }

    [Theory]
    [InlineData("resolutions.csv", "2,", 12, "0.01", "R49")]
    [InlineData("resolutions.csv", "2,", 3, "another-name", "sha256")]
    [InlineData("resolutions.csv", "2,", 8, "three", "row")]
    [InlineData("events.csv", "2,stall", 3, "banana", "R56")]
    [InlineData("events.csv", "2,stall", 2, "operating", "R56")]
    [InlineData("events.csv", "2,stall", 1, "nobody", "row")]
    [InlineData("series.csv", "2,", 1, "1.00", "R69")]
    [InlineData("terms.csv", "2,,figure", 5, "1.00", "sha256")]
    [InlineData("hashes.csv", "2,series", 2, "0", "sha256")]
    public void An_edited_cell_is_found_in_its_tick(string file, string row, int column, string text, string check)
    {
        RunWorkshop();
        EditCell(file, row, column, text);

        AuditResult audit = Auditor.Audit(In("run"));

        Assert.Contains(audit.Violations, found => found.Check == check && found.Tick == 2);
        Assert.Contains(audit.Violations, found => found is { Check: "sha256", Tick: 2, Location.Line: > 1 });
    }

    [Theory]
    [InlineData("balance-sheet", "deposits,")]
    [InlineData("transactions", "wages,")]
    [InlineData("revaluations", "net-worth")]
    [InlineData("sam", "wages,")]
    public void An_edited_matrix_is_found_at_its_cell(string matrix, string row)
    {
        RunWorkshop();
        int line = EditCell($"matrices/{matrix}.csv", row, column: 1, "123.45");

        Finding found = Assert.Single(Auditor.Audit(In("run")).Violations);

        Assert.Equal(("R68", 3, 123.45m), (found.Check, found.Tick, found.Left));
        Assert.Equal(new Location(In($"run/matrices/{matrix}.csv"), line, 2), found.Location);
    }

    [Theory]
    [InlineData("terms.csv")]
    [InlineData("hashes.csv")]
    [InlineData("events.csv")]
    [InlineData("resolutions.csv")]
    [InlineData("series.csv")]
    [InlineData("matrices/sam.csv")]
    public void A_file_that_is_removed_emptied_cut_or_extended_fails_the_audit(string file)
    {
        RunWorkshop();
        string path = In($"run/{file}");
        string[] lines = File.ReadAllLines(path);
        Action[] damages =
        [
            () => File.Delete(path),
            () => File.WriteAllText(path, ""),
            () => File.WriteAllLines(path, lines[..1]),
            () => File.WriteAllLines(path, lines[..^1]),
            () => File.WriteAllLines(path, [.. lines[..^1], lines[^1][..3]]),
            () => File.WriteAllLines(path, [.. lines, "9" + lines[^1]]),
        ];

        Assert.All(damages, damage =>
        {
            damage();
            Assert.NotEmpty(ToolResult.Of("audit", In("run"), "--json").Exits(1).Json["violations"]!.AsArray());
        });
    }

    [Fact]
    public void Without_its_terms_a_folder_of_this_version_holds_none_of_their_rules()
    {
        RunWorkshop();
        File.Delete(In("run/terms.csv"));
        File.Delete(In("run/hashes.csv"));

        AuditResult audit = Auditor.Audit(In("run"));

        Assert.False(audit.Consistent);
        Assert.All(FromTerms, rule => Assert.Null(StatusOf(audit, rule)));
    }

    /// <summary>The hashes are made to agree, so that each cell reaches the code that reads it.</summary>
    [Fact]
    public void No_cell_of_the_terms_can_crash_an_audit()
    {
        RunWorkshop();
        string[][] rows = [.. File.ReadLines(In("run/terms.csv")).Select(line => line.Split(','))];
        List<Finding> found = [];
        foreach (string[] row in rows.Skip(1).DistinctBy(row => row[2]))
        {
            foreach (int column in Enumerable.Range(1, row.Length - 1).Where(column => row[column].Length > 0))
            {
                string before = row[column];
                row[column] = "-1";
                WriteTerms(rows);
                found.AddRange(Auditor.Audit(In("run")).Violations);
                row[column] = before;
            }
        }

        Assert.DoesNotContain(found, finding => finding.Check == "sha256");
        Assert.Contains(found, finding => finding is { Check: "row", Location.Line: > 1 });
    }

    /// <summary>
    /// As a bug in expanding entries would leave it: each balances, and ticks.csv has the hash of what is there.
    /// </summary>
    [Fact]
    public void A_journal_that_was_stored_without_a_balanced_pair_of_legs_fails()
    {
        RunWorkshop();
        List<string> lines = [.. File.ReadLines(In("run/journal.csv"))];
        lines.RemoveRange(lines.FindIndex(line => line.Split(',') is ["2", _, "cost-of-sales", ..]), count: 2);
        File.WriteAllLines(In("run/journal.csv"), lines);
        using var hasher = new RowHasher();
        foreach (JournalRow row in new StoredRun(In("run")).StoredRows(new NamePool()).Where(row => row.Tick == 2))
        {
            hasher.Add(row);
        }

        (long count, string sha256) = hasher.Finish();
        EditCell("ticks.csv", "2,", column: 3, FormattableString.Invariant($"{count}"));
        EditCell("ticks.csv", "2,", column: 4, sha256);

        AuditResult audit = Auditor.Audit(In("run"));

        Assert.DoesNotContain(audit.Violations, found => found.Check is "R34" or "sha256");
        Assert.Contains(audit.Violations, found => found is { Check: "digest", Tick: 2 });
        Assert.Equal(RuleStatus.Broken, StatusOf(audit, "R68"));
    }

    [Fact]
    public void A_killed_run_is_checked_to_its_last_listed_tick_whatever_follows()
    {
        RunWorkshop();
        JsonNode json = JsonNode.Parse(File.ReadAllText(In("run/run.json")))!;
        json["complete"] = false;
        Write("run/run.json", json.ToJsonString());
        File.WriteAllLines(In("run/ticks.csv"), File.ReadAllLines(In("run/ticks.csv"))[..^1]);
        foreach (string file in new[] { "terms", "events", "resolutions", "series", "hashes" })
        {
            string text = File.ReadAllText(In($"run/{file}.csv"));
            Write($"run/{file}.csv", text[..(text.IndexOf("\n3,", StringComparison.Ordinal) + 3)]);
        }

        AuditResult audit = Auditor.Audit(In("run"));

        Assert.Empty(audit.Violations);
        Assert.Equal(RuleStatus.Held, StatusOf(audit, "R53"));
        Assert.Contains(("R68", null, "the run stored no matrices"), audit.Rules);
    }

    [Theory]
    [InlineData("run-csv")]
    [InlineData("run-parquet")]
    public void A_folder_of_the_first_version_is_checked_as_far_as_it_goes(string name)
    {
        AuditResult audit = Auditor.Audit(Repository.In($"tests/Unit/Fixtures/format-1/{name}"));

        Assert.Empty(audit.Violations);
        Assert.All(FromTerms, rule => Assert.Contains((rule, null, "version 1.0.0 stored no terms.csv"), audit.Rules));
        Assert.Equal(RuleStatus.Held, StatusOf(audit, "R49"));
        Assert.Equal(RuleStatus.Held, StatusOf(audit, "R68"));
    }

    [Fact]
    public void Names_that_look_like_formulas_stay_text_and_are_read_back()
    {
        var books = new Ledger(new Currency("EUR", decimals: 2));
        Scenario scenario = Scenario.Load(Proof.ScenarioName);
        using (var folder = new RunFolderWriter(In("run"), scenario, books, JournalFormat.Csv))
        {
            var sector = new Sector("@firms", Roles.Firm);
            Agent firm = books.AddAgent("=1+1, \"Ltd\"", sector);
            books.Terms.DeclareLifecycle(sector, [new AllowedStep("operating", "+pause", "-idle", AgentStatus.Idle)]);
            books.ChangeState(firm, "-idle", "+pause", AgentStatus.Idle);
            books.TickClosing += folder.CloseTick;
            books.CloseTick();
        }

        AuditResult audit = Auditor.Audit(In("run"));

        Assert.Contains(
            "agent,\"'=1+1, \"\"Ltd\"\"\",'@firms,",
            File.ReadAllText(In("run/terms.csv")),
            StringComparison.Ordinal
        );
        Assert.Empty(audit.Violations);
        Assert.Equal(RuleStatus.Held, StatusOf(audit, "R56"));
    }

    private static RuleStatus? StatusOf(AuditResult audit, string rule) =>
        audit.Rules.Single(each => each.Id == rule).Status;

    private void RunWorkshop(params string[] options) =>
        ToolResult
            .Of(["run", Proof.ScenarioName, "--ticks", "3", "--journal", "csv", "--out", In("run"), .. options])
            .Exits(0);

    /// <summary>Edits the first row that starts so, and returns its line.</summary>
    private int EditCell(string file, string start, int column, string text)
    {
        string[] lines = File.ReadAllLines(In($"run/{file}"));
        int at = Array.FindIndex(lines, line => line.StartsWith(start, StringComparison.Ordinal));
        string[] cells = lines[at].Split(',');
        cells[column] = text;
        lines[at] = string.Join(',', cells);
        File.WriteAllLines(In($"run/{file}"), lines);
        return at + 1;
    }

    /// <summary>With the hashes that docs/auditing.md describes.</summary>
    private void WriteTerms(string[][] rows)
    {
        File.WriteAllLines(In("run/terms.csv"), rows.Select(row => string.Join(',', row)));
        foreach (IGrouping<string, string[]> tick in rows.GroupBy(row => row[0] == "tick" ? "0" : row[0]))
        {
            string text = string.Concat(tick.Select(row => string.Join('\t', row) + "\t\n"));
            string hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
            EditCell("hashes.csv", $"{tick.Key},terms.csv", column: 2, hash);
        }
    }
}

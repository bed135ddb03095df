using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Crisis.Sfc.Tests;

public class AuditTests : Scratch
{
    [Theory]
    [InlineData("--journal", "csv")]
    [InlineData("--journal", "parquet")]
    [InlineData]
    public void An_untouched_run_audits_to_its_own_digest(params string[] options)
    {
        JsonNode run = Run(options);

        JsonNode audit = ToolResult.Of("audit", In("run"), "--json").Exits(0).Json;

        Assert.All(new[] { "consistent", "entries", "digest", "ticks" }, key =>
            Assert.Equal(run[key]!.ToString(), audit[key]!.ToString())
        );
        Assert.Equal(options.Length > 0 ? "unchecked" : "held", (string)audit["rules"]![50]!["status"]!);
    }

    [Fact]
    public void Each_ticks_hash_is_the_documented_one()
    {
        Run("--journal", "csv");
        static string Shortest(string number) =>
            number.Length == 0 ? "0"
            : number.Contains('.', StringComparison.Ordinal) ? number.TrimEnd('0').TrimEnd('.')
            : number;

        IEnumerable<string> hashes = Rows("run/journal.csv")
            .GroupBy(row => row["tick"])
            .Select(rows =>
                Convert.ToHexStringLower(
                    SHA256.HashData(
                        Encoding.UTF8.GetBytes(
                            string.Concat(
                                rows.Select(row =>
                                    string.Join(
                                        '\t',
                                        [.. row.Values.Take(7), Shortest(row["amount"]), Shortest(row["quantity"])]
                                    ) + "\n"
                                )
                            )
                        )
                    )
                )
            );

        Assert.Equal(hashes, Rows("run/ticks.csv").Select(row => row["sha256"]));
    }

    [Theory]
    [InlineData("edited", "R34")]
    [InlineData("dropped", "R34")]
    [InlineData("repeated", "R34")]
    [InlineData("moved", "order")]
    [InlineData("swapped", "sha256")]
    [InlineData("renamed", "sha256")]
    [InlineData("entry dropped", "order")]
    [InlineData("garbled", "row")]
    public void A_tampered_row_is_found_and_located(string how, string check)
    {
        Run("--journal", "csv");
        List<string> lines = [.. File.ReadLines(In("run/journal.csv"))];
        int at = lines.FindIndex(line =>
            line.StartsWith("5,", StringComparison.Ordinal) && line.Contains("expenses:wages", StringComparison.Ordinal)
        );
        string[] cells = lines[at].Split(',');
        string With(int column, string text) => string.Join(',', cells.Select((cell, i) => i == column ? text : cell));
        Action tamper = how switch
        {
            "edited" => () => lines[at] = With(7, FormattableString.Invariant($"{Number(cells[7]) + 0.01m}")),
            "dropped" => () => lines.RemoveAt(at),
            "repeated" => () => lines.Insert(at, lines[at]),
            "moved" => () => lines.Reverse(at - 1, 2),
            "swapped" => () => lines.Reverse(at, 2),
            "renamed" => () => lines[at] = With(6, "household-999"),
            "entry dropped" => () => lines.RemoveAll(line => line.Split(',')[1] == cells[1]),
            _ => () => lines[at] = With(7, "12x"),
        };
        tamper();
        File.WriteAllLines(In("run/journal.csv"), lines);

        AuditResult result = Auditor.Audit(In("run"));

        Finding found = result.Violations.First(finding => finding.Check == check);
        Assert.Equal((5, 5), (result.Violations[0].Tick, found.Tick));
        Assert.InRange(found.Location!.Value.Line!.Value, check == "sha256" ? 1 : at - 20, at + 2);
        ToolResult.Of("explain", In("run"), "--agent", "bank-2", "--tick", "6").IsRefused("journal.csv");
    }

    [Fact]
    public void Changes_to_the_other_files_are_found()
    {
        Run("--journal", "parquet");
        string Broken(string file, Func<string, string> edit)
        {
            string before = File.ReadAllText(In(file));
            File.WriteAllText(In(file), edit(before));
            string check = Auditor.Audit(In("run")).Violations[0].Check;
            File.WriteAllText(In(file), before);
            return check;
        }

        string digest = Rows("run/ticks.csv")[^1]["digest"];
        Assert.Equal(
            "closing-balance",
            Broken("run/balances.csv", text =>
                text.Replace(
                    "household-3,households,assets:deposits,bank-2,",
                    "household-3,households,assets:deposits,bank-2,1",
                    StringComparison.Ordinal
                )
            )
        );
        Assert.Equal(
            "digest",
            Broken("run/run.json", text => text.Replace(digest, "0123456789abcdef", StringComparison.Ordinal))
        );
        File.Delete(In("run/journal/part-00001.parquet"));
        Assert.Equal("sha256", Auditor.Audit(In("run")).Violations[0].Check);
    }

    [Fact]
    public void A_rerun_that_differs_is_an_inconsistency_only_on_the_same_platform()
    {
        Run();
        void Edit(string file, string from, string to) =>
            File.WriteAllText(In(file), File.ReadAllText(In(file)).Replace(from, to, StringComparison.Ordinal));

        Edit("run/scenario.toml", "wage_tax = 0.15", "wage_tax = 0.16");
        Assert.Equal(4, (int)ToolResult.Of("audit", In("run"), "--json").Exits(1).Json["violations"]![0]!["tick"]!);
        Edit("run/run.json", "\"platform\": \"", "\"platform\": \"another ");
        ToolResult.Of("audit", In("run")).IsRefused("cannot reproduce");
        Edit("run/run.json", "\"format\": 1", "\"format\": 2");
        ToolResult.Of("audit", In("run")).IsRefused("format 2");
    }

    /// <summary>Faults that reach the entries, in a run that was not verified.</summary>
    [Theory]
    [InlineData("one-legged-entry", "R34 R38 R52")]
    [InlineData("reserves-stay-behind", "R03 R34")]
    [InlineData("credit-to-wrong-customer", "R35")]
    [InlineData("wage-paid-backwards", "R37")]
    [InlineData("money-left-in-pool", "R47")]
    [InlineData("deposit-interest-charged-twice", "R11 R13 R32 R37")]
    [InlineData("firm-receipt-unrecorded", "R06 R36")]
    public void An_audit_catches_what_a_journal_can_show(string fault, string rules)
    {
        ToolResult
            .Of(
                "run",
                "proof/workshop",
                "--ticks",
                "3",
                "--plant",
                $"{fault}@3",
                "--no-verify",
                "--journal",
                "csv",
                "--out",
                In("run")
            )
            .Exits(0);

        IEnumerable<string> broken = Auditor
            .Audit(In("run"))
            .Rules.Where(rule => rule.Status == RuleStatus.Broken)
            .Select(rule => rule.Id);

        Assert.Superset(rules.Split(' ').ToHashSet(), broken.ToHashSet());
    }

    [Seeded]
    public void Parquet_keeps_every_digit(
        FsCheck.DoNotSize<long> amount,
        FsCheck.DoNotSize<long> units,
        byte decimals,
        byte shift
    )
    {
        var names = new NamePool();
        JournalRow Row(long money) =>
            new(
                1,
                1,
                names["f"],
                names["a"],
                names["s"],
                names["assets:x"],
                names[""],
                FixedPoint.ToDecimal(money, decimals % 19),
                FixedPoint.ToDecimal(units.Item, shift % 19)
            );
        JournalRow[] rows =
        [
            Row(amount.Item / 10),
            Row(amount.Item >> (shift % 64)),
            Row(long.MaxValue) with
            {
                Quantity = 0,
            },
        ];
        string folder = In(Guid.NewGuid().ToString());
        using (var writer = ParquetRowWriter.InParts(folder, decimals % 19))
        {
            Array.ForEach(rows, row => writer.Write(row));
            writer.Finish();
        }

        Assert.Equal(rows, ParquetRowReader.Read(folder, names).Select(row => row with { Line = 0 }));
    }

    [NeedsTheory("kill")]
    [InlineData("KILL", "csv")]
    [InlineData("KILL", "parquet")]
    [InlineData("INT", "parquet")]
    public async Task A_stopped_run_is_readable_to_its_last_stored_tick(string signal, string format)
    {
        // Tests may run with SIGINT ignored, as background jobs do, and a child would inherit that.
        using Process run = ToolResult.Start(
            "env",
            [
                "--default-signal=INT",
                "dotnet",
                ToolResult.Assembly,
                "run",
                "proof/workshop",
                "--ticks",
                "90000",
                "--journal",
                format,
                "--out",
                In("run"),
            ]
        );
        while (!run.HasExited && !(File.Exists(In("run/ticks.csv")) && new FileInfo(In("run/ticks.csv")).Length > 2000))
        {
            await Task.Delay(20);
        }

        ToolResult.OfProcess("kill", [$"-{signal}", $"{run.Id}"]);
        await run.WaitForExitAsync();

        JsonNode stored = JsonNode.Parse(await File.ReadAllTextAsync(In("run/run.json")))!;
        AuditResult audit = Auditor.Audit(In("run"));
        Assert.Equal(
            ("interrupted", signal == "INT", signal == "INT"),
            ((string)stored["outcome"]!, (bool)stored["complete"]!, audit.IsComplete)
        );
        Assert.True(audit is { Consistent: true, Ticks: > 10 });
    }

    [Theory]
    [InlineData("--journal", "parquet")]
    [InlineData]
    public void Explain_leads_from_the_opening_balance_sheet_to_the_closing_one(params string[] options)
    {
        Run(options);

        JsonNode story = ToolResult
            .Of("explain", In("run"), "--agent", "bank-1", "--tick", "8", "--json")
            .Exits(0)
            .Json;

        decimal Deposits(string part) =>
            story[part]!
                .AsArray()
                .Where(row => (string)row!["account"]! == "liabilities:deposits")
                .Sum(row => Number((string)row!["amount"]!));
        Assert.True(Deposits("opening") < 0);
        Assert.Equal(0, Deposits("opening") + Deposits("flows"));
        Assert.Empty(story["closing"]!.AsArray());
        Assert.Equal("liquidated", (string)story["events"]![1]!["to"]!);
        Assert.Contains(
            "The liquidation of bank-1",
            ToolResult.Of("explain", In("run"), "--agent", "household-1", "--tick", "8").Exits(0).Output,
            StringComparison.Ordinal
        );
        ToolResult.Of("explain", In("run"), "--agent", "bank1", "--tick", "8").IsRefused("'bank-1'");
        ToolResult.Of("explain", In("run"), "--agent", "bank-1", "--tick", "11").IsRefused("ticks 0 to 10");
    }

    private JsonNode Run(params string[] options) =>
        ToolResult
            .Of(["run", Write("small.toml", RunCommandTests.SmallFailure), "--out", In("run"), "--json", .. options])
            .Exits(0)
            .Json;
}

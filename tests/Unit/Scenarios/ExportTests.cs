using System.Text.RegularExpressions;

namespace Crisis.Sfc.Tests;

public partial class ExportTests : Scratch
{
    public ExportTests() =>
        ToolResult
            .Of("run", Write("small.toml", RunCommandTests.SmallFailure), "--journal", "parquet", "--out", In("run"))
            .Exits(0);

    [NeedsTheory("hledger", "ledger")]
    [InlineData("0")]
    [InlineData("7")]
    public void Ledger_and_hledger_accept_the_export_and_give_our_closing_balances(string from)
    {
        string path = Export("ledger", "run.ledger", "--from", from);

        ToolResult.OfProcess("hledger", ["-f", path, "check"]).Exits(0);
        AssertOurBalances(ToolResult.OfProcess("hledger", ["-f", path, "bal", "--flat"]).Exits(0).Output);
        AssertOurBalances(ToolResult.OfProcess("ledger", ["--args-only", "-f", path, "bal", "--flat"]).Exits(0).Output);
        DropAnEntry(path);
        Assert.Contains(
            "assertion",
            ToolResult.OfProcess("hledger", ["-f", path, "check"]).Exits(1).Error,
            StringComparison.Ordinal
        );
    }

    [NeedsFact("bean-check", "bean-query")]
    public void Beancount_accepts_the_export_and_gives_our_closing_balances()
    {
        string path = Export("beancount", "run.beancount", "--from", "7");

        ToolResult.OfProcess("bean-check", ["--no-cache", path]).Exits(0);
        AssertOurBalances(
            ToolResult
                .OfProcess(
                    "bean-query",
                    [path, "select sum(number), currency, account group by currency, account"],
                    "",
                    ("BEANCOUNT_DISABLE_LOAD_CACHE", "1")
                )
                .Exits(0)
                .Output
        );
        DropAnEntry(path);
        Assert.Contains(
            "Balance failed",
            ToolResult.OfProcess("bean-check", ["--no-cache", path]).Exits(1).Error,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("parquet")]
    public void A_window_reconciles_between_its_own_opening_and_closing(string format)
    {
        string path = Export(format, $"window.{format}", "--from", "3", "--to", "8");

        ToolResult
            .Of(
                "check",
                "journal",
                path,
                "--opening",
                In("window.opening.csv"),
                "--closing",
                In("window.closing.csv"),
                "--tolerance",
                "0"
            )
            .Exits(0);
        ToolResult.Of("check", "journal", path, "--closing", In("window.closing.csv")).Exits(1);
        ToolResult.Of("export", In("run"), "--format", format, "--out", path).IsRefused("already exists");
    }

    [Fact]
    public void Our_own_matrices_pass_at_tolerance_zero()
    {
        Assert.All(new[] { "balance-sheet", "transactions", "revaluations" }, name =>
            ToolResult.Of("check", "matrix", In($"run/matrices/{name}.csv"), "--tolerance", "0").Exits(0)
        );
        ToolResult.Of("check", "sam", In("run/matrices/sam.csv"), "--tolerance", "0").Exits(0);
    }

    [NeedsFact("hledger", "bean-check")]
    public void Users_names_stay_text()
    {
        string[] names =
        [
            "=cmd|' /C calc'!A0",
            "@sum(1)",
            "'quoted",
            "a;b  10 EUR",
            "a:b  10 EUR",
            "say \"hi\", (x)",
            "日本",
        ];
        var model = new ModelDefinition("hostile", 2, [], context => new Hostile(context, names));
        Simulation.Run(
            new Scenario(model) { Ticks = 1 },
            new RunOptions { Folder = In("hostile"), Journal = JournalFormat.Csv }
        );

        Assert.True(Auditor.Audit(In("hostile")).Consistent);
        Assert.All(new[] { "ledger", "beancount", "csv" }, format =>
            ToolResult.Of("export", In("hostile"), "--format", format, "--out", In($"out/x.{format}")).Exits(0)
        );
        Assert.Equal(
            names.Length,
            ToolResult
                .OfProcess("hledger", ["-f", In("out/x.ledger"), "accounts", "assets"])
                .Exits(0)
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Length
        );
        ToolResult.OfProcess("bean-check", ["--no-cache", In("out/x.beancount")]).Exits(0);
        Assert.All(
            Directory
                .GetFiles(In("out"), "*.csv")
                .Concat(Directory.GetFiles(In("hostile"), "*.csv", SearchOption.AllDirectories)),
            file => Assert.DoesNotMatch("(?m)(^|,)\"?[=@]", File.ReadAllText(file))
        );
        Assert.Throws<ArgumentException>(() => new Ledger(new Currency("EUR", 2)).AddBank("a\n2000-01-01 injected"));
    }

    [GeneratedRegex(@"(?m)^ *(-?[\d.]+) +EUR +(\S+:\S+)")]
    private static partial Regex BalanceLine();

    private static void DropAnEntry(string path) =>
        File.WriteAllText(
            path,
            new Regex(@"(?m)^\d.*: [Ww]ages.*\n(    .*\n)+").Replace(File.ReadAllText(path), "", 1)
        );

    private string Export(string format, string name, params string[] window)
    {
        ToolResult.Of(["export", In("run"), "--format", format, "--out", In(name), .. window]).Exits(0);
        return In(name);
    }

    /// <summary>Income, expenses and equity together are an agent's net worth.</summary>
    private void AssertOurBalances(string report)
    {
        Dictionary<string, decimal> theirs = BalanceLine()
            .Matches(report)
            .Select(line =>
                (Parts: line.Groups[2].Value.ToLowerInvariant().Split(':'), Amount: Number(line.Groups[1].Value))
            )
            .GroupBy(
                line =>
                    line.Parts[0] is "assets" or "liabilities"
                        ? string.Join(':', line.Parts)
                        : $"equity:net-worth:{line.Parts[2]}",
                line => line.Amount
            )
            .Where(account => account.Sum() != 0)
            .ToDictionary(account => account.Key, account => account.Sum());

        Assert.Equal(
            Rows("run/balances.csv")
                .Where(row => Number(row["amount"]) != 0)
                .ToDictionary(
                    row => $"{row["account"]}:{row["agent"]}:{row["counterparty"]}".TrimEnd(':'),
                    row => Number(row["amount"])
                ),
            theirs
        );
    }

    private sealed class Hostile(EconomyContext context, string[] names) : Economy(context)
    {
        public override void Step()
        {
            Agent mint = Books.AddCentralBank("mint");
            var sector = new Sector(names[0], Roles.Household);
            Array.ForEach(names, name =>
                Books
                    .Pay(mint, Books.AddAgent(name, sector, mint), new Amount(5), new Flow(name, FlowClass.Current))
                    .OrThrow()
            );
        }

        public override void Report(SeriesRow row) => row.Add(names[0], 0);
    }
}

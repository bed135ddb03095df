using System.Text.Json.Nodes;

namespace Crisis.Sfc.Tests;

public class CheckTests : Scratch
{
    [NeedsTheory(Prerequisites.Shared)]
    [InlineData("hosoe-standard.csv", 10, "463", 0, "")]
    [InlineData("ifpri-philippines-2018.csv", 105, "148751", 83, "flab-n -5")]
    [InlineData("two-level-unbalanced.csv", 15, "80107", 12, "Other/Rest of World -1839")]
    [InlineData("psl-open-cge.xlsx", 15, "13786.740206", 0, "")]
    public void Published_SAMs_are_read_with_no_options_and_can_be_balanced(
        string file,
        int accounts,
        string total,
        int gaps,
        string largest
    )
    {
        JsonNode json = ToolResult
            .Of("check", "sam", Repository.SharedData($"sam/{file}"), "--balance", In("balanced.csv"), "--json")
            .Exits(gaps == 0 ? 0 : 1)
            .Json;

        JsonArray findings = json["findings"]!.AsArray();
        Assert.Equal(
            (accounts, Number(total), gaps),
            ((int)json["accounts"]!, Math.Round(Number((string)json["total"]!), 6), findings.Count)
        );
        Assert.Equal(largest, gaps == 0 ? "" : $"{findings[0]!["where"]} {findings[0]!["gap"]}");
        Assert.Equal(gaps == 83 ? "5" : null, (string?)json["rounding_tolerance"]);
        ToolResult.Of("check", "sam", In("balanced.csv"), "--tolerance", "0").Exits(0);
    }

    [NeedsFact(Prerequisites.Shared)]
    public void The_Eurace_manuals_own_table_fails_rules_32_and_33()
    {
        CheckResult result = Check.Series(
            Repository.SharedData("eurace/validation-2011.csv"),
            Repository.SharedData("eurace/validation-2011.rules"),
            new CheckOptions { Tolerance = 1 }
        );

        Assert.Equal(
            [
                "rule-32 80 -19.969689",
                "rule-32 320 -24.729823",
                "rule-32 560 -29.529251",
                "rule-32 800 -37.721527",
                "rule-33 80 -19.969688",
                "rule-33 320 -24.729823",
                "rule-33 560 -29.529251",
                "rule-33 800 -37.721526",
            ],
            result
                .Findings.OrderBy(finding => finding.Check)
                .ThenBy(finding => Number(finding.Where))
                .Select(finding => FormattableString.Invariant($"{finding.Check} {finding.Where} {finding.Gap}"))
        );
        Assert.Equal(
            ("rule-20", "560"),
            result.Unchecked.Select(omission => (omission.Check, omission.Where)).Single()
        );
    }

    [NeedsFact(Prerequisites.Shared)]
    public void Another_simulators_payment_log_reconciles()
    {
        CheckResult From(int cash) =>
            Check.Journal(
                Repository.SharedData("abm/ring-clean-payments.csv"),
                new JournalCheckOptions
                {
                    Opening = Write(
                        "opening.csv",
                        "agent,amount\n" + string.Concat(Enumerable.Range(1, 100).Select(i => $"H{i},{cash}\n"))
                    ),
                    Closing = Repository.SharedData("abm/ring-clean-balances.csv"),
                }
            );

        Assert.True(From(400).Consistent);
        Assert.Equal(Enumerable.Repeat(1m, 100), From(399).Findings.Select(finding => finding.Gap));
    }

    [Theory]
    [InlineData("a,0,-7,3\nb,10,0,0\nc,0,3,0", "a swapped sign: the -7 in row a, column b")]
    [InlineData(
        "a,0,7,0\nb,10,0,0\nc,3,3,0",
        "a transposed cell: the 3 in row c, column a may belong in row a, column c"
    )]
    [InlineData("a,0,8,3\nb,10,0,0\nc,0,3,0", "row a, column b is 1 too large")]
    public void A_SAMs_gaps_point_to_their_cause(string rows, string hint) =>
        Assert.All(Check.Sam(Write("sam.csv", ",a,b,c\n" + rows)).Findings.DefaultIfEmpty(), finding =>
            Assert.Contains(hint, finding!.Hint, StringComparison.Ordinal)
        );

    [Fact]
    public void A_wrong_stated_total_is_found()
    {
        Finding finding = Assert.Single(
            Check.Sam(Write("sam.csv", ",a,b,Total\na,0,5,6\nb,5,0,5\nTotal,5,5,10\n")).Findings
        );

        Assert.Equal(("row-total", "a", 1), (finding.Check, finding.Where, finding.Gap));
    }

    [Fact]
    public void Balancing_meets_at_the_geometric_mean_and_keeps_signs()
    {
        // a and b pay each other 4 and 9. c pays a 25, and its −16 is in effect a payment of 16 from a.
        BalancedSam balanced = Check.Sam(Write("sam.csv", ",a,b,c\na,7,4,25\nb,9,0,0\nc,16,0,0\n")).Balance();
        BalancedSam negative = Check.Sam(Write("negative.csv", ",a,b\na,0,-4\nb,-9,0\n")).Balance();

        Assert.Equal(
            new decimal[,]
            {
                { 7, 6, 20 },
                { 6, 0, 0 },
                { 20, 0, 0 },
            },
            balanced.Cells
        );
        Assert.Equal(("a", "c", 25, 20), balanced.Moves[0]);
        Assert.Equal(
            new decimal[,]
            {
                { 0, -6 },
                { -6, 0 },
            },
            negative.Cells
        );
        ToolResult
            .Of("check", "sam", Write("open.csv", ",a,b\na,0,4\nb,0,0\n"), "--balance", In("new.csv"))
            .IsRefused("cannot be balanced");
        ToolResult.Of("check", "sam", In("sam.csv"), "--balance", In("sam.csv")).IsRefused("already exists");
    }

    [Fact]
    public void A_matrixs_rows_and_columns_must_sum_to_zero()
    {
        // Godley and Lavoie's PC balance sheet, as it prints to two decimals.
        CheckResult rounded = Check.Matrix(
            Write(
                "pc.csv",
                ",Households,Central bank,Government\nCash,21.62,-21.62,\nBills,64.86,21.62,-86.49\nNet worth,-86.49,0,86.49\n"
            )
        );
        CheckResult swapped = Check.Matrix(Write("swapped.csv", ",H,F\nWages,80,80\nConsumption,-80,80\n"));

        Assert.Equal(
            [("Bills", -0.01m), ("Households", -0.01m)],
            rounded.Findings.Select(finding => (finding.Where, finding.Gap))
        );
        Assert.Equal(0.01m, rounded.RoundingTolerance);
        Assert.Equal("a swapped sign: the 80 in row Wages, column F", swapped.Findings[0].Hint);
    }

    [Theory]
    [InlineData("Capital", true)]
    [InlineData("Loans", false)]
    public void Only_real_assets_may_sum_to_net_worth(string row, bool passes) =>
        Assert.Equal(
            passes,
            Check
                .Matrix(Write("sheet.csv", $",H,F,Total\nDeposits,10,-10,0\n{row},,30,30\nNet worth,-10,-20,-30\n"))
                .Consistent
        );

    [Fact]
    public void Series_identities_take_lags_and_forgive_only_floating_point_noise()
    {
        string table = Write(
            "t.csv",
            "year,Money Stock,G,T\n2001,0.30000000000000004,0.3,0\n2002,1.3,2,1\n2003,2.3001,2,1\n2004,3.3001,NA,1\n"
        );

        CheckResult result = Check.Series(
            table,
            Write(
                "r.rules",
                "# a comment\nbudget: diff([money stock]) = G - t\nsame: money_stock = money_stock(-1) + G - lag(T, 0)\npower: 2 * T^2 + 1 = 1 + T * 2"
            )
        );

        Assert.Equal(
            [("budget", "2003", 0.0001m), ("same", "2003", 0.0001m)],
            result.Findings.Select(finding => (finding.Check, finding.Where, finding.Gap))
        );
        Assert.Equal(["2001", "2001", "2004", "2004"], result.Unchecked.Select(omission => omission.Where));
        ToolResult
            .Of("check", "series", table, "--rules", Write("bad.rules", "\nr: G = Mony_Stock"))
            .IsRefused("bad.rules:2", "'Money Stock'");
    }

    [Theory]
    [InlineData("From,To,Value\na,b,10\nb,c,4\n")]
    [InlineData("t;recipient;sender;amount\n1;b;a;10,0\n1;c;b;4,0\nTotal;;;14\n")]
    [InlineData("txn,account,amount\nx,a,-10\ny,b,-4\nx,b,10\ny,c,4\n")]
    [InlineData("Date,Account,Debit,Credit\n2020-01-01,b,10,\n,a,,10\n2020-01-02,c,4,\n,b,,4\n")]
    [InlineData("debit,credit,amount\nb,a,10\nc,b,4\n")]
    [InlineData(
        "von,an,betrag\na,b,10\nb,c,4\n",
        "--column",
        "payer=von",
        "--column",
        "payee=an",
        "--column",
        "amount=betrag"
    )]
    public void A_journal_of_any_usual_layout_is_replayed(string journal, params string[] options)
    {
        string[] Arguments(string closing) =>
            [
                "check",
                "journal",
                Write("j.csv", journal),
                "--opening",
                Write("o.csv", "agent,amount\na,10\n"),
                "--closing",
                Write("c.csv", "agent,amount\n" + closing),
                "--json",
                .. options,
            ];

        ToolResult.Of(Arguments("a,0\nb,6\nc,4")).Exits(0);
        JsonArray findings = ToolResult.Of(Arguments("a,0\nb,7\nc,3")).Exits(1).Json["findings"]!.AsArray();

        Assert.Equal(
            ["closing-balance b 1", "closing-balance c -1"],
            findings.Select(finding => $"{finding!["check"]} {finding["where"]} {(int)Number((string)finding["gap"]!)}")
        );
        Assert.Contains("a payment of 1", (string)findings[0]!["hint"]!, StringComparison.Ordinal);
    }

    [Fact]
    public void An_unbalanced_entry_is_located()
    {
        Finding finding = Assert.Single(
            Check.Journal(Write("j.csv", "entry,account,amount\n1,a,-10\n1,b,10\n2,b,4\n2,c,4\n")).Findings
        );

        Assert.Equal(("entry 2", 8, 4), (finding.Where, finding.Gap, finding.Location!.Value.Line));
        Assert.StartsWith("a swapped sign", finding.Hint, StringComparison.Ordinal);
    }

    [Fact]
    public void Our_own_columns_get_the_rules_even_through_a_pipe()
    {
        // Every entry balances, but the bank credits the wrong customer.
        const string journal = """
            tick,entry,flow,agent,sector,account,counterparty,amount
            1,1,wages,ann,households,assets:deposits,bank,5
            1,1,wages,ann,households,income:wages,bank,-5
            1,1,wages,bank,banks,expenses:wages,ann,5
            1,1,wages,bank,banks,liabilities:deposits,bob,-5
            """;

        JsonNode json = ToolResult
            .OfProcess("dotnet", [ToolResult.Assembly, "check", "journal", "-", "--json"], journal)
            .Exits(1)
            .Json;

        Assert.Equal(
            ["R35 ann 5", "R35 bob -5"],
            json["findings"]!.AsArray().Select(finding => $"{finding!["check"]} {finding["agent"]} {finding["gap"]}")
        );
        Assert.Contains(json["unchecked"]!.AsArray(), omission => (string)omission!["check"]! == "R51");
    }
}

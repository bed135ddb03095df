using System.Text.Json.Nodes;

namespace Crisis.Sfc.Tests;

/// <summary>
/// A file is consistent only if something in it could have failed, and whatever was left out is said.
/// </summary>
public class VerdictTests : Scratch
{
    [Theory]
    [InlineData("journal", "tick,payer,payee,amount\n1,ida,jon,4\n2,jon,kim,3\n")]
    [InlineData("journal", "payer,payee,amount\nida,jon,4\njon,kim,3\nTotal,,7\n")]
    [InlineData("journal", "account,amount\ntill,9\nfees,-4\nrent,6\ntill,-11\n")]
    [InlineData("journal", "entry,account,amount\n,till,9\n,fees,-9\n")]
    [InlineData("journal", "entry,account,amount\n1,till,0\n1,fees,0\n")]
    [InlineData("journal", "day,nr,account,amount\n1,1,till,9\n1,1,fees,9\n1,2,rent,-9\n1,2,till,-9\n")]
    [InlineData("journal", "day,op,account,amount\n1,B1,till,9\n1,B1,fees,-4\n1,B2,rent,3\n1,B2,till,-8\n")]
    [InlineData("sam", ",p,q\np,7,0\nq,0,3\n")]
    [InlineData("sam", ",p,q\np,0,2e-31\nq,5e-31,0\n")]
    [InlineData("matrix", ",p,q,Total\nRent,0,0,0\nFees,0,0,0\n")]
    public void What_could_not_have_failed_is_not_checked(string kind, string text)
    {
        string path = Write("file.csv", text);

        JsonNode json = ToolResult.Of("check", kind, path, "--json").Exits(0).Json;

        Assert.Equal((null, 0, null), ((bool?)json["consistent"], (int)json["checked"]!, json["first_failure"]));
        Assert.StartsWith(
            "Not checked: ",
            ToolResult.Of("check", kind, path).Output.TrimEnd().Split('\n')[^1],
            StringComparison.Ordinal
        );
        ToolResult.Of("check", kind, path, "--strict").Exits(1);
    }

    [Fact]
    public void Legs_that_cannot_be_told_apart_fail_by_their_sum_or_pass_as_one_entry()
    {
        string even = Write("even.csv", "account,amount\ntill,9\nfees,-9\n");

        Assert.Equal(
            2,
            Assert.Single(Check.Journal(Write("odd.csv", "account,amount\ntill,9\nfees,-7\n")).Findings).Gap
        );
        Assert.Equal((true, CheckVerdict.NotChecked), (Check.Journal(even).Consistent, Check.Journal(even).Verdict));
        Assert.Equal(true, (bool?)ToolResult.Of("check", "journal", even, "--one-entry", "--json").Json["consistent"]);
    }

    [Fact]
    public void The_headline_counts_what_was_left_and_strict_refuses_it()
    {
        string rules = Write("r.rules", "gdp: y = c + g");
        string gappy = Write("gappy.csv", "t,y,c,g\n1,3,2,1\n2,NA,2,1\n3,5,,1\n");

        Assert.Contains(
            "Consistent: 0 of 1 identities fail, largest gap 0; 2 not checked",
            ToolResult.Of("check", "series", gappy, "--rules", rules).Exits(0).Output,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "--strict",
            ToolResult.Of("check", "series", gappy, "--rules", rules, "--strict").Exits(1).Output,
            StringComparison.Ordinal
        );
        ToolResult
            .Of("check", "series", Write("full.csv", "t,y,c,g\n1,3,2,1\n"), "--rules", rules, "--strict")
            .Exits(0);
    }

    [Theory]
    [InlineData("Bills = Bills", "both sides are the column 'Bills'")]
    [InlineData("lag(Bills) = Bills(-1)", "both sides are the column 'Bills'")]
    [InlineData("BILLS = bills", "are both the column 'Bills'")]
    [InlineData("Y = y * p", "'Y' and 'y' are both the column 'Y'")]
    public void A_rule_on_one_column_twice_is_refused(string rule, string cause) =>
        ToolResult
            .Of("check", "series", Write("t.csv", "t,Bills,Y,p\n1,4,6,1\n2,4,7,1\n"), "--rules", Write("r.rules", rule))
            .IsRefused("r.rules:1", cause);

    [Theory]
    [InlineData("diff(x) = x - x(-1)", CheckVerdict.NotChecked)]
    [InlineData("2 * x = x + x", CheckVerdict.NotChecked)]
    [InlineData("x = x(-1)", CheckVerdict.Consistent)]
    [InlineData("x = max(x, 0)", CheckVerdict.Consistent)]
    [InlineData("x = min(x, 1000000)", CheckVerdict.Consistent)]
    [InlineData("z = 0", CheckVerdict.Consistent)]
    public void A_rule_that_holds_for_any_values_shows_nothing(string rule, CheckVerdict verdict) =>
        Assert.Equal(verdict, Check.Series(Write("t.csv", "t,x,z\n1,4,0\n2,4,0\n"), Write("r.rules", rule)).Verdict);

    [Theory]
    [InlineData(
        "account,debit,credit\ntill,8,\nfees,,5\nentry,account,debit,credit\n2,till,1,\n2,fees,,1\n",
        ":4",
        "second row of headings"
    )]
    [InlineData("1,till,8\n1,fees,-5\nentry,account,amount\n2,till,1\n2,fees,-1\n", ":1", "above the headings")]
    [InlineData(
        "entry,account,amount\n1,till,8\n1,fees,-8\naccount,entry,amount\ntill,2,1\n",
        ":4",
        "second row of headings"
    )]
    public void Records_above_other_headings_are_never_titles(string text, params string[] words) =>
        ToolResult.Of("check", "journal", Write("j.csv", text)).IsRefused(words);

    [Fact]
    public void Other_numbers_above_the_headings_are_listed()
    {
        CheckResult result = Check.Sam(Write("sam.csv", "Base year,2031\nDeflator,104.2\n,p,q\np,0,5\nq,5,0\n"));

        Assert.Equal((CheckVerdict.Consistent, "line 2"), (result.Verdict, Assert.Single(result.Unchecked).Where));
    }

    [Fact]
    public void A_sparse_first_row_of_a_bare_matrix_is_read() =>
        Assert.Equal(
            [4m, 4m],
            Check.Matrix(Write("m.csv", ",,4,\n3,-1,-1,-1\n-3,1,1,1\n")).Findings.Select(finding => finding.Gap)
        );
}

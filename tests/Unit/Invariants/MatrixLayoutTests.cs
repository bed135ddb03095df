using System.Text.Json.Nodes;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Unless it says otherwise, each SAM has the accounts p, q and r, a total of 37, and a row p that is 2 more than its
/// column.
/// </summary>
public class MatrixLayoutTests : Scratch
{
    private const string Sam = ",p,q,r\np,3,4,9\nq,11,0,0\nr,0,7,3\n";

    [Theory]
    [InlineData(Sam)]
    [InlineData(",p,q,r,Ukupno\np,3,4,9,16\nq,11,0,0,11\nr,0,7,3,10\nUkupno,14,11,12,37\n")]
    [InlineData(",p,q,r,Przychody\np,3,4,9,16\nq,11,0,0,11\nr,0,7,3,10\nWydatki,14,11,12,\n")]
    [InlineData(",Kõik,p,q,r\nKõik,37,14,11,12\np,16,3,4,9\nq,11,11,0,0\nr,10,0,7,3\n")]
    [InlineData(",p,q,both,r\np,3,4,7,9\nq,11,0,11,0\nboth,14,4,18,9\nr,0,7,7,3\n")]
    [InlineData(",p,q,r,in,out,gap,ok\np,3,4,9,16,14,2,no\nq,11,0,0,11,11,0,yes\nr,0,7,3,10,12,-2,no\n")]
    [InlineData(",,trade,trade,state,All\n,,p,q,r,\ntrade,q,11,,,11\ntrade,p,3,4,9,16\nstate,r,,7,3,10\n")]
    [InlineData(",,10,20,30\nNo.,Name,p,q,r\n10,p,3,4,9\n20,q,11,0,0\n30,r,0,7,3\n")]
    [InlineData(",p,q,r\n,(1),(2),(3)\np,3,4,9\nq,11,...,…\nr,...,7,3\nMemo: workers,120,45,60\n")]
    [InlineData("value,from,to\n3,p,p\n4,q,p\n9,r,p\n11,p,q\n7,q,r\n3,r,r\n")]
    [InlineData("\"\",\"Var1\",\"Var2\",\"Freq\"\n1,p,p,3\n2,p,q,4\n3,p,r,9\n4,q,p,11\n5,r,q,7\n6,r,r,3\n")]
    [InlineData("\"p\" \"q\" \"r\"\n\"p\" 3 4 9\n\"q\" 11 0 0\n\"r\" 0 7 3\n")]
    [InlineData(
        "\"row\" \"col\" \"value\"\n\"1\" \"p\" \"p\" 3\n\"2\" \"p\" \"q\" 4\n\"3\" \"p\" \"r\" 9\n\"4\" \"q\" \"p\" 11\n\"5\" \"r\" \"q\" 7\n\"6\" \"r\" \"r\" 3\n"
    )]
    [InlineData(",p,q,r,Diff\np,3,4,9,-2\nq,11,Eps,0,0\nr,0,7,3,2\nDiff,0,0,0,0\n")]
    [InlineData("p,q,r,account\n3,4,9,p\n11,0,0,q\n0,7,3,r\n")]
    [InlineData("    p  q  r\np   3  4  9\nq  11  0  0\nr   0  7  3\n")]
    public void The_block_is_found_among_what_stands_round_it(string text)
    {
        SamResult result = Check.Sam(Write("sam.csv", text));

        Assert.Equal((3, 37, 0), (result.Accounts.Count, result.Total, result.UncheckedCount));
        Assert.Equal(
            [('p', 2m), ('r', -2m)],
            result.Findings.Select(finding => (finding.Where[^1], finding.Gap)).Order()
        );
    }

    [Theory]
    [InlineData(Sam + "\nWorkers,120,45,60\n")]
    [InlineData(Sam + "Total,14,11,12\nWorkers,120,45,60\n")]
    public void Figures_outside_the_table_are_listed(string text)
    {
        SamResult result = Check.Sam(Write("sam.csv", text));

        Assert.Equal((37, "the row 'Workers'"), (result.Total, Assert.Single(result.Unchecked).Where));
    }

    [Theory]
    [InlineData(",p,q\np,0,5\nq,5,0\ntax,2,0\n", "the row 'tax' has no column")]
    [InlineData(Sam + "\n" + Sam, "a second table")]
    [InlineData("year,row,col,value\n2031,p,q,5\n2031,q,p,4\n2032,p,q,4\n2032,q,p,5\n", "They differ in 'year'")]
    [InlineData(",p,q\np,0,$5\nq,€5,0\n", "another currency")]
    [InlineData(",p,q\np,NA,5\nq,5,NA\n", "--na-as-empty")]
    [InlineData("row,col,value\np,q,5\nq,p,5O\nq,q,1\n", "sam.csv:3, column 3")]
    [InlineData("row,col,value\np,q,about 2\np,r,5\nr,q,5\nq,p,5\n", "sam.csv:2, column 3")]
    [InlineData("row,col,value\np,r,5\nq\nr,q,5\nq,p,5\n", "sam.csv:3, column 2")]
    public void What_could_hide_a_gap_is_refused(string text, string cause) =>
        ToolResult.Of("check", "sam", Write("sam.csv", text)).IsRefused(cause);

    [Fact]
    public void A_repeated_label_is_numbered_apart_from_one_that_looks_numbered()
    {
        SamResult result = Check.Sam(Write("sam.csv", ",p,q,r\nfarm,0,4,7\nfarm,4,0,9\nfarm (2),7,9,0\n"));

        Assert.Equal(["farm (1)", "farm (2) (2)", "farm (2)"], result.Accounts);
    }

    [Theory]
    [InlineData("matrix", ",remark\nwages,,4\ntax,due,-4\n")]
    [InlineData("matrix", ",Total\nwages,3,-8\n")]
    [InlineData("sam", ",Total\nwages,3,-8\n")]
    public void A_table_with_no_column_left_to_check_is_refused(string kind, string text) =>
        ToolResult.Of("check", kind, Write("table.csv", text)).IsRefused("no column of numbers", "--range");

    [Theory]
    [InlineData(",p,q,r\np,,1,1\nq,1,,1\nr,1,1,\n", 6)]
    [InlineData(",p,q,r\np,1,2,3\nq,2,4,6\nr,3,6,9\n", 36)]
    [InlineData(",p,TOT,r\np,0,0,8\nTOT,8,0,0\nr,0,8,1\n", 25)]
    [InlineData(",P1,Q1,R1\npay,,5,7\nquay,5,,3\nray,7,3,\n", 30)]
    [InlineData(",30,10,20\n10,3,0,4\n20,1,5,0\n30,0,2,2\n", 17)]
    public void An_account_that_only_looks_like_a_total_or_a_heading_stays(string text, int total)
    {
        SamResult result = Check.Sam(Write("sam.csv", text));

        Assert.Equal((CheckVerdict.Consistent, 3, total), (result.Verdict, result.Accounts.Count, result.Total));
    }

    [Theory]
    [InlineData("[Sales],,[50]\n", 0)]
    [InlineData("Memo: sales,,50\n", 0)]
    [InlineData("Sales,,50\n", 2)]
    [InlineData("[Rent],-6,6\nTips,6,-5\n", 2)]
    public void Only_a_marked_line_that_the_others_do_not_need_is_a_memo(string rows, int findings) =>
        Assert.Equal(
            findings,
            Check.Matrix(Write("m.csv", $",homes,firms\nPay,50,-50\nFood,-50,50\n{rows}")).Findings.Count
        );

    [Theory]
    [InlineData(
        "sam",
        ",p,q,r,Итого\np,9,4,5,10\nq,9,0,0,9\nr,0,5,3,8\nИтого,10,9,8,27\n",
        "row-total p -8",
        "column-total p -8"
    )]
    [InlineData("sam", ",p,q,Total\np,0,5,5\nq,5,0,5\nTotal,5,5,13\n", "grand-total Total 3")]
    [InlineData("sam", ",p,q,\np,0,5,5\nq,5,0,5\n")]
    [InlineData("matrix", ",homes,firms,Check\nFood,-57,50,7\nPay,57,-50,-7\n", "row Food -7", "row Pay 7")]
    [InlineData("matrix", ",homes,firms\nPay,50,-50\nFood,-42,42\nNet lending,8,-8\nDeposits,-8,8\n")]
    [InlineData("matrix", "flow,14,31\nPay,50,-50\nFood,-50,50\nMemo items:,,\nJobs,12,\nSales,,50\n")]
    [InlineData("matrix", ",homes,banks,Total\nClaims,9,-6,3\nNet worth,-9,6,-3\n", "row Claims 3", "row Net worth -3")]
    [InlineData("matrix", ",ménages,firmes,Total\nDépôts,4,-4,0\nUsines,,9,9\nValeur nette,-4,-5,-9\n")]
    [InlineData(
        "sam",
        ",p,q,r,Alt\np,,9,3,11\nq,10,,1,10\nr,2,2,,4\nAlt,11,10,4,25\n",
        "row-total p -1",
        "row-total q -1",
        "column-total p -1",
        "column-total q -1"
    )]
    [InlineData(
        "matrix",
        ",h,f\nPay,9,-9\nFood,-4,4\nTotal current,5,-5\nCash,-3,3\nBills,-2,3\nTotal financial,-5,5\n",
        "row Bills 1",
        "column f 1",
        "column-total f -1"
    )]
    public void No_line_beside_the_accounts_takes_up_a_gap_or_opens_one(
        string kind,
        string text,
        params string[] gaps
    ) =>
        Assert.Equal(
            gaps,
            ToolResult.Of("check", kind, Write("m.csv", text), "--json").Json["findings"]!
                .AsArray()
                .Select(finding => $"{finding!["check"]} {finding["where"]} {finding["gap"]}")
        );

    [Theory]
    [InlineData("seller,buyer", "ore,oil", "oil,ore")]
    [InlineData("buyer,seller", "oil,ore", "ore,oil")]
    [InlineData("from,to", "ore,oil", "oil,ore")]
    public void A_long_input_output_table_is_read_as_its_headings_say(string headings, string oilBuys, string oreBuys)
    {
        string Table(string names) =>
            Write("io.csv", $"{names},value\nore,ore,1\nwages,ore,9\n{oilBuys},2\n{oreBuys},3\noil,oil,4\n");
        using var source = TableSource.Open(Table(headings));

        var matrix = new LabelledMatrix(source, MatrixKind.InputOutput);

        Assert.Equal(
            ("ore", "oil", 2),
            (matrix.Rows[0].Name, matrix.Columns[1].Name, matrix[matrix.Rows[0], matrix.Columns[1]])
        );
        ToolResult
            .Of("show", "crisis/master", "--set", "firms.sectors=2", "--set", $"firms.io_table={Table("one,other")}")
            .IsRefused("seller and buyer");
    }

    [Fact]
    public void A_residual_that_is_both_a_row_and_a_column_is_listed()
    {
        CheckResult result = Check.Matrix(Write("m.csv", ",h,f,Rest\nPay,9,-10,1\nFood,-9,9,0\nRest,0,1,-1\n"));

        Assert.Equal("the column 'Rest'", Assert.Single(result.Unchecked).Where);
    }

    [Fact]
    public void A_sector_with_its_signs_swapped_is_no_total() =>
        Assert.False(
            Check
                .Matrix(
                    Write(
                        "m.csv",
                        ",homes,banks,state\nCoins,4,-4,0\nNotes,0,0,0\nIOUs,0,0,0\nGilts,6,4,10\nNet worth,-10,0,-10\n"
                    )
                )
                .Consistent
        );

    [Fact]
    public void Of_several_sheets_each_command_takes_the_one_of_its_kind()
    {
        string[][] Grid(string text) => [.. text.TrimEnd().Split('\n').Select(row => row.Split(','))];
        File.WriteAllBytes(
            In("book.ods"),
            Grids.Ods(
                ("Paths", Grid("t,y,c\n1,4,4\n2,5,6\n3,7,7\n")),
                ("Flows", Grid(",homes,firms\nPay,50,-50\nFood,-47,50\nTips,0,0\n")),
                ("Accounts", Grid(Sam))
            )
        );

        Assert.Equal(37, Check.Sam(In("book.ods")).Total);
        Assert.Contains(
            "sheet 'Accounts'",
            ToolResult
                .Of("show", "crisis/master", "--set", "firms.sectors=3", "--set", $"firms.io_table={In("book.ods")}")
                .Exits(0)
                .Error,
            StringComparison.Ordinal
        );
        Assert.Equal(3, Check.Matrix(In("book.ods")).LargestGap);
        Assert.Equal(-1, Assert.Single(Check.Series(In("book.ods"), Write("r.rules", "y = c")).Findings).Gap);
    }

    [Fact]
    public void A_sheet_with_a_bad_cell_does_not_give_way_to_a_sound_one()
    {
        File.WriteAllBytes(
            In("book.xlsx"),
            Grids.Xlsx(
                (
                    "New",
                    [
                        ["", "p", "q"],
                        ["p", "1", "5O"],
                        ["q", "50", "1"],
                    ]
                ),
                (
                    "Old",
                    [
                        ["", "p", "q"],
                        ["p", "0", "5"],
                        ["q", "5", "0"],
                    ]
                )
            )
        );

        ToolResult.Of("check", "sam", In("book.xlsx")).IsRefused("'New', 'Old'", "--sheet");
    }

    [Fact]
    public void A_small_negative_purchase_is_zero_and_a_large_one_refused()
    {
        ToolResult Run(string cell, string folder) =>
            ToolResult.Of(
                "run",
                "crisis/master",
                "--ticks",
                "1",
                "--set",
                "firms.sectors=2",
                "--set",
                "firms.count=2",
                "--set",
                "households.count=20",
                "--set",
                $"firms.io_table={Write("io.csv", $",ore,oil\nore,40,{cell}\noil,10,300\n")}",
                "--out",
                In(folder),
                "--json"
            );

        ToolResult small = Run("-2", "small").Exits(0);
        JsonNode zero = Run("...", "zero").Exits(0).Json;

        Assert.Contains("negative purchase of -2", small.Error, StringComparison.Ordinal);
        Assert.Equal((string)zero["digest"]!, (string)small.Json["digest"]!);
        Run("-20", "large").IsRefused("io.csv:2, column 3", "1%");
    }
}

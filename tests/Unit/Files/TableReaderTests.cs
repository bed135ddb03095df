using System.IO.Compression;
using System.Text;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Each file is one SAM: Café receives 1234.5 from b and −12 from c; b receives 1200; c receives nothing.
/// </summary>
public class TableReaderTests : Scratch
{
    private const string Plain = ",Café,b,c\nCafé,0,1234.5,-12\nb,1200,0,0\nc,0,0,0\n";
    private const string Sheet = ",Café,b,c/Café,,=1234+0.5→1234.5,-12/b,1200/c";

    [Theory]
    [InlineData(Plain)]
    [InlineData(",Café,b,c\r\nCafé,,1234.5,-12\r\nb,1200,,\r\nc,,,")]
    [InlineData(",Café,b,c\rCafé,,1234.5,-12\rb,1200\rc\r")]
    [InlineData(";Café;b;c\nCafé;-;1.234,5;(12)\nb;1.200;-;-\nc;-;-;-\n")]
    [InlineData("sep=;\n;Café;b;c\nCafé;0;1 234,50;−12\nb;1 200;0;0\nc;0;0;0\n")]
    [InlineData("\tCafé\tb\tc\nCafé\t0\t1.2345E+03\t-1.2e1\nb\t1,200.00\t0\t0\nc\t0\t0\t0\n")]
    [InlineData(
        "SAM 2020,,,\n(millions),,,\n\n,Café,b,c\nCafé,,\"1,234.5\",-12\n,,,\nb,\"1,200\",,\nc,,,\n\nSource: our own,,,\n"
    )]
    [InlineData("account , Café , B , c \n CAFÉ , 0 , 1234.5 , -12 \n b , 1200 , 0 , 0\n C , 0 , 0 , 0\n")]
    [InlineData(",Café,b,c\nc,0,0,0\nb,1200,0,0\nCafé,0,1234.5,-12\n")]
    [InlineData(
        "Name,Code,Café,b,c,Total\nCoffee,Café,0,1234.5,-12,1222.5\nBread,b,1200,0,0,1200\nCorn,c,0,0,0,0\nTotal,total,1200,1234.5,-12,2422.5\n"
    )]
    [InlineData("\"Café\",\"b\",\"c\"\n\"Café\",0,1234.5,-12\n\"b\",1200,0,0\n\"c\",0,0,0\n")]
    [InlineData(",,,,\n,,Café,b,c\n,,EUR,EUR,EUR\n,Café,0,1234.5,-12\n,b,1200,0,0\n,c,0,0,0\n")]
    [InlineData(",Cafe\u0301,b,c,Remarks\nCafé,0,1234.5,-12,revised\nb,1200,0,0,\nc,0,0,0,\n")]
    public void A_table_reads_the_same_however_it_is_typed(string text) =>
        AssertTheSam(Check.Sam(Write("sam.csv", text)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void And_however_it_is_encoded(string name, bool withMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        File.WriteAllBytes(In("sam.csv"), [.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(Plain)]);

        AssertTheSam(Check.Sam(In("sam.csv")));
    }

    [Fact]
    public void Groups_may_be_named_once_as_merged_cells_are() =>
        Assert.Equal(
            ["Goods/a", "Goods/b", "Work/a"],
            Check.Sam(Write("sam.csv", ",,Goods,,Work\n,,a,b,a\nGoods,a,0,1,0\n,b,0,0,1\nWork,a,1,0,0\n")).Accounts
        );

    [Fact]
    public void Accounts_may_be_numbers() =>
        Assert.Equal(["1", "2"], Check.Sam(Write("sam.csv", ",1,2\n1,0,5\n2,5,0\n")).Accounts);

    [Fact]
    public void A_workbook_gives_its_one_table_and_the_saved_values_of_formulas()
    {
        File.WriteAllBytes(In("one.xlsx"), Workbooks.Of(("Notes", "About this file/Year,2020"), ("SAM", Sheet)));
        File.WriteAllBytes(In("two.xlsx"), Workbooks.Of(("2019", ",a,b/a,1,2/b,2,1"), ("2020", Sheet)));

        AssertTheSam(Check.Sam(In("one.xlsx")));
        ToolResult.Of("check", "sam", In("two.xlsx")).IsRefused("'2019', '2020'", "--sheet");
        AssertTheSam(Check.Sam(In("two.xlsx"), new CheckOptions { Table = new TableOptions { Sheet = "2020" } }));
    }

    [Theory]
    [InlineData("=1+1", "no saved value")]
    [InlineData("#REF!", "#REF!")]
    public void A_broken_cell_in_a_workbook_is_never_zero(string cell, string word)
    {
        File.WriteAllBytes(In("sam.xlsx"), Workbooks.Of(("SAM", $",a,b,c/a,1,2,3/b,2,{cell},1/c,3,1,1")));

        ToolResult.Of("check", "sam", In("sam.xlsx")).IsRefused("sam.xlsx:3, column 3", word);
    }

    [Theory]
    [InlineData(";a;b\na;0;1.234\nb;1.234;0\n", ":2, column 3", "--decimal")]
    [InlineData(",a,b\na,0.5,1.5\nb,\"1,5\",0\n", ":3, column 2", "decimal mark")]
    [InlineData(",a,b\na,0,12O\nb,120,0\n", ":2, column 3", "'12O' is not a number")]
    [InlineData(",a,b\na,0,NA\nb,120,0\n", ":2, column 3", "not a number")]
    [InlineData(",a,b\na,0,5%\nb,120,0\n", ":2, column 3", "not a number")]
    [InlineData(",a,b\na,0,1e40\nb,120,0\n", ":2, column 3", "beyond")]
    [InlineData(",a,b\na,0,1,234\nb,1234,0\n", ":2", "unquoted")]
    [InlineData(",a,b\na,1,2\nb,2", ":3", "cut short")]
    [InlineData(",a,b\na,\"1,2\nb,2,0\n", ":2", "quotation mark")]
    [InlineData(",alpha,beta\nbeta,1,2\nalhpa,2,0\n", "'alpha' has no row", "'alhpa'")]
    [InlineData("", "empty")]
    public void What_cannot_be_read_for_certain_is_refused(string text, params string[] words) =>
        ToolResult.Of("check", "sam", Write("sam.csv", text)).IsRefused(words);

    [Fact]
    public void Options_settle_what_is_ambiguous()
    {
        string path = Write("sam.csv", "x;y\n7;8\n;;a;b\n;a;0;1.234\n;b;1.234;0\nz;9\n");

        Assert.Equal(
            "2468",
            (string)
                ToolResult.Of("check", "sam", path, "--range", "B3:D5", "--decimal", ",", "--json").Exits(0).Json[
                    "total"
                ]!
        );
    }

    [Fact]
    public void Limits_give_a_refusal()
    {
        using (ZipArchive zip = ZipFile.Open(In("bomb.xlsx"), ZipArchiveMode.Create))
        {
            using Stream part = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open();
            byte[] megabyte = new byte[1 << 20];
            Enumerable.Range(0, 257).ToList().ForEach(_ => part.Write(megabyte));
        }

        string table = Write("t.csv", "t,x\n1,2\n");
        ToolResult.Of("check", "sam", In("bomb.xlsx")).IsRefused("256 MB");
        ToolResult
            .Of("check", "sam", Write("cell.csv", $",a\na,{new string('1', 10_001)}"))
            .IsRefused("10000 characters");
        ToolResult.Of("check", "sam", Write("row.csv", ",a\na,\"" + new string('1', 5 << 20))).IsRefused("4 MB");
        ToolResult.Of("check", "sam", Write("wide.csv", new string(',', 20_000) + "1")).IsRefused("16384 cells");
        ToolResult
            .Of(
                "check",
                "sam",
                Write("tall.csv", string.Concat(Enumerable.Repeat("1" + new string(',', 16_000) + "\n", 1600)))
            )
            .IsRefused("25,000,000 cells");
        ToolResult
            .Of(
                "check",
                "series",
                table,
                "--rules",
                Write("deep.rules", $"r: x = {new string('(', 5000)}x{new string(')', 5000)}")
            )
            .IsRefused("deep.rules:1", "20 levels");
        ToolResult
            .Of("check", "series", table, "--rules", Write("signs.rules", $"r: x = {new string('-', 5000)}x"))
            .IsRefused("signs.rules:1", "operators");
        ToolResult
            .Of(
                "check",
                "series",
                table,
                "--rules",
                Write("most.rules", $"r: x = {string.Concat(Enumerable.Repeat("abs(", 20))}x{new string(')', 20)}")
            )
            .Exits(0);
    }

    private static void AssertTheSam(SamResult result)
    {
        Assert.Equal(2422.5m, result.Total);
        Assert.Equal(
            [("B", -34.5m), ("CAFÉ", 22.5m), ("C", 12m)],
            result.Findings.Select(finding => (finding.Where.Normalize().ToUpperInvariant(), finding.Gap))
        );
    }
}

using System.Text;

namespace Crisis.Sfc.Tests;

public class WorkbookTests : Scratch
{
    private const string ComputeOnLoad = "<calcPr fullCalcOnLoad='1'/>";
    private const string Five = "<table:table-cell office:value-type='float' office:value='5'/>";

    private static readonly string[][] Sam =
    [
        ["", "\u200BCafé\u00A0", "b"],
        ["Café", "", "12.5"],
        [],
        ["b\uFEFF", "-3", ""],
    ];

    [Theory]
    [InlineData("xlsx")]
    [InlineData("ods")]
    [InlineData("xls")]
    public void Each_format_is_known_by_its_content_and_gives_the_same_cells(string format)
    {
        (string, string[][])[] sheets =
        [
            (
                "Notes",
                [
                    ["About"],
                ]
            ),
            ("SAM", Sam),
        ];
        byte[] bytes = format switch
        {
            "xlsx" => Grids.Xlsx(sheets),
            "ods" => Grids.Ods(sheets),
            _ => Grids.Xls(sheets),
        };
        File.WriteAllBytes(In("sam.dat"), bytes);

        Assert.Equal(["1: |Café|b", "2: Café||12.5", "4: b|-3|"], Lines(Sheets(bytes)[1]));
        Assert.Equal(CellKind.Number, Sheets(bytes)[1].Rows[1][2].Kind);
        Assert.Equal(9.5m, Check.Sam(In("sam.dat")).Total);
    }

    [Fact]
    public void Text_is_not_taken_for_a_workbook() =>
        Assert.False(Workbook.Starts(Encoding.Unicode.GetBytes("\ta\tb\na\t1\t2\n")));

    [Fact]
    public void Hidden_sheets_are_marked()
    {
        const string Style =
            "<style:style style:name='out'><style:table-properties table:display='false'/></style:style>";
        byte[] xlsx = Grids.XlsxOf([("a", "hidden", ""), ("b", "visible", ""), ("c", "veryHidden", "")]);
        byte[] ods = Grids.OdsOf(
            "<table:table table:name='a' table:style-name='out'/><table:table table:name='b'/>",
            Style
        );
        byte[] xls = GridsInBiff.Book([("a", true, []), ("b", false, [])]);

        Assert.Equal([true, false, true], Sheets(xlsx).Select(sheet => sheet.IsHidden));
        Assert.Equal([true, false], Sheets(ods).Select(sheet => sheet.IsHidden));
        Assert.Equal([true, false], Sheets(xls).Select(sheet => sheet.IsHidden));
    }

    [Fact]
    public void Empty_cells_far_away_cost_nothing()
    {
        const string Rows = "<row><c><v>5</v></c></row><row r='1048576'><c r='XFD1048576' s='1'/></row>";
        const string Empty = "<table:table-cell table:number-columns-repeated='16384'/>";

        Assert.Equal(["1: 5"], Lines(Xlsx(Rows)));
        Assert.Equal(["1: 5"], Lines(Ods($"{OdsRow(Five + Empty)}{OdsRow(Empty, repeats: 1_048_575)}")));
    }

    [Fact]
    public void A_broken_or_oversized_sheet_matters_only_if_it_is_read()
    {
        const string Wide =
            "<table:table-cell table:number-columns-repeated='16000' office:value-type='float' office:value='1'/>";
        byte[] xlsx = Grids.XlsxOf([("bad", "visible", "<row><c>"), ("good", "visible", "<row><c><v>5</v></c></row>")]);
        byte[] ods = Grids.OdsOf(OdsTable("bad", OdsRow(Wide, repeats: 1_000_000)) + OdsTable("good", OdsRow(Five)));

        Assert.All([xlsx, ods], bytes => Assert.Equal(["1: 5"], Lines(Sheets(bytes)[1])));
        Assert.Contains(
            "the sheet 'bad'",
            Assert.Throws<InputException>(() => Sheets(xlsx)[0].Rows).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "25,000,000 cells",
            Assert.Throws<InputException>(() => Sheets(ods)[0].Rows).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("<c><v>0.10000000000000001</v></c>", "0.1")]
    [InlineData("<c><v>9007199254740993</v></c>", "9007199254740993")]
    [InlineData("<c><v>1e-400</v></c>", "1e-400")]
    [InlineData("<c s='1'><v>43891</v></c>", "2020-03-01")]
    [InlineData("<c s='2'><v>43891.500005787</v></c>", "2020-03-01T12:00:00.5")]
    [InlineData("<c s='3'><v>1.25</v></c>", "1.06:00:00")]
    [InlineData("<c t='b'><v>1</v></c>", "True")]
    [InlineData("<c t='s'><v>0</v></c>", "net pay")]
    [InlineData("<c t='s'><v>1</v></c>", "?")]
    [InlineData("<c t='e'><v>#DIV/0!</v></c>", "?")]
    [InlineData("<c t='e'><f>NA()</f><v>#N/A</v></c>", "#N/A")]
    public void A_cell_of_xlsx_gives_its_value(string cell, string text)
    {
        const string Shared = "<sst><si><r><t>net</t></r><r><t>_x0020_pay</t></r><rPh><t>sound</t></rPh></si></sst>";
        const string Styles =
            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy-mm-dd hh:mm'/></numFmts>"
            + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='46'/></cellXfs></styleSheet>";
        byte[] bytes = Grids.XlsxOf(
            [("s", "visible", $"<row>{cell}</row>")],
            "",
            ("xl/sharedStrings.xml", Shared),
            ("xl/styles.xml", Styles)
        );

        Assert.Equal([$"1: {text}"], Lines(Sheets(bytes)[0]));
    }

    [Theory]
    [InlineData("office:value-type='percentage' office:value='0.125'", "<text:p>13%</text:p>", "0.125")]
    [InlineData("office:value-type='currency' office:value='-1234.5'", "<text:p>1.234,50 €</text:p>", "-1234.5")]
    [InlineData("office:value-type='date' office:date-value='2020-03-01T00:00:00'", "", "2020-03-01")]
    [InlineData("office:value-type='time' office:time-value='PT10H05M00S'", "", "10:05:00")]
    [InlineData("office:value-type='boolean' office:boolean-value='true'", "", "True")]
    [InlineData(
        "",
        "<office:annotation><text:p>note</text:p></office:annotation><text:p>a<text:s text:c='2'/>b</text:p>",
        "a  b"
    )]
    [InlineData("office:value-type='float'", "<text:p>12</text:p>", "?")]
    [InlineData("office:value-type='string' calcext:value-type='error'", "<text:p>#REF!</text:p>", "?")]
    [InlineData("table:formula='of:=X()' office:value-type='float' office:value='0'", "<text:p>Err:502</text:p>", "?")]
    [InlineData(
        "table:formula='of:=NA()' office:value-type='string' calcext:value-type='error'",
        "<text:p>#N/A</text:p>",
        "#N/A"
    )]
    public void A_cell_of_ods_gives_its_value_and_not_what_was_shown(string attributes, string content, string text) =>
        Assert.Equal(
            [$"1: {text}"],
            Lines(Ods(OdsRow($"<table:table-cell {attributes}>{content}</table:table-cell>")))
        );

    [Fact]
    public void Repeated_merged_and_grouped_cells_of_ods_keep_their_places()
    {
        const string Twice =
            "<table:table-cell table:number-columns-repeated='2' office:value-type='float' office:value='7'/>";
        string group =
            $"<table:table-row-group>{OdsRow($"<table:covered-table-cell/>{Twice}", repeats: 2)}</table:table-row-group>";

        Assert.Equal(["4: |7|7", "5: |7|7", "6: 5||"], Lines(Ods(OdsRow("", repeats: 3) + group + OdsRow(Five))));
    }

    [Fact]
    public void Errors_of_xls_are_not_blank()
    {
        byte[] divisionByZero = [2, 0, 0x07, 0, 0, 0, 0xFF, 0xFF];
        byte[] cells =
        [
            .. GridsInBiff.Error(0, 0, 0x17),
            .. GridsInBiff.Error(0, 1, 0x2A),
            .. GridsInBiff.Formula(0, 2, divisionByZero),
        ];
        Sheet sheet = Sheets(GridsInBiff.Book([("s", false, cells)]))[0];

        Assert.Equal(["1: ?|#N/A|?"], Lines(sheet));
        Assert.Contains("#REF!", sheet.Rows[0][0].Text, StringComparison.Ordinal);
    }

    /// <summary>A1 is 5 in each case.</summary>
    [Theory]
    [InlineData("", "<c><f>A1</f></c>", "?")]
    [InlineData("", "<c><f>A1</f><v/></c>", "?")]
    [InlineData("", "<c t='str'><f>A1</f></c>", "?")]
    [InlineData("", "<c><f t='array' ref='B1:C1'>A1</f></c><c><v>0</v></c>", "?|?")]
    [InlineData("", "<c><f>SUM($A$1:A9)*-(2+1)</f><v>0</v></c><c><f>MAX(A1)</f><v>0</v></c>", "?|?")]
    [InlineData("", "<c><f>MIN(A1,0)</f><v>0</v></c>", "0")]
    [InlineData("", "<c><f>0.1+0.2-0.3</f><v>0</v></c>", "0")]
    [InlineData("", "<c t='str'><f>T(A1)</f><v></v></c><c><v>1</v></c>", "|1")]
    [InlineData("<calcPr fullPrecision='0'/>", "<c><f>A1/1000</f><v>0</v></c>", "0")]
    [InlineData(ComputeOnLoad, "<c><f>MAX(A1)</f><v>0</v></c>", "?")]
    [InlineData(ComputeOnLoad, "<c t='str'><f>MAX(A1)</f><v></v></c>", "?")]
    [InlineData(ComputeOnLoad, "<c><f>A1-5</f><v>0</v></c>", "0")]
    [InlineData(ComputeOnLoad, "<c><f>MAX(A1)</f><v>5</v></c><c><f>MIN(A1,0)</f><v>0</v></c>", "5|0")]
    [InlineData(ComputeOnLoad, "<c><f>MAX(A1)</f><v>5</v></c><c><f>A1*2</f><v>0</v></c>", "5|?")]
    public void A_formula_of_xlsx_is_read_only_if_it_was_computed(string settings, string cells, string texts) =>
        Assert.Equal([$"1: 5|{texts}"], Lines(Xlsx($"<row><c><v>5</v></c>{cells}</row>", settings)));

    [Theory]
    [InlineData("ODFPY/1.4", "MAX([.A1])", "", "?")]
    [InlineData("ODFPY/1.4", "MAX([.A1])", "office:value-type='float'", "?")]
    [InlineData("ODFPY/1.4", "MAX([.A1])", "office:value-type='float' office:value='0'", "?")]
    [InlineData("ODFPY/1.4", "MAX([.A1])", "office:value-type='float' office:value='5'", "5")]
    [InlineData("LibreOffice/7.4", "MIN([.A1];0)", "office:value-type='float' office:value='0'", "0")]
    [InlineData("LibreOffice/7.4", "SUM([.A1:.A3];1)", "office:value-type='float' office:value='0'", "?")]
    public void And_so_is_one_of_ods(string writer, string formula, string saved, string text)
    {
        string table = OdsTable("s", OdsRow($"{Five}<table:table-cell table:formula='of:={formula}' {saved}/>"));
        byte[] bytes = Grids.OdsOf(table, "", ("meta.xml", $"<meta><generator>{writer}</generator></meta>"));

        Assert.Equal([$"1: 5|{text}"], Lines(Sheets(bytes)[0]));
    }

    [Fact]
    public void And_one_of_xls()
    {
        byte[] zero = GridsInBiff.Formula(0, 0, BitConverter.GetBytes(0.0));
        byte[] seven = GridsInBiff.Formula(0, 1, BitConverter.GetBytes(7.0));

        ToolResult
            .Of("check", "sam", Fixture("uncomputed.xls"))
            .IsRefused("uncomputed.xls:2, column 3", "never computed");
        Assert.Equal(80, Check.Sam(Fixture("computed-zeros.xls")).Total);
        Assert.Equal(["1: ?"], Lines(Sheets(GridsInBiff.Book([("s", false, zero)]))[0]));
        Assert.Equal(["1: 0|7"], Lines(Sheets(GridsInBiff.Book([("s", false, [.. zero, .. seven])]))[0]));
    }

    [Theory]
    [InlineData("word/document.xml", "", "Word document")]
    [InlineData("Index/Document.iwa", "", "Numbers")]
    [InlineData("xl/workbook.bin", "", "xlsb")]
    [InlineData("mimetype", "application/vnd.oasis.opendocument.text", "opendocument.text")]
    [InlineData("sam.csv", ",a\na,1", "zip archive")]
    public void Another_kind_of_zip_file_is_named(string part, string text, string cause) =>
        AssertRefused(Grids.Zip((part, text)), cause);

    [Fact]
    public void A_password_is_named()
    {
        AssertRefused(
            Grids.OdsOf("", "", ("META-INF/manifest.xml", "<manifest><encryption-data/></manifest>")),
            "password"
        );
        AssertRefused(GridsInBiff.Book([("s", false, [])], GridsInBiff.Record(0x002F, new byte[6])), "password");

        // An encrypted xlsx is a compound file with a stream of this name.
        byte[] compound = File.ReadAllBytes(Fixture("uncomputed.xls"));
        int name = compound.AsSpan().LastIndexOf(Encoding.Unicode.GetBytes("Workbook"));
        Encoding.Unicode.GetBytes("EncryptedPackage").CopyTo(compound, name);
        AssertRefused(compound, "password");
    }

    [Fact]
    public void A_workbook_that_is_cut_short_is_refused() =>
        Assert.All(
            [
                Grids.Xlsx(("s", Sam)),
                Grids.Ods(("s", Sam)),
                Grids.Xls(("s", Sam)),
                File.ReadAllBytes(Fixture("computed-zeros.xls")),
            ],
            bytes => AssertRefused(bytes[..(bytes.Length * 3 / 4)], "readable")
        );

    private static string Fixture(string name) => Repository.In($"tests/Unit/Fixtures/formats/{name}");

    private static List<Sheet> Sheets(byte[] bytes) => Workbook.Read(new MemoryStream(bytes), "book");

    private static Sheet Xlsx(string rows, string settings = "") =>
        Sheets(Grids.XlsxOf([("s", "visible", rows)], settings))[0];

    private static Sheet Ods(string rows) => Sheets(Grids.OdsOf(OdsTable("s", rows)))[0];

    private static string OdsTable(string name, string rows) =>
        $"<table:table table:name='{name}'>{rows}</table:table>";

    private static string OdsRow(string cells, int repeats = 1) =>
        $"<table:table-row table:number-rows-repeated='{repeats}'>{cells}</table:table-row>";

    /// <summary>An unreadable cell is a question mark.</summary>
    private static IEnumerable<string> Lines(Sheet sheet) =>
        sheet.Rows.Select(row =>
            $"{row.Line}: {string.Join('|', row.Cells.Select(cell => cell.Kind == CellKind.Unreadable ? "?" : cell.Text))}"
        );

    private void AssertRefused(byte[] bytes, string cause)
    {
        File.WriteAllBytes(In("book.xlsx"), bytes);
        ToolResult.Of("check", "sam", In("book.xlsx")).IsRefused("book.xlsx", cause);
    }
}

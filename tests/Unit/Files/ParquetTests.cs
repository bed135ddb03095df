using System.Globalization;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;
using Physical = Parquet.Meta.Type;

namespace Crisis.Sfc.Tests;

public class ParquetTests : Scratch
{
    private readonly List<string> notes = [];

    [Theory]
    [InlineData(Physical.BOOLEAN, null, "01", "True")]
    [InlineData(Physical.INT32, ConvertedType.INT_8, "FFFFFFFF", "-1")]
    [InlineData(Physical.INT32, ConvertedType.UINT_8, "C8000000", "200")]
    [InlineData(Physical.INT32, ConvertedType.UINT_16, "FFFF0000", "65535")]
    [InlineData(Physical.INT32, ConvertedType.UINT_32, "FFFFFFFF", "4294967295")]
    [InlineData(Physical.INT64, ConvertedType.UINT_64, "FFFFFFFFFFFFFFFF", "18446744073709551615")]
    [InlineData(Physical.INT32, ConvertedType.DATE, "FFFFFFFF", "1969-12-31")]
    [InlineData(Physical.INT32, ConvertedType.TIME_MILLIS, "E9030000", "00:00:01.001")]
    [InlineData(Physical.INT64, ConvertedType.TIME_MICROS, "0100000000000000", "00:00:00.000001")]
    [InlineData(Physical.INT64, ConvertedType.TIMESTAMP_MILLIS, "0000000000000000", "1970-01-01T00:00:00")]
    [InlineData(Physical.INT64, ConvertedType.TIMESTAMP_MICROS, "FFFFFFFFFFFFFFFF", "1969-12-31T23:59:59.999999")]
    [InlineData(Physical.INT96, null, "01000000000000008D3D2500", "1970-01-02T00:00:00.000000001")]
    [InlineData(Physical.FIXED_LEN_BYTE_ARRAY, ConvertedType.INTERVAL, "0100000002000000AC0D0000", "P1M2DT3.5S")]
    [InlineData(Physical.FIXED_LEN_BYTE_ARRAY, null, "6162", "0x6162")]
    [InlineData(Physical.BYTE_ARRAY, ConvertedType.ENUM, "6162", "ab")]
    [InlineData(Physical.BYTE_ARRAY, ConvertedType.JSON, "5B315D", "[1]")]
    [InlineData(Physical.BYTE_ARRAY, ConvertedType.UTF8, "61E9", "a\uFFFD (0x61e9)")]
    [InlineData(Physical.BYTE_ARRAY, null, "6162", "ab")]
    [InlineData(Physical.BYTE_ARRAY, null, "FF", "0xff")]
    [InlineData(Physical.BYTE_ARRAY, null, "30786666", "0x30786666")]
    [InlineData(Physical.BYTE_ARRAY, null, "6120", "0x6120")]
    public void A_value_is_read_by_its_type(Physical physical, ConvertedType? converted, string bytes, string text) =>
        Assert.Equal(text, Value(new SchemaElement { Type = physical, ConvertedType = converted }, bytes).Text);

    [Fact]
    public void So_are_those_that_only_a_logical_type_describes()
    {
        static Cell Of(Physical physical, LogicalType logical, string bytes) =>
            Value(new SchemaElement { Type = physical, LogicalType = logical }, bytes);
        var nanos = new LogicalType { TIMESTAMP = new() { Unit = new() { NANOS = new() } } };

        Assert.Equal("1970-01-01T00:00:00.000000007", Of(Physical.INT64, nanos, "0700000000000000").Text);
        Assert.Equal(
            new Cell("65504", CellKind.ShortFloat),
            Of(Physical.FIXED_LEN_BYTE_ARRAY, new() { FLOAT16 = new() }, "FF7B")
        );
        Assert.Equal(
            "00112233-4455-6677-8899-aabbccddeeff",
            Of(Physical.FIXED_LEN_BYTE_ARRAY, new() { UUID = new() }, "00112233445566778899AABBCCDDEEFF").Text
        );
        Assert.Equal(
            new Cell("0.1", CellKind.ShortFloat),
            Value(new SchemaElement { Type = Physical.FLOAT }, "CDCCCC3D")
        );
    }

    [Theory]
    [InlineData(Physical.INT32, 2, "1EFBFFFF", "-12.50")]
    [InlineData(Physical.INT64, 18, "0100000000000000", "0.000000000000000001")]
    [InlineData(Physical.BYTE_ARRAY, 3, "FB1E", "-1.25")]
    [InlineData(Physical.FIXED_LEN_BYTE_ARRAY, 0, "00FFFFFFFFFFFFFFFFFFFFFFFF", "79228162514264337593543950335")]
    [InlineData(Physical.FIXED_LEN_BYTE_ARRAY, 30, "0C9F2C9CD04674EDEA40000000", "1")]
    public void A_decimal_is_exact(Physical physical, int scale, string bytes, string text) =>
        Assert.Equal(
            new Cell(text, CellKind.Number),
            Value(
                new()
                {
                    Type = physical,
                    ConvertedType = ConvertedType.DECIMAL,
                    Scale = scale,
                },
                bytes
            )
        );

    [Theory]
    [InlineData(Physical.BYTE_ARRAY, ConvertedType.DECIMAL, "01", "DECIMAL")]
    [InlineData(Physical.INT32, ConvertedType.DATE, "FFFFFF7F", "DATE")]
    [InlineData(Physical.INT64, ConvertedType.TIMESTAMP_MILLIS, "FFFFFFFFFFFFFF7F", "TIMESTAMP")]
    [InlineData(Physical.INT32, ConvertedType.TIME_MILLIS, "FFFFFFFF", "TIME")]
    [InlineData(Physical.BYTE_ARRAY, ConvertedType.BSON, "0500000000", "BSON")]
    public void What_cannot_be_read_truly_names_its_column_and_type(
        Physical physical,
        ConvertedType converted,
        string bytes,
        string type
    )
    {
        Cell cell = Value(
            new SchemaElement
            {
                Type = physical,
                ConvertedType = converted,
                Scale = 30,
            },
            bytes
        );

        Assert.Equal(CellKind.Unreadable, cell.Kind);
        Assert.Contains("'value'", cell.Text, StringComparison.Ordinal);
        Assert.Contains(type, cell.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("tags", "LIST")]
    [InlineData("rates", "MAP")]
    [InlineData("wide", "DECIMAL(38, 0)")]
    public void Such_a_column_refuses_the_file_only_if_it_is_used(string column, string type)
    {
        string path = Fixture("collections.parquet");

        ToolResult
            .Of("check", "series", path, "--rules", Write("used.rules", $"x = {column}"))
            .IsRefused($"'{column}'", type);
        Assert.Equal(["5", "5"], Read(path)[1].Cells[3..].Select(cell => cell.Text));
    }

    [Theory]
    [InlineData("second-version.parquet")]
    [InlineData("small-dictionary.parquet")]
    public void Every_encoding_gives_the_same_rows(string name)
    {
        static string Record(int i) =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"{(i % 7 == 3 ? null : (i * i * 1_000_003L) - 5_000_000)},{i % 3 == 0},Zoë-{i},k{i % 5},{i / 8.0},{(i % 2 == 0 ? i : null)}"
            );

        Assert.Equal(
            ["whole,flag,name,kind,share,inner", .. Enumerable.Range(0, 150).Select(Record)],
            Lines(Fixture(name))
        );
    }

    [Theory]
    [InlineData(CompressionMethod.None)]
    [InlineData(CompressionMethod.Snappy)]
    [InlineData(CompressionMethod.Gzip)]
    [InlineData(CompressionMethod.Brotli)]
    [InlineData(CompressionMethod.Zstd)]
    [InlineData(CompressionMethod.LZ4)]
    public async Task And_so_does_every_compression(CompressionMethod method)
    {
        await Save("t.parquet", [("a", [1, -2, 3])], compression: method);

        Assert.Equal(["a", "1", "-2", "3"], Lines(In("t.parquet")));
    }

    [Fact]
    public async Task Parts_are_joined_by_name_and_a_missing_column_is_not_blank()
    {
        await Save("t/part-9.parquet", [("a", [1]), ("b", [2]), ("c", [3])]);
        await Save("t/part-10.parquet", [("d", [7]), ("b", [5]), ("a", [4])]);

        Assert.Equal(["a,b,c,d", "1,2,3,?", "4,5,?,7"], Lines(In("t")));
        ToolResult.Of("check", "series", In("t"), "--rules", Write("both.rules", "b = a + 1")).Exits(0);
        ToolResult
            .Of("check", "series", In("t"), "--rules", Write("one.rules", "c = a + b"))
            .IsRefused("part-10.parquet", "no column 'c'");
    }

    [Fact]
    public async Task Partitioned_folders_give_their_keys_as_columns_in_natural_order()
    {
        await Save("t/tick=10/who=a%2Fb%20c/0.parquet", [("x", [4])]);
        await Save("t/tick=2/who=__HIVE_DEFAULT_PARTITION__/000000_0", [("x", [3])]);
        await Save("t/tick=-1/who=z/0.PARQUET", [("x", [2])]);
        await Save("t/tick=-2/who=z/_0.parquet", [("x", [1])]);
        await Save("t/_metadata", [("x", [9])]);
        Write("t/_SUCCESS", "");
        Write("t/tick=2/.0.parquet.crc", "sum");

        Assert.Equal(["x,tick,who", "1,-2,z", "2,-1,z", "3,2,", "4,10,a/b c"], Lines(In("t")));
        Assert.Equal(["4 parts"], notes);
    }

    [Fact]
    public async Task Whatever_is_in_a_folder_is_read_or_named()
    {
        await Save("t/a.parquet", [("x", [1])]);
        await Save("t/later/b.parquet", [("x", [2])]);
        await Save("t/_temporary/c.parquet", [("x", [3])]);
        Write("t/d.csv", "x\n4\n");

        Assert.Equal(["x", "1", "2"], Lines(In("t")));
        Assert.Contains("not read as parts: '_temporary', 'd.csv'", notes);
    }

    [Theory]
    [InlineData("a.parquet", "x\n1\n")]
    [InlineData("z.parquet", "")]
    [InlineData("z.parquet", "PAR1 and no more")]
    [InlineData("z.parquet", "PAR1\u0015\u0001\0\0\0PAR1")]
    public async Task A_broken_part_refuses_the_folder(string name, string content)
    {
        await Save("t/m.parquet", [("x", [1])]);
        Write($"t/{name}", content);

        ToolResult
            .Of("check", "series", In("t"), "--rules", Write("r.rules", "x = 1"))
            .IsRefused(name, "not a readable Parquet table");
    }

    [Theory]
    [InlineData("""["year", "__index_level_1__"]""", "year,,x", "2020,7,1")]
    [InlineData("""[{"kind": "range", "name": "t", "start": 10, "stop": 0, "step": -5}]""", ",t,x,year", "7,10,1,2020")]
    [InlineData("""[{"kind": "range", "name": null, "start": 0, "stop": 2, "step": 1}]""", ",x,year", "7,1,2020")]
    [InlineData("""[{"kind": "range", "name": "t", "start": 0, "stop": 9, "step": 1}]""", ",x,year", "7,1,2020")]
    [InlineData("not JSON", ",x,year", "7,1,2020")]
    public async Task The_index_of_pandas_comes_first(string index, string headings, string first)
    {
        await Save(
            "t.parquet",
            [("x", [1, 2]), ("__index_level_1__", [7, 8]), ("year", [2020, 2021])],
            $$"""{"index_columns": {{index}}}"""
        );

        Assert.Equal([headings, first], Lines(In("t.parquet"))[..2]);
    }

    [Fact]
    public async Task After_the_first_records_only_the_kept_columns_are_loaded()
    {
        const int Count = TableSource.RowsInHead + 700;
        long[] numbers = [.. Enumerable.Range(1, Count).Select(i => (long)i)];
        string index =
            $$"""{"index_columns": [{"kind": "range", "name": "t", "start": 1, "stop": {{Count + 1}}, "step": 1}]}""";
        await Save("t.parquet", [("a", numbers), ("b", numbers)], index, rowsPerGroup: 600);
        var table = new ParquetRows(In("t.parquet"), notes.Add);
        table.Keep([0]);

        foreach (Row row in table.Read().Skip(1))
        {
            string number = row.Line.ToString(CultureInfo.InvariantCulture);
            bool isWhole = row.Line <= TableSource.RowsInHead;
            Assert.Equal(
                [number, isWhole ? number : "", isWhole || row.Line > 1300 ? number : ""],
                row.Cells.Select(cell => cell.Text)
            );
            if (row.Line == 1300)
            {
                table.Keep([2]);
            }
        }

        Assert.Equal(Count, table.Read().Last().Line);
    }

    [Fact]
    public void Damage_anywhere_gives_rows_or_a_refusal()
    {
        byte[] sound = File.ReadAllBytes(Fixture("collections.parquet"));
        int refusals = 0;
        for (int place = 0; place < sound.Length; place++)
        {
            File.WriteAllBytes(In("t.parquet"), [.. sound[..place], 0xF6, .. sound[(place + 1)..]]);
            Exception? error = Record.Exception(() => Read(In("t.parquet")));
            Assert.True(error is null or InputException, $"byte {place}: {error}");
            refusals += error is null ? 0 : 1;
        }

        Assert.NotEqual(0, refusals);
    }

    [Fact]
    public void A_lack_of_memory_is_not_blamed_on_the_file() =>
        Assert.Throws<InsufficientMemoryException>(() =>
            ParquetTable.Guarded<int>("t.parquet", () => throw new InsufficientMemoryException())
        );

    private static string Fixture(string name) => Repository.In($"tests/Unit/Fixtures/formats/{name}");

    private static Cell Value(SchemaElement element, string hexadecimal)
    {
        byte[] bytes = Convert.FromHexString(hexadecimal);
        element.TypeLength = bytes.Length;
        return ParquetTypes.ReaderOf(new ParquetColumn("value", element, Chunk: 0, OptionalLevels: 0))(bytes);
    }

    private List<Row> Read(string path) => [.. new ParquetRows(path, notes.Add).Read()];

    /// <summary>An unreadable cell is a question mark.</summary>
    private string[] Lines(string path) =>
        [
            .. Read(path)
                .Select(row =>
                    string.Join(',', row.Cells.Select(cell => cell.Kind == CellKind.Unreadable ? "?" : cell.Text))
                ),
        ];

    private async Task Save(
        string name,
        (string Name, long[] Values)[] columns,
        string? pandas = null,
        int rowsPerGroup = 1000,
        CompressionMethod compression = CompressionMethod.Snappy
    )
    {
        DataField[] fields = [.. columns.Select(column => new DataField<long>(column.Name))];
        await using FileStream file = File.Create(Write(name, ""));
        var options = new ParquetOptions { CompressionMethod = compression };
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file, options);
        if (pandas is not null)
        {
            writer.CustomMetadata = new Dictionary<string, string> { ["pandas"] = pandas };
        }

        for (int start = 0; start < columns[0].Values.Length; start += rowsPerGroup)
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            foreach ((DataField field, (_, long[] values)) in fields.Zip(columns))
            {
                await group.WriteAsync<long>(
                    field,
                    values.AsMemory(start, Math.Min(rowsPerGroup, values.Length - start))
                );
            }
        }
    }
}

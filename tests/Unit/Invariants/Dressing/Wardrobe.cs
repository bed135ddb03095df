using System.Globalization;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Draws the choices of one case, remembers them for a failure's message, and saves a grid as people and programs do.
/// </summary>
internal sealed class Wardrobe(int seed, string folder)
{
    private static readonly string[] Formats =
    [
        "csv",
        "quoted",
        "semicolons",
        "tabs",
        "spaces",
        "xlsx",
        "ods",
        "xls",
        "parquet",
    ];

    private readonly List<string> worn = [];
    private readonly List<string> texts = [];
    private int files;

    public Random Random { get; } = new(seed);

    public static string Text(decimal value) => value.ToString(CultureInfo.InvariantCulture);

    public bool Maybe(string what, int oneIn = 3)
    {
        bool isWorn = Random.Next(oneIn) == 0;
        if (isWorn)
        {
            worn.Add(what);
        }

        return isWorn;
    }

    public T One<T>(params T[] choices) => choices[Random.Next(choices.Length)];

    public T[] Shuffled<T>(IEnumerable<T> items)
    {
        T[] shuffled = [.. items];
        Random.Shuffle(shuffled);
        return shuffled;
    }

    /// <summary>A whole number, or one with two decimals.</summary>
    public decimal Amount(bool hasCents) =>
        hasCents ? new decimal(Random.Next(100, 900_000), 0, 0, false, 2) : Random.Next(2, 900);

    /// <summary>Saves a grid as plain CSV, as it stands.</summary>
    public string Bare(List<List<string>> grid) =>
        Write(".csv", Encoding.UTF8.GetBytes(Joined(grid, ",", cell => cell)));

    /// <summary>Saves a grid in some format, with titles, notes and other sheets round it.</summary>
    public string Save(List<List<string>> table)
    {
        List<List<string>> grid = table.ConvertAll(row => row.ConvertAll(cell => cell));
        string format = One(Formats);
        if ((format == "spaces" && !CanBeSpaced(grid)) || (format == "parquet" && !CanBeParquet(grid)))
        {
            format = "csv";
        }

        worn.Add(format);
        if (Maybe("decomposed accents"))
        {
            grid =
            [
                grid[0],
                .. grid.Skip(1)
                    .Select(row => row.ConvertAll(cell => cell.Replace("é", "e\u0301", StringComparison.Ordinal))),
            ];
        }

        if (format == "parquet")
        {
            return AsParquet(grid).GetAwaiter().GetResult();
        }

        if (format != "spaces")
        {
            AddTitlesAndNotes(grid);
        }

        return format is "xlsx" or "ods" or "xls" ? AsWorkbook(grid, format) : AsText(grid, format);
    }

    public override string ToString() => $"seed {seed}: {string.Join(", ", worn)}\n{string.Join("\n", texts)}";

    private static bool IsNumber(string cell) =>
        decimal.TryParse(
            cell,
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out _
        );

    private static bool CanBeSpaced(List<List<string>> grid) =>
        grid.TrueForAll(row => row.Count == grid[0].Count) && !grid[0].Exists(IsNumber);

    private static bool CanBeParquet(List<List<string>> grid) =>
        CanBeSpaced(grid) && !grid[0].Skip(1).Contains("") && grid[0].Distinct().Count() == grid[0].Count;

    private static string Quoted(string cell) => $"\"{cell}\"";

    private static string Joined(List<List<string>> grid, string separator, Func<string, string> write) =>
        string.Concat(grid.Select(row => string.Join(separator, row.Select(write)) + "\n"));

    private void AddTitlesAndNotes(List<List<string>> grid)
    {
        if (Maybe("titles"))
        {
            grid.InsertRange(
                0,
                One<List<string>[]>(
                    [
                        ["Table 4. The accounts"],
                        [],
                    ],
                    [
                        ["Accounts of 2031"],
                        ["Millions of crowns"],
                    ],
                    [
                        ["Base year", "2031"],
                        [],
                    ]
                )
            );
        }

        if (Maybe("notes below"))
        {
            grid.AddRange(
                One<List<string>[]>(
                    [
                        [],
                        ["Source: our own model"],
                    ],
                    [
                        ["Figures are provisional"],
                    ],
                    [
                        [],
                        ["Source:", "our own"],
                    ]
                )
            );
        }
    }

    private string AsWorkbook(List<List<string>> grid, string format)
    {
        texts.Add(Joined(grid, ",", cell => cell));
        List<(string, string[][])> sheets = [("Data", [.. grid.Select(row => row.ToArray())])];
        if (Maybe("other sheets"))
        {
            sheets.Insert(
                0,
                (
                    "Cover",
                    [
                        ["Our model"],
                        ["Version", "2"],
                    ]
                )
            );
            sheets.Add(
                (
                    "Elasticities",
                    [
                        ["good", "sigma", "omega"],
                        ["wheat", "0.5", "2"],
                        ["steel", "1.5", "3"],
                        ["cloth", "0.8", "2"],
                        ["oil", "0.3", "4"],
                    ]
                )
            );
        }

        return Write(
            "." + format,
            format switch
            {
                "xlsx" => Grids.Xlsx([.. sheets]),
                "ods" => Grids.Ods([.. sheets]),
                _ => Grids.Xls([.. sheets]),
            }
        );
    }

    /// <summary>Columns of numbers are doubles, and one with no heading is pandas' index.</summary>
    private async Task<string> AsParquet(List<List<string>> grid)
    {
        texts.Add(Joined(grid, ",", cell => cell));
        string[][] columns = [.. grid[0].Select((_, column) => grid.Skip(1).Select(row => row[column]).ToArray())];
        DataField FieldOf(string heading, int column) =>
            columns[column].All(cell => cell.Length == 0 || IsNumber(cell)) && heading.Length > 0
                ? new DataField<double?>(heading)
                : new DataField<string>(heading.Length > 0 ? heading : "__index_level_0__");

        DataField[] fields = [.. grid[0].Select(FieldOf)];
        var bytes = new MemoryStream();
        await using (ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), bytes))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            foreach ((DataField field, string[] cells) in fields.Zip(columns))
            {
                static double? Number(string cell) =>
                    cell.Length == 0 ? null : double.Parse(cell, CultureInfo.InvariantCulture);
                await (
                    field is DataField<string>
                        ? group.WriteAsync(field, cells)
                        : group.WriteAsync<double>(field, Array.ConvertAll(cells, Number))
                );
            }
        }

        return Write(".parquet", bytes.ToArray());
    }

    private string AsText(List<List<string>> grid, string format)
    {
        if (format != "spaces" && Maybe("padded rows", 2))
        {
            int width = grid.Max(row => row.Count);
            grid.ForEach(row => row.AddRange(Enumerable.Repeat("", width - row.Count)));
        }

        if (format == "spaces" && grid[0] is ["", not "", ..])
        {
            grid[0].RemoveAt(0);
        }

        string text = format switch
        {
            "quoted" => Joined(grid, ",", cell =>
                Quoted(
                    IsNumber(cell) && cell.Contains('.')
                        ? decimal.Parse(cell, CultureInfo.InvariantCulture).ToString("N2", CultureInfo.InvariantCulture)
                        : cell
                )
            ),
            "semicolons" => Joined(grid, ";", cell => IsNumber(cell) ? cell.Replace('.', ',') : cell),
            "tabs" => Joined(grid, "\t", cell => cell),
            "spaces" => Joined(grid, " ", cell => IsNumber(cell) ? cell : Quoted(cell)),
            _ => Joined(grid, ",", cell => cell),
        };
        texts.Add(text);
        text = Maybe("Windows line ends") ? text.ReplaceLineEndings("\r\n") : text;
        Encoding encoding = One(new UTF8Encoding(false), new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode);
        return Write(".txt", [.. encoding.Preamble, .. encoding.GetBytes(text)]);
    }

    private string Write(string extension, byte[] bytes)
    {
        string path = Path.Combine(folder, $"file-{++files}{extension}");
        File.WriteAllBytes(path, bytes);
        return path;
    }
}

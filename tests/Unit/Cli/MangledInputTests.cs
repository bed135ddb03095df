using System.Text;
using FsCheck;

namespace Crisis.Sfc.Tests;

/// <summary>Whatever is done to a file, each reader gives a result or exit 2.</summary>
public class MangledInputTests : Scratch
{
    private const string Matrix =
        "Title\n,,Goods,,Work,\n,,a,b,c,Total\nGoods,a,0,\"1,200.5\",(3),1197.5\n,b,7,0,1e3,1007\nWork,c,1,-,0,1\nTotal,,8,1200.5,997,\nSource: x\n";
    private const string Series = "t,x,y\n1,1.5,2\n2,NA,3\n3,2,4\n";
    private const string Rules = "a: y = lag(y) + 1 # c\nb: [x] / (y - 2) = max(x, diff(y))^2\n";

    private static readonly string[] Snippets =
    [
        ",",
        ";",
        "\t",
        "\"",
        "\n",
        "\r",
        "\0",
        "-",
        "(",
        ")",
        "[",
        "]",
        "=",
        ".",
        "#",
        ":",
        "{",
        "1e28",
        "79228162514264337593543950335",
        "Total",
        "é",
        "\uFEFF",
        "99999999999",
    ];

    [Seeded]
    public void Matrices(DoNotSize<int> draw)
    {
        string path = Mangled("m.csv", Matrix, draw.Item);
        Survives("check", "sam", path, "--balance", In($"{Guid.NewGuid()}.csv"));
        Survives("check", "matrix", path);
        Survives("show", "crisis/master", "--set", "firms.sectors=2", "--set", $"firms.io_table={path}");
    }

    [Seeded]
    public void Spreadsheets(DoNotSize<int> draw)
    {
        const string cells = ",a,b/a,=1+1→2,3/b,3,#N/A";
        Survives("check", "sam", Mangled("bytes.xlsx", Workbooks.Of(("s", cells)), draw.Item));
        File.WriteAllBytes(In("cells.xlsx"), Workbooks.Of(("s", File.ReadAllText(Mangled("cells", cells, draw.Item)))));
        Survives("check", "sam", In("cells.xlsx"));
    }

    [Seeded]
    public void Series_and_their_rules(DoNotSize<int> draw)
    {
        Survives("check", "series", Mangled("s.csv", Series, draw.Item), "--rules", Write("good.rules", Rules));
        Survives("check", "series", Write("good.csv", Series), "--rules", Mangled("r.rules", Rules, draw.Item));
    }

    [Seeded]
    public void Journals_and_balances(DoNotSize<int> draw)
    {
        string[] journals =
        [
            "day,payer,payee,amount\n1,a,b,10\n2,b,c,4.5\n",
            "entry,account,debit,credit\n1,a,10,\n1,b,,10\n",
            "tick,entry,flow,agent,sector,account,counterparty,amount,quantity\n1,1,wages,a,banks,assets:loans,b,5,1\n1,1,wages,a,banks,income:wages,b,-5,\n",
        ];
        string balances =
            draw.Item % 2 == 0
                ? "agent,amount\na,1\nb,2\nTotal,3\n"
                : "agent,sector,account,counterparty,amount,quantity\na,banks,assets:loans,b,5,1\n";
        Assert.All(journals, journal =>
        {
            Survives("check", "journal", Mangled("j.csv", journal, draw.Item), "--closing", Write("c.csv", balances));
            Survives(
                "check",
                "journal",
                Write("j.csv", journal),
                "--opening",
                Mangled("o.csv", balances, draw.Item),
                "--closing",
                Mangled("c.csv", balances, draw.Item ^ 1)
            );
        });
    }

    [Seeded]
    public void Scenario_files(DoNotSize<int> draw) =>
        Survives("show", Mangled("s.toml", RunCommandTests.SmallFailure, draw.Item));

    [Seeded]
    public void Run_folders(DoNotSize<int> draw, bool asParquet)
    {
        string folder = In(asParquet ? "parquet" : "csv");
        if (!Directory.Exists(folder))
        {
            ToolResult
                .Of("run", "proof/workshop", "--ticks", "1", "--journal", Path.GetFileName(folder), "--out", folder)
                .Exits(0);
        }

        string[] files =
        [
            .. Directory
                .GetFiles(folder, "*.*", SearchOption.AllDirectories)
                .Where(path => !path.Contains("matrices", StringComparison.Ordinal))
                .Order(),
        ];
        string file = files[new Random(draw.Item).Next(files.Length)];
        byte[] before = File.ReadAllBytes(file);
        Mangled(file, before, draw.Item);

        Survives("audit", folder);
        Survives("explain", folder, "--agent", "venture-1", "--tick", "1");
        Survives("export", folder, "--format", "ledger", "--out", In($"{Guid.NewGuid()}.ledger"));
        Survives("check", "journal", Path.Combine(folder, asParquet ? "journal" : "journal.csv"));
        File.WriteAllBytes(file, before);
    }

    private static void Survives(params string[] args)
    {
        Task<ToolResult> run = Task.Factory.StartNew(() => ToolResult.Of(args), TaskCreationOptions.LongRunning);

        // Only a hang could take this long.
        Assert.True(run.Wait(TimeSpan.FromMinutes(2)));
        Assert.True(run.Result.Code <= 2, run.Result.Error);
    }

    private string Mangled(string name, string text, int seed) => Mangled(name, Encoding.UTF8.GetBytes(text), seed);

    private string Mangled(string name, byte[] original, int seed)
    {
        var random = new Random(seed ^ name.Length);
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 5); edits > 0; edits--)
        {
            int at = random.Next(bytes.Count + 1);
            int length = Math.Min(random.Next(1, random.Next(8) == 0 ? 200 : 6), bytes.Count - at);
            byte[] replacement = random.Next(4) switch
            {
                0 => [],
                1 => [.. bytes[at..(at + length)], .. bytes[at..(at + length)]],
                2 => [.. bytes[at..(at + length)].Select(_ => (byte)random.Next(256))],
                _ => Encoding.UTF8.GetBytes(Snippets[random.Next(Snippets.Length)]),
            };
            bytes = [.. bytes[..at], .. replacement, .. bytes[(at + length)..]];
        }

        File.WriteAllBytes(In(name), [.. bytes]);
        return In(name);
    }
}

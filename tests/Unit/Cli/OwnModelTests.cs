namespace Crisis.Sfc.Tests;

public class OwnModelTests : Scratch
{
    private const string Leak = "Books.Figures.Declare(Figure.Gdp, price + new Amount(1));";

    [Fact]
    public void Every_command_knows_the_sample()
    {
        string dll = OwnModels.Sample(In("Cooperatives.dll"));
        string scenario = Repository.In("samples/Cooperatives/thrift.toml");
        ToolResult With(params string[] words) => ToolResult.Of([.. words, "--models", dll]).Exits(0);

        Assert.Contains("cooperatives", With("list").Output);
        Assert.Contains("payout = \"all\"", With("show", "cooperatives").Output);
        ToolResult run = With("run", scenario, "--record", "firms.sales", "--out", In("run"), "--json");
        Assert.True((bool)run.Json["consistent"]);
        Assert.Empty(run.Json["undeclared"].AsArray());
        Assert.Equal((string)run.Json["digest"], (string)With("audit", In("run"), "--json").Json["digest"]);
        Assert.Contains("wages", With("explain", In("run"), "--agent", "shop-1", "--tick", "1").Output);
        With("export", In("run"), "--format", "csv", "--to", "2", "--out", In("legs.csv"));
        With("compare", "cooperatives", "shops.payout=random", "--runs", "2", "--out", In("compare"));
        With("sweep", scenario, "--vary", "shops.wage=10,20", "--out", In("sweep"));
        With(
            "search",
            "cooperatives",
            "--ticks",
            "5",
            "--vary",
            "shops.wage=10..20",
            "--maximize",
            "gdp",
            "--generations",
            "2",
            "--out",
            In("search")
        );
        With("run", In("search/best.toml"), "--out", In("best"));

        ToolResult fuzz = With("fuzz", "--cases", "100", "--json");
        Assert.Equal(
            ["shop: operating -> shut (miss-payroll)", "shop: shut -> operating (reopen)"],
            fuzz.Json["transitions"].AsObject().Where(step => (int)step.Value > 0).Select(step => step.Key)
        );
    }

    [Fact]
    public void A_run_folder_names_its_assembly_and_never_loads_it()
    {
        string dll = OwnModels.Trade(In("Trade.dll"));
        ToolResult.Of("run", "trade", "--models", dll, "--out", In("plain")).Exits(0);
        ToolResult.Of("run", "trade", "--models", dll, "--out", In("stored"), "--journal", "csv").Exits(0);

        ToolResult.Of("audit", In("plain")).IsRefused("unknown model 'trade'", $"--models {dll}");
        ToolResult.Of("audit", In("stored")).Exits(0);
        Assert.Contains($"run scenario.toml --models {dll}", File.ReadAllText(In("plain/report.html")));
    }

    [Fact]
    public void A_run_of_another_build_is_neither_passed_nor_called_damaged()
    {
        string dll = OwnModels.Trade(In("Trade.dll"));
        ToolResult.Of("run", "trade", "--models", dll, "--out", In("run")).Exits(0);

        OwnModels.Trade(dll, price: "4");
        ToolResult.Of("audit", In("run"), "--models", dll).IsRefused("cannot reproduce", "not that build");

        OwnModels.Trade(dll, statement: "GC.KeepAlive(price);");
        ToolResult.Of("audit", In("run"), "--models", dll).Exits(0);
    }

    [Fact]
    public void A_sweep_keeps_no_verdict_from_an_earlier_build()
    {
        string dll = OwnModels.Trade(In("Trade.dll"));
        string[] sweep = ["sweep", "trade", "--models", dll, "--vary", "scale=1,2", "--ticks", "3", "--out"];
        ToolResult.Of([.. sweep, In("out"), "--shard", "1/2"]).Exits(0);
        ToolResult.Of([.. sweep, In("out")]).Exits(0);
        Assert.Equal(["3", "6"], Rows("out/results.csv").Select(row => row["mean_gdp"]));

        OwnModels.Trade(dll, statement: Leak);
        ToolResult.Of([.. sweep, In("out")]).IsRefused("another version of", "Trade.dll");
        ToolResult.Of([.. sweep, In("new")]).Exits(1);
    }

    [Fact]
    public void A_library_beside_the_model_is_loaded_and_counts_as_its_code()
    {
        string Prices(int price) =>
            Compiler.Build(
                In("Prices.dll"),
                [("Prices.cs", $"public class Prices {{ public static int Bread => {price}; }}")]
            );
        string dll = OwnModels.Trade(In("Trade.dll"), price: "Prices.Bread", libraries: Prices(5));
        string[] sweep = ["sweep", "trade", "--models", dll, "--ticks", "3", "--out", In("out")];
        ToolResult.Of(sweep).Exits(0);
        Assert.Equal("5", Rows("out/results.csv")[0]["mean_gdp"]);

        Prices(6);
        ToolResult.Of(sweep).IsRefused("a different experiment");

        File.Delete(In("Prices.dll"));
        ToolResult.Of(sweep).IsRefused(dll, "it needs Prices", "EnableDynamicLoading");
    }

    [Fact]
    public void A_leak_is_found_and_the_suggested_command_repeats_it()
    {
        string dll = OwnModels.Trade(In("Trade.dll"), statement: Leak);

        ToolResult fuzz = ToolResult
            .Of("fuzz", "--model", "trade", "--models", dll, "--cases", "5", "--out", In("fuzz"))
            .Exits(1);

        string suggested = fuzz.Output.Split('\n').First(line => line.Contains("to repeat")).Split("crisis-sfc ")[1];
        ToolResult.Of([.. suggested.Trim().Split(' '), "--out", In("again")]).Exits(1);
    }

    [Fact]
    public void An_exception_in_a_model_is_placed_in_its_source()
    {
        string dll = OwnModels.Trade(
            In("Trade.dll"),
            statement: "if (Books.Tick == 2) Books.Pay(seller, buyer, Books.Money(999), Flow.CapitalTransfer).OrThrow();"
        );

        ToolResult
            .Of("run", "trade", "--models", dll, "--out", In("run"))
            .IsRefused("Trade.cs:20", "tick 2 of seed 1", "Trade.Step");
        ToolResult.Of("sweep", "trade", "--models", dll, "--seed", "7", "--out", In("sweep")).IsRefused("seed 7");
        ToolResult fuzz = ToolResult
            .Of("fuzz", "--models", dll, "--cases", "9", "--out", In("fuzz"), "--json")
            .Exits(1);
        Assert.Contains("Trade.cs:20", (string)Assert.Single(fuzz.Json["failures"].AsArray())["message"]);
    }

    [Theory]
    [InlineData("Books.CloseTick();", "closed a tick itself")]
    [InlineData("""File.ReadAllText("no-such-file");""", "Trade.cs:20")]
    [InlineData("GC.KeepAlive((decimal)(double.NaN * Books.Tick));", "out of range at Trade.cs:20")]
    [InlineData("""Books.Terms.DeclareSeries("loans", Instrument.Loans);""", "does not report it")]
    public void A_models_mistake_is_refused_and_fails_fuzzing(string statement, string cause)
    {
        string dll = OwnModels.Trade(In("Trade.dll"), statement: statement);

        ToolResult.Of("run", "trade", "--models", dll, "--out", In("run")).IsRefused(cause);
        Assert.NotEqual(0, ToolResult.Of("fuzz", "--models", dll, "--cases", "3", "--out", In("fuzz")).Code);
    }

    [Theory]
    [InlineData("""if (row.Tick == 3) row.Add("late", 1);""", "tick 3 of seed 1", "'late'")]
    [InlineData("""row.Add("tick", 1);""", "tick 1 of seed 1", "cannot be named 'tick'")]
    [InlineData("Step();", "tick 100 of seed 1", "no rule has seen it")]
    public void A_mistake_in_a_report_is_refused(string report, string when, string cause)
    {
        string dll = OwnModels.Trade(In("Trade.dll"), report: report);

        ToolResult.Of("sweep", "trade", "--models", dll, "--out", In("sweep")).IsRefused(when, cause);
    }

    [Fact]
    public void What_a_model_prints_stays_out_of_the_json()
    {
        string dll = OwnModels.Trade(In("Trade.dll"), statement: "Console.WriteLine(\"paid\");");

        ToolResult run = ToolResult
            .OfProcess("dotnet", [ToolResult.Assembly, "run", "trade", "--models", dll, "--json", "--out", In("run")])
            .Exits(0);

        Assert.Equal(100, (int)run.Json["ticks"]);
        Assert.Contains("paid", run.Error);
    }

    [Fact]
    public void A_model_with_a_built_in_name_takes_its_place_and_says_so()
    {
        string dll = OwnModels.Trade(In("Trade.dll"), name: "sim");

        ToolResult run = ToolResult.Of("run", "textbook/sim", "--models", dll, "--out", In("run")).Exits(0);

        Assert.Contains("takes the place of the built-in one", run.Error);
        Assert.Equal(3, Number(Rows("run/series.csv")[0]["gdp"]));
        ToolResult.Of("audit", In("run")).IsRefused("Trade.dll");
    }

    [Fact]
    public void Two_models_of_one_name_are_refused()
    {
        string one = OwnModels.Trade(In("One.dll"));
        string other = OwnModels.Trade(In("Other.dll"));

        ToolResult.Of("list", "--models", one, "--models", one).Exits(0);
        ToolResult.Of("list", "--models", one, "--models", other).IsRefused(one, other, "both named 'trade'");
    }

    [Theory]
    [InlineData("public class Empty { }", "it has no model")]
    [InlineData("public class Mine { public static ModelDefinition Model; }", "Mine.Model is not one")]
    [InlineData("public class Mine { public static ModelDefinition Model => null; }", "Mine.Model is null")]
    [InlineData(
        """class Mine { public static ModelDefinition Model { get; } = new("m", 2, [new SwitchParameter("a", true, ""), new SwitchParameter("a", true, "")], null); }""",
        "a is declared twice"
    )]
    [InlineData(
        """class Mine { public static ModelDefinition Model => new("m", 2, [new RealParameter("a", 3, 0, 1, "", "")], null); }""",
        "the default of a is not a number from 0 to 1"
    )]
    public void An_assembly_without_a_usable_model_is_refused(string source, string cause)
    {
        string dll = Compiler.Build(In("Mine.dll"), [("Mine.cs", "using Crisis.Sfc.Model;\n" + source)]);

        ToolResult.Of("run", "textbook/sim", "--models", dll, "--out", In("run")).IsRefused("Mine.", cause);
        Assert.False(Path.Exists(In("run")));
    }

    [Fact]
    public void An_assembly_for_a_later_version_is_refused()
    {
        const string library = """[assembly: System.Reflection.AssemblyVersion("9.2.0.0")] public class Later { }""";
        string later = Compiler.Build(In("Crisis.Sfc.Later.dll"), [("Later.cs", library)]);
        string dll = OwnModels.Trade(In("Trade.dll"), statement: "new Later();", libraries: later);

        ToolResult.Of("list", "--models", dll).IsRefused("built against Crisis.Sfc.Later 9.2.0", "Update the tool");
    }

    [Fact]
    public void What_is_no_assembly_is_refused()
    {
        byte[] whole = File.ReadAllBytes(OwnModels.Trade(In("Trade.dll")));
        File.WriteAllBytes(In("half.dll"), whole[..(whole.Length / 2)]);

        ToolResult.Of("list", "--models", In("missing.dll")).IsRefused("missing.dll", "no such file");
        ToolResult.Of("list", "--models", In("")).IsRefused("it is a folder");
        ToolResult.Of("list", "--models", "").IsRefused("--models", "empty");
        Assert.All([Write("Trade.csproj", "<Project />"), Write("empty.dll", ""), In("half.dll")], path =>
            ToolResult.Of("list", "--models", path).IsRefused(path, "no .NET assembly")
        );
    }
}

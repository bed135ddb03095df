namespace Crisis.Sfc.Tests;

public class ScenarioFileTests : Scratch
{
    private const string Master = "extends = \"crisis/master\"\n";

    [Theory]
    [InlineData(Master + "tciks = 3", "bad.toml:2", "unknown key 'tciks'", "'ticks'")]
    [InlineData(Master + "[parameters]\nhouseholds.cuont = 3", "bad.toml:3", "unknown parameter", "'households.count'")]
    [InlineData(Master + "[paramters]\nhouseholds.count = 3", "bad.toml:3", "'parameters'")]
    [InlineData(Master + "households.count = 3", "bad.toml:2", "[parameters]")]
    [InlineData(Master + "[parameters]\nhouseholds.count = \"many\"", "bad.toml:3", "a whole number", "\"many\"")]
    [InlineData(Master + "[parameters]\nhouseholds.count = 2.5", "bad.toml:3", "a whole number")]
    [InlineData(Master + "[parameters]\n\ngovernment.wage_tax = 1.5", "bad.toml:4", "from 0 to 1", "1.5")]
    [InlineData(Master + "[parameters]\ngovernment.wage_tax = nan", "bad.toml:3", "from 0 to 1")]
    [InlineData(Master + "[parameters]\nbanks.resolution = [\"bailin\"]", "bad.toml:3", "'bail-in'")]
    [InlineData(
        Master + "[parameters]\nbanks.resolution = [\"liquidation\", \"bailout\"]",
        "bad.toml:3",
        "put it last"
    )]
    [InlineData(Master + "[parameters]\nbanks.count = 2\n\"banks.count\" = 3", "bad.toml:4")]
    [InlineData(Master + "[parameters]\nfirms.io_table = \"none.csv\"", "bad.toml:3", "none.csv", "no such file")]
    [InlineData(Master + "ticks = = 3", "bad.toml:2", "malformed TOML")]
    [InlineData(Master + "ticks = 1\nticks = 2", "bad.toml:3", "malformed TOML")]
    [InlineData(Master + "ticks = -1", "bad.toml:2", "whole number")]
    [InlineData(Master + "format = 2", "bad.toml:2", "format 2")]
    [InlineData(Master + "[[changes]]\ntick = 5\nset = { households.count = 3 }", "bad.toml:4", "cannot change")]
    [InlineData(Master + "[[changes]]\nset = { government.wage_tax = 0.2 }", "bad.toml:2", "needs a 'tick'")]
    [InlineData(Master + "[changes]\ntick = 5", "bad.toml:3", "[[changes]]")]
    [InlineData(Master + "[[shocks]]\ntick = 5\nkind = \"loan-defualt\"", "bad.toml:4", "'loan-default'")]
    [InlineData(Master + "[[shocks]]\ntick = 5\nkind = \"loan-default\"\nshear = 1", "bad.toml:5", "'share'")]
    [InlineData("extends = \"crisis/mastre\"", "bad.toml:1", "'crisis/master'")]
    [InlineData("extends = \"gone.toml\"", "bad.toml:1", "no such file")]
    [InlineData("extends = \"bad.toml\"", "bad.toml:1", "circular")]
    [InlineData("model = \"crises\"", "bad.toml:1", "'crisis'")]
    [InlineData("", "bad.toml:1", "extends")]
    public void A_bad_file_is_refused_before_the_run_starts(string text, params string[] words)
    {
        ToolResult.Of("run", Write("bad.toml", text), "--out", In("out")).IsRefused(words);

        Assert.False(Directory.Exists(In("out")));
    }

    [Fact]
    public void Absurd_nesting_is_refused() =>
        ToolResult.Of("show", Write("deep.toml", "a = " + new string('[', 100_000))).IsRefused("deep.toml");

    [Theory]
    [InlineData("--set", "wage_tax=0.2", "'government.wage_tax'")]
    [InlineData("--set", "households.count=0", "from 1 to")]
    [InlineData("--set", "households.count", "KEY=VALUE")]
    [InlineData("--ticks", "-1", "--ticks")]
    [InlineData("--ticks", "many", "many")]
    [InlineData("--tikcs", "5", "'--ticks'")]
    [InlineData("--plant", "R12", "FAULT@TICK")]
    [InlineData("--plant", "R12@501", "after the last tick")]
    public void A_bad_argument_is_refused(string option, string value, string word) =>
        ToolResult.Of("run", "crisis/master", option, value, "--out", In("out")).IsRefused(word);

    [Fact]
    public void A_file_builds_on_what_it_extends_and_settings_come_last()
    {
        Write(
            "base/parent.toml",
            "extends = 'crisis/bail-in'\nseed = 7\n[parameters]\nbanks.count = 3\nfunds.count = 3\nfirms = { sectors = 2, io_table = 'io.csv' }"
        );
        Write("base/io.csv", ",a,b\na,1,2\nb,3,4");
        string child = Write(
            "child.toml",
            "extends = 'base/parent.toml'\n[parameters.banks]\ncount = 5\n[[shocks]]\ntick = 9\nkind = 'share-crash'"
        );

        Scenario scenario = Scenario.Load(child, ["funds.count=1e1", "banks.resolution=bailout,liquidation"]);

        string Value(string key) =>
            ScenarioWriter.Value(
                scenario.Parameters.Get(scenario.Model.Parameters.Single(parameter => parameter.Key == key))
            );
        Assert.Equal(
            (7, 300, "5", "10", "[\"bailout\", \"liquidation\"]"),
            (scenario.Seed, scenario.Ticks, Value("banks.count"), Value("funds.count"), Value("banks.resolution"))
        );
        Assert.Equal(["loan-default", "share-crash"], scenario.Shocks.Select(shock => shock.Kind.Name));
        Assert.Equal(
            new double[,]
            {
                { 1, 2 },
                { 3, 4 },
            },
            scenario.Parameters[scenario.Model.Parameters.OfType<TableParameter>().Single()]
        );
        Assert.Empty(Scenario.Load(Write("calm.toml", "extends = 'child.toml'\nclear = ['shocks']")).Shocks);
    }

    [Fact]
    public void What_show_prints_reads_back_the_same() => Assert.All(Scenario.BuiltIn, name =>
        {
            string shown = ToolResult.Of("show", name).Exits(0).Output;
            Assert.Equal(shown, Scenario.Load(Write("shown.toml", shown)).ToToml());
        });
}

using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Tests;

public class FormulaTests : Scratch
{
    private const int Draws = 4000;

    [Theory]
    [InlineData("normal(50, 4)", 50, 4)]
    [InlineData("lognormal(1, 0.5)", 3.0802, 1.6416)]
    [InlineData("uniform(2, 14)", 8, 3.4641)]
    [InlineData("exponential(0.25)", 4, 4)]
    [InlineData("clamp(exponential(1), 0, 1)", 0.6321, 0.3590)]
    [InlineData("beta(2, 3, 10, 20)", 14, 2)]
    public void A_distribution_is_drawn_once_for_each_agent(string formula, double mean, double deviation)
    {
        Func<int, int, double> labour = Labour(formula);

        HasMoments(Enumerable.Range(0, Draws).Select(agent => labour(agent, 1)), mean, deviation);
        Assert.Equal(labour(7, 1), labour(7, 2));
    }

    [Theory]
    [InlineData("ar1(0.6, 8, 2)", 8 / 0.4, 2 / 0.8)]
    [InlineData("walk(30, 0.4, 2)", 30, 2 / 0.8)]
    [InlineData("each_tick(normal(9, 1))", 9, 1)]
    public void A_series_has_its_stationary_moments(string formula, double mean, double deviation)
    {
        Func<int, int, double> labour = Labour(formula);

        HasMoments(Enumerable.Range(1, Draws).Select(tick => labour(0, tick)), mean, deviation);
    }

    [Fact]
    public void A_value_depends_on_seed_agent_and_tick_and_not_on_who_asked_before()
    {
        const string own = "ar1(0.5, 9, 1) + each_tick(uniform(0, 1))";
        Func<int, int, double> busy = Labour(own);
        Func<int, int, double> shared = Labour($"common({own})");
        Array.ForEach([1, 2, 3, 4], tick => busy(tick % 2, tick));

        Assert.Equal(Labour(own)(1, 5), busy(1, 5));
        Assert.Equal(3, new[] { busy(1, 5), busy(0, 5), Labour(own, seed: 2)(1, 5) }.Distinct().Count());
        Assert.Equal(shared(0, 5), shared(1, 5));
    }

    [Theory]
    [InlineData(450, 0.005960)]
    [InlineData(500, 0.025)]
    [InlineData(550, 0.044040)]
    public void The_manuals_deposit_ramp(int tick, double rate) =>
        Assert.Equal(rate, Labour("0.05 / 2 * (tanh((t - 500) / 50) + 1)")(0, tick), 1e-6);

    [Fact]
    public void Data_is_read_by_tick_or_agent_and_stored_with_the_run()
    {
        Write("in/plain.txt", "10\n30\n");
        Write("in/table.csv", "year;Tax rate\n1;0,25\n2;0,5\nTotal;0,75\n");
        string file = Write(
            "in/mine.toml",
            "extends = 'textbook/sim'\nticks = 3\n[parameters]\nspending = \"by_tick('plain.txt')\"\ntheta = \"by_tick('table.csv', 'tax_rate')\""
        );
        string digest = (string)ToolResult.Of("run", file, "--out", In("first"), "--json").Exits(0).Json["digest"];
        Directory.Delete(In("in"), recursive: true);

        Assert.Equal(
            [(10, 0.25m), (30, 0.5m), (30, 0.5m)],
            Rows("first/series.csv")
                .Select(row =>
                    (
                        Number(row["gdp"]) - Number(row["consumption"]),
                        Math.Round(Number(row["taxes"]) / Number(row["gdp"]), 6)
                    )
                )
        );
        Assert.Equal(
            digest,
            (string)
                ToolResult.Of("run", In("first/scenario.toml"), "--out", In("second"), "--json").Exits(0).Json["digest"]
        );
        Assert.Equal([11.0, 22, 13], Enumerable.Range(0, 3).Select(agent => Labour("by_agent(10, 20) + i")(agent, 1)));
    }

    [Theory]
    [InlineData("households.labour=norml(1, 2)", "Did you mean 'normal'")]
    [InlineData("households.labour=normal(1)", "cannot take these arguments")]
    [InlineData("households.labour=normal(1, -2)", "outside what its function takes")]
    [InlineData("households.labour=x + 1", "not 'x'")]
    [InlineData("households.labour=1 / (t - 2)", "no value at t = 2")]
    [InlineData("households.labour=by_tick('absent.csv')", "no such file")]
    [InlineData("households.labour=by_tick()", "plain numbers")]
    [InlineData("households.labour=2000 * 2", "from 0 to 1000")]
    [InlineData("households.cash=t", "cannot vary by tick")]
    [InlineData("government.wage_tax=i / 100", "cannot vary by agent")]
    [InlineData("firms.sectors=uniform(1, 5)", "a whole number")]
    [InlineData("markets.loan_rates=single,gbcl", "one of")]
    public void A_bad_formula_is_refused(string setting, string message) =>
        ToolResult
            .Of(
                "run",
                "crisis/master",
                "--ticks",
                "3",
                "--set",
                "households.count=2",
                "--set",
                setting,
                "--out",
                In("run")
            )
            .IsRefused(message);

    [Fact]
    public void Listed_firms_come_from_a_table()
    {
        string[] Run(string table) =>
            [
                "run",
                "crisis/listed-firms",
                "--ticks",
                "0",
                "--set",
                $"firms.listing={Write("firms.csv", table)}",
                "--out",
                In("run"),
            ];

        ToolResult.Of(Run("name,sector,value\nAlder,oil,3")).IsRefused("firms.csv:1", "market_value");
        ToolResult
            .Of(Run("name,sector,market_value\nAlder,oil,3\nAlder,oil,1"))
            .IsRefused("firms.csv:3", "'Alder' is repeated");
        ToolResult.Of(Run("name,sector,market_value\nAlder,oil,0")).IsRefused("firms.csv:2", "above 0");
        ToolResult.Of(Run("name,sector,market_value\nbank-1,oil,3")).IsRefused("'bank-1'");
        ToolResult
            .Of(Run("Sector,Name,Market value (m)\noil,Alder plc,300\nfood,Birch,100\nFood,Total,200\n,Total,600"))
            .Exits(0);

        // Their mean is the scenario's 4e8.
        Assert.Equal(
            -6e8m,
            Rows("run/balances.csv")
                .Where(row => row["agent"] == "Alder plc" && row["account"] == "liabilities:shares")
                .Sum(row => Number(row["amount"]))
        );
        Assert.Contains(Rows("run/balances.csv"), row =>
            row["agent"] == "Total" && row["account"] == "assets:goods-food"
        );
        ToolResult.Of("run", In("run/scenario.toml"), "--ticks", "2", "--out", In("again")).Exits(0);
    }

    private static Func<int, int, double> Labour(string formula, long seed = 1)
    {
        Scenario scenario = Scenario.Load("crisis/master", [$"households.labour={formula}"]);
        RealParameter parameter = scenario
            .Model.Parameters.OfType<RealParameter>()
            .Single(known => known.Key == "households.labour");
        ParameterValues values = scenario.Parameters.Copy(seed);
        return (agent, tick) =>
        {
            values.Tick = tick;
            return values[parameter, agent];
        };
    }

    private static void HasMoments(IEnumerable<double> sample, double mean, double deviation)
    {
        var moments = new RunningStatistics(sample);
        Assert.Equal(mean, moments.Mean, 0.1 * deviation);
        Assert.Equal(deviation, moments.StandardDeviation, 0.1 * deviation);
    }
}

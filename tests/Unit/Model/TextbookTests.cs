namespace Crisis.Sfc.Tests;

/// <summary>
/// Expected figures are Godley and Lavoie's equations solved in rational arithmetic. Their period 1 is the empty
/// opening state, so period t is tick t − 1, except for PC's rate rise, which counts from 0.
/// </summary>
public class TextbookTests : Scratch
{
    [Fact]
    public void Sim_follows_its_closed_form()
    {
        List<SeriesRow> rows = Run("sim");

        Assert.All(rows, row =>
        {
            double income = 100 - (800.0 / 13 * Math.Pow(11.0 / 13, row.Tick - 1));
            AssertRow(
                row,
                ("gdp", income),
                ("taxes", 0.2 * income),
                ("disposable_income", 0.8 * income),
                ("consumption", income - 20),
                ("money", 80 * (1 - Math.Pow(11.0 / 13, row.Tick)))
            );
        });
        AssertSeries(rows, "gdp", (1, 38.461538), (2, 47.928994), (9, 83.828835));
    }

    [Fact]
    public void Sim_after_a_rise_in_spending()
    {
        AssertSeries(
            Run("sim", change: (4, "spending = 25")),
            "gdp",
            (3, 55.939918),
            (4, 72.333777),
            (9, 102.155648),
            (49, 124.971375)
        );
        AssertSeries(
            Run("sim", "wealth = 80", (4, "spending = 30")),
            "money",
            (4, 86.153846),
            (5, 91.360947),
            (7, 99.495116)
        );
    }

    [Theory]
    [InlineData("", 106.486486, 86.486486, 64.864865, 21.621622, 21.621622)]
    [InlineData("rate = 0.035", 110.090090, 90.090090, 72.072072, 18.018018, 22.522523)]
    [InlineData("lambda1 = 0.05", 105.344713, 85.344713, 53.447126, 31.897586, 21.336178)]
    public void Pc_reaches_its_steady_state(
        string parameters,
        double income,
        double wealth,
        double bills,
        double cash,
        double taxes
    ) =>
        AssertRow(
            Run("pc", parameters)[^1],
            ("gdp", income),
            ("wealth", wealth),
            ("bills", bills),
            ("money", cash),
            ("central_bank_bills", cash),
            ("taxes", taxes)
        );

    [Fact]
    public void Pc_after_a_rise_in_the_bill_rate()
    {
        List<SeriesRow> rows = Run("pc", change: (10, "rate = 0.035"));

        AssertSeries(
            rows,
            "gdp",
            (9, 106.486376),
            (10, 106.486392),
            (11, 107.224866),
            (12, 107.616061),
            (17, 108.902806)
        );
        AssertSeries(rows, "disposable_income", (9, 86.486396), (11, 87.717188), (17, 89.106717));
        AssertSeries(rows, "taxes", (10, 21.621602), (11, 21.929297), (17, 22.276679));
        AssertSeries(rows, "money", (9, 21.621592), (10, 17.297277), (11, 17.403126), (17, 17.763229));
    }

    [Fact]
    public void Bmw_from_nothing()
    {
        const string parameters = "alpha0 = 20\nrate = 0.025";

        AssertSeries(
            Run("bmw", parameters),
            "consumption",
            (1, 80),
            (2, 116),
            (3, 137),
            (5, 154.2725),
            (9, 154.578735),
            (19, 145.242905),
            (49, 144.000324)
        );
        AssertSeries(
            Run("bmw", parameters),
            "disposable_income",
            (2, 128),
            (4, 167.48),
            (9, 164.770313),
            (49, 144.000556)
        );
        AssertSeries(
            Run("bmw", parameters, (4, "alpha0 = 30")),
            "consumption",
            (4, 188.55),
            (9, 232.831923),
            (49, 216.000703)
        );
        AssertSeries(
            Run("bmw", parameters, (4, "alpha1 = 0.7")),
            "consumption",
            (4, 120.636667),
            (9, 108.790237),
            (49, 105.883214)
        );
    }

    [Fact]
    public void Bmw_from_its_steady_state()
    {
        const string steady = "capital = 200\noutput = 200\n";

        Assert.All(Run("bmw", steady), row =>
            AssertRow(
                row,
                ("gdp", 200),
                ("consumption", 180),
                ("investment", 20),
                ("wages", 172),
                ("loans", 200),
                ("money", 200)
            )
        );
        AssertRow(
            Run("bmw", steady + "alpha0 = 28")[8],
            ("gdp", 226.365697),
            ("consumption", 203.186810),
            ("investment", 23.178887),
            ("capital", 218.030238)
        );
        AssertRow(
            Run("bmw", steady + "alpha1 = 0.74")[8],
            ("gdp", 185.412981),
            ("disposable_income", 166.332672),
            ("capital", 189.969276)
        );
    }

    private static void AssertRow(SeriesRow row, params (string Name, double Value)[] expected) =>
        Assert.All(expected, cell => Assert.Equal(cell.Value, row[cell.Name], 1e-5));

    private static void AssertSeries(List<SeriesRow> rows, string name, params (int Tick, double Value)[] expected) =>
        Assert.All(expected, point => AssertRow(rows[point.Tick - 1], (name, point.Value)));

    private List<SeriesRow> Run(string model, string parameters = "", (int Tick, string Set)? change = null)
    {
        string changes = change is var (tick, set) ? $"[[changes]]\ntick = {tick}\nset = {{ {set} }}" : "";
        List<SeriesRow> rows = [];
        RunResult result = Simulation.Run(
            Scenario.Load(
                Write("model.toml", $"extends = 'textbook/{model}'\nticks = 150\n[parameters]\n{parameters}\n{changes}")
            ),
            new RunOptions { OnTick = rows.Add }
        );
        Assert.Equal((Outcome.Completed, true), (result.Outcome, result.Consistent));
        return rows;
    }
}

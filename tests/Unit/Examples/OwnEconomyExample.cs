namespace Crisis.Sfc.Tests.Examples;

#region own-economy
/// <summary>Households spend part of their money at one firm, which pays it all back as wages.</summary>
public sealed class Village : Economy
{
    private static readonly IntegerParameter Count = new(
        "households.count",
        100,
        1,
        100_000,
        "agents",
        "Number of households."
    )
    {
        IsFixed = true,
        IsSize = true,
    };
    private static readonly RealParameter Cash = new(
        "households.cash",
        50,
        0,
        1e9,
        Parameter.Money,
        "Each one's opening cash."
    )
    {
        IsFixed = true,
    };
    private static readonly RealParameter Propensity = new(
        "households.propensity",
        0.8,
        0,
        1,
        "share",
        "The most of its cash that one spends."
    );

    private readonly Agent firm;
    private readonly Agent[] households;
    private readonly Random random;

    private Village(EconomyContext context)
        : base(context)
    {
        Agent mint = Books.AddCentralBank("mint");
        firm = Books.AddAgent("firm", Sector.Firms, mint);
        households =
        [
            .. Enumerable
                .Range(1, Parameters[Count])
                .Select(i => Books.AddAgent($"household-{i}", Sector.Households, mint)),
        ];
        random = context.NewStream("spending");

        OpeningEntry opening = Books.NewOpeningEntry();
        Array.ForEach(households, household => opening.Money(household, Books.Currency.Round(Parameters[Cash])));
        opening.Post();
    }

    public static ModelDefinition Definition { get; } =
        new("village", decimals: 2, Parameter.DeclaredIn(typeof(Village)), context => new Village(context));

    public override void Step()
    {
        Amount sales = Amount.Zero;
        foreach (Agent household in households)
        {
            Amount spending = household.Cash.Times(Parameters[Propensity] * random.NextDouble());
            Books.Pay(household, firm, spending, Flow.Consumption).OrThrow();
            sales += spending;
        }

        Amount[] wages = ProRata.Split(sales, [.. households.Select(household => new Stake(household, 1))], random);
        foreach ((Agent household, Amount wage) in households.Zip(wages))
        {
            Books.Pay(firm, household, wage, Flow.Wages).OrThrow();
        }

        // From the model's own working, for the rules to compare with the entries.
        Books.Figures.Declare(Figure.Gdp, sales);
        Books.Figures.Declare(Figure.Payroll, firm, sales);
    }

    public override void Report(SeriesRow row) => row.Add("gdp", Books.LastTick.Paid(Flow.Consumption));
}
#endregion

public class OwnEconomyExample
{
    [Fact]
    public void It_runs_under_every_rule()
    {
        #region run-own-economy
        List<SeriesRow> series = [];
        RunResult result = Simulation.Run(
            new Scenario(Village.Definition) { Ticks = 50 },
            new RunOptions { OnTick = series.Add }
        );

        Assert.True(result.Consistent);
        Assert.InRange(series.Average(row => row["gdp"]), 1900, 2100); // 100 × 50 × 0.8 / 2
        #endregion
    }

    #region fuzz-own-economy
    [Fact]
    public void The_village_keeps_every_rule_whatever_its_parameters()
    {
        FuzzReport report = Fuzzer.Run(Village.Definition, new FuzzOptions { Cases = 200, Seed = 1 });

        report.ThrowIfFailed(); // prints the violation, and the smallest scenario that shows it
        Assert.DoesNotContain("R18", report.IdleRules);
    }
    #endregion
}

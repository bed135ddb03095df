namespace Crisis.Sfc.Tests;

/// <summary>Nothing that an economy does out of the verifier's sight may end as consistent.</summary>
public class ConductTests
{
    [Fact]
    public void An_entry_after_the_last_close_leaves_no_verdict()
    {
        Scenario scenario = Of(context => new Market(context) { AfterClose = market => market.Buy() });

        RunResult result = Simulation.Run(scenario);

        Assert.Null(result.Consistent);
        Assert.Contains("posted after tick 3", result.Advice);
        Assert.Throws<InputException>(() => Experiment.Sweep(scenario, []));
        Assert.Throws<InputException>(() => Experiment.Search(scenario, ["currency.decimals=1..3"], new("gdp")));
        Assert.Equal("crash", Assert.Single(Fuzzer.Run(scenario.Model, new() { Cases = 4 }).Failures).Rule);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_violation_that_the_economy_swallows_still_ends_the_run(bool isAfterLastClose)
    {
        static void LieAndClose(Ledger books)
        {
            books.Figures.Declare(Figure.Gdp, new Amount(7));
            Assert.Throws<InconsistencyException>(books.CloseTick);
        }

        Market Open(EconomyContext context) =>
            isAfterLastClose
                ? new(context) { AfterClose = _ => LieAndClose(context.Books) }
                : new(context) { InStep = LieAndClose };

        RunResult result = Simulation.Run(Of(Open) with { Ticks = 1 });

        Assert.Equal((Outcome.Violation, false), (result.Outcome, result.Consistent));
        Assert.Equal("R20", result.Violations[0].Rule.Id);
    }

    [Fact]
    public void A_tick_that_could_not_be_verified_is_not_forgotten()
    {
        var overflowsOnce = new Rule("U1", "it overflows", tick =>
            _ = checked(int.MaxValue + (tick.Books.Tick == 1 ? 1 : 0))
        );
        Scenario scenario = Of(context => new Market(context) { InStep = books => Record.Exception(books.CloseTick) });

        Assert.True(Simulation.Run(scenario).Consistent);
        Assert.Null(Simulation.Run(scenario, new RunOptions { ExtraRules = [overflowsOnce] }).Consistent);
    }

    [Fact]
    public void An_economy_on_other_books_gets_no_verdict()
    {
        Scenario scenario = Of(context => new Market(context with { Books = new Ledger(context.Books.Currency) }));

        RunResult result = Simulation.Run(scenario);

        Assert.Null(result.Consistent);
        Assert.Contains("other books", result.Advice);
    }

    [Fact]
    public void Going_out_of_range_hides_neither_other_books_nor_a_swallowed_violation()
    {
        static void Overflow(Ledger books) => throw new OverflowException();

        static void LieCloseAndOverflow(Ledger books)
        {
            books.Figures.Declare(Figure.Gdp, new Amount(7));
            Assert.Throws<InconsistencyException>(books.CloseTick);
            Overflow(books);
        }

        Scenario elsewhere = Of(context => new Market(context with { Books = new Ledger(context.Books.Currency) })
        {
            InStep = Overflow,
        });
        Scenario lying = Of(context => new Market(context) { InStep = LieCloseAndOverflow });

        Assert.Null(Simulation.Run(elsewhere).Consistent);
        Assert.Throws<InputException>(() => Experiment.Sweep(elsewhere, []));
        Assert.Equal(Outcome.Violation, Simulation.Run(lying).Outcome);
    }

    [Fact]
    public void An_experiment_whose_runs_never_open_has_no_verdict()
    {
        Scenario scenario = Of(_ => throw new OverflowException());

        Assert.Null(Experiment.Sweep(scenario, []).Consistent);
        Assert.Null(Experiment.Search(scenario, ["currency.decimals=1..3"], new("gdp") { Generations = 1 }).Consistent);
    }

    [Fact]
    public void Fuzzing_ends_where_every_scenario_has_a_conflict()
    {
        var size = new IntegerParameter("size", 1, 1, 9, "", "");
        var model = new ModelDefinition("market", 2, [size], context => new Market(context))
        {
            Conflicts = _ => [(size, "it is never right")],
        };

        Assert.Contains("size: it is never right", Assert.Throws<InputException>(() => Fuzzer.Run(model)).Message);
    }

    private static Scenario Of(Func<EconomyContext, Economy> create) =>
        new(new ModelDefinition("market", 2, [], create)) { Ticks = 3 };

    private sealed class Market : Economy
    {
        private readonly Agent buyer;
        private readonly Agent seller;

        public Market(EconomyContext context)
            : base(context)
        {
            Agent mint = Books.AddCentralBank("mint");
            buyer = Books.AddAgent("buyer", Sector.Households, mint);
            seller = Books.AddAgent("seller", Sector.Firms, mint);
            Books.NewOpeningEntry().Money(buyer, new Amount(1000)).Post();
        }

        public Action<Ledger> InStep { get; init; } = _ => { };

        public Action<Market> AfterClose { get; init; } = _ => { };

        public void Buy() => Books.Pay(buyer, seller, new Amount(1), Flow.Consumption).OrThrow();

        public override void Step()
        {
            Buy();
            InStep(Books);
        }

        public override void Report(SeriesRow row)
        {
            row.Add("gdp", 1);
            AfterClose(this);
        }
    }
}

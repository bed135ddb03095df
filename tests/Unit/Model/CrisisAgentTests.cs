using Crisis.Sfc.Model.Economies.Crisis;
using Crisis.Sfc.Model.Lifecycles;
using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Tests;

/// <summary>The manual's worked cases that need agents and books.</summary>
public class CrisisAgentTests
{
    private static readonly string[] Tiny = ["households.count=2", "firms.count=2", "banks.count=1", "funds.count=1"];

    [Theory]
    [InlineData(90, "0.02", "0.01", 98.2, 97.218)]
    [InlineData(100, "0.4", "0.8", 60, 12)]
    [InlineData(0, "0.4", "0.8", 100, 20)]
    public void A_durable_stock_of_100_is_worn_by_use_and_then_decays(
        double used,
        string useLoss,
        string decay,
        double afterUse,
        double afterDecay
    )
    {
        // The second firm needs one of the first one's goods for each that it makes.
        World world = Open(
            $"goods.use_loss={useLoss}",
            $"goods.decay={decay}",
            "firms.network=chain",
            "firms.technology=leontief",
            "firms.auto_tune=false",
            "firms.productivity=2",
            "firms.labour_share=0.5"
        );
        Factory factory = world.Firms[1].Factory;
        Holding stock = factory.StockOf(world.Industries[0]);
        world.Books.Goods.Produce(stock, Industry.Scale.Round(100.0));
        world.Industries.ForEach(industry => industry.PostAsks());

        factory.Plan(used, 1, [1, 1], [1, 1]);
        factory.Produce();
        Assert.Equal(afterUse, Industry.Scale.ToDouble(stock.Units), 1e-8);
        factory.Decay();

        Assert.Equal(afterDecay, Industry.Scale.ToDouble(stock.Units), 1e-8);
        Assert.Equal(0, factory.ToBuy(0));
    }

    [Fact]
    public void Two_equal_fund_accounts_each_own_half_of_whatever_the_fund_has()
    {
        World world = Open("households.cash=0.5", "households.opening_fund_share=1", "banks.share_value=0");

        world.Books.Pay(world.Government.Agent, world.Funds[0].Agent, new Amount(300), Flow.CapitalTransfer).OrThrow();
        world.Funds[0].Reprice();

        Assert.All(world.Households, household => household.Savings.Value.ShouldBe(200));
    }

    [Fact]
    public void Two_withdrawals_of_one_share_cash_of_one()
    {
        World world = Open(
            "households.cash=1",
            "households.opening_fund_share=1",
            "banks.share_value=0",
            "households.fund_target=0"
        );
        world.Books.Loans.Lend(world.Funds[0].Agent, world.Government.Agent, new Amount(100), new LoanTerms(0));

        world.Funds[0].Deal();
        world.Funds[0].PayWithdrawals();

        Assert.All(world.Households, household => household.Agent.Cash.ShouldBe(50));
        world.Funds[0].Arrears.ShouldBe(100);
    }

    [Theory]
    [InlineData(0, 100)]
    [InlineData(1, 80)]
    [InlineData(2.5, 50)]
    public void Welfare_is_all_spent_only_if_nobody_works(double soldByOne, int paid)
    {
        World world = Open("government.budget_rule=remote", "government.remote_budget=500", "households.cash=0");
        world.Government.SetBudget();
        world.Households.ForEach(household => household.OfferLabour());
        world.Households[0].LabourSold = world.Books.Jobs.Scale.Round(soldByOne);

        world.Government.PayWelfare();

        world.Households.Sum(household => household.Agent.Cash).ShouldBe(100 * paid);
    }

    [Fact]
    public void A_public_holder_keeps_a_fifth_of_its_value_each_tick()
    {
        World world = Open("portfolios.resale_cut_off=0");
        var exchange = new StockExchange(world);
        Security shares = world.Firms[0].Listing.Shares;
        world
            .Books.Securities.Trade(
                shares,
                world.Banks[0].Agent,
                world.Government.Agent,
                new Quantity(100_000_000),
                Amount.Zero
            )
            .OrThrow();
        world.Banks[0].SetPortfolioSize([]);

        foreach (double expected in new[] { 0.2 * 8e7, 0.04 * 8e7 })
        {
            exchange.Clear();
            Assert.Equal(1, world.Number(shares.HeldBy(world.Government.Agent).Value) / expected, 1e-4);
        }
    }

    [Fact]
    public void A_cent_of_interest_on_a_pile_of_1e15_is_not_lost()
    {
        World world = Open();

        world
            .Books.Pay(world.Banks[0].Agent, world.CentralBank.Agent, new Amount(1), Flow.CentralBankInterest)
            .OrThrow();
        world.CentralBank.SettleWithGovernment();

        world.Government.Agent.Cash.ShouldBe(100_000_000_000_000_001);
    }

    [Fact]
    public void A_heuristic_target_grows_by_at_most_its_step_whatever_the_demand()
    {
        World world = Open("firms.output_rule=heuristic");
        Decider<FirmView, double> rule = world.Decider(FirmRules.Output, world.Firms[0].Me);

        double target = Enumerable
            .Range(0, 20)
            .Aggregate(1.0, (last, _) => rule.Decide(new FirmView { Target = last, Demand = 100 }));

        Assert.InRange(target, 1.2, Math.Pow(1.05, 20));
        Assert.InRange(rule.Decide(new FirmView { Target = 1, Unsold = 0.01 }), 0.95, 0.999999);
    }

    [Fact]
    public void A_smoothed_budget_moves_a_tenth_of_the_way_to_the_latest()
    {
        World world = Open("households.budget_rule=smoothed");
        Decider<HouseholdView, double> rule = world.Decider(HouseholdRules.Budget, world.Households[0].Me);

        Assert.Equal(80, rule.Decide(new HouseholdView { Deposits = 100 }), 1e-9);
        Assert.Equal((0.9 * 80) + (0.1 * 160), rule.Decide(new HouseholdView { Deposits = 200 }), 1e-9);
    }

    [Fact]
    public void A_noisy_budget_has_the_mean_and_deviation_asked_for()
    {
        World world = Open("households.budget_rule=noisy", "households.budget=50", "households.budget_noise=0.2");
        Decider<HouseholdView, double> rule = world.Decider(HouseholdRules.Budget, world.Households[0].Me);

        (double mean, double deviation) = Enumerable
            .Range(0, 10_000)
            .Select(_ => rule.Decide(default))
            .ToArray()
            .MeanStandardDeviation();

        // Four standard errors: 10/√n and 10/√(2n).
        Assert.Equal(50, mean, 0.4);
        Assert.Equal(10, deviation, 0.3);
    }

    [Fact]
    public void A_smoothed_dividend_keeps_back_a_target_that_lags()
    {
        // The unsmoothed target is 100 − 50·(t/32)^0.2: 75 at tick 1, and 50 from tick 32.
        World world = Open(
            "firms.dividend_rule=smoothed",
            "firms.liquidity_start=100",
            "firms.liquidity_end=50",
            "firms.liquidity_ticks=32"
        );
        Decider<FirmView, double> rule = world.Decider(FirmRules.Dividend, world.Firms[0].Me);

        Assert.Equal(200 - 75, rule.Decide(new FirmView { SpareCash = 200 }), 1e-9);
        while (world.Books.Tick < 32)
        {
            world.Books.CloseTick();
        }

        Assert.Equal(200 - 72.5, rule.Decide(new FirmView { SpareCash = 200 }), 1e-9);
    }

    [Fact]
    public void Logit_leverage_settles_on_the_level_that_pays_best()
    {
        World world = Open(
            "banks.leverage_rule=logit",
            "banks.min_leverage=2",
            "banks.max_leverage=10",
            "banks.trial_ticks=4",
            "banks.trial_intensity=1000"
        );
        Decider<BankView, double> rule = world.Decider(BankRules.Leverage, world.Banks[0].Me);

        // Of the levels 2, 4, 6, 8 and 10, profit peaks at 8.
        Assert.Equal(
            8,
            Enumerable
                .Range(0, 400)
                .Aggregate(6.0, (leverage, _) =>
                    rule.Decide(new BankView { Equity = 1, Profit = -Math.Abs(leverage - 8) })
                )
        );
    }

    [Theory]
    [InlineData("never", 0, 0)]
    [InlineData("low-risk", 1, 0)]
    [InlineData("always", 1, 1)]
    public void A_bank_without_collateral_gets_an_unsecured_loan_only_as_the_rule_allows(
        string rule,
        int first,
        int second
    )
    {
        World world = Open(
            $"central_bank.unsecured_loans={rule}",
            "central_bank.repos=false",
            "central_bank.repo_lot=0"
        );
        Agent bank = world.Banks[0].Agent;
        int Overspend() =>
            world
                .Books.Claims.Advance(
                    world.Books.AccountOf(bank, Treasury.Advances, world.Government.Agent),
                    bank.Cash + new Amount(5)
                )
                .Succeeded
                ? 1
                : 0;

        Assert.Equal((first, second), (Overspend(), Overspend()));
        bank.Owes(Debts.CentralBankLoans).ShouldBe(5 * (first + second));
    }

    [Theory]
    [InlineData(0, 1.5)]
    [InlineData(1, 0.5)]
    public void An_interbank_spread_widens_after_a_refusal_and_narrows_after_success(int offered, double factor)
    {
        World world = Open(
            "banks.count=2",
            "interbank.market=network",
            "interbank.density=1",
            "interbank.opening_spread=0.002",
            "interbank.learning=0.5",
            "interbank.daring=1",
            "central_bank.spread=0.05"
        );
        var market = new InterbankMarket(world);
        Agent borrower = world.Banks[0].Agent;
        Agent lender = world.Banks[1].Agent;
        void Borrow()
        {
            world.Books.Loans.Lend(
                world.CentralBank.Agent,
                borrower,
                new Amount(1000),
                new LoanTerms(0) { Instrument = Debts.CentralBankLoans }
            );
            market.Clear();
        }

        using (world.Books.Reservations.Reserve(lender, lender.Cash.Times(1 - offered), "withheld"))
        {
            Borrow();
        }

        Borrow();

        // A bank with no loans to firms cannot default, so lenders ask only the policy rate.
        Assert.Equal(world.CentralBank.Rate + (0.002 * factor), market.Rate, 1e-12);
    }

    [Theory]
    [InlineData(true, 100.000001, 101)]
    [InlineData(false, 99, 99.999999)]
    public void Wage_bids_and_asks_rise_in_a_tight_market_and_otherwise_fall(bool isTight, double least, double most)
    {
        World world = Open("firms.wage_rule=competition", "households.wage_rule=confidence", "households.wage=100");

        Assert.InRange(
            world
                .Decider(FirmRules.Wage, world.Firms[0].Me)
                .Decide(new FirmView { Wage = 100, LabourWasShort = isTight }),
            least,
            most
        );
        Assert.InRange(
            world
                .Decider(HouseholdRules.Wage, world.Households[0].Me)
                .Decide(new HouseholdView { IsFullyEmployed = isTight, EmploymentRate = 0.5 }),
            least,
            most
        );
    }

    [Theory]
    [InlineData("equal", 1.0 / 3, 1.0 / 3)]
    [InlineData("fixed-loans", 0.1, 0.8)]
    [InlineData("linear", (1.0 / 3) - 0.002, (1.0 / 3) + 0.002)]
    [InlineData("risk-averse", 0.33216438672130, 0.33479962120932)] // Returns of 0.1/e^0.1, 0.2/e^0.4 and 0.3/e^0.3.
    [InlineData("mean-variance", 10.0 / 25, 10.0 / 25)]
    public void Portfolio_rules_from_equal_weights(string rule, double firstShare, double loans)
    {
        World world = Open($"banks.portfolio_rule={rule}");
        var portfolio = new Portfolio(shares: 2, others: 1, world.Decider(PortfolioRules.Banks, world.Banks[0].Me));

        portfolio.Adapt(returns: [0.1, 0.2, 0.3], variances: [0.01, 0.04, 0.03]);

        Assert.Equal(firstShare, portfolio[0], 1e-12);
        Assert.Equal(loans, portfolio[2], 1e-12);
    }

    [Fact]
    public void Input_networks()
    {
        static double[] Of(int buyer, params string[] settings) =>
            InputNetwork.Weights(Scenario.Load("crisis/master", settings).Parameters, buyer, 4, new Random(1));

        Assert.Equal(Of(1), Of(1, "firms.network=self-biasing", "firms.self_bias=1"));
        Assert.Equal([0.2, 0.4, 0.2, 0.2], Of(1, "firms.network=self-biasing"));
        Assert.Equal([0, 1, 0, 0], Of(1, "firms.network=diagonal"));
        Assert.Equal(Of(1, "firms.network=diagonal"), Of(1, "firms.network=self-biasing", "firms.other_bias=0"));
        Assert.Equal([0, 1, 0, 0], Of(1, "firms.network=chain", "firms.chain_length=2"));
        Assert.Equal([0.5, 0.5, 0, 0], Of(3, "firms.network=chain", "firms.chain_length=2"));
        Assert.Equal(1, Of(0, "firms.network=random").Distinct().Sum(), 1e-12);
    }

    [Fact]
    public void Agents_of_one_kind_are_dealt_their_rules_in_turn()
    {
        World world = Open(
            "households.budget_rule=fixed,propensity",
            "households.budget=7",
            "households.cash=100",
            "households.opening_fund_share=0",
            "households.account=bank,outside"
        );

        Assert.Equal([7, 80], world.Households.Select(household => household.Budget()));
        Assert.Equal(
            [world.Banks[0].Agent, world.CentralBank.Agent],
            world.Households.Select(household => household.Agent.Bank)
        );
    }

    private static World Open(params string[] settings)
    {
        var world = new World(
            new EconomyContext(
                new Ledger(new Currency("EUR", 2)),
                Scenario.Load("crisis/master", [.. Tiny, .. settings]).Parameters,
                1,
                []
            ),
            []
        );
        world.Books.CloseTick();
        return world;
    }
}

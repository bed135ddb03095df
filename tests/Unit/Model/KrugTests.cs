using Crisis.Sfc.Model.Economies.Krug;
using MathNet.Numerics.LinearAlgebra;

namespace Crisis.Sfc.Tests;

/// <summary>Figures from the thesis, or worked out from its equations apart from this code.</summary>
public class KrugRuleTests
{
    [Theory]
    [InlineData(1.16132, 2.31731, 326.442, 26.1160, 63.8990, 235.066, 3.25823)]
    [InlineData(1.83051, 14.0455, 310.154, 21.9990, 77.7692, 350.224, 3.80171)]
    [InlineData(1.78202, 10.5058, 308.129, 21.9550, 75.4374, 347.334, 3.76522)]
    [InlineData(1.89498, 13.5579, 335.170, 22.8372, 76.4724, 364.421, 3.99551)]
    [InlineData(0.63002, 1.56398, 118.879, 18.6139, 81.5373, 231.348, 2.25223)]
    [InlineData(0.62860, 1.57170, 117.688, 18.0819, 82.3736, 230.666, 2.24439)]
    public void The_loss_gives_table_5_7_from_the_other_tables(
        double inflation,
        double gap,
        double cost,
        double bailouts,
        double banks,
        double firms,
        double published
    ) =>
        Assert.Equal(published, StabilityLoss.Of(inflation / 1e3, gap / 1e5, cost, bailouts, banks + firms, 0.5), 1e-4);

    [Theory]
    [InlineData(6.25)]
    [InlineData(1600)]
    public void The_recursive_trend_is_the_last_point_of_the_full_filter(double smoothing)
    {
        double[] values = [.. Enumerable.Range(0, 30).Select(t => Math.Sin(t) + (0.01 * t * t))];
        var filter = new HodrickPrescott(smoothing);
        Array.ForEach(values, filter.Add);

        Matrix<double> differences = Matrix<double>.Build.Dense(28, 30, (row, column) => (column - row) switch
            {
                0 or 2 => 1,
                1 => -2,
                _ => 0,
            });
        Vector<double> trend = (
            Matrix<double>.Build.DenseIdentity(30) + (smoothing * differences.TransposeThisAndMultiply(differences))
        ).Solve(Vector<double>.Build.Dense(values));

        Assert.Equal(values[^1] - trend[29], filter.Gap, 1e-9);
    }

    [Fact]
    public void A_bond_is_priced_as_its_discounted_half_coupons_and_face()
    {
        Assert.Equal(1, BondMarket.CleanPrice(0.04, 0.04, 5, 0), 1e-12);
        Assert.Equal(
            (0.03 / Math.Pow(1.02, 0.75)) + (1.03 / Math.Pow(1.02, 1.75)) - (0.03 * 0.25),
            BondMarket.CleanPrice(0.04, 0.06, 2, 0.25),
            1e-12
        );
    }

    [Theory]
    [InlineData(0.01, 0.0075, 0.0125)]
    [InlineData(0.03, 0.0255, 0.035)]
    [InlineData(0.06, 0.0525, 0.07)]
    public void The_interbank_rate_falls_across_the_corridor_as_reserves_grow(
        double policy,
        double floor,
        double ceiling
    )
    {
        var rates = new Corridor(policy);

        Assert.Equal((floor, ceiling), (Math.Round(rates.DepositFacility, 9), Math.Round(rates.LendingFacility, 9)));
        Assert.Equal(ceiling, rates.Interbank(0), 1e-4);
        Assert.Equal(policy, rates.Interbank(1), 2e-4);
        Assert.Equal(floor, rates.Interbank(2), 6e-4);
    }

    [Fact]
    public void Basel_tables()
    {
        Assert.Equal(
            [0.2, 0.6, 1.5, 0.2, 1.25],
            new[] { (2.4, false), (8, false), (100, false), (8, true), (75, true) }.Select(debtor =>
                Basel.RiskWeight(debtor.Item1, debtor.Item2)
            )
        );
        Assert.Equal([0, 0.01, 0.01, 0.025, 0.035], new[] { 1, 1.1, 1.3, 1.7, 4 }.Select(Basel.Surcharge));
        Assert.Equal(
            [0, 0.2, 0.4, 0.6, 0.8],
            new[] { 0.05, 0.055, 0.06, 0.065, 0.071 }.Select(ratio => Math.Round(Basel.Payout(ratio, 0.045, 0.025), 9))
        );
        Assert.Equal(
            [0, 2, 5, 4],
            new[] { (1, 0), (6, 0), (12, 0), (0, 5) }.Select(quarter =>
                Basel.BufferFifths(quarter.Item1, quarter.Item2)
            )
        );
    }

    [Fact]
    public void Loan_and_policy_rules()
    {
        Assert.Equal(
            [1, 0.3, 0],
            new[] { 0.1, 0.2, 0.25 }.Select(rate => Math.Round(CreditMarket.Acceptance(rate), 9))
        );
        Assert.Equal([0.05, 0.15, 0.15], new[] { 100, 1, 0 }.Select(revenue => CreditMarket.Premium(0.1, 50, revenue)));
        Assert.Equal([0, 0.005, -0.01], new[] { -0.002, 0.007, -0.3 }.Select(RateRule.Move));
        Assert.Equal(((1 * 10) + (2 * 20) + (3 * 40)) / 6.0, Indicators.RecencyMean([10, 20, 40]), 1e-12);
    }

    [Fact]
    public void A_loan_pays_interest_monthly_and_a_tenth_of_its_principal_yearly()
    {
        var town = new Town();
        Agent bank = town.Bank("bank", 0);
        Agent firm = town.Customer("firm", Sector.Firms, bank, 1_000_000);
        town.Open();
        Loan loan = town.Books.Loans.Lend(bank, firm, new Amount(120_000), Borrowing.Terms(0.06, 10))!;

        for (int month = 1; month <= 120; month++)
        {
            Assert.Equal(
                39_600 - bank.OwnFunds.MinorUnits - 1_000_000,
                Borrowing.FutureInterest(loan.Principal.MinorUnits, 0.005, loan.InstalmentsLeft),
                1e-6
            );
            town.Books.Loans.PayInstalment(loan).OrThrow();
            loan.Principal.ShouldBe(120_000 - (12_000 * (month / 12)));
        }
    }
}

/// <summary>Failures staged in a small economy, with every rule watching.</summary>
public class KrugFailureTests
{
    private World world = null!;

    [Theory]
    [InlineData("insurance", true, true)]
    [InlineData("levy", true, false)]
    [InlineData("bail-in", false, false)]
    public void A_closing_banks_gap_falls_where_the_option_says(
        string option,
        bool depositorsAreWhole,
        bool governmentPays
    )
    {
        Open($"resolution.deposit_gap={option}", "resolution.bailout_share=1", "government.opening_issue=0");
        Bank bank = world.Banks[world.Households[0].Agent.Bank!];
        world
            .Books.Pay(world.CentralBank.Agent, world.Households[0].Agent, world.Money(1e5), Flow.CapitalTransfer)
            .OrThrow();
        Lose(bank, bank.Agent.OwnFunds + world.Money(5e4));
        Amount deposits = world.Households.Sum(household => household.Agent.Cash);
        Amount purse = world.Government.Agent.TotalAssets - world.Bonds.Outstanding;

        bank.TestSolvency();

        Assert.Equal(depositorsAreWhole, world.Households.Sum(household => household.Agent.Cash) == deposits);
        Assert.Equal(
            governmentPays,
            purse - (world.Government.Agent.TotalAssets - world.Bonds.Outstanding) > world.Money(4e4)
        );
        CloseTick();
        Assert.Equal(AgentStatus.Closed, bank.Agent.Status);
    }

    [Fact]
    public void A_large_bank_is_bailed_out_for_the_hole_in_its_equity()
    {
        Open("resolution.bailout_share=0");
        Lose(world.Banks[0], world.Banks[0].Agent.OwnFunds + new Amount(777));

        world.Banks[0].TestSolvency();

        Assert.Single(Assert.Single(world.Books.Resolutions.ThisTick).Support).Amount.ShouldBe(777);
        CloseTick();
        Assert.Equal("operating", world.Banks[0].Agent.State);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_recall_brings_down_a_dealer_unless_it_can_turn_to_the_central_bank(bool hasAccess)
    {
        Loan repo = OpenWithRepo($"shadow.central_bank_access={hasAccess}");
        Amount owed = repo.Principal;
        Amount before = world.Funds[0].Agent.Cash;

        world.Dealers[0].Pay(repo, owed, Amount.Zero);

        // One of four institutions has failed, so the collateral fetches three quarters of its value, and the fund
        // keeps no claim.
        Assert.InRange(
            world.Number(world.Funds[0].Agent.Cash - before) / world.Number(owed),
            hasAccess ? 1 : 0.75,
            hasAccess ? 1 : 0.9
        );
        Assert.Equal((hasAccess, Amount.Zero), (world.Dealers[0].IsOpen, world.Funds[0].Agent.Holds(Instrument.Repos)));
        CloseTick();
    }

    [Fact]
    public void A_run_that_a_fund_cannot_meet_closes_it_and_its_investors_share_the_loss()
    {
        OpenWithRepo("households.cushion=0");
        Fund fund = world.Funds[0];
        Lose(fund, fund.Agent.Cash);

        while (fund.IsOpen)
        {
            fund.Deal(mood: 0);
        }

        Claim[] units = [.. world.Books.Resolutions.ThisTick[^1].Claims.Where(claim => !claim.IsShare)];
        Assert.All(units, claim => Assert.InRange(claim.Loss.MinorUnits, 1, claim.Amount.MinorUnits));
        Assert.Contains(world.Books.Transitions, step => step is { Lifecycle: "fund", To: "illiquid" });
        CloseTick();
    }

    [Theory]
    [InlineData("regulation.accord=basel3", false)]
    [InlineData("regulation.accord=basel2", true)]
    [InlineData("regulation.liquidity_coverage=1", false)]
    [InlineData("regulation.stable_funding=2", false)]
    public void Each_rule_can_stop_a_loan_that_the_capital_ratio_allows(string setting, bool isAllowed)
    {
        // Equity of about 2.9 m is over 1% of 600 m at a weight of 20%, and under 3% of the assets. Outflows would be
        // 90 m against 75 m of bonds, and stable funding 580 m against the 514 m required.
        Open("regulation.accord=basel2", setting, "regulation.capital_ratio=0.01");

        Assert.Equal(
            isAllowed,
            world.Supervisor.Allows(world.Banks[0], world.Firms[0], world.Money(6e8), Borrowing.Terms(0, 10))
        );
    }

    private void Open(params string[] settings)
    {
        world = new World(
            Runs.Context(
                "krug/shadow-b",
                [
                    "households.count=40",
                    "firms.count=2",
                    "banks.count=2",
                    "shadow.funds=1",
                    "shadow.dealers=1",
                    .. settings,
                ]
            )
        );
        _ = new KrugEconomy(world);
        world.Books.CloseTick();
    }

    /// <summary>Households fill the fund, and the dealer lends to a firm what it borrows from the fund.</summary>
    private Loan OpenWithRepo(params string[] settings)
    {
        Open(settings);
        world.Households.ForEach(household =>
            world.Books.Pay(world.CentralBank.Agent, household.Agent, world.Money(1e5), Flow.CapitalTransfer).OrThrow()
        );
        world.Funds[0].Deal(mood: 1);
        for (int round = 0; round < 2; round++)
        {
            world.Firms[0].Debts.Borrow(world.Dealers[0].Agent, world.Dealers[0].Offer, Borrowing.Terms(0.05, 10));
            new RepoMarket(world).Clear();
        }

        Lose(world.Dealers[0], world.Dealers[0].Offer);
        return Assert.Single(world.Books.Loans.HeldBy(world.Funds[0].Agent));
    }

    private void Lose(Company company, Amount amount) =>
        world.Books.Pay(company.Agent, world.CentralBank.Agent, amount, Flow.CapitalTransfer).OrThrow();

    private void CloseTick()
    {
        // The overnight loans of the opening fall due in this tick.
        foreach (
            Loan loan in world.Books.Loans.All.Where(loan =>
                loan.Terms.Instrument == CentralBank.FacilityLoans && loan.DueTick == world.Books.Tick
            )
        )
        {
            world.Books.Loans.PayInstalment(loan).OrThrow();
        }

        world.Government.CoverOverdrafts();
        new MoneyMarket(world).CoverOverdrafts();
        world.Books.CloseTick();
    }
}

public class KrugScenarioTests
{
    [Fact]
    public void With_shadow_banks_it_grows_with_technology_and_holds_the_rules_of_repos_and_failures()
    {
        List<SeriesRow> weeks = Scenario.Load("krug/shadow-b").Series(out RunResult result)[600..];

        // The trend is 0.8 × 1.2%. One seed's mean is within about 0.4 points of it.
        Assert.Equal(0.0096, weeks.Mean("real_growth"), 0.004);
        Assert.InRange(weeks.Mean("nominal_growth"), 0.025, 0.04);
        Assert.Subset(result.Held().ToHashSet(), new HashSet<string> { "R45", "R46", "R47", "R48", "R49", "R50" });
    }

    [Theory]
    [InlineData("resolution.loans=called", "resolution.deposit_gap=levy")]
    [InlineData("shadow.securitisation=pledge", "regulation.solvency=author")]
    public void Under_the_listings_literal_target_every_kind_of_company_fails_and_returns(string first, string second)
    {
        (
            Scenario.Load("krug/shadow-b", ["firms.target=literal", "central_bank.rule=text", first, second]) with
            {
                Ticks = 1200,
            }
        ).Series(out RunResult result);

        Assert.All(["firm", "bank", "fund", "dealer"], kind =>
            Assert.NotEqual(0, result.Transitions[$"{kind}: dormant -> operating (reenter)"])
        );
    }
}

using Crisis.Sfc.Model.Economies.Eurace;
using Crisis.Sfc.Model.Lifecycles;
using Calendar = Crisis.Sfc.Model.Economies.Eurace.Calendar;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Figures from the paper, the manual and the authors' release, or worked out from their equations apart from this
/// code.
/// </summary>
public class EuraceTests
{
    [Theory]
    [InlineData(20, 400, 533.33, 266.67)]
    [InlineData(30, 600, 800, 400)]
    public void The_opening_values_are_the_manuals(int capitalPrice, double capital, double loan, double equity)
    {
        var world = new World(Runs.Context("eurace/baseline", $"capital.price={capitalPrice}"));
        world.Books.CloseTick();
        Firm firm = world.Firms[0];
        Household household = world.Households[0];

        Assert.Equal(
            [capital, capital, loan, equity],
            new[]
            {
                firm.Capital.Value,
                firm.Agent.Cash,
                firm.Agent.Owes(Instrument.Loans),
                firm.Agent.OwnFunds,
            }.Select(amount => Math.Round(world.Number(amount), 2))
        );
        Assert.Equal(loan / 24, world.Number(Assert.Single(world.Books.Loans.OwedBy(firm.Agent)).PrincipalDue), 0.001);
        Assert.Equal((20, 30), (firm.Capital.Units().Sum(), firm.Capital.Run(1.5).Output));
        Assert.Equal(
            (15, 25, 1.5, 81),
            (
                world.Number(household.Agent.Cash),
                world.Number(household.Agent.NetWorth),
                world.Number(household.Budget),
                household.Shares.Units.MinorUnits
            )
        );
        Assert.Equal(
            (129_600, 16_000),
            (world.Clearinghouse.Index.Outstanding.MinorUnits, world.Number(world.Clearinghouse.Value))
        );
        Assert.Equal((1.7, 0), (world.Producer.Vintages[^1].Productivity, world.Producer.Agent.Cash.MinorUnits));
        Assert.Equal(80 * loan * 0.172933, world.Number(world.Banks.Sum(bank => bank.Agent.OwnFunds)), 0.1);
        Assert.Equal(
            24_000 + (80 * (capital - (loan * (1 - 0.172933)))),
            world.Number(world.Banks.Sum(bank => bank.Agent.Cash) - world.CentralBank.Advanced),
            0.5
        );
    }

    [Theory]
    [InlineData(14, 11)]
    [InlineData(4, 1)]
    [InlineData(3, 2)]
    public void A_rehired_worker_repays_the_days_of_benefit_still_to_run(int hiringDay, int twentieths) =>
        Assert.Equal(twentieths / 20.0, Calendar.Unexpired(5, hiringDay));

    [Theory]
    [InlineData(1.0, 19.2922)]
    [InlineData(1.5, 28.9383)]
    [InlineData(1.6, 29.8512)]
    [InlineData(1.7, 30.6866)]
    public void Effective_productivity_is_as_the_authors_stored_it(double productivity, double expected) =>
        Assert.Equal(expected, new Skills(1.507088, 2.856736).EffectiveProductivity(productivity, 24, 0.02), 1e-4);

    [Fact]
    public void Learning_speeds() =>
        Assert.Equal(
            [0.03406, 0.04240, 0.05613, 0.08300, 0.15910],
            Enumerable.Range(1, 5).Select(level => Math.Round(Skills.LearningSpeed(level), 5))
        );

    [Fact]
    public void Workers_run_the_best_capital_first_and_no_better_than_their_skill()
    {
        Shift shift = new Machinery([5, 3, 2], [1, 1.5, 2]).Run(skill: 1.8, workers: 6);

        Assert.Equal((2 * 1.8) + (3 * 1.5) + 1, shift.Output, 1e-12);
        Assert.Equal(((2 * 2) + (3 * 1.5) + 1) / 6, shift.Technology, 1e-12);
        Assert.Equal(4, new Machinery([5, 3, 2], [1, 1.5, 2]).Run(skill: 1.8, output: 6.6).Labour, 1e-12);
    }

    [Fact]
    public void Budget_risk_credit_and_index_rules()
    {
        Assert.Equal(2 + (0.01 * (40 - 33.34)), Household.BufferStockBudget(2, 40, 0.01, 16.67), 1e-12);
        Assert.Equal(
            [0.181269, 0.0003, 1],
            new[]
            {
                Bank.DefaultRisk(200, 100, 0.1),
                Bank.DefaultRisk(0, 100, 0.1),
                Bank.DefaultRisk(1, 0, 0.1),
            }.Select(risk => Math.Round(risk, 6))
        );
        Assert.Equal(
            [100, 0, 40, 30],
            new[] { (50, 500, false), (20, 500, false), (20, 500, true), (50, 30, false) }.Select(room =>
                CreditMarket.Grant(100, 0.5, room.Item1, room.Item2, room.Item3)
            )
        );
        Assert.Equal(
            [1.05, 0.9, 1],
            new[] { 105, 10, 0 }.Select(demand => Clearinghouse.PriceChange(demand, 100, 1, 0.1))
        );
    }

    [Fact]
    public void A_forecast_moves_from_one_survey_to_the_other_and_has_the_variance_of_a_product()
    {
        Demand[] months = SurveyPricing.Forecast(
            new Trend(88, 1, 3, 12),
            new Trend(Math.Log(0.1), 0, 0.2, 41),
            new Trend(Math.Log(0.21), 0, 0.2, 41),
            7
        );

        Assert.Equal([10, 11.11, 23.31], new[] { 0, 1, 11 }.Select(month => Math.Round(months[month].Mean, 9)));
        Assert.Equal(Math.Sqrt((0.01 * 9) + (10_000 * 0.0004) + (0.0004 * 9)), months[0].Deviation, 1e-12);
    }

    [Theory]
    [InlineData(false, 1200, 300)] // Debt over equity is then φ/(1 − φ) = 3/7.
    [InlineData(true, 800, 240)]
    [InlineData(true, 4000, 300)] // A cut to 1,200 would leave it insolvent.
    public void A_failed_firm_keeps_a_share_of_its_assets_or_of_its_debts(bool isIlliquid, long debt, long kept)
    {
        var town = new Town();
        Agent first = town.Bank("bank-1", 0);
        Agent second = town.Bank("bank-2", 0);
        Agent firm = town.Customer("firm", Sector.Firms, first, 1000);
        town.Loan(first, firm, debt / 4);
        town.Loan(second, firm, debt * 3 / 4);
        town.Open();
        var states = new RestructuringLifecycle(town.Books, town.Random);

        (isIlliquid ? states.MissPayment : (Action<Agent>)states.TestSolvency)(firm);
        states.Restructure(firm, 0.3);
        town.Books.CloseTick();

        Assert.Equal(
            [kept / 4, kept * 3 / 4, 1000 - kept],
            new[] { first.Holds(Instrument.Loans), second.Holds(Instrument.Loans), firm.OwnFunds }.Select(amount =>
                amount.MinorUnits
            )
        );
        Assert.Equal((AgentStatus.Idle, true), (firm.Status, states.TryRestart(firm)));
    }
}

public class EuraceScenarioTests
{
    [Fact]
    public void The_baseline_stays_a_working_economy()
    {
        List<SeriesRow> days = Scenario.Load("eurace/baseline").Series();

        Assert.InRange(days[1500..].Mean("unemployment_rate"), 0.03, 0.3);
        Assert.True(days[4500..].Mean("monthly_output") >= days[1500..2500].Mean("monthly_output"));
    }

    [Fact]
    public void In_the_crunch_firms_fail_both_ways_and_all_33_rules_are_held()
    {
        List<SeriesRow> days = (Scenario.Load("eurace/credit-crunch") with { Ticks = 600 }).Series(
            out RunResult result
        );

        Assert.Equal(["illiquidity", "insolvency"], result.Resolutions.Select(totals => totals.Procedure).Order());
        Assert.True(days[480..].Mean("bank_advances") > days[..479].Mean("bank_advances"));
        Assert.Equal(Rule.Standard.Take(33).Select(rule => rule.Id), result.Held().Take(33));
    }

    [Theory]
    [InlineData("survey")]
    [InlineData("mark-up")]
    public void The_less_skilled_region_makes_and_pays_less(string pricing)
    {
        List<SeriesRow> days = (
            Scenario.Load(
                "eurace/two-regions",
                [$"firms.pricing={pricing}", "households.count=400", "firms.count=20"]
            ) with
            {
                Ticks = 400,
            }
        ).Series()[100..];

        Assert.InRange(days.Mean("monthly_output_2") / days.Mean("monthly_output_1"), 0.3, 1);
        Assert.InRange(days.Mean("wage_2") / days.Mean("wage_1"), 0.5, 0.95);
    }
}

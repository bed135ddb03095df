using System.Numerics;
using System.Text.Json.Nodes;
using Crisis.Sfc.Tests.Examples;
using FsCheck;

namespace Crisis.Sfc.Tests;

public class TermsTests : BankFirmAndSaver
{
    [Fact]
    public void A_program_that_declares_nothing_passes_and_is_told_what_to_declare()
    {
        // An unpaid instalment, an insolvent bank, a state that no machine has, and wages with no job.
        Books.Pay(Bank, Town.Government, new Amount(900), Flow.CapitalTransfer).OrThrow();
        Books.ChangeState(Bank, "banana", "slip");
        Books.Pay(Firm, Saver, new Amount(10), Flow.Wages).OrThrow();

        Books.CloseTick();

        Assert.Equal(["R18", "R56", "R57", "R59", "R60"], Town.Verifier.Undeclared.Select(rule => rule.Id));
        Assert.All(Town.Verifier.Undeclared, rule =>
            Assert.Equal((RuleStatus.Idle, true), (Town.Verifier.StatusOf(rule), rule.Declare.Contains("books.")))
        );
    }

    [Fact]
    public void A_runs_folder_says_what_to_declare()
    {
        RunResult result = Simulation.Run(
            new Scenario(Village.Definition) { Ticks = 2 },
            new RunOptions { Folder = In("run") }
        );

        Assert.True(result.Consistent);
        Assert.Contains(
            "R60",
            JsonNode
                .Parse(File.ReadAllText(In("run/run.json")))["undeclared"]
                .AsArray()
                .Select(rule => (string)rule["id"])
        );
        Assert.Contains("DeclarePayday", File.ReadAllText(In("run/report.html")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(50, null)]
    [InlineData(60, "R64")]
    public void Interest_is_on_the_balance_of_the_moment(long interest, string? broken)
    {
        Books.Terms.DeclareInterest(Saver.MoneyAccount, Flow.DepositInterest, 0.1);
        Books.Pay(Firm, Saver, new Amount(100), Flow.CapitalTransfer).OrThrow();
        Books.Pay(Bank, Saver, new Amount(interest), Flow.DepositInterest).OrThrow();

        Assert.Equal(broken, Broken());
    }

    [Theory]
    [InlineData(false, 40, null)]
    [InlineData(false, 50, "R64")]
    [InlineData(true, 50, null)]
    [InlineData(true, 40, "R64")]
    public void A_bond_earns_on_its_value_and_a_coupon_on_its_face(bool isCoupon, long interest, string? broken)
    {
        // Five bonds of 100 each, carried at 80.
        Security bonds = Books.Securities.Add(
            Firm,
            new Instrument("bonds", InstrumentKind.Bond),
            new Price(new Amount(80), new Quantity(1))
        );
        Books.Securities.Trade(bonds, Firm, Saver, new Quantity(5), new Amount(400)).OrThrow();
        if (isCoupon)
        {
            Books.Terms.DeclareCoupon(bonds, new Price(new Amount(100), new Quantity(1)), Flow.BondInterest, 0.1);
        }
        else
        {
            Books.Terms.DeclareInterest(Firm, bonds.Instrument, Flow.BondInterest, 0.1);
        }

        Books.Pay(Firm, Saver, new Amount(interest), Flow.BondInterest).OrThrow();

        Assert.Equal(broken, Broken());
    }

    [Theory]
    [InlineData(5, null)]
    [InlineData(0, "R64")]
    public void At_a_negative_rate_the_holder_pays(long charge, string? broken)
    {
        var negativeInterest = new Flow("negative-interest", FlowClass.Current);
        Books.Terms.DeclareInterest(Saver.MoneyAccount, negativeInterest, -0.01);
        Books.Pay(Saver, Bank, new Amount(charge), negativeInterest).OrThrow();

        Assert.Equal(broken, Broken());
    }

    [Fact]
    public void Two_rates_on_one_base_add_up()
    {
        TaxBase wages = Books.Terms.AddTaxBase(Flow.Wages);
        Books.Pay(Firm, Saver, new Amount(100), Flow.Wages).OrThrow();
        Books.Terms.DeclareTax(Saver, wages, 0.1);
        Books.Terms.DeclareTax(Saver, wages, 0.05);
        Books.Pay(Saver, Town.Government, new Amount(15), Flow.IncomeTax).OrThrow();

        Assert.Null(Broken());
    }

    [Fact]
    public void Owners_are_those_of_the_declaration_whatever_becomes_of_its_list()
    {
        List<Agent> owners = [Saver];
        Books.Terms.DeclareOwners(Firm, owners);
        owners[0] = Bank;
        Books.Pay(Firm, Bank, new Amount(10), Flow.Dividends).OrThrow();

        Assert.Equal("R61", Broken());
    }

    [Fact]
    public void What_a_partial_declaration_leaves_out_is_still_named()
    {
        // The firm's solvency, the repos' due dates and the tax on wages are declared. The bank, the loan and the
        // saver's tax are not.
        Books.Terms.DeclareSolvencyTest(Firm, Schedule.EveryTick);
        Books.Terms.DeclareDueDates(Instrument.Repos);
        Books.Terms.DeclareWithholding(Flow.Wages, Flow.IncomeTax, 0.1);
        Books.Pay(Bank, Town.Government, new Amount(900), Flow.CapitalTransfer).OrThrow();
        Books.Pay(Saver, Town.Government, new Amount(77), Flow.IncomeTax).OrThrow();

        Books.CloseTick();

        Assert.Equal(["R24", "R57", "R59", "R63"], Town.Verifier.Undeclared.Select(rule => rule.Id));
    }

    [Theory]
    [InlineData(20, null)]
    [InlineData(21, "R59")]
    public void What_is_repaid_early_pays_at_most_an_instalments_interest(long interest, string? broken)
    {
        Books.Terms.DeclareDueDates(Instrument.Loans);
        Books.Loans.Reschedule(Loan, 5);
        Books.Loans.Repay(Loan, new Amount(200), new Amount(interest)).OrThrow();

        Assert.Equal(broken, Broken());
    }

    [Fact]
    public void A_deposit_cannot_be_destroyed_as_goods_are()
    {
        Books.Terms.DeclareRevaluations();
        Books.NewEntry(Flow.Destruction).Gain(Saver.MoneyAccount, new Amount(-10)).Post().OrThrow();

        Assert.Equal("R67", Broken());
    }

    [Fact]
    public void A_users_rule_may_keep_an_id_that_was_free_in_the_first_release()
    {
        Town.Verifier.Add(new Rule("R53", "mine", tick => tick.RequireEqual(null, "one", 1, "two", 2)));

        Assert.Equal("R53", Broken());
        Assert.Throws<ArgumentException>(() => Town.Verifier.Add(new Rule("R53", "mine again", _ => { })));
        Assert.Throws<ArgumentException>(() => Town.Verifier.Add(new Rule("R52", "mine", _ => { })));
    }

    [Fact]
    public void A_rate_applies_from_the_moment_that_it_is_declared()
    {
        foreach ((double rate, long tax) in new[] { (0.1, 10L), (0.25, 25L) })
        {
            Books.Terms.DeclareWithholding(Flow.Wages, Flow.IncomeTax, rate);
            Books
                .Pay(
                    Firm,
                    Saver,
                    new Amount(100),
                    Flow.Wages,
                    new Withholding(Town.Government, new Amount(tax), Flow.IncomeTax)
                )
                .OrThrow();
        }

        Assert.Null(Broken());
        Books.Pay(Firm, Saver, new Amount(100), Flow.Wages.Variant("bonus")).OrThrow();
        Assert.Equal("R63", Broken());
    }

    [Theory]
    [InlineData(30, null)]
    [InlineData(20, "R24 R63")]
    public void A_tax_base_adds_up_between_assessments(long tax, string? broken)
    {
        TaxBase wages = Books.Terms.AddTaxBase(Flow.Wages);
        Books.Pay(Firm, Saver, new Amount(100), Flow.Wages).OrThrow();
        Books.CloseTick();
        Books.Pay(Firm, Saver, new Amount(200), Flow.Wages).OrThrow();
        Books.Terms.DeclareTax(Saver, wages, 0.1);
        Books.Pay(Saver, Town.Government, new Amount(tax), Flow.IncomeTax).OrThrow();

        Assert.Equal(broken, Broken());
    }

    [Fact]
    public void A_verifier_that_joins_in_mid_run_takes_up_the_loans_and_skips_what_it_has_not_seen()
    {
        TaxBase wages = Books.Terms.AddTaxBase(Flow.Wages);
        Books.Terms.DeclareDueDates(Instrument.Loans);
        Books.Loans.Capitalise(Loan);
        Books.Pay(Firm, Saver, new Amount(100), Flow.Wages).OrThrow();
        Books.CloseTick();
        var late = Verifier.Watch(Books);

        Books.Loans.PayInstalment(Loan).OrThrow();
        Books.Terms.DeclareTax(Saver, wages, 0.1);
        Books.Pay(Saver, Town.Government, new Amount(10), Flow.IncomeTax).OrThrow();
        Books.CloseTick();

        Assert.Equal(
            [RuleStatus.Held, RuleStatus.Idle],
            Rule.Standard.Where(rule => rule.Id is "R58" or "R63").Select(late.StatusOf)
        );
    }

    [Fact]
    public void A_rollback_undoes_declarations()
    {
        using (Books.Begin())
        {
            Books.Terms.DeclareDueDates(Instrument.Loans);
            Books.Terms.DeclareInterest(Saver.MoneyAccount, Flow.DepositInterest, 0.1);
            Books.Terms.DeclareWithholding(Flow.Wages, Flow.IncomeTax, 0.5);
            Books.Terms.DeclarePayday(Bank);
        }

        Books.Pay(Firm, Saver, new Amount(100), Flow.Wages).OrThrow();

        Assert.Null(Broken());
    }

    [Theory]
    [InlineData("paid", null)]
    [InlineData("capitalised", null)]
    [InlineData("rescheduled", null)]
    [InlineData("written off", null)]
    [InlineData("repaid with interest", null)]
    [InlineData("repaid without interest", "R59")]
    [InlineData("capitalised twice", "R59")]
    [InlineData("forgotten", "R59")]
    public void What_falls_due_is_served(string what, string? broken)
    {
        Books.Terms.DeclareDueDates(Instrument.Loans);
        Action serve = what switch
        {
            "paid" => () => Books.Loans.PayInstalment(Loan).OrThrow(),
            "capitalised" => () => Books.Loans.Capitalise(Loan),
            "rescheduled" => () => Books.Loans.Reschedule(Loan, 5),
            "written off" => () => Books.Loans.WriteOff(Loan, Loan.Principal),
            "repaid with interest" => () => Books.Loans.Repay(Loan, Loan.Principal, new Amount(60)).OrThrow(),
            "repaid without interest" => () => Books.Loans.Repay(Loan, Loan.Principal).OrThrow(),
            "capitalised twice" => () => Array.ForEach([Loan, Loan], Books.Loans.Capitalise),
            _ => () => Books.Pay(Firm, Saver, new Amount(1), Flow.CapitalTransfer).OrThrow(),
        };
        serve();

        Assert.Equal(broken, Broken());
    }

    [Theory]
    [InlineData(30, 10, null)]
    [InlineData(20, 20, "R60")]
    public void Jobs_with_no_wage_share_the_wage_bill_by_labour(long toSaver, long toOther, string? broken)
    {
        Agent other = Books.AddAgent("other", Sector.Households, Bank);
        foreach ((Agent worker, long labour, long wage) in new[] { (Saver, 3L, toSaver), (other, 1L, toOther) })
        {
            Books.Jobs.SetEndowment(worker, new Quantity(labour));
            Books.Jobs.Hire(Firm, worker, new Quantity(labour));
            Books.Pay(Firm, worker, new Amount(wage), Flow.Wages).OrThrow();
        }

        Books.Terms.DeclarePayday(Firm);

        Assert.Equal(broken, Broken());
    }

    [Fact]
    public void Bad_terms_are_refused_at_once()
    {
        Agent stranger = new Town().Government;

        Assert.Throws<ArgumentException>(() => Books.Terms.DeclareSolvencyTest(stranger, Schedule.EveryTick));
        Assert.Throws<ArgumentException>(() => Books.Terms.DeclareDueDates(Instrument.Deposits));
        Assert.Throws<ArgumentException>(() => Books.Terms.DeclarePayout(Bank, Flow.Dividends, 1));
        Assert.Throws<ArgumentException>(() =>
            Books.Terms.DeclareTax(Saver, new Town().Books.Terms.AddTaxBase(Flow.Wages), 0.1)
        );
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            Books.Terms.DeclareWithholding(Flow.Wages, Flow.IncomeTax, double.NaN)
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => new Schedule(1, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            Books.Terms.DeclareWithholding(Flow.Wages, Flow.IncomeTax, 20)
        );
        Assert.Throws<ArgumentException>(() => Books.Terms.AddTaxBase(Flow.Wages, Flow.Wages.Variant("bonus")));
        Assert.Throws<ArgumentException>(() => Books.Terms.DeclareSeries("lent", Flow.Lending));
        Assert.Throws<ArgumentException>(() => Books.Terms.DeclareOwners(Firm, []));
        Assert.Throws<ArgumentException>(() => Books.Terms.DeclareProcedures(Firm));
    }

    [Seeded]
    public void The_verifiers_product_is_the_exact_one_rounded_half_to_even(
        DoNotSize<long> drawn,
        byte bits,
        ushort numerator,
        byte power
    )
    {
        long amount = (drawn.Item & long.MaxValue) >> (bits % 63);
        int shift = power % 70;
        BigInteger whole = BigInteger.DivRem(
            (BigInteger)amount * numerator,
            BigInteger.One << shift,
            out BigInteger rest
        );
        int side = (2 * rest).CompareTo(BigInteger.One << shift);
        BigInteger expected = whole + (side > 0 || (side == 0 && !whole.IsEven) ? 1 : 0);

        Assert.Equal(expected, Rounding.Times(amount, Math.ScaleB(numerator, -shift)));
        Assert.Equal(expected, Rounding.QuickTimes(amount, Math.ScaleB(numerator, -shift)));
    }
}

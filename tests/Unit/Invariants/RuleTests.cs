namespace Crisis.Sfc.Tests;

public class RuleTests
{
    private static readonly Scenario Workshop = Scenario.Load("proof/workshop");

    public static TheoryData<string> Faults => [.. Fault.All.Select(fault => fault.Name)];

    [Fact]
    public void There_are_72_rules_and_each_has_a_fault_of_its_own()
    {
        string[] ids = [.. Enumerable.Range(1, 72).Select(number => $"R{number:00}")];

        Assert.Equal(ids, Rule.Standard.Select(rule => rule.Id));
        Assert.Equal(ids, Fault.All.Take(72).Select(fault => fault.RuleId));
        Assert.Distinct(Fault.All.Select(fault => fault.Name));
    }

    [Fact]
    public void Left_alone_the_workshop_holds_every_rule() =>
        Assert.All(Simulation.Run(Workshop).Rules, rule => Assert.Equal(RuleStatus.Held, rule.Status));

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_planted_fault_stops_the_run_and_its_rule_names_the_tick_and_agent(string name)
    {
        Plant plant = Plant.Parse($"{name}@4", default);

        RunResult result = Simulation.Run(Workshop with { Plant = plant });

        Assert.Equal((Outcome.Violation, false, 4), (result.Outcome, result.Consistent, result.Ticks));
        Violation violation = result.Violations.First(found =>
            found.Rule.Id == plant.Fault.RuleId && found.Agent == result.PlantedOn
        );
        Assert.InRange(Math.Abs(violation.Gap), 0.000001m, 1);
        Assert.NotNull(violation.LastEntry);
    }

    [Fact]
    public void Faults_are_caught_in_a_real_economy_too()
    {
        Scenario small = Scenario.Load("crisis/master", ["households.count=12", "firms.count=4"]) with { Ticks = 3 };
        string[] needWhatItLacks = ["R02", "R07", "R17", "R23", "R29", "R30", "R45"];

        Assert.All(Fault.All.Where(fault => !needWhatItLacks.Contains(fault.RuleId)), fault =>
            Assert.True(Proof.Of(fault, small).IsCaught)
        );
    }

    [Fact]
    public void A_violation_reads_as_rule_tick_sides_gap_and_last_entry()
    {
        var town = new Town();
        Agent bank = town.Bank("bank-2", 0);
        town.Loan(bank, town.Customer("firm-17", Sector.Firms, bank, 0), 35_120_004);
        town.Open();
        town.Books.NewEntry(Flow.WriteOff).Gain(town.Books.Loans.All[0].Account, new Amount(-21_233)).Post().OrThrow();

        Violation violation = Assert.Throws<InconsistencyException>(town.Books.CloseTick).Violations[0];

        Assert.Equal(
            """
            R12 loans held equal loans owed: broken at tick 1
              bank-2, loans in the ledger      35,098,771
              bank-2, loans in the register    35,120,004
              gap                                 -21,233   loan 1 from bank-2 to firm-17
              last touched by entry 2 (write-off)
            """,
            violation.ToString()
        );
    }

    [Fact]
    public void A_rule_with_nothing_to_examine_is_never_held()
    {
        Dictionary<string, RuleStatus> statuses = Simulation
            .Run(Scenario.Load("textbook/sim"))
            .Rules.ToDictionary(rule => rule.Rule.Id, rule => rule.Status);

        Assert.Equal(
            [RuleStatus.Held, RuleStatus.NotApplicable, RuleStatus.Idle, RuleStatus.Idle],
            new[] { statuses["R18"], statuses["R03"], statuses["R25"], statuses["R49"] }
        );
    }

    [Theory]
    [InlineData("textbook/sim", "R34", RuleStatus.Held)]
    [InlineData("textbook/pc", "R04", RuleStatus.Held)]
    [InlineData("crisis/master", "R21", RuleStatus.Idle)]
    [InlineData("learning/random", "R21", RuleStatus.Held)]
    public void A_rule_is_held_just_when_it_examined_what_could_have_failed(
        string scenario,
        string id,
        RuleStatus expected
    ) =>
        Assert.Equal(
            expected,
            Simulation.Run(ShortRuns.Of(scenario).Load()).Rules.Single(rule => rule.Rule.Id == id).Status
        );

    [Fact]
    public void A_bail_in_is_held_to_its_terms()
    {
        RunResult result = Simulation.Run(ShortRuns.Of("crisis/bail-in").Load());

        Assert.Subset(
            result.Held().ToHashSet(),
            new HashSet<string> { "R53", "R54", "R55", "R56", "R57", "R58", "R59", "R60", "R61", "R63" }
        );
    }

    /// <summary>
    /// The catalogue says that these cannot fail alone, so a fault that breaks one must break a rule that it follows
    /// from.
    /// </summary>
    [Theory]
    [MemberData(nameof(Faults))]
    public void A_corollary_never_fails_alone(string name)
    {
        Rule[] broken =
        [
            .. Simulation
                .Run(Workshop with { Plant = Plant.Parse($"{name}@2", default) })
                .Violations.Select(found => found.Rule),
        ];

        Assert.NotEmpty(broken);
        Assert.All(broken.Where(rule => rule.FollowsFrom.Count > 0), rule =>
            Assert.Contains(broken, other => rule.FollowsFrom.Contains(other.Id))
        );
    }

    [Fact]
    public void A_compact_payment_through_another_agents_account_does_not_balance()
    {
        var town = new Town();
        Agent bank = town.Bank("bank", 0);
        Agent payer = town.Customer("payer", Sector.Firms, bank, 10);
        Agent victim = town.Customer("victim", Sector.Firms, bank, 10);
        town.Open();
        var payment = new Payment(town.Books, payer, bank, new Amount(7), Flow.CapitalTransfer, default)
        {
            Payer = new Party(payer.Id, victim.MoneyId),
        };
        town.Books.Journal.Append(payment, town.Books.Balances.Apply(payment));

        Violation violation = Assert
            .Throws<InconsistencyException>(town.Books.CloseTick)
            .Violations.Single(found => found.Rule.Id == "R34");

        Assert.Equal(("payer", 7), (violation.Agent, violation.Gap));
    }

    [Fact]
    public void What_a_resolution_retains_is_not_a_residual()
    {
        var town = new Town();
        Agent bank = town.Bank("bank", 0);
        Agent firm = town.Customer("firm", Sector.Firms, bank, 10);
        town.Loan(bank, firm, 50);
        town.Open();
        Resolution record = town.Books.Resolutions.Open(firm, "standstill", _ => 0);
        town.Books.Loans.Repay(record.Claims[0].Loan, new Amount(4)).OrThrow();
        record.RetainTheRest();

        Violation violation = Assert.Throws<InconsistencyException>(town.Books.CloseTick).Violations[0];

        Assert.Equal(("R49", 50, 46), (violation.Rule.Id, violation.Left, violation.Right));
    }

    [Theory]
    [InlineData(5, 2, 0, true)]
    [InlineData(0, 5, 2, true)]
    [InlineData(3, 2, 2, false)]
    public void First_come_first_served_leaves_at_most_one_claim_paid_in_part(
        long first,
        long second,
        long third,
        bool holds
    )
    {
        var town = new Town();
        var site = new Site(town.Books, Fault.All[0]);
        Agent debtor = site.Funded(site.Newcomer("debtor"), 7);
        Array.ForEach(["a", "b", "c"], name => town.Loan(site.Newcomer(name), debtor, 5));
        town.Open();

        ResolutionMistakes.PayOut(
            site,
            town.Books.Resolutions.Open(debtor, "run", _ => 0, Sharing.FirstComeFirstServed),
            first,
            second,
            third
        );

        Assert.Equal(
            holds ? null : "R50",
            (Record.Exception(town.Books.CloseTick) as InconsistencyException)
                ?.Violations.Select(found => found.Rule.Id)
                .Distinct()
                .Single()
        );
    }
}

using Crisis.Sfc.Model.Lifecycles;
using FsCheck;

namespace Crisis.Sfc.Tests;

public class CascadeTests
{
    [Fact]
    public void One_failure_brings_down_its_creditors_until_the_rest_can_bear_it()
    {
        // The firm's 100 is lost to the first bank, whose 90 of debt is lost to the second, whose depositor loses 90 −
        // 30.
        var town = new Town();
        Agent first = town.Bank("first", 0);
        Agent second = town.Bank("second", 140);
        Agent third = town.Bank("third", 0);
        Agent saver = town.Customer("saver", Sector.Households, second, 200);
        town.Loan(first, town.Customer("firm", Sector.Firms, third, 0), 100);
        town.Loan(second, first, 90, Instrument.InterbankLoans);
        town.Open();

        (int, int) failures = new Cascade(town.Firms, town.Banks, town.Liquidation).Run(
            town.Books.Agents,
            0.9,
            _ => [],
            () => { }
        );
        town.Books.CloseTick();

        Assert.Equal(((1, 2), third), (failures, saver.Bank));
        saver.Cash.ShouldBe(140);
    }

    [Fact]
    public void An_overdraft_is_a_claim_and_the_cascade_ends()
    {
        var town = new Town();
        Agent bank = town.Bank("bank", 500);
        Agent firm = town.Customer("firm", Sector.Firms, bank, 0);
        town.Stock(firm, 30);
        town.Open();
        town.Books.SetCreditLimits(firm, overdraft: new Amount(100));
        town.Books.Pay(firm, town.Government, new Amount(100), Flow.CapitalTransfer).OrThrow();

        (int, int) failures = new Cascade(town.Firms, town.Banks, town.Liquidation).Run(
            [firm, bank],
            0.9,
            _ => [],
            () => { }
        );

        // The bank loses what the stock of 30 does not cover, and owns the rest.
        Claim claim = Assert.Single(town.Books.Resolutions.ThisTick[^1].Claims);
        Assert.Equal(
            ((1, 0), bank, 70, 30),
            (failures, claim.Creditor, claim.Loss.MinorUnits, claim.Converted.MinorUnits)
        );
        firm.Cash.ShouldBe(0);
        town.Books.CloseTick();
    }

    [Fact]
    public void A_firm_that_owes_nothing_is_not_resolved_for_its_provisions()
    {
        var town = new Town();
        Agent firm = town.Customer("firm", Sector.Firms, town.Bank("bank", 500), 10);
        town.Open();
        Account provisions = town.Books.AccountOf(firm, new Instrument("provisions", InstrumentKind.Allowance));
        town.Books.NewEntry(Flow.WriteOff).Gain(provisions, new Amount(-50)).Post().OrThrow();

        Assert.Equal(
            (0, 0),
            new Cascade(town.Firms, town.Banks, town.Liquidation).Run([firm], 0.9, _ => [], () => { })
        );
    }

    [Fact]
    public void A_callback_that_throws_undoes_the_resolution_in_hand()
    {
        var town = new Town();
        Agent bank = town.Bank("bank", 10);
        town.Customer("saver", Sector.Households, bank, 100);
        town.Open();
        string before = town.Books.Snapshot();
        IBankProcedure failing = new BailIn(
            town.Books,
            _ => throw new TimeoutException(),
            town.Intermediaries,
            town.Random
        );

        Assert.Throws<TimeoutException>(() =>
            new Cascade(town.Firms, town.Banks, town.Liquidation).Run([bank], 0.9, _ => [failing], () => { })
        );

        Assert.Equal(before, town.Books.Snapshot());
        town.Books.CloseTick();
    }

    [Seeded(MaxTest = 500)]
    public void Every_cascade_ends_stable_by_legal_steps_and_only_moves_wealth_around(DoNotSize<int> seed)
    {
        var town = new RandomTown(seed.Item);
        Ledger books = town.Books;

        // Provisions, and the goods of a bank that closes, are written off.
        Amount Wealth() =>
            books.Agents.Sum(agent => agent.NetWorth - agent.Assets.Where(IsLostInAWindUp).Sum(asset => asset.Balance));
        static bool IsLostInAWindUp(Account asset) => asset.Owner.Is(Roles.Bank) && !asset.Instrument.HasIssuer;
        Amount before = Wealth();

        town.RunCascade();

        Assert.Equal(before, Wealth());
        Assert.All(town.Debtors, agent =>
            Assert.True(agent.Status == AgentStatus.Closed || agent.State == "operating")
        );
        Assert.All(town.Debtors, agent => Assert.True(agent.OwnFunds >= Amount.Zero || !town.IsPlain));
        Assert.All(books.Agents.Where(agent => agent.Is(Roles.Household | Roles.Firm)), agent =>
            Assert.True(agent.Holds(Instrument.Shares).IsZero && agent.Bank!.Status == AgentStatus.Active)
        );
        Assert.All(
            books.Resolutions.ThisTick.Where(record => record.Procedure is "bailout" or "purchase-and-assumption"),
            record => Assert.All(record.Debts(), claim => claim.Loss.ShouldBe(0))
        );
        Assert.All(books.Transitions, step => Assert.Contains($"{step.From} {step.Trigger} {step.To}", LegalSteps));
        Assert.All(books.Transitions.GroupBy(step => step.Agent), steps =>
            Assert.Equal(
                steps.Select(step => step.From),
                steps.Select(step => step.To).Prepend("operating").SkipLast(1)
            )
        );

        // The rules check closure, solvency, and each resolution's claims, ranking, size and shares.
        books.CloseTick();
    }

    private static string[] LegalSteps =>
        [
            "operating miss-payment in-arrears",
            "operating fail bankrupt",
            "in-arrears fail bankrupt",
            "bankrupt cash-compensation operating",
            "bankrupt cash-compensation restructuring",
            "restructuring stock-redistribution operating",
            "restructuring stock-redistribution liquidating",
            "liquidating firm-liquidation operating",
            "operating miss-payment illiquid",
            "operating fail failed",
            "illiquid fail failed",
            "failed bail-in operating",
            "failed bailout operating",
            "failed purchase-and-assumption absorbed",
            "failed liquidation liquidated",
            "operating close closed",
            "closed reopen operating",
        ];
}

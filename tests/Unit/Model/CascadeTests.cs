using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Tests;

public class CascadeTests
{
    [Fact]
    public void One_failure_brings_down_its_creditors_until_the_rest_can_bear_it()
    {
        // The firm's 100 is lost to the first bank, whose 90 of debt is lost to the second, whose depositor loses 90 − 30.
        var town = new Town();
        (Agent first, Agent second, Agent third) = (town.Bank("first", 0), town.Bank("second", 140), town.Bank("third", 0));
        Agent saver = town.Customer("saver", Sector.Households, second, 200);
        town.Loan(first, town.Customer("firm", Sector.Firms, third, 0), 100);
        town.Loan(second, first, 90, Instrument.InterbankLoans);
        town.Open();

        (int, int) failures = new Cascade(town.Firms, town.Banks, town.Liquidation).Run(town.Books.Agents, 0.9, _ => [], () => { });
        town.Books.CloseTick();

        Assert.Equal(((1, 2), third), (failures, saver.Bank));
        saver.Cash.ShouldBe(140);
    }

    /// <summary>Random balance sheets, with cycles of debt and cross-holdings, under a random chain.</summary>
    [Seeded]
    public void Every_cascade_ends_stable_by_legal_steps_and_only_moves_wealth_around(int seed)
    {
        var random = new Random(seed);
        Town town = RandomTown(random, out Agent[] debtors);
        Ledger books = town.Books;
        Amount Wealth() => books.Agents.Sum(agent => agent.NetWorth);
        Amount before = Wealth();
        Amount Buffer(Agent bank) => bank.Holds(Instrument.Loans).Times(0.1);
        IBankProcedure[] chain =
        [
            new BailIn(books, Buffer, town.Intermediaries, random) { PreferDepositors = random.Next(2) == 0 },
            new Bailout(books, Buffer, town.Government, new Amount(random.Next(2000))),
            new PurchaseAndAssumption(books, town.Government, new Amount(random.Next(2000)), random),
        ];
        random.Shuffle(chain);
        chain = chain[..random.Next(4)];

        new Cascade(town.Firms, town.Banks, town.Liquidation).Run(debtors, random.NextDouble(), _ => chain, () => town.Intermediaries.CloseSpent(Amount.Zero, random));

        Assert.Equal(before, Wealth());
        Assert.All(debtors, agent => Assert.True(agent.Status == AgentStatus.Closed || (agent.State == "operating" && agent.OwnFunds >= Amount.Zero)));
        Assert.All(books.Agents.Where(agent => agent.Is(Roles.Household | Roles.Firm)), agent => Assert.True(agent.Holds(Instrument.Shares).IsZero && agent.Bank!.Status == AgentStatus.Active));
        Assert.All(books.Resolutions.ThisTick.Where(record => record.Procedure is "bailout" or "purchase-and-assumption"), record => Assert.All(record.Debts(), claim => claim.Loss.ShouldBe(0)));
        Assert.All(books.Transitions, step => Assert.Contains($"{step.From} {step.Trigger} {step.To}", LegalSteps));
        Assert.All(books.Transitions.GroupBy(step => step.Agent), steps => Assert.Equal(steps.Select(step => step.From), steps.Select(step => step.To).Prepend("operating").SkipLast(1)));

        // R48, R49 and R50 check closure, the accounting of every claim, and the ranking.
        books.CloseTick();
    }

    private static string[] LegalSteps =>
    [
        "operating miss-payment in-arrears", "operating fail bankrupt", "in-arrears fail bankrupt", "bankrupt cash-compensation operating",
        "bankrupt cash-compensation restructuring", "restructuring stock-redistribution operating", "restructuring stock-redistribution liquidating",
        "liquidating firm-liquidation operating", "operating miss-payment illiquid", "operating fail failed", "illiquid fail failed", "failed bail-in operating",
        "failed bailout operating", "failed purchase-and-assumption absorbed", "failed liquidation liquidated", "operating close closed", "closed reopen operating",
    ];

    private static Town RandomTown(Random random, out Agent[] debtors)
    {
        var town = new Town();
        int most = (int)Math.Pow(10, random.Next(1, 4));
        T One<T>(T[] items) => items[random.Next(items.Length)];
        Agent[] Some(string kind, Func<string, Agent> add) => [.. Enumerable.Range(0, random.Next(1, 6)).Select(i => add($"{kind}-{i}"))];
        Agent[] banks = Some("bank", name => town.Bank(name, random.Next(3 * most)));
        Agent[] Customers(string kind, Sector sector) => Some(kind, name => town.Customer(name, sector, One(banks), random.Next(most)));
        (Agent[] firms, Agent[] funds, Agent[] households) = (Customers("firm", Sector.Firms), Customers("fund", Sector.Funds), Customers("household", Sector.Households));
        debtors = [.. firms, .. banks];
        town.Give(town.Government, random.Next(3 * most));
        Array.ForEach(firms, firm => town.Stock(firm, random.Next(most)));
        for (int link = 0; link < 25; link++)
        {
            (Agent creditor, Agent holder, Agent debtor) = (One([.. banks, .. banks, .. firms, .. households, town.CentralBank]), One([.. banks, .. funds]), One(debtors));
            if (link % 2 == 0 && creditor != debtor)
            {
                town.Loan(creditor, debtor, random.Next(1, most));
            }
            else if (holder != debtor)
            {
                town.Shares(debtor, holder, random.Next(most));
            }
        }

        town.Open();
        foreach (Loan secured in town.Books.Loans.HeldBy(town.CentralBank).Where(loan => town.Books.Loans.HeldBy(loan.Borrower).Count > 0))
        {
            town.Books.Collateral.Pledge(secured, town.Books.Loans.HeldBy(secured.Borrower)[0]);
        }

        town.Firms.MissPayment(One(firms));
        town.Banks.Observe(new Settlement(SettlementStatus.BankShort, One(banks), default));
        return town;
    }
}

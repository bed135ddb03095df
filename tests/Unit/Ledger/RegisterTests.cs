namespace Crisis.Sfc.Tests;

public class RegisterTests
{
    private readonly Town town = new();
    private readonly Agent bank;
    private readonly Agent firm;
    private readonly Agent fund;

    public RegisterTests()
    {
        bank = town.Bank("bank", 0);
        (firm, fund) = (
            town.Customer("firm", Sector.Firms, bank, 10_000),
            town.Customer("fund", Sector.Funds, bank, 1000)
        );
        town.Shares(firm, bank, 100);
        town.Open();
    }

    private Ledger Books => town.Books;

    // 100,000 at 10% in three parts. The annuity is 10,000 / (1 − 1.1^−3) = 40,211.48.
    [Theory]
    [InlineData(Amortisation.Annuity, 40_211, 40_212, 40_212)]
    [InlineData(Amortisation.Linear, 43_333, 40_001, 36_666)]
    [InlineData(Amortisation.Bullet, 10_000, 10_000, 110_000)]
    public void Instalments_follow_the_schedule(Amortisation kind, params int[] expected)
    {
        Books.Pay(bank, firm, new Amount(30_000), Flow.CapitalTransfer).OrThrow();
        Loan loan = Books.Loans.Lend(bank, firm, new Amount(100_000), new LoanTerms(0.1, 3) { Amortisation = kind })!;

        foreach (int instalment in expected)
        {
            Books.CloseTick();
            Amount before = firm.Cash;
            Assert.Equal(Books.Tick, loan.DueTick);
            Books.Loans.PayInstalment(loan).OrThrow();
            Assert.InRange((before - firm.Cash).MinorUnits, instalment - 1, instalment + 1);
        }

        Books.CloseTick();
        Assert.Empty(Books.Loans.All);
    }

    [Fact]
    public void Pledged_units_cannot_be_sold_or_pledged_again_until_the_loan_ends()
    {
        Security shares = Books.Securities.Find(firm, Instrument.Shares)!;
        Loan repo = Books.Loans.Lend(
            town.CentralBank,
            bank,
            new Amount(60),
            new LoanTerms(0) { Instrument = Instrument.Repos }
        )!;
        Books.Collateral.Pledge(repo, shares.HeldBy(bank), new Quantity(60)).OrThrow();

        Assert.False(Books.Collateral.Pledge(repo, shares.HeldBy(bank), new Quantity(41)).Succeeded);
        Assert.False(Books.Securities.Trade(shares, bank, fund, new Quantity(41), new Amount(41)).Succeeded);
        Books.Loans.PayInstalment(repo).OrThrow();
        Assert.True(Books.Securities.Trade(shares, bank, fund, new Quantity(100), new Amount(100)).Succeeded);
        Books.CloseTick();
    }

    [Fact]
    public void A_rise_in_the_share_price_lowers_the_issuers_net_worth_and_not_its_own_funds()
    {
        Books.Securities.Find(firm, Instrument.Shares)!.Mark(new Price(new Amount(3), new Quantity(1)));
        Books.CloseTick();

        firm.NetWorth.ShouldBe(9700);
        firm.OwnFunds.ShouldBe(10_000);
        Matrix gains = Books.LastTick.Revaluations();
        Assert.Equal([200, -200], new[] { gains["shares", "banks"], gains["shares", "firms"] });
    }

    [Fact]
    public void Goods_carried_at_cost_leave_at_their_average_cost()
    {
        Holding stock = Books.Goods.Add(new Instrument("goods", InstrumentKind.Inventory), price: null).HeldBy(firm);

        Books.Goods.Produce(stock, new Quantity(10), cost: new Amount(10));
        Books.Goods.Produce(stock, new Quantity(10), cost: new Amount(50));
        Books.Goods.Use(stock, new Quantity(5)).OrThrow();
        Books.CloseTick();

        stock.Value.ShouldBe(45);
    }

    [Fact]
    public void Two_equal_fund_accounts_are_each_worth_half_the_assets()
    {
        Security units = Books.Securities.Add(fund, new Instrument("fund-units", InstrumentKind.FundUnit), Price.Par);
        Books.Securities.Trade(units, fund, firm, new Quantity(50), new Amount(50)).OrThrow();
        Books.Securities.Trade(units, fund, bank, new Quantity(50), new Amount(50)).OrThrow();

        Books.Securities.Restate(units, fund.Cash, town.Random);
        Books.CloseTick();

        Assert.All(units.Holdings, holding => holding.Value.ShouldBe(550));
    }
}

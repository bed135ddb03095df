namespace Crisis.Sfc.Tests;

/// <summary>
/// Monetary systems other than CRISIS's. Government cash and banks with no central bank are the textbook models'.
/// </summary>
public class MonetarySystemTests
{
    private readonly Ledger books = new(new Currency("EUR", 0));

    public MonetarySystemTests() => Verifier.Watch(books);

    [Fact]
    public void Goods_can_be_the_money_and_provisions_have_no_issuer()
    {
        var corn = new Instrument("corn", InstrumentKind.CommodityMoney);
        Agent bank = books.AddAgent("bank", Sector.Banks, corn);
        Agent farmer = books.AddAgent("farmer", Sector.Firms, corn);
        Agent saver = books.AddAgent("saver", Sector.Households, bank);

        books.NewEntry(Flow.Output).Gain(farmer.MoneyAccount!, new Amount(100)).Post().OrThrow();
        books.Pay(farmer, saver, new Amount(60), Flow.Wages).OrThrow();
        books.Loans.Lend(bank, farmer, new Amount(50), new LoanTerms(0));
        books
            .NewEntry(Flow.Revaluation)
            .Gain(books.AccountOf(bank, new Instrument("provisions", InstrumentKind.Allowance)), new Amount(-5))
            .Post()
            .OrThrow();
        books.CloseTick();

        Assert.Equal(
            [90, 60, 10, -5],
            new[] { farmer.Cash, saver.Cash, bank.Cash, bank.NetWorth }.Select(amount => amount.MinorUnits)
        );
        Matrix flows = books.LastTick.Transactions();
        Assert.All(flows.Rows.Select(flows.RowTotal).Concat(flows.Columns.Select(flows.ColumnTotal)), total =>
            Assert.Equal(0, total)
        );
    }

    [Fact]
    public void A_customer_that_moves_keeps_the_overdraft_that_it_has_drawn_at_its_new_bank()
    {
        books.AddCentralBank("central-bank");
        Agent first = books.AddBank("first");
        Agent second = books.AddBank("second");
        Agent customer = books.AddAgent("customer", Sector.Households, first);
        books.SetCreditLimits(customer, overdraft: new Amount(50));
        books.Pay(customer, first, new Amount(30), Flow.CapitalTransfer).OrThrow();
        books.UseAccount(books.AccountOf(customer, Instrument.Deposits, second));
        books.SetCreditLimits(customer, overdraft: new Amount(5));

        books.MoveAccount(customer, first).OrThrow();
        books.CloseTick();

        customer.MoneyAccount.Overdraft.ShouldBe(35);
    }

    [Fact]
    public void A_government_can_bank_commercially_while_banks_draw_intraday_credit()
    {
        Agent centralBank = books.AddCentralBank("central-bank");
        Agent first = books.AddBank("bank-1");
        Agent second = books.AddBank("bank-2");
        Agent government = books.AddAgent("government", Sector.Government, first);
        Agent household = books.AddAgent("household", Sector.Households, second);
        books.NewOpeningEntry().Money(government, new Amount(10)).Post();
        books.SetCreditLimits(first, intraday: new Amount(10));

        books.Pay(government, household, new Amount(10), Flow.Benefits).OrThrow();

        Assert.Equal("R47", Assert.Single(Assert.Throws<InconsistencyException>(books.CloseTick).Violations).Rule.Id);
        books.Loans.Lend(centralBank, first, new Amount(10), new LoanTerms(0));
        books.CloseTick();
    }

    [Fact]
    public void Banks_with_no_central_bank_cannot_settle_with_each_other()
    {
        Agent payer = books.AddAgent("a", Sector.Firms, books.AddBank("bank-1"));
        Agent payee = books.AddAgent("b", Sector.Firms, books.AddBank("bank-2"));

        Assert.Contains(
            "share no money",
            Assert.Throws<ArgumentException>(() => books.Pay(payer, payee, new Amount(1), Flow.Inputs)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Dividends_in_transit_are_claims_of_their_own()
    {
        Agent bank = books.AddBank("bank");
        Agent firm = books.AddAgent("firm", Sector.Firms, bank);
        Agent owner = books.AddAgent("owner", Sector.Households, bank);
        Account payable = books.AccountOf(owner, new Instrument("dividends-payable", InstrumentKind.Claim), firm);
        books.NewOpeningEntry().Money(firm, new Amount(10)).Post();

        books.Claims.Accrue(payable, new Amount(7), Flow.Dividends);
        books.Figures.Declare(Figure.Dividends, firm, new Amount(7));
        books.CloseTick();
        books.Claims.Repay(payable, new Amount(7)).OrThrow();
        books.CloseTick();

        owner.Cash.ShouldBe(7);
    }

    [Fact]
    public void A_cent_of_interest_survives_beside_a_quadrillion()
    {
        var cents = new Ledger(new Currency("EUR", 2));
        Agent centralBank = cents.AddCentralBank("central-bank");
        Agent government = cents.AddAgent("government", Sector.Government, centralBank);
        cents.NewOpeningEntry().Money(government, cents.Money(1e15m)).Post();

        cents.Pay(centralBank, government, cents.Money(0.01m), Flow.CentralBankProfit).OrThrow();

        Assert.Equal("1000000000000000.01", cents.Currency.Format(government.Cash));
    }
}

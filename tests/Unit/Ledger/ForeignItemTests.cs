namespace Crisis.Sfc.Tests;

/// <summary>Things that belong to another ledger, or to a transaction that was rolled back.</summary>
public class ForeignItemTests
{
    private static readonly Amount One = new(1);
    private static readonly Quantity Unit = new(1);

    private static readonly Dictionary<string, Action<Marketplace, Items>> Uses = new()
    {
        ["declare"] = (m, x) => m.Books.Figures.Declare(Figure.Payroll, x.Agent, One),
        ["declare labour"] = (m, x) => m.Books.Figures.DeclareLabour(x.Agent, Unit),
        ["declare produced"] = (m, x) => m.Books.Figures.DeclareProduced(x.Stock, Unit),
        ["declare sold"] = (m, x) => m.Books.Figures.DeclareSold(x.Stock, Unit),
        ["reserve money"] = (m, x) => m.Books.Reservations.Reserve(x.Agent, One, "test"),
        ["reserve units"] = (m, x) => m.Books.Reservations.Reserve(x.Stock, default, "test"),
        ["lend"] = (m, x) => m.Books.Loans.Lend(m.Bank, x.Agent, One, new LoanTerms(0)),
        ["repay"] = (m, x) => m.Books.Loans.Repay(x.Loan, default, One),
        ["pay instalment"] = (m, x) => m.Books.Loans.PayInstalment(x.Loan),
        ["capitalise"] = (m, x) => m.Books.Loans.Capitalise(x.Loan),
        ["reschedule"] = (m, x) => m.Books.Loans.Reschedule(x.Loan, 9),
        ["write off"] = (m, x) => m.Books.Loans.WriteOff(x.Loan, default),
        ["sell the loan"] = (m, x) => m.Books.Loans.Sell(x.Loan, m.Bank, default),
        ["sell a loan to it"] = (m, x) => m.Books.Loans.Sell(m.BuyersDebt, x.Agent, default),
        ["release"] = (m, x) => m.Books.Collateral.Release(x.Loan),
        ["pledge the loan"] = (m, x) => m.Books.Collateral.Pledge(m.BuyersDebt, x.Loan),
        ["pledge units"] = (m, x) => m.Books.Collateral.Pledge(m.BuyersDebt, x.Stock, Unit),
        ["produce"] = (m, x) => m.Books.Goods.Produce(x.Stock, Unit),
        ["sell from stock"] = (m, x) => m.Books.Goods.Sell(x.Stock, m.Seller, Unit, One, Flow.Inputs),
        ["sell into stock"] = (m, x) => m.Books.Goods.Sell(m.Stock, x.Stock, Unit, One, Flow.Inputs),
        ["trade"] = (m, x) => m.Books.Securities.Trade(x.Security, m.Seller, m.Buyer, Unit, One),
        ["restate"] = (m, x) => m.Books.Securities.Restate(x.Security, One, new Random(1)),
        ["subscribe to it"] = (m, x) => m.Books.Securities.SubscribeInKind(x.Security, m.Shares.Holdings[0], Unit),
        ["subscribe with it"] = (m, x) => m.Books.Securities.SubscribeInKind(m.FundUnits, x.Shares, default),
    };

    private readonly Marketplace market = new();

    public static TheoryData<string> Names => [.. Uses.Keys];

    private Ledger Books => market.Books;

    [Theory]
    [MemberData(nameof(Names))]
    public void What_belongs_to_another_ledger_is_refused_at_once(string use) =>
        AssertRefused(use, new Items(new Marketplace()));

    [Theory]
    [MemberData(nameof(Names))]
    public void What_was_rolled_back_is_refused_at_once(string use) => AssertRefused(use, RolledBack());

    [Fact]
    public void A_security_that_was_rolled_back_cannot_be_held_or_marked()
    {
        Security security = RolledBack().Security;

        Assert.Throws<ArgumentException>(() => security.HeldBy(market.Buyer));
        Assert.Throws<ArgumentException>(() => security.Mark(Price.Par));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_entry_cannot_post_to_the_account_that_took_the_number_of_its_own(bool goesOn)
    {
        Entry entry = Books.NewEntry(Flow.CapitalTransfer);
        using (Books.Begin())
        {
            entry.Gain(Books.AccountOf(market.Seller, Marketplace.Receivables, market.Buyer), One);
        }

        Books.AccountOf(market.Bank, Marketplace.Receivables, market.Pauper);
        Account newer = Books.AccountOf(market.OtherBank, Marketplace.Receivables, market.Pauper);
        entry.Gain(newer, goesOn ? One : Amount.Zero);
        string before = market.Traces();

        Assert.Throws<InvalidOperationException>(() => entry.Post());

        Assert.Equal(before, market.Traces());
    }

    [Fact]
    public void An_entry_cannot_name_a_counterparty_that_was_rolled_back()
    {
        Entry entry = Books.NewEntry(Flow.CapitalTransfer).NetWorth(market.Buyer, -One);
        using (Books.Begin())
        {
            entry.NetWorth(market.Buyer, One, Books.AddBank("ghost"));
        }

        Books.AddBank("successor");

        Assert.Throws<InvalidOperationException>(() => entry.Post());
    }

    [Fact]
    public void An_opening_entry_cannot_fill_a_holding_that_was_rolled_back()
    {
        var books = new Ledger(new Currency("EUR", 0));
        Agent firm = books.AddAgent("firm", Sector.Firms);
        Good good = books.Goods.Add(new Instrument("goods", InstrumentKind.Inventory), Price.Par);
        Account account = books.AccountOf(firm, good.Instrument);
        OpeningEntry opening = books.NewOpeningEntry();
        using (books.Begin())
        {
            opening.Units(good.HeldBy(firm), Unit);
        }

        Assert.Throws<ArgumentException>(opening.Post);

        account.Balance.ShouldBe(0);
    }

    /// <summary>
    /// The accounts are older than the transaction, so that they cannot give the holdings and the loan away.
    /// </summary>
    private Items RolledBack()
    {
        Books.AccountOf(market.Buyer, market.Stock.Asset.Instrument);
        Books.AccountOf(market.Buyer, Instrument.Shares, market.Pauper);
        using Transaction undone = Books.Begin();
        return new Items(market);
    }

    private void AssertRefused(string use, Items items)
    {
        string before = market.Traces();

        Assert.Throws<ArgumentException>(() => Uses[use](market, items));

        Assert.Equal(before, market.Traces());
        Books.CloseTick();
    }

    private sealed class Items(Marketplace m)
    {
        public Agent Agent { get; } = m.Books.AddAgent("stranger", Sector.Firms, m.Bank);

        public Holding Stock { get; } = m.Stock.Asset.HeldBy(m.Buyer);

        public Holding Shares { get; } = m.Shares.HeldBy(m.Buyer);

        public Security Security { get; } = m.Books.Securities.Add(m.Seller, Instrument.Shares, Price.Par);

        public Loan Loan { get; } = m.Books.Loans.Lend(m.OtherBank, m.Buyer, One, new LoanTerms(0))!;
    }
}

namespace Crisis.Sfc.Tests;

public class SelfPaymentTests
{
    private static readonly Quantity Unit = new(1);

    private static readonly Dictionary<string, Func<Marketplace, Amount, Settlement>> Routes = new()
    {
        ["pay"] = (m, amount) => m.Books.Pay(m.Seller, m.Seller, amount, Flow.CapitalTransfer),
        ["pay with tax"] = (m, amount) =>
            m.Books.Pay(
                m.Seller,
                m.Seller,
                amount,
                Flow.BondInterest,
                new Withholding(m.Government, new Amount(1), Flow.IncomeTax)
            ),
        ["pay each"] = (m, amount) => m.Books.PayEach(m.Seller, [m.Seller], [amount], Flow.CapitalTransfer).Next,
        ["sell"] = (m, amount) => m.Books.Goods.Sell(m.Stock, m.Seller, Unit, amount, Flow.Inputs),
        ["sell into stock"] = (m, amount) => m.Books.Goods.Sell(m.Stock, m.Stock, Unit, amount, Flow.Inputs),
        ["sell to each"] = (m, amount) =>
            m
                .Books.Goods.SellToEach(
                    m.Stock,
                    [new(m.Seller, Unit, amount, default)],
                    Flow.Inputs,
                    m.Government,
                    Flow.ProductTax
                )
                .Next,
        ["settle"] = (m, amount) =>
            m
                .Books.NewEntry(Flow.CapitalTransfer)
                .Settle(m.Seller, m.Seller, amount)
                .NetWorth(m.Seller, -amount, m.Seller)
                .NetWorth(m.Seller, amount, m.Seller)
                .Post(),
        ["settle by account"] = (m, amount) =>
            m.Books.NewEntry(Flow.AccountMove).Settle(m.Seller.MoneyAccount!, m.Seller.MoneyAccount!, amount).Post(),
    };

    private readonly Marketplace market = new();

    public static TheoryData<string> Names => [.. Routes.Keys];

    private Ledger Books => market.Books;

    [Theory]
    [MemberData(nameof(Names))]
    public void An_agent_can_pay_itself_its_free_money_and_credit_and_no_more(string route)
    {
        Books.SetCreditLimits(market.Seller, overdraft: new Amount(30), intraday: new Amount(5));
        Books.Reservations.Reserve(market.Seller, new Amount(200), "wages");
        const long Means = Marketplace.Plenty + 30 + 5 - 200;
        string before = market.Traces();

        Settlement refusal = Routes[route](market, new Amount(Means + 7));

        Assert.Equal(new Settlement(SettlementStatus.PayerShort, market.Seller, new Amount(7)), refusal);
        Assert.Equal(before, market.Traces());
        Assert.True(Routes[route](market, new Amount(Means)).Succeeded);
        Books.CloseTick();
    }

    [Fact]
    public void An_issuer_of_final_money_has_no_limit() =>
        Assert.True(
            Books.Pay(market.CentralBank, market.CentralBank, new Amount(1L << 62), Flow.CapitalTransfer).Succeeded
        );

    [Fact]
    public void The_largest_credit_limit_is_no_limit()
    {
        var half = new Amount(1L << 62);
        Books.SetCreditLimits(market.Pauper, intraday: new Amount(long.MaxValue));
        Books.Pay(market.Pauper, market.Seller, half, Flow.CapitalTransfer).OrThrow();

        Assert.True(Books.NewEntry(Flow.AccountMove).Settle(market.Pauper, market.Pauper, half).Post().Succeeded);
    }

    [Fact]
    public void Money_that_the_same_entry_brings_counts_towards_the_means()
    {
        var amount = new Amount(50);
        Account advance = Books.AccountOf(market.Seller, Marketplace.Receivables, market.Pauper);
        Entry entry = Books.NewEntry(Flow.Lending).Claim(advance, amount).Settle(market.Seller, market.Pauper, amount);

        Assert.True(entry.Settle(market.Pauper, market.Pauper, amount).Post().Succeeded);
    }

    [Fact]
    public void Moving_to_ones_own_bank_is_no_payment()
    {
        Books.Reservations.Reserve(market.Seller, new Amount(200), "wages");

        Assert.True(Books.MoveAccount(market.Seller, market.OtherBank).Succeeded);
    }
}

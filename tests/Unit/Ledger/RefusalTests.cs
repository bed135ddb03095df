namespace Crisis.Sfc.Tests;

/// <summary>What is refused, or throws, leaves not even an empty account.</summary>
public class RefusalTests
{
    private static readonly Amount One = new(1);
    private static readonly Quantity Unit = new(1);
    private static readonly Quantity TooMany = new(Marketplace.Plenty + 1);

    private static readonly Dictionary<string, Func<Marketplace, bool>> Refused = new()
    {
        ["trade with no money"] = m => m.Books.Securities.Trade(m.FundUnits, m.Fund, m.Pauper, Unit, One).Succeeded,
        ["trade with no units"] = m => m.Books.Securities.Trade(m.Shares, m.Fund, m.Buyer, Unit, default).Succeeded,
        ["trade with no reserves"] = m => m.Books.Securities.Trade(m.Shares, m.Seller, m.Buyer, Unit, One).Succeeded,
        ["subscribe in kind"] = m =>
            m.Books.Securities.SubscribeInKind(m.FundUnits, m.Shares.Holdings[0], TooMany).Succeeded,
        ["lend"] = m => m.Books.Loans.Lend(m.Pauper, m.Buyer, One, new LoanTerms(0)) is not null,
        ["lend more"] = m => m.Books.Loans.LendMore(m.Bank, m.Seller, One, new LoanTerms(0)) is not null,
        ["sell a loan"] = m => m.Books.Loans.Sell(m.BuyersDebt, m.Pauper, One).Succeeded,
        ["move an account"] = m => m.Books.MoveAccount(m.Buyer, m.OtherBank).Succeeded,
    };

    private readonly Marketplace market = new(reserves: 0);

    public static TheoryData<string> Names => [.. Refused.Keys];

    private Ledger Books => market.Books;

    [Theory]
    [MemberData(nameof(Names))]
    public void A_refusal_leaves_no_trace(string name)
    {
        string before = market.Traces();

        Assert.False(Refused[name](market));

        Assert.Equal(before, market.Traces());
        Books.CloseTick();
    }

    [Fact]
    public void A_refused_buyer_gets_nothing_from_a_restatement()
    {
        Assert.False(Books.Securities.Trade(market.FundUnits, market.Fund, market.Pauper, Unit, One).Succeeded);

        Books.Securities.Restate(market.FundUnits, new Amount(500), new Random(1));

        Assert.Equal(Quantity.Zero, market.FundUnits.UnitsOf(market.Pauper));
    }

    [Fact]
    public void A_loan_whose_due_date_is_out_of_range_moves_no_money()
    {
        string before = market.Traces();
        var terms = new LoanTerms(0) { Interval = int.MaxValue };

        Assert.Throws<OverflowException>(() => Books.Loans.Lend(market.OtherBank, market.Seller, One, terms));

        Assert.Equal(before, market.Traces());
    }

    [Fact]
    public void An_instalment_whose_successor_is_out_of_range_moves_no_money()
    {
        Loan loan = Books.Loans.Lend(
            market.OtherBank,
            market.Seller,
            new Amount(100),
            new LoanTerms(0.5, 2) { Interval = 1 << 30 }
        )!;
        string before = market.Traces();

        Assert.Throws<OverflowException>(() => Books.Loans.PayInstalment(loan));
        Assert.Throws<OverflowException>(() => Books.Loans.Capitalise(loan));

        Assert.Equal(before, market.Traces());
    }

    [Fact]
    public void Disposing_a_transaction_undoes_those_left_open_inside_it()
    {
        string before = market.Traces();
        Transaction? inner = null;

        Assert.Throws<TimeoutException>(void () =>
        {
            using Transaction outer = Books.Begin();
            market.GiveReserves(market.Bank);
            inner = Books.Begin();
            Books.Loans.Lend(market.Bank, market.Seller, One, new LoanTerms(0));
            throw new TimeoutException();
        });

        Assert.Equal(before, market.Traces());
        Books.CloseTick();
        Assert.Throws<InvalidOperationException>(inner!.Commit);
    }

    [Fact]
    public void An_abandoned_transaction_cannot_undo_a_later_one()
    {
        Transaction outer = Books.Begin();
        Transaction abandoned = Books.Begin();
        Assert.Throws<InvalidOperationException>(outer.Commit);
        outer.Dispose();
        using Transaction later = Books.Begin();
        using Transaction laterInner = Books.Begin();
        market.GiveReserves(market.Bank);

        abandoned.Dispose();
        laterInner.Commit();
        later.Commit();

        market.Bank.Cash.ShouldBe(Marketplace.Plenty);
    }
}

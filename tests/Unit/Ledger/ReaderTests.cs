namespace Crisis.Sfc.Tests;

/// <summary>Subscribers and handlers of the tick's close that throw, post or otherwise meddle.</summary>
public class ReaderTests
{
    // Enough of any operation to fill a batch.
    private const int Repeats = 300;

    private static readonly Amount One = new(1);
    private static readonly Quantity Unit = new(1);

    private static readonly Dictionary<string, Action<Marketplace, int>> Operations = new()
    {
        ["pay"] = (m, _) => m.PayOne(),
        ["pay with tax"] = (m, _) =>
            m.Books.Pay(m.Buyer, m.Seller, One, Flow.BondInterest, new Withholding(m.Government, One, Flow.IncomeTax)),
        ["pay each"] = (m, _) => m.Books.PayEach(m.Buyer, [m.Seller], [One], Flow.CapitalTransfer),
        ["lend"] = (m, _) => m.Books.Loans.Lend(m.Bank, m.Buyer, One, new LoanTerms(0)),
        ["lend more"] = (m, _) => m.Books.Loans.LendMore(m.OtherBank, m.Buyer, One, new LoanTerms(0)),
        ["repay"] = (m, _) => m.Books.Loans.Repay(m.BuyersDebt, One),
        ["pay instalment"] = (m, _) => m.Books.Loans.PayInstalment(m.Books.Loans.OwedBy(m.Pauper)[0]),
        ["capitalise"] = (m, _) => m.Books.Loans.Capitalise(m.Books.Loans.OwedBy(m.Pauper)[0]),
        ["write off"] = (m, _) => m.Books.Loans.WriteOff(m.BuyersDebt, One),
        ["sell loan"] = (m, _) => m.Books.Loans.Sell(m.BuyersDebt, m.Bank, One),
        ["trade"] = (m, _) => m.Books.Securities.Trade(m.Shares, m.Seller, m.Buyer, Unit, One),
        ["mark"] = (m, turn) => m.Shares.Mark(Marketplace.PriceOf(2 + turn, 1)),
        ["subscribe in kind"] = (m, _) =>
            m.Books.Securities.SubscribeInKind(m.FundUnits, m.Shares.HeldBy(m.Seller), Unit),
        ["restate"] = (m, turn) => m.Books.Securities.Restate(m.Shares, new Amount(1 + turn), new Random(1)),
        ["produce"] = (m, _) => m.Books.Goods.Produce(m.Stock, Unit),
        ["use"] = (m, _) => m.Books.Goods.Use(m.Stock, Unit),
        ["sell"] = (m, _) => m.Books.Goods.Sell(m.Stock, m.Stock.Asset.HeldBy(m.Buyer), Unit, One, Flow.Inputs),
        ["sell to each"] = (m, _) =>
            m.Books.Goods.SellToEach(
                m.Stock,
                [new Purchase(m.Buyer, Unit, One, default)],
                Flow.Inputs,
                m.Government,
                Flow.ProductTax
            ),
        ["move account"] = (m, turn) => m.Books.MoveAccount(m.Buyer, turn % 2 == 0 ? m.OtherBank : m.Bank),
    };

    private static readonly Dictionary<string, Action<Marketplace>> Meddling = new()
    {
        ["pay"] = m => m.PayOne(),
        ["pay each"] = m => m.Books.PayEach(m.Buyer, [m.Seller], [One], Flow.CapitalTransfer),
        ["give away goods of no value"] = m =>
            m.Books.Goods.SellToEach(
                m.Stock,
                [new Purchase(m.Buyer, Unit, default, default)],
                Flow.Inputs,
                m.Government,
                Flow.ProductTax
            ),
        ["lend"] = m => m.Books.Loans.Lend(m.Bank, m.Buyer, One, new LoanTerms(0)),
        ["mark"] = m => m.Shares.Mark(Marketplace.PriceOf(2, 1)),
        ["commit a payment"] = m => m.Books.AllOrNothing([m], market => market.PayOne()),
        ["leave a transaction open"] = m =>
        {
            m.Books.Begin();
            m.PayOne();
        },
        ["close the tick"] = m => m.Books.CloseTick(),
    };

    private readonly Marketplace market = new();

    public static TheoryData<string> OperationNames => [.. Operations.Keys];

    public static TheoryData<string> MeddlingNames => [.. Meddling.Keys];

    private Ledger Books => market.Books;

    [Theory]
    [MemberData(nameof(OperationNames))]
    public void An_operation_is_finished_before_a_subscriber_can_throw(string name)
    {
        var undisturbed = new Marketplace();
        foreach (Marketplace each in new[] { market, undisturbed })
        {
            each.Books.Loans.Lend(
                each.OtherBank,
                each.Pauper,
                new Amount(100_000),
                new LoanTerms(0.001, Instalments: 1000)
            );
        }

        bool isArmed = false;
        Books.Subscribe(_ => ThrowOnce(ref isArmed));
        List<Exception?> outcomes = [];
        for (int turn = 0; turn < Repeats; turn++)
        {
            isArmed = true;
            outcomes.Add(Record.Exception(() => Operations[name](market, turn)));
            Operations[name](undisturbed, turn);
        }

        isArmed = false;
        Assert.Equal(
            [typeof(TimeoutException)],
            outcomes.OfType<Exception>().Select(thrown => thrown.GetType()).Distinct()
        );
        Assert.Equal(undisturbed.Traces(), market.Traces());
        Books.CloseTick();
    }

    [Fact]
    public void Public_support_is_on_record_before_a_subscriber_can_throw()
    {
        Resolution rescue = Books.Resolutions.Open(market.Pauper, "rescue", _ => 0);
        Books.Subscribe(_ => throw new TimeoutException());

        Assert.Throws<TimeoutException>(() =>
        {
            for (int gift = 0; gift < Repeats; gift++)
            {
                rescue.GiveSupport(market.CentralBank, One);
            }
        });

        Assert.Equal(market.Pauper.Cash.MinorUnits, rescue.Support.Count);
    }

    [Fact]
    public void A_subscriber_that_throws_starves_neither_itself_nor_those_after_it()
    {
        var books = new Ledger(new Currency("EUR", 0));
        List<JournalLine> own = [];
        List<JournalLine> later = [];
        books.Subscribe(line =>
        {
            own.Add(line);
            throw new TimeoutException();
        });
        Verifier.Watch(books);
        books.Subscribe(later.Add);
        Agent government = books.AddAgent("government", Sector.Government);
        Agent household = books.AddAgent("household", Sector.Households, government);
        books.Pay(government, household, One, Flow.Benefits).OrThrow();

        Assert.Throws<TimeoutException>(books.CloseTick);

        // Cash and net worth, for each of two parties.
        Assert.Equal(4, later.Count);
        Assert.Equal(later, own);
        Assert.Equal(1, books.Tick);
        books.CloseTick();
    }

    [Theory]
    [MemberData(nameof(MeddlingNames))]
    public void A_subscriber_cannot_post(string name)
    {
        market.Stock.Asset.Mark(default);
        Books.Subscribe(_ => Meddling[name](market));
        market.PayOne().OrThrow();

        AssertRefusedAtTheClose();
    }

    [Theory]
    [MemberData(nameof(MeddlingNames))]
    public void A_handler_of_the_close_cannot_post(string name)
    {
        market.Stock.Asset.Mark(default);
        Books.TickClosing += () => Meddling[name](market);

        AssertRefusedAtTheClose();
    }

    [Fact]
    public void A_reader_may_try_a_payment_in_a_transaction_that_it_undoes()
    {
        List<bool> couldPay = [];
        void TryOut()
        {
            using Transaction trial = Books.Begin();
            couldPay.Add(market.PayOne().Succeeded);
        }

        Books.Subscribe(_ => TryOut());
        Books.TickClosing += TryOut;

        Assert.All(Enumerable.Range(0, Repeats), _ => market.PayOne().OrThrow());
        Books.CloseTick();

        Assert.Equal([true], couldPay.Distinct());
        market.Buyer.Cash.ShouldBe(Marketplace.Plenty - Repeats);
    }

    [Fact]
    public void A_subscriber_cannot_add_another()
    {
        Books.Subscribe(_ => Books.Subscribe(_ => { }));
        market.PayOne().OrThrow();

        Assert.Throws<InvalidOperationException>(Books.CloseTick);
    }

    [Fact]
    public void A_handler_that_throws_ahead_of_the_verifier_leaves_no_tick_unverified()
    {
        var books = new Ledger(new Currency("EUR", 0));
        bool isArmed = true;
        books.TickClosing += () => ThrowOnce(ref isArmed);
        List<int> verified = [];
        Verifier.Watch(books).Add(new Rule("U1", "ticks are noted", _ => verified.Add(books.Tick)));
        Agent government = books.AddAgent("government", Sector.Government);
        books.Pay(government, books.AddAgent("household", Sector.Households, government), One, Flow.Benefits).OrThrow();

        Assert.Throws<TimeoutException>(books.CloseTick);
        books.CloseTick();

        Assert.Equal([0, 1], verified);
    }

    [Fact]
    public void An_inconsistency_and_the_readers_exceptions_all_reach_the_caller()
    {
        Books.Subscribe(_ => throw new TimeoutException());
        Books.TickClosing += () => throw new IOException();
        Books.NewEntry(Flow.WriteOff).Gain(market.BuyersDebt.Account, -One).Post().OrThrow();

        AggregateException all = Assert.Throws<AggregateException>(Books.CloseTick);

        Type[] expected = [typeof(TimeoutException), typeof(InconsistencyException), typeof(IOException)];
        Assert.Equal(expected, all.InnerExceptions.Select(thrown => thrown.GetType()));
    }

    private static void ThrowOnce(ref bool isArmed)
    {
        if (isArmed)
        {
            isArmed = false;
            throw new TimeoutException();
        }
    }

    private void AssertRefusedAtTheClose()
    {
        long entries = Books.EntryCount;

        Assert.Throws<InvalidOperationException>(Books.CloseTick);

        Assert.Equal(entries, Books.EntryCount);
        Assert.Equal(2, Books.Tick);
        Assert.Equal(2, Books.Loans.All.Count);
        Assert.Equal(Price.Par, market.Shares.Price);
        Assert.True(market.PayOne().Succeeded);
    }
}

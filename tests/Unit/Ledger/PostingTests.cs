namespace Crisis.Sfc.Tests;

public class PostingTests
{
    private readonly Town town = new();
    private readonly Agent bank;
    private readonly Agent otherBank;
    private readonly Agent firm;
    private readonly Agent worker;
    private readonly Holding stock;

    public PostingTests()
    {
        bank = town.Bank("bank-1", 90);
        otherBank = town.Bank("bank-2", 0);
        (firm, worker) = (
            town.Customer("firm", Sector.Firms, bank, 100),
            town.Customer("worker", Sector.Households, otherBank, 0)
        );
        stock = town.Stock(firm, 50);
        town.Open();
    }

    private Ledger Books => town.Books;

    [Fact]
    public void A_taxed_wage_is_one_entry_with_every_settlement_leg()
    {
        List<JournalLine> lines = [];
        Books.Subscribe(lines.Add);

        Books
            .Pay(
                firm,
                worker,
                new Amount(80),
                Flow.Wages,
                new Withholding(town.Government, new Amount(8), Flow.IncomeTax)
            )
            .OrThrow();
        Books.CloseTick();

        Assert.Single(lines.DistinctBy(line => line.Entry));
        Assert.Equivalent(
            new[]
            {
                "firm expenses:wages 80",
                "firm assets:deposits -80",
                "bank-1 liabilities:deposits 80",
                "bank-1 assets:reserves -80",
                "central-bank liabilities:reserves 80",
                "central-bank liabilities:reserves -72",
                "central-bank liabilities:public-accounts -8",
                "bank-2 assets:reserves 72",
                "bank-2 liabilities:deposits -72",
                "worker assets:deposits 72",
                "worker income:wages -80",
                "worker expenses:income-tax 8",
                "government assets:public-accounts 8",
                "government income:income-tax -8",
            },
            lines.Select(line => $"{line.Account.Owner} {line.AccountName} {line.Amount.MinorUnits}"),
            strict: true
        );
    }

    [Fact]
    public void A_refusal_says_who_was_short_and_by_how_much()
    {
        Assert.Equal(
            new Settlement(SettlementStatus.PayerShort, firm, new Amount(1)),
            Books.Pay(firm, worker, new Amount(101), Flow.Wages)
        );
        Assert.Equal(
            new Settlement(SettlementStatus.BankShort, bank, new Amount(10)),
            Books.Pay(firm, worker, new Amount(100), Flow.Wages)
        );
        Assert.Equal(SettlementStatus.UnitsShort, Books.Goods.Use(stock, new Quantity(51)).Status);
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(9, false)]
    public void Last_resort_credit_stands_only_if_it_lets_the_payment_settle(long credit, bool settles)
    {
        Books.LenderOfLastResort = (borrower, _) =>
            Books.Loans.Lend(town.CentralBank, borrower, new Amount(credit), new LoanTerms(0));

        Assert.Equal(settles, Books.Pay(firm, worker, new Amount(100), Flow.Wages).Succeeded);

        bank.Owes(Instrument.Loans).ShouldBe(settles ? 10 : 0);
        Books.CloseTick();
    }

    [Fact]
    public void Reserved_money_and_goods_cannot_be_used_until_freed_or_expired()
    {
        Reservation money = Books.Reservations.Reserve(firm, new Amount(70), "inputs")!;
        Books.Reservations.Reserve(stock, new Quantity(50), "orders", extraTicks: 1);

        Assert.Null(Books.Reservations.Reserve(firm, new Amount(31), "more"));
        Assert.False(Books.Pay(firm, worker, new Amount(31), Flow.Wages).Succeeded);
        money.Dispose();
        Assert.True(Books.Pay(firm, worker, new Amount(31), Flow.Wages).Succeeded);
        Books.CloseTick();
        Assert.False(Books.Goods.Decay(stock, new Quantity(1)).Succeeded);
        Books.CloseTick();
        Assert.True(Books.Goods.Decay(stock, new Quantity(1)).Succeeded);
    }

    [Fact]
    public void An_entry_must_balance_for_each_agent_and_each_instrument()
    {
        Entry ForOneAgent() => Books.NewEntry(Flow.CapitalTransfer).Leg(worker.MoneyAccount!, new Amount(1));
        string before = Books.Snapshot();

        Assert.Contains(
            "for worker",
            Assert.Throws<InvalidOperationException>(() => ForOneAgent().Post()).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "for deposits",
            Assert
                .Throws<InvalidOperationException>(() => ForOneAgent().NetWorth(worker, new Amount(1)).Post())
                .Message,
            StringComparison.Ordinal
        );
        Assert.Throws<InvalidOperationException>(Books.NewOpeningEntry);
        Assert.Equal(before, Books.Snapshot());
    }

    [Fact]
    public void A_transaction_that_fails_half_way_leaves_no_trace_and_streams_nothing()
    {
        List<JournalLine> lines = [];
        Books.Subscribe(lines.Add);
        string before = Books.Snapshot();
        Agent? newcomer = null;

        Assert.Throws<TimeoutException>(void () =>
        {
            using Transaction outer = Books.Begin();
            using (Transaction inner = Books.Begin())
            {
                newcomer = Books.AddAgent("newcomer", Sector.Firms, bank);
                Loan loan = Books.Loans.Lend(bank, firm, new Amount(5000), new LoanTerms(0.1))!;
                Books.Collateral.Pledge(loan, stock, new Quantity(10)).OrThrow();
                Assert.All(Enumerable.Range(0, 5000), _ =>
                    Books.Pay(firm, newcomer, new Amount(1), Flow.Inputs).OrThrow()
                );
                Books.Reservations.Reserve(firm, new Amount(5), "test");
                stock.Asset.Mark(new Price(new Amount(3), new Quantity(1)));
                Books.Jobs.Hire(firm, worker, new Quantity(1));
                Books.Figures.Declare(Figure.Payroll, firm, new Amount(1));
                Books.ChangeState(firm, "closed", "close", AgentStatus.Closed);
                inner.Commit();
            }

            throw new TimeoutException();
        });

        Assert.Equal(before, Books.Snapshot());
        Assert.Throws<ArgumentException>(() => Books.Pay(firm, newcomer!, new Amount(1), Flow.Inputs));
        Books.CloseTick();
        Assert.Empty(lines);
    }

    [Fact]
    public void Payments_allocate_nothing()
    {
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < 5000; i++)
            {
                Books
                    .Pay(
                        firm,
                        worker,
                        new Amount(10),
                        Flow.Wages,
                        new Withholding(town.Government, new Amount(1), Flow.IncomeTax)
                    )
                    .OrThrow();
                Books.Pay(worker, firm, new Amount(9), Flow.Consumption).OrThrow();
                Books.Pay(town.Government, firm, new Amount(1), Flow.PublicPurchases).OrThrow();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first pass grows the buffers.
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ => Allocated()));
    }

    [Seeded]
    public void A_sale_to_many_leaves_the_books_as_single_sales_do(
        (byte Buyer, byte Units, byte Money)[] orders,
        bool atCost
    )
    {
        string Sell(bool inBulk)
        {
            var shop = new Town();
            Agent[] banks = [shop.Bank("bank-1", 150), shop.Bank("bank-2", 400)];
            Agent[] buyers =
            [
                .. Enumerable
                    .Range(0, 7)
                    .Select(i => shop.Customer($"household-{i}", Sector.Households, banks[i % 2], 150)),
            ];
            Holding goods = shop
                .Books.Goods.Add(
                    new Instrument("goods", InstrumentKind.Inventory),
                    atCost ? null : new Price(new Amount(7), new Quantity(3))
                )
                .HeldBy(shop.Customer("seller", Sector.Firms, banks[0], 0));
            shop.Open();
            shop.Books.Goods.Produce(goods, new Quantity(500), cost: new Amount(777));
            Purchase[] purchases =
            [
                .. orders.Select(order => new Purchase(
                    buyers[order.Buyer % 7],
                    new Quantity(order.Units),
                    new Amount(order.Money),
                    new Amount(order.Money / 4)
                )),
            ];
            for (int i = 0; i < purchases.Length; i++)
            {
                (Agent buyer, Quantity quantity, Amount payment, Amount tax) = purchases[i];
                if (inBulk)
                {
                    i += shop
                        .Books.Goods.SellToEach(
                            goods,
                            purchases.AsSpan(i),
                            Flow.Consumption,
                            shop.Government,
                            Flow.ProductTax
                        )
                        .Made;
                }
                else
                {
                    shop.Books.Goods.Sell(
                        goods,
                        buyer,
                        quantity,
                        payment,
                        Flow.Consumption,
                        new Withholding(shop.Government, tax, Flow.ProductTax)
                    );
                }
            }

            shop.Books.CloseTick();
            return shop.Books.Snapshot();
        }

        Assert.Equal(Sell(inBulk: false), Sell(inBulk: true));
    }

    [Seeded]
    public void Paying_each_leaves_the_books_as_single_payments_would(
        (byte Payee, byte Money)[] payments,
        bool fromBank
    )
    {
        string Pay(bool inBulk)
        {
            var shop = new Town();
            Agent[] banks = [shop.Bank("bank-1", 900), shop.Bank("bank-2", 0)];
            Agent[] everyone =
            [
                .. Enumerable.Range(0, 4).Select(i => shop.Customer($"firm-{i}", Sector.Firms, banks[i % 2], 1500)),
                .. banks,
                shop.CentralBank,
            ];
            shop.Open();
            Agent payer = fromBank ? banks[0] : everyone[0];
            Agent[] payees = [.. payments.Select(each => everyone[each.Payee % 7])];
            Amount[] amounts = [.. payments.Select(each => new Amount(each.Money))];
            for (int i = 0; i < payees.Length; i++)
            {
                if (inBulk)
                {
                    i += shop.Books.PayEach(payer, payees.AsSpan(i), amounts.AsSpan(i), Flow.CapitalTransfer).Made;
                }
                else
                {
                    shop.Books.Pay(payer, payees[i], amounts[i], Flow.CapitalTransfer);
                }
            }

            shop.Books.CloseTick();
            return shop.Books.Snapshot();
        }

        Assert.Equal(Pay(inBulk: false), Pay(inBulk: true));
    }

    [Seeded]
    public void Exact_sums_agree_with_big_integers_beyond_64_bits((bool Slot, long Term, bool IsHuge)[] terms)
    {
        var sums = new SparseSums();
        var expected = new System.Numerics.BigInteger[2];
        foreach ((bool slot, long small, bool isHuge) in terms)
        {
            long term = isHuge ? (small < 0 ? long.MinValue - small : long.MaxValue - small) : small;
            sums.Add(slot ? 70 : 0, term);
            expected[slot ? 1 : 0] += term;
        }

        Assert.Equal([expected[0], expected[1], expected[0] + expected[1]], [sums[0], sums[70], sums.Total]);
    }

    [Fact]
    public void An_agent_with_several_accounts_pays_from_the_one_in_use()
    {
        var shop = new Town();
        Agent first = shop.Bank("bank-1", 0);
        Agent second = shop.Bank("bank-2", 50);
        Agent firm = shop.Customer("firm", Sector.Firms, first, 10);
        Agent worker = shop.Customer("worker", Sector.Households, second, 30);
        shop.Open();
        Account other = shop.Books.AccountOf(firm, Instrument.Deposits, second);

        shop.Books.UseAccount(other);
        shop.Books.Pay(worker, firm, new Amount(30), Flow.Consumption).OrThrow();
        shop.Books.CloseTick();

        Assert.Equal(
            [30, 40, 50],
            new[] { other.Balance, firm.Holds(Instrument.Deposits), second.Cash }.Select(amount => amount.MinorUnits)
        );
        Assert.Throws<ArgumentException>(() =>
            shop.Books.UseAccount(shop.Books.AccountOf(firm, Instrument.Loans, second))
        );
        Assert.Throws<ArgumentException>(() =>
            shop.Books.UseAccount(shop.Books.AccountOf(first, Instrument.Deposits, second))
        );
    }
}

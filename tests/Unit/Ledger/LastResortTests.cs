namespace Crisis.Sfc.Tests;

/// <summary>A lender of last resort that changes what the rescued operation was built from.</summary>
public class LastResortTests
{
    private static readonly Amount Ten = new(10);
    private static readonly Quantity TenUnits = new(10);

    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["trade, marked down"] = new(Trade, m => m.Shares.Mark(Marketplace.PriceOf(1, 3))),
        ["trade, restated"] = new(Trade, m => m.Books.Securities.Restate(m.Shares, new Amount(77), new Random(1))),
        ["sale, marked up"] = new(Sell, m => m.Stock.Asset.Mark(Marketplace.PriceOf(7, 3))),
        ["sale to each, marked up"] = new(
            m =>
                m.Books.Goods.SellToEach(
                    m.Stock,
                    [new(m.Buyer, TenUnits, Ten, default)],
                    Flow.Inputs,
                    m.Government,
                    Flow.ProductTax
                ).Next,
            m => m.Stock.Asset.Mark(Marketplace.PriceOf(7, 3))
        ),
        ["payment, payer moved"] = new(m => m.PayOne(), m => m.Books.MoveAccount(m.Buyer, m.OtherBank).OrThrow()),
        ["payment, payee moved"] = new(m => m.PayOne(), MoveSeller),
        ["advance, debtor moved"] = new(
            m => m.Books.Claims.Advance(m.Books.AccountOf(m.Buyer, Marketplace.Receivables, m.Seller), Ten),
            MoveSeller
        ),
        ["instalment, loan cut"] = new(
            m => m.Books.Loans.PayInstalment(m.BuyersDebt),
            m => m.Books.Loans.WriteOff(m.BuyersDebt, Ten)
        ),
        ["loan sale, loan capitalised"] = new(
            m => m.Books.Loans.Sell(m.SellersDebt, m.Bank, Ten),
            m => m.Books.Loans.Capitalise(m.SellersDebt)
        ),
        ["drawing, line ended"] = new(
            m =>
                m.Books.Loans.LendMore(m.Bank, m.Seller, Ten, new LoanTerms(0)) is null
                    ? throw new InvalidOperationException()
                    : default,
            m => m.Books.Loans.WriteOff(m.Books.Loans.HeldBy(m.Bank)[0], Ten)
        ),
        ["account move, balance changed"] = new(
            m => m.Books.MoveAccount(m.Buyer, m.OtherBank),
            m => m.Books.Pay(m.Buyer, m.Bank, Ten, Flow.CapitalTransfer).OrThrow()
        ),
    };

    private static readonly Dictionary<string, Case> Spoilt = new()
    {
        ["repayment, loan written off"] = new(
            m => m.Books.Loans.Repay(m.BuyersDebt, Ten),
            m =>
            {
                // A second loan keeps the shared account above zero.
                m.Books.Loans.Lend(m.OtherBank, m.Buyer, Ten, new LoanTerms(0));
                m.Books.Loans.WriteOff(m.BuyersDebt, m.BuyersDebt.Principal);
            }
        ),
        ["loan sale, loan written off"] = new(
            m => m.Books.Loans.Sell(m.SellersDebt, m.Bank, Ten),
            m => m.Books.Loans.WriteOff(m.SellersDebt, m.SellersDebt.Principal)
        ),
        ["sale, goods destroyed"] = new(Sell, m => m.Books.Goods.Destroy(m.Stock, m.Stock.Units).OrThrow()),
        ["sale, goods reserved"] = new(Sell, m => m.Books.Reservations.Reserve(m.Stock, m.Stock.Units, "seizure")),
        ["trade, shares pledged"] = new(Trade, m =>
            m.Books.Collateral.Pledge(m.SellersDebt, m.Shares.HeldBy(m.Seller), m.Shares.Outstanding).OrThrow()
        ),
    };

    private readonly Marketplace market = new(reserves: 0);

    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    public static TheoryData<string> SpoiltNames => [.. Spoilt.Keys];

    private Ledger Books => market.Books;

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void A_rescued_operation_ends_as_if_the_rescue_had_come_first(string name)
    {
        var inTurn = new Marketplace(reserves: 0);
        Prepare(market);
        Prepare(inTurn);
        Books.LenderOfLastResort = (_, _) => Cases[name].Rescue(market);

        Cases[name].Operation(market).OrThrow();
        Cases[name].Rescue(inTurn);
        Cases[name].Operation(inTurn).OrThrow();

        Assert.Equal(inTurn.Books.Digest, Books.Digest);
        Assert.Equal(inTurn.Books.Snapshot().Split('\n').Order(), Books.Snapshot().Split('\n').Order());
        Books.CloseTick();
    }

    [Theory]
    [MemberData(nameof(SpoiltNames))]
    public void An_operation_that_its_rescue_makes_impossible_is_refused_with_it(string name)
    {
        market.Stock.Asset.HeldBy(market.Buyer);
        string before = market.Traces();
        Books.LenderOfLastResort = (_, _) => Spoilt[name].Rescue(market);

        Settlement result = Spoilt[name].Operation(market);

        Assert.Contains(result.Status, new[] { SettlementStatus.PayerShort, SettlementStatus.UnitsShort });
        Assert.Equal(before, market.Traces());
        Books.CloseTick();
    }

    [Fact]
    public void A_payout_on_a_bond_is_valued_after_the_rescue()
    {
        Security bonds = Books.Securities.Add(market.Buyer, new Instrument("bonds", InstrumentKind.Bond), Price.Par);
        Books.Securities.Trade(bonds, market.Buyer, market.Seller, new Quantity(100), Amount.Zero).OrThrow();
        Resolution resolution = Books.Resolutions.Open(market.Buyer, "payout", _ => 0);
        Books.LenderOfLastResort = (bank, _) =>
        {
            market.GiveReserves(bank);
            bonds.Mark(Marketplace.PriceOf(1, 2));
        };

        resolution.Pay(resolution.Claims.Single(claim => claim.Loan is null), Ten, TenUnits).OrThrow();

        bonds.HeldBy(market.Seller).Value.ShouldBe(90 / 2);
    }

    [Theory]
    [InlineData(true, typeof(TimeoutException))]
    [InlineData(false, typeof(InvalidOperationException))]
    public void A_rescue_that_leaves_a_transaction_open_is_undone(bool throws, Type expected)
    {
        string before = market.Traces();
        Books.LenderOfLastResort = (bank, _) =>
        {
            Books.Begin();
            market.GiveReserves(bank);
            if (throws)
            {
                throw new TimeoutException();
            }
        };

        Assert.Throws(expected, () => Trade(market));

        Assert.Equal(before, market.Traces());
        Books.LenderOfLastResort = (bank, _) => market.GiveReserves(bank);
        Assert.True(Trade(market).Succeeded);
        Books.CloseTick();
    }

    private static Settlement Trade(Marketplace m) =>
        m.Books.Securities.Trade(m.Shares, m.Seller, m.Buyer, TenUnits, Ten);

    private static Settlement Sell(Marketplace m) =>
        m.Books.Goods.Sell(m.Stock, m.Stock.Asset.HeldBy(m.Buyer), TenUnits, Ten, Flow.Inputs);

    private static void MoveSeller(Marketplace m) => m.Books.MoveAccount(m.Seller, m.Bank).OrThrow();

    /// <summary>
    /// Makes the buyer's instalment affordable, and opens a credit line to the seller that leaves the bank with no
    /// reserves.
    /// </summary>
    private static void Prepare(Marketplace m)
    {
        m.Books.Loans.WriteOff(m.BuyersDebt, new Amount(Marketplace.Plenty / 2));
        m.Books.Pay(m.CentralBank, m.Bank, Ten, Flow.CapitalTransfer).OrThrow();
        m.Books.Loans.Lend(m.Bank, m.Seller, Ten, new LoanTerms(0));
    }

    private sealed record Case(Func<Marketplace, Settlement> Operation, Action<Marketplace> Meddle)
    {
        public void Rescue(Marketplace m)
        {
            m.GiveReserves(m.Bank);
            Meddle(m);
        }
    }
}

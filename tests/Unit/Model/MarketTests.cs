using Crisis.Sfc.Model.Markets;

namespace Crisis.Sfc.Tests;

public class MarketTests
{
    private readonly Town town = new();

    [Seeded]
    public void Rationing_equalises_the_sides_and_grows_no_order(byte[] bids, byte[] asks)
    {
        var book = new OrderBook(town.Random);
        Array.ForEach(bids, size => book.Bid(new Order(town.Government, new Quantity(size), new Amount(12))));
        Array.ForEach(asks, size => book.Ask(new Order(town.CentralBank, new Quantity(size), new Amount(8))));
        double demand = bids.Sum(size => size);
        double supply = asks.Sum(size => size);

        Match[] matches = book.Clear().ToArray();

        double volume = Math.Min(demand, supply);
        Assert.Equal(volume, matches.Sum(match => match.Quantity).MinorUnits);
        Assert.All(matches, match => match.Price.ShouldBe(10));
        Assert.All(matches.GroupBy(match => match.Bid), own =>
            Assert.InRange(
                own.Sum(match => match.Quantity).MinorUnits,
                Math.Floor(bids[own.Key] * volume / demand),
                Math.Ceiling(bids[own.Key] * volume / demand)
            )
        );
        Assert.All(matches.GroupBy(match => match.Ask), own =>
            Assert.InRange(
                own.Sum(match => match.Quantity).MinorUnits,
                Math.Floor(asks[own.Key] * volume / supply),
                Math.Ceiling(asks[own.Key] * volume / supply)
            )
        );
    }

    [Seeded]
    public void Every_rationing_scheme_fills_the_short_side_within_the_orders(
        byte[] bids,
        byte[] asks,
        Rationing rationing
    )
    {
        Match[] matches = Clear(
            new OrderBook(town.Random) { Rationing = rationing, Scatter = 0.5 },
            [.. bids.Select(size => (size, size % 5 + 1))],
            [.. asks.Select(size => (size, size % 3 + 1))]
        );

        Assert.Equal(
            Math.Min(bids.Sum(size => size), asks.Sum(size => size)),
            matches.Sum(match => match.Quantity).MinorUnits
        );
        Assert.All(matches.GroupBy(match => match.Bid), own =>
            Assert.InRange(own.Sum(match => match.Quantity).MinorUnits, 0, bids[own.Key])
        );
        Assert.All(matches.GroupBy(match => match.Ask), own =>
            Assert.InRange(own.Sum(match => match.Quantity).MinorUnits, 0, asks[own.Key])
        );
    }

    [Seeded]
    public void No_scatter_is_homogeneous_and_at_one_price_an_auction_is_a_forager(byte[] bids, byte[] asks)
    {
        Match[] Of(Rationing rationing, Matching matching) =>
            Clear(
                new OrderBook(new Random(1)) { Rationing = rationing, Matching = matching },
                [.. bids.Select(size => (size, 7))],
                [.. asks.Select(size => (size, 7))]
            );

        Assert.Equal(Of(Rationing.Homogeneous, Matching.Forager), Of(Rationing.Inhomogeneous, Matching.Forager));
        Assert.Equal(Of(Rationing.Homogeneous, Matching.Forager), Of(Rationing.Homogeneous, Matching.CallAuction));
        Assert.All(Of(Rationing.Homogeneous, Matching.CallAuction), match => match.Price.ShouldBe(7));
    }

    [Theory]
    [InlineData(Rationing.Greed, Matching.Forager, "0:3@9 1:12@8")] // The highest ask is cut; trades are at midpoints.
    [InlineData(Rationing.Homogeneous, Matching.CallAuction, "0:7@6 1:8@6")] // 15 could trade at 6, 9 or 12. The lowest wins.
    [InlineData(Rationing.Homogeneous, Matching.LimitOrderBook, "1:12@4 0:3@6")] // The cheapest goes first, at its own ask.
    public void Each_mechanism_on_one_book(Rationing rationing, Matching matching, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                Clear(
                        new OrderBook(town.Random) { Rationing = rationing, Matching = matching },
                        [(15, 12)],
                        [(10, 6), (12, 4), (10, 9)]
                    )
                    .Select(match => $"{match.Ask}:{match.Quantity.MinorUnits}@{match.Price.MinorUnits}")
            )
        );

    [Fact]
    public void A_loan_order_book_fills_the_cheapest_offers_first()
    {
        // 100 r = 20 at r = 0.2, so the ladder has ten offers of 2, at 0.02 to 0.2.
        List<LoanDeal> deals = new LoanMarket(
            [new(town.CentralBank, rate => 100 * rate)],
            [new(town.Government, _ => 20)],
            10
        ).ClearByOrderBook(town.Random);

        Assert.Equal(20, deals.Sum(deal => deal.Principal), 1e-6);
        Assert.Equal(0.11, deals.Sum(deal => deal.Principal * deal.Rate) / 20, 1e-6);
    }

    [Fact]
    public void One_loan_rate_equates_supply_and_demand()
    {
        // 100 r + 300 r = 120 (1 − 2 r) at r = 0.1875.
        var market = new LoanMarket(
            [new(town.CentralBank, rate => 100 * rate), new(town.Government, rate => 300 * rate)],
            [new(town.BadBank.Agent, rate => Math.Max(120 * (1 - (2 * rate)), 0))],
            10
        );

        List<LoanDeal> deals = market.ClearAtOneRate();

        Assert.All(deals, deal => Assert.Equal(0.1875, deal.Rate, 1e-8));
        Assert.Equal([18.75, 56.25], deals.Select(deal => Math.Round(deal.Principal, 5)));
    }

    [Fact]
    public void Pairwise_rates_clear_each_pair()
    {
        var market = new LoanMarket(
            [new(town.CentralBank, rate => 400 * rate)],
            [new(town.Government, rate => 50 * (1 - rate)), new(town.BadBank.Agent, rate => 150 * (1 - rate))],
            1
        );

        List<LoanDeal> deals = market.ClearPairwise(sensitivity: 2);

        double total = deals.Sum(deal => Math.Exp(2 * deal.Rate));
        Assert.True(deals[0].Rate < deals[1].Rate);
        Assert.All(deals.Zip([50, 150]), pair =>
            Assert.Equal(pair.Second * (1 - pair.First.Rate), pair.First.Principal, 0.01)
        );
        Assert.All(deals, deal =>
            Assert.Equal(400 * deal.Rate * Math.Exp(2 * deal.Rate) / total, deal.Principal, 0.01)
        );
    }

    [Theory]
    [InlineData(1000, 750)]
    [InlineData(0, 0)]
    public void Shares_clear_at_the_sum_of_the_targets_and_a_buyer_who_cannot_pay_is_skipped(
        long buyersMoney,
        long unitsBought
    )
    {
        Agent bank = town.Bank("bank", 10_000);
        Agent firm = town.Customer("firm", Sector.Firms, bank, 0);
        Agent seller = town.Customer("seller", Sector.Funds, bank, 0);
        Agent buyer = town.Customer("buyer", Sector.Funds, bank, buyersMoney);
        town.Shares(firm, seller, 1000);
        town.Open();
        Security shares = town.Books.Securities.Find(firm, Instrument.Shares)!;
        var market = new ShareMarket(
            town.Books,
            town.Books.AddAgent("pool", Sector.ClearingPools, town.CentralBank),
            town.Random
        );

        market.Clear(
            shares,
            [new(shares.HeldBy(seller), new Amount(100), MayBuy: false), new(shares.HeldBy(buyer), new Amount(300))],
            floor: new Amount(1)
        );
        town.Books.CloseTick();

        shares.MarketValue.ShouldBe(400);
        Assert.Equal((1000, unitsBought), (shares.Outstanding.MinorUnits, shares.UnitsOf(buyer).MinorUnits));
        seller.Cash.ShouldBe(unitsBought * 4 / 10);
    }

    private Match[] Clear(OrderBook book, (int Size, int Price)[] bids, (int Size, int Price)[] asks)
    {
        Array.ForEach(bids, bid => book.Bid(new Order(town.Government, new Quantity(bid.Size), new Amount(bid.Price))));
        Array.ForEach(asks, ask =>
            book.Ask(new Order(town.CentralBank, new Quantity(ask.Size), new Amount(ask.Price)))
        );
        return book.Clear().ToArray();
    }
}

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
        (double demand, double supply) = (bids.Sum(size => size), asks.Sum(size => size));

        Match[] matches = book.Clear().ToArray();

        double volume = Math.Min(demand, supply);
        Assert.Equal(volume, matches.Sum(match => match.Quantity).MinorUnits);
        Assert.All(matches, match => match.Price.ShouldBe(10));
        Assert.All(matches.GroupBy(match => match.Bid), own => Assert.InRange(own.Sum(match => match.Quantity).MinorUnits, Math.Floor(bids[own.Key] * volume / demand), Math.Ceiling(bids[own.Key] * volume / demand)));
        Assert.All(matches.GroupBy(match => match.Ask), own => Assert.InRange(own.Sum(match => match.Quantity).MinorUnits, Math.Floor(asks[own.Key] * volume / supply), Math.Ceiling(asks[own.Key] * volume / supply)));
    }

    [Fact]
    public void One_loan_rate_equates_supply_and_demand()
    {
        // 100 r + 300 r = 120 (1 − 2 r) at r = 0.1875.
        var market = new LoanMarket([new(town.CentralBank, rate => 100 * rate), new(town.Government, rate => 300 * rate)], [new(town.BadBank.Agent, rate => Math.Max(120 * (1 - (2 * rate)), 0))], 10);

        List<LoanDeal> deals = market.ClearAtOneRate();

        Assert.All(deals, deal => Assert.Equal(0.1875, deal.Rate, 1e-8));
        Assert.Equal([18.75, 56.25], deals.Select(deal => Math.Round(deal.Principal, 5)));
    }

    [Fact]
    public void Pairwise_rates_clear_each_pair()
    {
        var market = new LoanMarket([new(town.CentralBank, rate => 400 * rate)], [new(town.Government, rate => 50 * (1 - rate)), new(town.BadBank.Agent, rate => 150 * (1 - rate))], 1);

        List<LoanDeal> deals = market.ClearPairwise(sensitivity: 2);

        double total = deals.Sum(deal => Math.Exp(2 * deal.Rate));
        Assert.True(deals[0].Rate < deals[1].Rate);
        Assert.All(deals.Zip([50, 150]), pair => Assert.Equal(pair.Second * (1 - pair.First.Rate), pair.First.Principal, 0.01));
        Assert.All(deals, deal => Assert.Equal(400 * deal.Rate * Math.Exp(2 * deal.Rate) / total, deal.Principal, 0.01));
    }

    [Theory]
    [InlineData(1000, 750)]
    [InlineData(0, 0)]
    public void Shares_clear_at_the_sum_of_the_targets_and_a_buyer_who_cannot_pay_is_skipped(long buyersMoney, long unitsBought)
    {
        Agent bank = town.Bank("bank", 10_000);
        (Agent firm, Agent seller, Agent buyer) = (town.Customer("firm", Sector.Firms, bank, 0), town.Customer("seller", Sector.Funds, bank, 0), town.Customer("buyer", Sector.Funds, bank, buyersMoney));
        town.Shares(firm, seller, 1000);
        town.Open();
        Security shares = town.Books.Securities.Find(firm, Instrument.Shares)!;
        var market = new ShareMarket(town.Books, town.Books.AddAgent("pool", Sector.ClearingPools, town.CentralBank), town.Random);

        market.Clear(shares, [new(shares.HeldBy(seller), new Amount(100), MayBuy: false), new(shares.HeldBy(buyer), new Amount(300))], floor: new Amount(1));
        town.Books.CloseTick();

        shares.MarketValue.ShouldBe(400);
        Assert.Equal((1000, unitsBought), (shares.Outstanding.MinorUnits, shares.UnitsOf(buyer).MinorUnits));
        seller.Cash.ShouldBe(unitsBought * 4 / 10);
    }
}

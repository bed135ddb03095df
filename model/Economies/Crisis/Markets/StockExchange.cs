using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>Turns portfolio weights into orders, and clears each listing in turn. Everyone but banks and funds only sells.</summary>
internal sealed class StockExchange(World world)
{
    private readonly ShareMarket market = new(
        world.Books, world.Books.AddAgent("stock-exchange", Sector.ClearingPools, world.CentralBank.Agent), world.Context.NewStream("share-market"));

    private ParameterValues Parameters => world.Parameters;

    public void SetWeights(double loanReturn)
    {
        (double adaptation, double minWeight) = (Parameters[P.Portfolios.Adaptation], Parameters[P.Portfolios.MinWeight]);
        double?[] forFunds = [.. world.Listings.Select(listing => Return(listing, P.Funds.SharePremium))];
        world.Funds.ForEach(fund => fund.Portfolio.Adapt(forFunds, adaptation, minWeight));
        foreach (Bank bank in world.OpenBanks)
        {
            bool MayHold(Agent issuer) => issuer != bank.Agent && (!issuer.Is(Roles.Bank) || Parameters[P.Banks.HoldBankShares]);
            double?[] returns = [.. world.Listings.Select(listing => MayHold(listing.Shares.Issuer) ? Return(listing, P.Banks.SharePremium) : null), loanReturn];
            bank.Portfolio.Adapt(returns, adaptation, minWeight);
        }
    }

    public void Clear()
    {
        Amount floor = world.Quote(Parameters[P.Clearing.ShareFloor]);
        List<Bank> banks = world.OpenBanks;
        foreach ((int i, Security shares) in world.Listings.Select(listing => listing.Shares).Index())
        {
            List<ShareOrder> orders =
            [
                .. banks.Where(bank => bank.Agent != shares.Issuer).Select(bank => BankOrder(shares.HeldBy(bank.Agent), bank.PortfolioSize.Times(bank.Portfolio[i]))),
                .. world.Funds.Select(fund => FundOrder(shares.HeldBy(fund.Agent), fund.PortfolioSize.Times(fund.Portfolio[i]))),
                .. shares.Holdings.Where(holding => holding.Units.IsPositive && !holding.Holder.Is(Roles.Bank | Roles.Fund)).Select(ResaleOrder),
            ];
            market.Clear(shares, orders, floor);
        }
    }

    public void TakeSnapshot()
    {
        foreach (Listing listing in world.Listings)
        {
            listing.Yield.Observe((double)listing.LastDividend.MinorUnits / Math.Max(listing.Shares.MarketValue.MinorUnits, 1));
        }
    }

    private double? Return(Listing listing, RealParameter premium) => listing.IsTraded ? listing.Yield.Value / Parameters[premium] : null;

    private ShareOrder BankOrder(Holding holding, Amount target)
    {
        Amount gap = target - holding.Value;
        double nearness = gap.IsZero ? 1 : (double)Amount.Min(target, holding.Value).MinorUnits / Amount.Max(target, holding.Value).MinorUnits;
        double slowest = Parameters[P.Portfolios.BankSpeed];
        return new ShareOrder(holding, holding.Value + gap.Times(Math.Min(slowest + ((1 - slowest) * nearness), 1)));
    }

    private ShareOrder FundOrder(Holding holding, Amount target) =>
        new(holding, target > holding.Value ? holding.Value + (target - holding.Value).Times(Parameters[P.Funds.BuyingSpeed]) : target);

    /// <summary>4.7.2.6: keep a fixed share of the holding's last value.</summary>
    private ShareOrder ResaleOrder(Holding holding)
    {
        bool isDust = holding.Units < holding.Asset.Outstanding.Times(Parameters[P.Portfolios.ResaleCutOff]);
        return new ShareOrder(holding, isDust ? Amount.Zero : holding.Value.Times(Parameters[P.Portfolios.ResaleKept]), MayBuy: false);
    }
}

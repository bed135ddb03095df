using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// Turns portfolio weights into orders (5.8.1), and clears each listing in turn (4.12.5). Everyone but banks and funds
/// only sells.
/// </summary>
internal sealed class StockExchange
{
    private readonly World world;
    private readonly ShareMarket market;

    public StockExchange(World world)
    {
        this.world = world;
        Agent pool = world.Books.AddAgent("stock-exchange", Sector.ClearingPools, world.CentralBank.Agent);
        market = new ShareMarket(world.Books, pool, world.Context.NewStream("share-market"));
    }

    private ParameterValues Parameters => world.Parameters;

    /// <summary>Shows each fund and bank what it can hold, and has its rule weigh that.</summary>
    public void SetWeights(CreditMarket credit)
    {
        double[] shareVariances = [.. world.Listings.Select(listing => listing.Variance.Value)];
        foreach (Fund fund in world.Funds)
        {
            SetWeights(fund, shareVariances, credit);
        }

        foreach (Bank bank in world.OpenBanks)
        {
            SetWeights(bank, shareVariances, credit);
        }
    }

    public void Clear()
    {
        Amount floor = world.Quote(Parameters[P.Clearing.ShareFloor]);
        List<Bank> banks = world.OpenBanks;
        foreach ((int place, Listing listing) in world.Listings.Index())
        {
            List<ShareOrder> orders = OrdersFor(listing.Shares, place, banks);
            market.Clear(listing.Shares, orders, floor);
        }
    }

    /// <summary>
    /// As in the original program, a fund sells down to its target at once, and buys up to it slowly.
    /// </summary>
    private static ShareOrder FundOrder(Fund fund, Holding holding, double weight)
    {
        Amount target = fund.PortfolioSize.Times(weight);
        if (target <= holding.Value)
        {
            return new ShareOrder(holding, target);
        }

        Amount purchase = (target - holding.Value).Times(fund.Me[P.Funds.BuyingSpeed]);
        return new ShareOrder(holding, holding.Value + purchase);
    }

    /// <summary>The smaller of two amounts as a share of the larger: 1 if they are equal.</summary>
    private static double Nearness(Amount one, Amount other) =>
        one == other ? 1 : (double)Amount.Min(one, other).MinorUnits / Amount.Max(one, other).MinorUnits;

    private void SetWeights(Fund fund, double[] shareVariances, CreditMarket credit)
    {
        // Gilts and bank bonds are on offer only under GBCL.
        double? ReturnOn(DebtYield debt, RealParameter premium) =>
            credit.IsGbcl ? debt.Expected.Value / Parameters[premium] : null;

        double sharePremium = fund.Me[P.Funds.SharePremium];
        double chartism = fund.Me[P.Funds.Chartism];
        double?[] returns =
        [
            .. ShareReturns(sharePremium, chartism, mayHold: _ => true),
            ReturnOn(credit.Gilts, P.Gbcl.GiltPremium),
            ReturnOn(credit.Bonds, P.Gbcl.BondPremium),
        ];
        double[] variances = [.. shareVariances, credit.Gilts.Variance.Value, credit.Bonds.Variance.Value];
        fund.Portfolio.Adapt(returns, variances);
    }

    private void SetWeights(Bank bank, double[] shareVariances, CreditMarket credit)
    {
        // That a bank never holds its own shares is our reading.
        bool MayHold(Agent issuer) =>
            issuer != bank.Agent && (!issuer.Is(Roles.Bank) || Parameters[P.Banks.HoldBankShares]);

        double sharePremium = bank.Me[P.Banks.SharePremium];
        double chartism = bank.Me[P.Banks.Chartism];
        double?[] returns = [.. ShareReturns(sharePremium, chartism, MayHold), credit.Loans.Expected.Value];
        double[] variances = [.. shareVariances, credit.Loans.Variance.Value];
        bank.Portfolio.Adapt(returns, variances);
    }

    /// <summary>
    /// What an investor expects of each listing: a blend of the fundamentalist's and the chartist's forecasts (5.7), or
    /// null for one that it cannot hold.
    /// </summary>
    private IEnumerable<double?> ShareReturns(double premium, double chartism, Func<Agent, bool> mayHold)
    {
        foreach (Listing listing in world.Listings)
        {
            bool isOnOffer = listing.IsTraded && mayHold(listing.Shares.Issuer);
            yield return isOnOffer ? Portable.Lerp(listing.Yield.Value / premium, listing.Trend, chartism) : null;
        }
    }

    /// <summary>All orders for the shares that have this place in every portfolio.</summary>
    private List<ShareOrder> OrdersFor(Security shares, int place, List<Bank> banks)
    {
        List<ShareOrder> orders = [];
        foreach (Bank bank in banks)
        {
            if (bank.Agent != shares.Issuer)
            {
                orders.Add(BankOrder(bank, shares.HeldBy(bank.Agent), bank.Portfolio[place]));
            }
        }

        foreach (Fund fund in world.Funds)
        {
            orders.Add(FundOrder(fund, shares.HeldBy(fund.Agent), fund.Portfolio[place]));
        }

        foreach (Holding holding in shares.Holdings)
        {
            if (holding.Units.IsPositive && !holding.Holder.Is(Roles.Bank | Roles.Fund))
            {
                orders.Add(ResaleOrder(holding));
            }
        }

        return orders;
    }

    /// <summary>
    /// As in the original program, a bank closes a narrow gap to its target faster than a wide one. That the speed is
    /// linear in their nearness is our reading.
    /// </summary>
    private ShareOrder BankOrder(Bank bank, Holding holding, double weight)
    {
        Amount target = bank.PortfolioSize.Times(weight);
        double slowest = Parameters[P.Portfolios.BankSpeed];
        double speed = slowest + ((1 - slowest) * Nearness(target, holding.Value));
        Amount change = (target - holding.Value).Times(Math.Min(speed, 1));
        return new ShareOrder(holding, holding.Value + change);
    }

    /// <summary>One who got shares in a resolution keeps a fixed share of their last value (4.7.2.6).</summary>
    private ShareOrder ResaleOrder(Holding holding)
    {
        Quantity cutOff = holding.Asset.Outstanding.Times(Parameters[P.Portfolios.ResaleCutOff]);
        Amount kept = holding.Units < cutOff ? Amount.Zero : holding.Value.Times(Parameters[P.Portfolios.ResaleKept]);
        return new ShareOrder(holding, kept, MayBuy: false);
    }
}

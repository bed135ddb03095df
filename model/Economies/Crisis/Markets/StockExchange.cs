using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// Turns portfolio weights into orders, and clears each listing in turn. Everyone but banks and funds only sells.
/// </summary>
internal sealed class StockExchange(World world)
{
    private readonly ShareMarket market = new(
        world.Books,
        world.Books.AddAgent("stock-exchange", Sector.ClearingPools, world.CentralBank.Agent),
        world.Context.NewStream("share-market")
    );

    private ParameterValues Parameters => world.Parameters;

    public void SetWeights(CreditMarket credit)
    {
        double[] variances = [.. world.Listings.Select(listing => listing.Variance.Value)];
        double? IfOffered(DebtYield debt, RealParameter premium) =>
            credit.IsGbcl ? debt.Expected.Value / Parameters[premium] : null;
        foreach (Fund fund in world.Funds)
        {
            fund.Portfolio.Adapt(
                [
                    .. Returns(fund.Me[P.Funds.SharePremium], fund.Me[P.Funds.Chartism], _ => true),
                    IfOffered(credit.Gilts, P.Gbcl.GiltPremium),
                    IfOffered(credit.Bonds, P.Gbcl.BondPremium),
                ],
                [.. variances, credit.Gilts.Variance.Value, credit.Bonds.Variance.Value]
            );
        }

        foreach (Bank bank in world.OpenBanks)
        {
            bool MayHold(Agent issuer) =>
                issuer != bank.Agent && (!issuer.Is(Roles.Bank) || Parameters[P.Banks.HoldBankShares]);
            bank.Portfolio.Adapt(
                [
                    .. Returns(bank.Me[P.Banks.SharePremium], bank.Me[P.Banks.Chartism], MayHold),
                    credit.Loans.Expected.Value,
                ],
                [.. variances, credit.Loans.Variance.Value]
            );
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
                .. banks
                    .Where(bank => bank.Agent != shares.Issuer)
                    .Select(bank => BankOrder(shares.HeldBy(bank.Agent), bank.PortfolioSize.Times(bank.Portfolio[i]))),
                .. world.Funds.Select(fund =>
                    FundOrder(
                        shares.HeldBy(fund.Agent),
                        fund.PortfolioSize.Times(fund.Portfolio[i]),
                        fund.Me[P.Funds.BuyingSpeed]
                    )
                ),
                .. shares
                    .Holdings.Where(holding => holding.Units.IsPositive && !holding.Holder.Is(Roles.Bank | Roles.Fund))
                    .Select(ResaleOrder),
            ];
            market.Clear(shares, orders, floor);
        }
    }

    private IEnumerable<double?> Returns(double premium, double chartism, Func<Agent, bool> mayHold) =>
        world.Listings.Select(listing =>
            listing.IsTraded && mayHold(listing.Shares.Issuer)
                ? Portable.Lerp(listing.Yield.Value / premium, listing.Trend, chartism)
                : (double?)null
        );

    private ShareOrder BankOrder(Holding holding, Amount target)
    {
        Amount gap = target - holding.Value;
        double nearness = gap.IsZero
            ? 1
            : (double)Amount.Min(target, holding.Value).MinorUnits / Amount.Max(target, holding.Value).MinorUnits;
        double slowest = Parameters[P.Portfolios.BankSpeed];
        return new ShareOrder(holding, holding.Value + gap.Times(Math.Min(slowest + ((1 - slowest) * nearness), 1)));
    }

    private static ShareOrder FundOrder(Holding holding, Amount target, double speed) =>
        new(holding, target > holding.Value ? holding.Value + (target - holding.Value).Times(speed) : target);

    /// <summary>4.7.2.6: keep a fixed share of the holding's last value.</summary>
    private ShareOrder ResaleOrder(Holding holding)
    {
        bool isDust = holding.Units < holding.Asset.Outstanding.Times(Parameters[P.Portfolios.ResaleCutOff]);
        return new ShareOrder(
            holding,
            isDust ? Amount.Zero : holding.Value.Times(Parameters[P.Portfolios.ResaleKept]),
            MayBuy: false
        );
    }
}

using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>Pays a dividend to all of an issuer's shareholders, less tax, or to none of them.</summary>
internal sealed class DividendOffice(World world)
{
    private readonly Random random = world.Context.NewStream("dividends");

    public void Pay(Listing listing, Amount dividend)
    {
        listing.LastDividend = Amount.Zero;
        if (dividend.IsZero || !listing.IsTraded)
        {
            return;
        }

        Agent issuer = listing.Shares.Issuer;
        world.Books.Terms.DeclareDividend(listing.Shares);
        double taxRate = world.Parameters[P.Government.DividendTax];
        Stake[] owners =
        [
            .. listing
                .Shares.Holdings.Where(holding => holding.Units.IsPositive)
                .Select(holding => new Stake(holding.Holder, holding.Units.MinorUnits)),
        ];
        (Agent Owner, Amount Gross, Amount Tax)[] payouts =
        [
            .. owners.Zip(ProRata.Split(dividend, owners, random), (owner, gross) =>
                (owner.Agent, gross, owner.Agent == world.Government.Agent ? default : gross.Times(taxRate))
            ),
        ];

        Settlement result = world.Books.AllOrNothing(payouts, payout =>
            world.Books.Pay(
                issuer,
                payout.Owner,
                payout.Gross,
                Flow.Dividends,
                new Withholding(world.Government.Agent, payout.Tax, Flow.IncomeTax)
            )
        );
        if (world.BankStates.Observe(result))
        {
            listing.LastDividend = dividend;
            Array.ForEach(payouts, payout => world.Government.Assess(payout.Owner, payout.Tax));
        }
    }
}

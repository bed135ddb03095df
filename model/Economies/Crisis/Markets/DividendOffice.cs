using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>Pays a dividend to all of an issuer's shareholders, less tax, or to none of them.</summary>
internal sealed class DividendOffice(World world)
{
    private readonly Random rounding = world.Context.NewStream("dividends");

    private Government Government => world.Government;

    /// <summary>Leaves what was really paid in <see cref="Listing.LastDividend"/>.</summary>
    public void Pay(Listing listing, Amount dividend)
    {
        listing.LastDividend = Amount.Zero;
        if (dividend.IsZero || !listing.IsTraded)
        {
            return;
        }

        world.Books.Terms.DeclareDividend(listing.Shares);
        Payout[] payouts = Divide(dividend, listing.Shares);
        Settlement payment = world.Books.AllOrNothing(payouts, payout => Pay(listing.Shares.Issuer, payout));
        if (!world.BankStates.Observe(payment))
        {
            return;
        }

        listing.LastDividend = dividend;
        foreach (Payout payout in payouts)
        {
            Government.Assess(payout.Owner, payout.Tax);
        }
    }

    private Payout[] Divide(Amount dividend, Security shares)
    {
        IEnumerable<Holding> holdings = shares.Holdings.Where(holding => holding.Units.IsPositive);
        Stake[] owners = [.. holdings.Select(holding => new Stake(holding.Holder, holding.Units.MinorUnits))];
        Amount[] parts = ProRata.Split(dividend, owners, rounding);

        double taxRate = world.Parameters[P.Government.DividendTax];
        var payouts = new Payout[owners.Length];
        for (int i = 0; i < owners.Length; i++)
        {
            // The government does not tax itself.
            Agent owner = owners[i].Agent;
            Amount tax = owner == Government.Agent ? Amount.Zero : parts[i].Times(taxRate);
            payouts[i] = new Payout(owner, parts[i], tax);
        }

        return payouts;
    }

    private Settlement Pay(Agent issuer, Payout payout)
    {
        var tax = new Withholding(Government.Agent, payout.Tax, Flow.IncomeTax);
        return world.Books.Pay(issuer, payout.Owner, payout.Gross, Flow.Dividends, tax);
    }

    private readonly record struct Payout(Agent Owner, Amount Gross, Amount Tax);
}

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Faults in bankruptcies. Each stages an insolvency of its own, so that it can be planted in any tick.
/// </summary>
internal static class ResolutionMistakes
{
    public static IEnumerable<Fault> All =>
        [
            Fault.Mistake(
                "R48",
                "dead-agent-keeps-money",
                "An agent is closed with money still in its account.",
                CloseWithMoney
            ),
            Fault.Mistake(
                "R49",
                "partial-payment-unrecorded",
                "A defaulter makes a partial payment that the resolution does not record.",
                PayOffTheRecord
            ),
            Fault.Mistake(
                "R50",
                "junior-paid-first",
                "A junior creditor is paid while a senior one takes a loss.",
                site => PayOut(site, site.Insolvency(cash: 5, debts: [5, 5], ranked: true), payouts: [4, 1])
            ),
        ];

    /// <summary>
    /// Pays each claim, in the record's order, its payout in minor units, and writes off the rest. Then closes the
    /// debtor, and returns it.
    /// </summary>
    public static Agent PayOut(Site site, Resolution record, params long[] payouts)
    {
        foreach ((Claim claim, long payout) in record.Claims.Zip(payouts))
        {
            record.Pay(claim, new Amount(payout), claim.Account.Quantity).OrThrow();
            record.WriteDown(claim, claim.Open);
        }

        return site.Close(record.Debtor);
    }

    private static Agent CloseWithMoney(Site site)
    {
        Agent debtor = site.Funded(site.Newcomer("debtor"));
        return site.Close(debtor);
    }

    private static Agent PayOffTheRecord(Site site)
    {
        Resolution record = site.Insolvency(cash: 1, debts: [5]);
        Claim claim = record.Claims[0];
        site.Books.Claims.Repay(claim.Account, Site.One).OrThrow();
        record.WriteDown(claim, new Amount(4));
        return site.Close(record.Debtor);
    }
}

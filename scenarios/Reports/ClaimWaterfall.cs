namespace Crisis.Sfc.Scenarios;

/// <summary>What a report draws of one resolution. Amounts are in the currency, not in its smallest unit.</summary>
/// <param name="Procedure">The procedure's name.</param>
/// <param name="Debtor">The agent that was resolved.</param>
/// <param name="Tick">When.</param>
/// <param name="Support">The public money that it took.</param>
/// <param name="Claims">Most senior first.</param>
internal sealed record ClaimWaterfall(string Procedure, string Debtor, int Tick, double Support, ClaimGroup[] Claims)
{
    public static ClaimWaterfall Of(Resolution resolution, int tick, Currency currency)
    {
        double support = resolution.Support.Sum(gift => currency.ToDouble(gift.Amount));
        IEnumerable<ClaimGroup> groups = resolution
            .Claims.GroupBy(claim => (claim.Rank, claim.Account.Instrument, claim.Creditor.Sector))
            .Select(alike => ClaimGroup.Of(alike, currency));
        return new ClaimWaterfall(resolution.Procedure, resolution.Debtor.Name, tick, support, [.. groups]);
    }
}

/// <summary>What became of the claims that share a rank, an instrument and a sector of creditors.</summary>
internal sealed record ClaimGroup(
    string Label,
    double Retained,
    double Paid,
    double Transferred,
    double Converted,
    double Loss
)
{
    public static ClaimGroup Of(
        IGrouping<(int Rank, Instrument Instrument, Sector Sector), Claim> alike,
        Currency currency
    )
    {
        double Total(Func<Claim, Amount> outcome) => alike.Sum(claim => currency.ToDouble(outcome(claim)));

        (int rank, Instrument instrument, Sector sector) = alike.Key;
        return new ClaimGroup(
            FormattableString.Invariant($"rank {rank}: {instrument} of {sector}"),
            Total(claim => claim.Retained),
            Total(claim => claim.Paid),
            Total(claim => claim.Transferred),
            Total(claim => claim.Converted),
            Total(claim => claim.Loss)
        );
    }
}

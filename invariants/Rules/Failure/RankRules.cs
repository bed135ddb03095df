namespace Crisis.Sfc.Invariants;

/// <summary>
/// The claims that a resolution files and their order, against the debtor's liabilities and the declared hierarchy.
/// </summary>
internal static class RankRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R54",
                "every debt is filed, at its rank in the declared hierarchy",
                "C, J, P",
                tick => ResolutionSizeRules.ForEachCase(tick, RanksAreRight),
                declare: ResolutionSizeRules.Terms
            ),
        ];

    private static void RanksAreRight(Inspection tick, ResolutionCase found)
    {
        EveryClaimIsFiled(tick, found);
        Claim[][] ranks =
        [
            .. found.Debts.GroupBy(found.RankOf).OrderBy(rank => rank.Key).Select(rank => rank.ToArray()),
        ];
        OrderIsDeclared(tick, found, ranks);
        ProtectedAreWhole(tick, found);
        FallsOnJuniors(tick, found, ranks, "converted", claim => claim.Converted, claim => claim.Amount - claim.Loss);
        if (found.Terms.Remedy == Remedy.PartPayment)
        {
            FallsOnJuniors(
                tick,
                found,
                ranks,
                "left unpaid",
                claim => claim.Amount - claim.Paid,
                claim => claim.Amount
            );
        }
    }

    private static void EveryClaimIsFiled(Inspection tick, ResolutionCase found)
    {
        Dictionary<Account, Int128> filed = [];
        foreach (Claim claim in found.Record.Claims)
        {
            filed.Accumulate(claim.Account, claim.Amount.MinorUnits);
        }

        foreach (Account account in found.ClaimsBefore.Keys.Union(filed.Keys))
        {
            Int128 owed = Int128.Max(found.ClaimsBefore.GetValueOrDefault(account).Value, 0);
            tick.HasExamined |= owed != 0;
            if (filed.GetValueOrDefault(account) != owed)
            {
                tick.Fail(
                    found.PlaceOf(account),
                    "claims filed",
                    filed.GetValueOrDefault(account),
                    "owed when it opened",
                    owed
                );
            }
        }

        // The other procedures leave an overdraft standing.
        if (found.Terms.Remedy is Remedy.WindUp or Remedy.PartPayment or Remedy.ShareTransfer or Remedy.DebtForShares)
        {
            foreach ((Account account, Int128 drawn) in found.Overdrafts)
            {
                tick.Fail(
                    new Place(found.Debtor, account),
                    "claim filed for its overdraft",
                    0,
                    "owed when it opened",
                    drawn
                );
            }
        }
    }

    /// <summary>
    /// A procedure may number its ranks as it likes, so both sides are counted from 1 for the most senior that has a
    /// claim.
    /// </summary>
    private static void OrderIsDeclared(Inspection tick, ResolutionCase found, Claim[][] ranks)
    {
        List<int> filed = [.. found.Debts.Select(claim => claim.Rank).Distinct().Order()];
        foreach ((int position, Claim[] rank) in ranks.Index())
        {
            foreach (Claim claim in rank.Where(claim => filed.IndexOf(claim.Rank) != position))
            {
                tick.Fail(
                    found.PlaceOf(claim.Account),
                    "rank as filed",
                    filed.IndexOf(claim.Rank) + 1,
                    "rank by the hierarchy",
                    position + 1,
                    Rounding.Whole
                );
            }
        }

        // In a write-down the owners keep their shares, and so stand outside the queue.
        bool ownersAreLast = filed.Count > 0 && found.Terms.Remedy != Remedy.WriteDown;
        foreach (
            Claim claim in found.Record.Claims.Where(claim => ownersAreLast && claim.IsShare && claim.Rank <= filed[^1])
        )
        {
            int position = filed.Count(rank => rank < claim.Rank);
            tick.Fail(
                found.PlaceOf(claim.Account),
                "rank as filed",
                position + 1,
                "the rank after every debt",
                filed.Count + 1,
                Rounding.Whole
            );
        }
    }

    private static void ProtectedAreWhole(Inspection tick, ResolutionCase found)
    {
        bool hasNoGuarantor = found.Terms is { Remedy: Remedy.WindUp, Payer: null };
        foreach (
            Claim claim in found.Debts.Where(claim =>
                !hasNoGuarantor && (claim.Loss + claim.Converted).IsPositive && found.IsProtected(claim)
            )
        )
        {
            tick.Fail(
                found.PlaceOf(claim.Account),
                "cut from a protected claim",
                (claim.Loss + claim.Converted).MinorUnits,
                "none",
                0
            );
        }
    }

    /// <summary>
    /// A burden fills the most junior rank first, and is shared pro rata within a rank. R50 holds losses to the same.
    /// </summary>
    private static void FallsOnJuniors(
        Inspection tick,
        ResolutionCase found,
        Claim[][] ranks,
        string label,
        Func<Claim, Amount> borne,
        Func<Claim, Amount> exposed
    )
    {
        Int128 burden = found.Debts.Total(claim => borne(claim).MinorUnits);
        foreach (Claim[] rank in ranks.Reverse())
        {
            Int128 room = rank.Total(claim => exposed(claim).MinorUnits);
            Int128 part = Int128.Min(burden, room);
            burden -= part;
            foreach (Claim claim in rank)
            {
                Int128 actual = borne(claim).MinorUnits;
                Int128 fair = FairShare.Of(part, exposed(claim).MinorUnits, room).Nearest(actual);
                if (actual != fair)
                {
                    tick.Fail(found.PlaceOf(claim.Account), label, actual, "its share by rank", fair);
                }
            }
        }
    }
}

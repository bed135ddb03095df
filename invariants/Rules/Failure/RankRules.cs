namespace Crisis.Sfc.Invariants;

/// <summary>
/// The claims that a resolution files and their order, against the debtor's liabilities and the declared hierarchy.
/// </summary>
internal static class RankRules
{
    private const string OwedAtOpening = "owed when it opened";
    private const string RankAsFiled = "rank as filed";

    private static readonly Burden Conversion = new(
        "converted",
        Borne: claim => claim.Converted,
        Exposed: claim => claim.Amount - claim.Loss
    );

    private static readonly Burden Waiting = new(
        "left unpaid",
        Borne: claim => claim.Amount - claim.Paid,
        Exposed: claim => claim.Amount
    );

    public static IEnumerable<Rule> All =>
        [CaseRule.Define("R54", "every debt is filed, at its rank in the declared hierarchy", RanksAreRight)];

    private static void RanksAreRight(Inspection tick, ResolutionCase found)
    {
        EveryClaimIsFiled(tick, found);
        NoOverdraftIsLeftOut(tick, found);

        // Both lists have the most senior first.
        Claim[][] ranks = ResolutionRules.InRanks(found.Debts, found.RankOf);
        List<int> filedRanks = [.. found.Debts.Select(claim => claim.Rank).Distinct().Order()];
        OrderIsDeclared(tick, found, ranks, filedRanks);
        OwnersComeLast(tick, found, filedRanks);
        ProtectedAreWhole(tick, found);
        FallsOnJuniors(tick, found, ranks, Conversion);
        if (found.Terms.Remedy == Remedy.PartPayment)
        {
            FallsOnJuniors(tick, found, ranks, Waiting);
        }
    }

    private static void EveryClaimIsFiled(Inspection tick, ResolutionCase found)
    {
        Dictionary<Account, Int128> filedByAccount = [];
        foreach (Claim claim in found.Record.Claims)
        {
            filedByAccount.Accumulate(claim.Account, claim.Amount.MinorUnits);
        }

        foreach (Account account in found.ClaimsBefore.Keys.Union(filedByAccount.Keys))
        {
            Int128 filed = filedByAccount.GetValueOrDefault(account);
            Int128 owed = Int128.Max(found.ClaimsBefore.GetValueOrDefault(account).Value, 0);
            tick.HasExamined |= owed != 0;
            if (filed != owed)
            {
                tick.Fail(found.PlaceOf(account), "claims filed", filed, OwedAtOpening, owed);
            }
        }
    }

    /// <summary>
    /// An overdraft is a debt that no claim is filed for. That is a fault in the procedures named here, while the
    /// others leave it standing.
    /// </summary>
    private static void NoOverdraftIsLeftOut(Inspection tick, ResolutionCase found)
    {
        if (found.Terms.Remedy is Remedy.WindUp or Remedy.PartPayment or Remedy.ShareTransfer or Remedy.DebtForShares)
        {
            foreach ((Account account, Int128 drawn) in found.Overdrafts)
            {
                tick.Fail(new Place(found.Debtor, account), "claim filed for its overdraft", 0, OwedAtOpening, drawn);
            }
        }
    }

    /// <summary>
    /// A procedure may number its ranks as it likes, so both sides are counted from 1 for the most senior that has a
    /// claim.
    /// </summary>
    private static void OrderIsDeclared(Inspection tick, ResolutionCase found, Claim[][] ranks, List<int> filedRanks)
    {
        foreach ((int position, Claim[] rank) in ranks.Index())
        {
            int declared = position + 1;
            foreach (Claim claim in rank)
            {
                int filed = filedRanks.IndexOf(claim.Rank) + 1;
                if (filed != declared)
                {
                    Place place = found.PlaceOf(claim.Account);
                    tick.FailCounts(place, RankAsFiled, filed, "rank by the hierarchy", declared);
                }
            }
        }
    }

    private static void OwnersComeLast(Inspection tick, ResolutionCase found, List<int> filedRanks)
    {
        // In a write-down the owners keep their shares, and so stand outside the queue.
        if (filedRanks.Count == 0 || found.Terms.Remedy == Remedy.WriteDown)
        {
            return;
        }

        int mostJuniorDebt = filedRanks[^1];
        int afterEveryDebt = filedRanks.Count + 1;
        foreach (Claim share in found.Shares.Where(share => share.Rank <= mostJuniorDebt))
        {
            int filed = filedRanks.Count(rank => rank < share.Rank) + 1;
            Place place = found.PlaceOf(share.Account);
            tick.FailCounts(place, RankAsFiled, filed, "the rank after every debt", afterEveryDebt);
        }
    }

    private static void ProtectedAreWhole(Inspection tick, ResolutionCase found)
    {
        bool hasNoGuarantor = found.Terms is { Remedy: Remedy.WindUp, Payer: null };
        if (hasNoGuarantor)
        {
            return;
        }

        foreach (Claim claim in found.Debts)
        {
            Amount cut = claim.Loss + claim.Converted;
            if (cut.IsPositive && found.IsProtected(claim))
            {
                tick.Fail(found.PlaceOf(claim.Account), "cut from a protected claim", cut.MinorUnits, "none", 0);
            }
        }
    }

    /// <summary>
    /// A burden fills the most junior rank first, and is shared pro rata within a rank. R50 holds losses to the same.
    /// </summary>
    private static void FallsOnJuniors(Inspection tick, ResolutionCase found, Claim[][] ranks, Burden burden)
    {
        Int128 left = found.Debts.Total(claim => burden.Borne(claim).MinorUnits);
        foreach (Claim[] rank in ranks.Reverse())
        {
            Int128 room = rank.Total(claim => burden.Exposed(claim).MinorUnits);
            Int128 part = Int128.Min(left, room);
            left -= part;
            foreach (Claim claim in rank)
            {
                Int128 actual = burden.Borne(claim).MinorUnits;
                Int128 fair = FairShare.Of(part, burden.Exposed(claim).MinorUnits, room).Nearest(actual);
                if (actual != fair)
                {
                    tick.Fail(found.PlaceOf(claim.Account), burden.Label, actual, "its share by rank", fair);
                }
            }
        }
    }

    /// <summary>Something other than a loss that creditors bear in the order of their ranks.</summary>
    /// <param name="Label">Its name in a violation.</param>
    /// <param name="Borne">How much of it a claim bore.</param>
    /// <param name="Exposed">The most that the claim could have borne.</param>
    private sealed record Burden(string Label, Func<Claim, Amount> Borne, Func<Claim, Amount> Exposed);
}

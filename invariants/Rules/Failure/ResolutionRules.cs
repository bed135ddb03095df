namespace Crisis.Sfc.Invariants;

/// <summary>
/// Resolution records against the entries and against their own ranking. R54 holds that ranking against a declared
/// hierarchy.
/// </summary>
internal static class ResolutionRules
{
    /// <summary>Each way in which a claim can fall: its flow in the entries, and its figure in the record.</summary>
    private static readonly (Flow Flow, Func<Claim, Amount> Recorded)[] Outcomes =
    [
        (Flow.ResolutionPayout, claim => claim.Paid),
        (Flow.Conversion, claim => claim.Converted),
        (Flow.Assumption, claim => claim.Transferred),
        (Flow.ResolutionLoss, claim => claim.Loss),
    ];

    public static IEnumerable<Rule> All =>
        [
            Rule.Define("R49", "every claim in a resolution is accounted for", "C, J", ClaimsAreAccountedFor),
            Rule.Define("R50", "a resolution follows its declared ranking", "C", RankingIsFollowed),
        ];

    /// <summary>Groups claims by rank, the most senior first.</summary>
    public static Claim[][] InRanks(IEnumerable<Claim> claims, Func<Claim, int> rankOf) =>
        [.. claims.GroupBy(rankOf).OrderBy(rank => rank.Key).Select(rank => rank.ToArray())];

    private static Place PlaceOf(Resolution resolution, Claim claim)
    {
        string note = $"{resolution.Procedure}, {claim.Account.Instrument} of {claim.Creditor}";
        return new Place(resolution.Debtor, claim.Account.Mirror, note);
    }

    private static void ClaimsAreAccountedFor(Inspection tick)
    {
        if (tick.Books.Resolutions.ThisTick.Count > 0 || tick.Journal.Legs.ClaimFalls.Count > 0)
        {
            Dictionary<ClaimFall, Int128> recorded = [];
            foreach (Resolution resolution in tick.Books.Resolutions.ThisTick)
            {
                OutcomesAddUp(tick, resolution, recorded);
            }

            OutcomesMatchEntries(tick, recorded);
        }

        LossesMatchRelief(tick);
    }

    /// <summary>It also adds each outcome to <paramref name="recorded"/>.</summary>
    private static void OutcomesAddUp(Inspection tick, Resolution resolution, Dictionary<ClaimFall, Int128> recorded)
    {
        foreach (Claim claim in resolution.Claims)
        {
            Int128 outcomes = claim.Retained.MinorUnits;
            foreach ((Flow flow, Func<Claim, Amount> amountOf) in Outcomes)
            {
                long amount = amountOf(claim).MinorUnits;
                recorded.Accumulate(new ClaimFall(claim.Account, flow), amount);
                outcomes += amount;
            }

            const string label = "paid, converted, transferred, lost and retained";
            tick.Equal(PlaceOf(resolution, claim), "claim", claim.Amount.MinorUnits, label, outcomes);
        }
    }

    private static void OutcomesMatchEntries(Inspection tick, Dictionary<ClaimFall, Int128> recorded)
    {
        Dictionary<ClaimFall, Int128> posted = tick.Journal.Legs.ClaimFalls;
        foreach (ClaimFall fall in recorded.Keys.Union(posted.Keys.Where(NeedsRecord)))
        {
            Account held = fall.Account;
            var place = new Place(held.Counterparty, held.Mirror, $"{fall.Flow}, {held.Instrument} of {held.Owner}");
            Int128 inRecord = recorded.GetValueOrDefault(fall);
            Int128 inEntries = posted.GetValueOrDefault(fall);
            tick.Equal(place, "in the resolution record", inRecord, "in the entries", inEntries);
        }
    }

    /// <summary>The reserves that go with an assumed deposit are not themselves a claim in the resolution.</summary>
    private static bool NeedsRecord(ClaimFall fall)
    {
        bool isClaim = fall.Account is { Side: Side.Asset, Counterparty: not null };
        bool isReserves = fall.Flow == Flow.Assumption && fall.Account.Owner.Is(Roles.Bank);
        return isClaim && !isReserves;
    }

    private static void LossesMatchRelief(Inspection tick)
    {
        SparseSums relief = tick.NewSums();
        SparseSums lost = tick.NewSums();
        SparseSums given = tick.NewSums();
        foreach (Resolution resolution in tick.Books.Resolutions.ThisTick)
        {
            given.Add(resolution.Debtor.Id, resolution.Support.Total(gift => gift.Amount.MinorUnits));
            foreach (Claim claim in resolution.Claims)
            {
                relief.Add(resolution.Debtor.Id, claim.Loss.MinorUnits);
                lost.Add(claim.Creditor.Id, claim.Loss.MinorUnits);
            }
        }

        FlowSums losses = tick.Journal.Of(Flow.ResolutionLoss);
        FlowSums support = tick.Journal.Of(Flow.PublicSupport);
        tick.EqualByAgent("creditors' losses recorded", relief, "relief booked", losses.Received);
        tick.EqualByAgent("losses recorded", lost, "losses booked", losses.Paid);
        tick.EqualByAgent("public support recorded", given, "public support booked", support.Received);
    }

    private static void RankingIsFollowed(Inspection tick)
    {
        foreach (Resolution resolution in tick.Books.Resolutions.ThisTick)
        {
            RanksAreServedInOrder(tick, resolution);
        }
    }

    private static void RanksAreServedInOrder(Inspection tick, Resolution resolution)
    {
        bool seniorHasLoss = false;
        foreach (Claim[] rank in InRanks(resolution.Claims, claim => claim.Rank))
        {
            tick.HasExamined = true;
            if (seniorHasLoss)
            {
                KeepsNothing(tick, resolution, rank);
            }

            bool hasLoss = rank.Any(claim => claim.Loss.IsPositive);
            seniorHasLoss |= hasLoss;
            if (resolution.Sharing != Sharing.ProRata)
            {
                ServedInTurn(tick, resolution, rank);
            }
            else if (hasLoss)
            {
                SharedProRata(tick, resolution, rank, "loss", claim => claim.Loss);
            }
            else
            {
                // Where nobody loses, the burden is having to wait.
                SharedProRata(tick, resolution, rank, "left unpaid", claim => claim.Retained);
            }
        }
    }

    private static void KeepsNothing(Inspection tick, Resolution resolution, Claim[] rank)
    {
        foreach (Claim claim in rank)
        {
            Place place = PlaceOf(resolution, claim);
            Amount kept = claim.Amount - claim.Loss;
            tick.Equal(place, "kept by a junior claim", kept.MinorUnits, "its due while a senior has a loss", 0);
        }
    }

    private static void SharedProRata(
        Inspection tick,
        Resolution resolution,
        Claim[] rank,
        string label,
        Func<Claim, Amount> burden
    )
    {
        Int128 allClaims = rank.Total(claim => claim.Amount.MinorUnits);
        if (allClaims == 0)
        {
            return;
        }

        Int128 total = rank.Total(claim => burden(claim).MinorUnits);
        foreach (Claim claim in rank)
        {
            Int128 borne = burden(claim).MinorUnits;
            Int128 fair = FairShare.Of(total, claim.Amount.MinorUnits, allClaims).Nearest(borne);
            tick.Equal(PlaceOf(resolution, claim), label, borne, "its share pro rata", fair);
        }
    }

    /// <summary>In a queue, only the claim at which the money ran out is paid in part.</summary>
    private static void ServedInTurn(Inspection tick, Resolution resolution, Claim[] rank)
    {
        IEnumerable<Claim> paidInPart = rank.Where(claim => claim.Loss.IsPositive && claim.Loss < claim.Amount);
        foreach (Claim claim in paidInPart.Skip(1))
        {
            Amount paid = claim.Amount - claim.Loss;
            tick.Fail(PlaceOf(resolution, claim), "paid in part", paid.MinorUnits, "its due while another waits", 0);
        }
    }
}

namespace Crisis.Sfc.Invariants;

/// <summary>
/// Resolution records against the entries and against their own ranking. R54 holds that ranking against a declared
/// hierarchy.
/// </summary>
internal static class ResolutionRules
{
    private static readonly (Flow Flow, Func<Claim, Amount> Recorded)[] Outcomes =
    [
        (Flow.ResolutionPayout, claim => claim.Paid),
        (Flow.Conversion, claim => claim.Converted),
        (Flow.Assumption, claim => claim.Transferred),
        (Flow.ResolutionLoss, claim => claim.Loss),
    ];

    public static IEnumerable<Rule> All =>
        [Rule.Define("R49", "every claim in a resolution is accounted for", "C, J", tick =>
            {
                if (tick.Books.Resolutions.ThisTick.Count > 0 || tick.Journal.Legs.ClaimFalls.Count > 0)
                {
                    ClaimsMatchEntries(tick);
                }

                LossesMatchRelief(tick);
            }), Rule.Define("R50", "a resolution follows its declared ranking", "C", RankingIsFollowed)];

    private static Place PlaceOf(Resolution resolution, Claim claim) =>
        new(
            resolution.Debtor,
            claim.Account.Mirror,
            $"{resolution.Procedure}, {claim.Account.Instrument} of {claim.Creditor}"
        );

    private static void ClaimsMatchEntries(Inspection tick)
    {
        Dictionary<(Account Account, Flow Flow), Int128> recorded = [];
        foreach (Resolution resolution in tick.Books.Resolutions.ThisTick)
        {
            foreach (Claim claim in resolution.Claims)
            {
                Int128 outcomes = claim.Retained.MinorUnits;
                foreach ((Flow flow, Func<Claim, Amount> amount) in Outcomes)
                {
                    recorded.Accumulate((claim.Account, flow), amount(claim).MinorUnits);
                    outcomes += amount(claim).MinorUnits;
                }

                tick.Equal(
                    PlaceOf(resolution, claim),
                    "claim",
                    claim.Amount.MinorUnits,
                    "paid, converted, transferred, lost and retained",
                    outcomes
                );
            }
        }

        // The reserves that go with an assumed deposit are not themselves a claim in the resolution.
        IEnumerable<(Account Account, Flow Flow)> posted = tick.Journal.Legs.ClaimFalls.Keys.Where(key =>
            key is { Account: { Side: Side.Asset, Counterparty: not null } }
            && !(key.Flow == Flow.Assumption && key.Account.Owner.Is(Roles.Bank))
        );
        foreach ((Account Account, Flow Flow) key in recorded.Keys.Union(posted))
        {
            var place = new Place(
                key.Account.Counterparty,
                key.Account.Mirror,
                $"{key.Flow}, {key.Account.Instrument} of {key.Account.Owner}"
            );
            tick.Equal(
                place,
                "in the resolution record",
                recorded.GetValueOrDefault(key),
                "in the entries",
                tick.Journal.Legs.ClaimFalls.GetValueOrDefault(key)
            );
        }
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
        tick.EqualByAgent("creditors' losses recorded", relief, "relief booked", losses.Received);
        tick.EqualByAgent("losses recorded", lost, "losses booked", losses.Paid);
        tick.EqualByAgent(
            "public support recorded",
            given,
            "public support booked",
            tick.Journal.Of(Flow.PublicSupport).Received
        );
    }

    private static void RankingIsFollowed(Inspection tick)
    {
        foreach (Resolution resolution in tick.Books.Resolutions.ThisTick)
        {
            bool seniorsAreWhole = true;
            foreach (
                Claim[] rank in resolution
                    .Claims.GroupBy(claim => claim.Rank)
                    .OrderBy(group => group.Key)
                    .Select(group => group.ToArray())
            )
            {
                tick.HasExamined = true;
                foreach (Claim claim in seniorsAreWhole ? [] : rank)
                {
                    tick.Equal(
                        PlaceOf(resolution, claim),
                        "kept by a junior claim",
                        (claim.Amount - claim.Loss).MinorUnits,
                        "its due while a senior has a loss",
                        0
                    );
                }

                bool hasLoss = rank.Any(claim => claim.Loss.IsPositive);
                seniorsAreWhole &= !hasLoss;
                if (resolution.Sharing == Sharing.ProRata)
                {
                    // Where nobody loses, the burden is having to wait.
                    SharedProRata(tick, resolution, rank, hasLoss ? "loss" : "left unpaid", claim =>
                        hasLoss ? claim.Loss : claim.Retained
                    );
                }
                else
                {
                    ServedInTurn(tick, resolution, rank);
                }
            }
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
        Int128 claims = rank.Total(claim => claim.Amount.MinorUnits);
        Int128 total = rank.Total(claim => burden(claim).MinorUnits);
        foreach (Claim claim in claims == 0 ? [] : rank)
        {
            (Int128 floor, Int128 rest) = Int128.DivRem(total * claim.Amount.MinorUnits, claims);
            Int128 borne = burden(claim).MinorUnits;
            tick.Equal(
                PlaceOf(resolution, claim),
                label,
                borne,
                "its share pro rata",
                Int128.Clamp(borne, floor, rest == 0 ? floor : floor + 1)
            );
        }
    }

    /// <summary>In a queue, only the claim at which the money ran out is paid in part.</summary>
    private static void ServedInTurn(Inspection tick, Resolution resolution, Claim[] rank)
    {
        foreach (Claim claim in rank.Where(claim => claim.Loss.IsPositive && claim.Loss < claim.Amount).Skip(1))
        {
            tick.Fail(
                PlaceOf(resolution, claim),
                "paid in part",
                (claim.Amount - claim.Loss).MinorUnits,
                "its due while another waits",
                0
            );
        }
    }
}

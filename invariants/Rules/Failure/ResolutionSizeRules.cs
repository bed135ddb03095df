namespace Crisis.Sfc.Invariants;

/// <summary>
/// How much a resolution cuts, pays and gives, against what its terms make of the debtor's position when it opened.
/// </summary>
internal static class ResolutionSizeRules
{
    public const string Terms =
        "each resolution's terms, with books.Resolutions.Open(debtor, procedure, ResolutionTerms, rank)";

    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R53",
                "a resolution is of the size that its terms give",
                "C, J, P",
                tick => ForEachCase(tick, SizeIsRight),
                declare: Terms
            ),
        ];

    public static void ForEachCase(Inspection tick, Action<Inspection, ResolutionCase> check)
    {
        List<ResolutionCase> cases = tick.Timeline.Resolutions.Cases;
        tick.LacksDeclaration = cases.Count < tick.Books.Resolutions.ThisTick.Count;
        cases.ForEach(found => check(tick, found));
    }

    /// <summary>What the terms require, from the verifier's own sums.</summary>
    public static Outcome Required(ResolutionCase found)
    {
        ResolutionTerms terms = found.Terms;
        Int128 before = found.OwnFundsBefore;
        Int128 target = terms.Target.MinorUnits;
        Int128 debts = found.Debts.Total(claim => claim.Amount.MinorUnits);
        return terms.Remedy switch
        {
            Remedy.BailIn => Cut(before, target - before),
            Remedy.DebtForShares => Cut(before, debts),
            Remedy.Bailout => new Outcome(target) { Support = Int128.Max(-before, 0) },
            Remedy.Rescue => new Outcome(target) { Support = target - before },
            Remedy.WindUp => WindUp(found, debts),
            Remedy.PartPayment => new Outcome(before)
            {
                Paid = Int128.Min(Rounding.Times(Int128.Max(found.FreeMoneyBefore, 0), terms.Share), debts),
            },
            Remedy.ShareTransfer => new Outcome(before + debts) { Converted = debts },
            _ => WriteDown(found),
        };
    }

    private static Outcome Cut(Int128 ownFunds, Int128 cut)
    {
        Int128 lost = Int128.Min(Int128.Max(-ownFunds, 0), cut);
        return new Outcome(ownFunds + cut) { Lost = lost, Converted = cut - lost };
    }

    private static Outcome WindUp(ResolutionCase found, Int128 debts)
    {
        Int128 means = found.OwnFundsBefore + debts - found.UnsaleableBefore;
        Int128 guaranteed = found.Debts.Where(found.IsProtected).Total(claim => claim.Amount.MinorUnits);
        Int128 support = found.Terms.Payer is null ? 0 : Int128.Max(guaranteed - means, 0);
        Int128 paid = Int128.Clamp(means + support, 0, debts);
        return new Outcome(0)
        {
            Support = support,
            Paid = paid,
            Lost = debts - paid,
            Surplus = Int128.Max(means - debts, 0),
        };
    }

    private static Outcome WriteDown(ResolutionCase found)
    {
        Int128 exposed = found.Debts.Where(claim => !found.IsProtected(claim)).Total(claim => claim.Amount.MinorUnits);
        Int128 kept = found.Terms.IsIlliquid ? Rounding.Times(exposed, found.Terms.Share) : exposed;
        bool isStillInsolvent = found.OwnFundsBefore + exposed - kept < 0;
        if (!found.Terms.IsIlliquid || isStillInsolvent)
        {
            kept = Int128.Min(kept, Rounding.Times(found.AssetsBefore, found.Terms.Share));
        }

        return new Outcome(found.OwnFundsBefore + exposed - kept) { Lost = exposed - kept };
    }

    private static void SizeIsRight(Inspection tick, ResolutionCase found)
    {
        const string byTerms = "by its terms";
        Outcome required = Required(found);
        Place place = found.Place;
        Int128 Sum(Func<Claim, Amount> outcome) => found.Debts.Total(claim => outcome(claim).MinorUnits);

        tick.HasExamined = true;
        tick.Equal(place, "creditors' losses", Sum(claim => claim.Loss), byTerms, required.Lost);
        tick.Equal(place, "debts converted", Sum(claim => claim.Converted), byTerms, required.Converted);
        tick.Equal(
            place,
            "debts paid or taken over",
            Sum(claim => claim.Paid + claim.Transferred),
            byTerms,
            required.Paid
        );
        SupportIsRight(tick, found, required);

        Int128 toOwners = found.Record.Claims.Where(claim => claim.IsShare).Total(claim => claim.Paid.MinorUnits);
        tick.Equal(
            place,
            "paid to owners",
            toOwners + found.SurplusPaid.Values.Total(paid => paid),
            byTerms,
            required.Surplus
        );

        // A debtor that goes on keeps what changes in price bring it, as when a bond that is cut in whole units is
        // marked again.
        Int128 revalued = found.Terms.Remedy == Remedy.WindUp ? 0 : found.Revalued;
        tick.Equal(place, "closing own funds", found.OwnFundsAfter - revalued, byTerms, required.OwnFunds);
        foreach (
            (Account debt, Int128 change) in found.DebtsRevalued.Where(marked =>
                marked.Key.Holding?.Asset.Price == Price.Par
            )
        )
        {
            tick.Equal(found.PlaceOf(debt), "revaluation of a debt at par", change, "none", 0);
        }
    }

    private static void SupportIsRight(Inspection tick, ResolutionCase found, Outcome required)
    {
        ResolutionTerms terms = found.Terms;
        Int128 given = found.Record.Support.Total(gift => gift.Amount.MinorUnits);
        Int128 byOthers = found
            .Record.Support.Where(gift => gift.Payer != terms.Payer)
            .Total(gift => gift.Amount.MinorUnits);
        tick.Equal(found.Place, "public money given", given, "by its terms", required.Support);
        tick.Equal(found.Place, "public money from others than the stated payer", byOthers, "none", 0);
        if (terms.Limit is { } limit)
        {
            Int128 spent = terms.Remedy == Remedy.Bailout ? found.OwnFundsAfter - found.OwnFundsBefore : given;
            tick.AtMost(found.Place, "public money spent", spent, "its limit", limit.MinorUnits);
        }
    }

    /// <summary>The totals of a resolution, in minor units.</summary>
    /// <param name="OwnFunds">The debtor's, at the end.</param>
    internal readonly record struct Outcome(Int128 OwnFunds)
    {
        public Int128 Lost { get; init; }

        public Int128 Converted { get; init; }

        public Int128 Paid { get; init; }

        public Int128 Support { get; init; }

        /// <summary>What is left for the owners of a debtor that closes.</summary>
        public Int128 Surplus { get; init; }
    }
}

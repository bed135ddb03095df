namespace Crisis.Sfc.Invariants;

/// <summary>
/// The totals that a resolution's terms require, in minor units, from the verifier's own sums of the debtor's position
/// when it opened.
/// </summary>
/// <param name="OwnFunds">The debtor's, at the end.</param>
internal readonly record struct RequiredOutcome(Int128 OwnFunds)
{
    /// <summary>The debts that are written down.</summary>
    public Int128 Lost { get; init; }

    /// <summary>The debts that are settled in shares.</summary>
    public Int128 Converted { get; init; }

    /// <summary>The debts that are paid, or taken over by another bank.</summary>
    public Int128 Paid { get; init; }

    /// <summary>The public money that is given, with nothing in return.</summary>
    public Int128 Support { get; init; }

    /// <summary>What is left for the owners of a debtor that closes.</summary>
    public Int128 Surplus { get; init; }

    public static RequiredOutcome Of(ResolutionCase found)
    {
        Int128 before = found.OwnFundsBefore;
        Int128 target = found.Terms.Target.MinorUnits;
        Int128 debts = found.TotalDebts;
        return found.Terms.Remedy switch
        {
            Remedy.BailIn => Cut(before, target - before),
            Remedy.DebtForShares => Cut(before, debts),
            // Only what fills the hole is a gift. The rest buys the new shares.
            Remedy.Bailout => new RequiredOutcome(target) { Support = Int128.Max(-before, 0) },
            Remedy.Rescue => new RequiredOutcome(target) { Support = target - before },
            Remedy.WindUp => WindUp(found, debts),
            Remedy.PartPayment => PartPayment(found, debts),
            Remedy.ShareTransfer => new RequiredOutcome(before + debts) { Converted = debts },
            _ => WriteDown(found),
        };
    }

    /// <summary>Creditors lose as much of the cut as fills the hole, and get shares for the rest.</summary>
    private static RequiredOutcome Cut(Int128 ownFunds, Int128 cut)
    {
        Int128 hole = Int128.Max(-ownFunds, 0);
        Int128 lost = Int128.Min(hole, cut);
        return new RequiredOutcome(ownFunds + cut) { Lost = lost, Converted = cut - lost };
    }

    /// <summary>What can be sold pays the debts, and any guarantor makes up what the protected ones lack.</summary>
    private static RequiredOutcome WindUp(ResolutionCase found, Int128 debts)
    {
        Int128 means = found.OwnFundsBefore + debts - found.UnsaleableBefore;
        Int128 guaranteed = found.Debts.Where(found.IsProtected).Total(claim => claim.Amount.MinorUnits);
        Int128 support = found.Terms.Payer is null ? 0 : Int128.Max(guaranteed - means, 0);
        Int128 paid = Int128.Clamp(means + support, 0, debts);
        return new RequiredOutcome(OwnFunds: 0)
        {
            Support = support,
            Paid = paid,
            Lost = debts - paid,
            Surplus = Int128.Max(means - debts, 0),
        };
    }

    private static RequiredOutcome PartPayment(ResolutionCase found, Int128 debts)
    {
        Int128 money = Int128.Max(found.FreeMoneyBefore, 0);
        Int128 offered = Rounding.Times(money, found.Terms.Share);
        return new RequiredOutcome(found.OwnFundsBefore) { Paid = Int128.Min(offered, debts) };
    }

    /// <summary>
    /// An illiquid debtor keeps a share of its unprotected debts. Any other, and one that is insolvent even so, keeps
    /// no more of them than that share of its assets.
    /// </summary>
    private static RequiredOutcome WriteDown(ResolutionCase found)
    {
        Int128 exposed = found.Debts.Where(claim => !found.IsProtected(claim)).Total(claim => claim.Amount.MinorUnits);
        Int128 kept = found.Terms.IsIlliquid ? Rounding.Times(exposed, found.Terms.Share) : exposed;
        bool isStillInsolvent = found.OwnFundsBefore + exposed - kept < 0;
        if (!found.Terms.IsIlliquid || isStillInsolvent)
        {
            kept = Int128.Min(kept, Rounding.Times(found.AssetsBefore, found.Terms.Share));
        }

        Int128 lost = exposed - kept;
        return new RequiredOutcome(found.OwnFundsBefore + lost) { Lost = lost };
    }
}

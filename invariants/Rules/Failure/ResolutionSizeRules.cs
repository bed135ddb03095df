namespace Crisis.Sfc.Invariants;

/// <summary>
/// How much a resolution cuts, pays and gives, against what its terms make of the debtor's position when it opened.
/// </summary>
internal static class ResolutionSizeRules
{
    private const string ByTerms = CaseRule.ByTerms;

    public static IEnumerable<Rule> All =>
        [CaseRule.Define("R53", "a resolution is of the size that its terms give", SizeIsRight)];

    private static void SizeIsRight(Inspection tick, ResolutionCase found)
    {
        var required = RequiredOutcome.Of(found);
        tick.HasExamined = true;
        CreditorsGetTheirDue(tick, found, required);
        SupportIsRight(tick, found, required);
        OwnersGetTheSurplus(tick, found, required);
        OwnFundsAreRight(tick, found, required);
        DebtsAtParAreNotRevalued(tick, found);
    }

    private static void CreditorsGetTheirDue(Inspection tick, ResolutionCase found, RequiredOutcome required)
    {
        Int128 lost = found.Debts.Total(claim => claim.Loss.MinorUnits);
        tick.Equal(found.Place, "creditors' losses", lost, ByTerms, required.Lost);

        Int128 converted = found.Debts.Total(claim => claim.Converted.MinorUnits);
        tick.Equal(found.Place, "debts converted", converted, ByTerms, required.Converted);

        Int128 paid = found.Debts.Total(claim => (claim.Paid + claim.Transferred).MinorUnits);
        tick.Equal(found.Place, "debts paid or taken over", paid, ByTerms, required.Paid);
    }

    private static void SupportIsRight(Inspection tick, ResolutionCase found, RequiredOutcome required)
    {
        ResolutionTerms terms = found.Terms;
        Int128 given = found.Record.Support.Total(gift => gift.Amount.MinorUnits);
        Int128 byOthers = found.Record.Support.Total(gift => gift.Payer == terms.Payer ? 0 : gift.Amount.MinorUnits);
        tick.Equal(found.Place, "public money given", given, ByTerms, required.Support);
        tick.Equal(found.Place, "public money from others than the stated payer", byOthers, "none", 0);
        if (terms.Limit is { } limit)
        {
            // A bailout also pays for its new shares.
            Int128 spent = terms.Remedy == Remedy.Bailout ? found.OwnFundsAfter - found.OwnFundsBefore : given;
            tick.AtMost(found.Place, "public money spent", spent, "its limit", limit.MinorUnits);
        }
    }

    private static void OwnersGetTheSurplus(Inspection tick, ResolutionCase found, RequiredOutcome required)
    {
        Int128 onShares = found.Shares.Total(claim => claim.Paid.MinorUnits);
        Int128 beyondClaims = found.SurplusPaid.Values.Total(paid => paid);
        tick.Equal(found.Place, "paid to owners", onShares + beyondClaims, ByTerms, required.Surplus);
    }

    /// <summary>
    /// A debtor that goes on keeps what changes in price bring it, as when a bond that is cut in whole units is marked
    /// again.
    /// </summary>
    private static void OwnFundsAreRight(Inspection tick, ResolutionCase found, RequiredOutcome required)
    {
        Int128 revalued = found.Terms.Remedy == Remedy.WindUp ? 0 : found.Revalued;
        tick.Equal(found.Place, "closing own funds", found.OwnFundsAfter - revalued, ByTerms, required.OwnFunds);
    }

    private static void DebtsAtParAreNotRevalued(Inspection tick, ResolutionCase found)
    {
        foreach ((Account debt, Int128 change) in found.DebtsRevalued)
        {
            if (debt.Holding?.Asset.Price == Price.Par)
            {
                tick.Equal(found.PlaceOf(debt), "revaluation of a debt at par", change, "none", 0);
            }
        }
    }
}

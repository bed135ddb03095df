namespace Crisis.Sfc.Invariants;

/// <summary>
/// Who owns a debtor after its resolution: the units of its shares that the entries cancel and issue, against the
/// terms.
/// </summary>
internal static class OwnershipRules
{
    public static IEnumerable<Rule> All =>
        [CaseRule.Define("R55", "a resolution cancels and issues shares as its terms say", SharesAreRight)];

    private static void SharesAreRight(Inspection tick, ResolutionCase found)
    {
        var shares = new ShareComparison(tick, found);
        switch (found.Terms.Remedy)
        {
            case Remedy.BailIn or Remedy.DebtForShares:
                shares.OldAreCancelled();
                shares.NewGoToCreditors(weight: claim => claim.Loss + claim.Converted);
                shares.NewAreWorthOwnFunds();
                break;
            case Remedy.Bailout:
                shares.OldAreCancelled();
                shares.NewGoTo(found.Terms.Payer!);
                shares.NewAreWorthOwnFunds();
                break;
            case Remedy.ShareTransfer:
                shares.OutsidersGiveUpTheDebtsWorth();
                shares.NewGoToCreditors(weight: claim => claim.Amount);
                break;
            case Remedy.WindUp:
                shares.OldAreCancelled();
                shares.NoneAreIssued();
                shares.SurplusFollowsUnits();
                break;
            default:
                shares.OldStand();
                shares.NoneAreIssued();
                break;
        }
    }
}

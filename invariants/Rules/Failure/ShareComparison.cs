namespace Crisis.Sfc.Invariants;

/// <summary>The comparisons that R55 can make of one resolution. Each remedy calls for some of them.</summary>
internal sealed class ShareComparison(Inspection tick, ResolutionCase found)
{
    private const string Cancelled = "units cancelled";
    private const string Issued = "units issued";

    private readonly Shareholding[] before = SharesIn(found.ClaimsBefore);
    private readonly Shareholding[] after = SharesIn(found.ClaimsAfter);

    private Scale Scale =>
        before.Concat(after).Select(holding => holding.Account.Instrument.Scale).FirstOrDefault(Rounding.Whole);

    private Int128 UnitsIssued => found.SharesIssued.Values.Total(units => units);

    private Int128 OwnersLosses => found.Shares.Total(claim => claim.Loss.MinorUnits);

    public void OldAreCancelled()
    {
        Int128 allUnits = before.Total(holding => holding.Units);
        RequireSplit(Cancelled, found.SharesCancelled, allUnits, ByUnits(before), Scale);
    }

    public void OldStand()
    {
        RequireSplit(Cancelled, found.SharesCancelled, total: 0, ByUnits(before), Scale);
        tick.Equal(found.Place, "owners' losses", OwnersLosses, CaseRule.ByTerms, 0);
    }

    public void NewGoTo(Agent owner) => NewAreSplitBy([new Stake(owner, Weight: 1)]);

    public void NewGoToCreditors(Func<Claim, Amount> weight) =>
        NewAreSplitBy([.. found.Debts.Select(claim => new Stake(claim.Creditor, weight(claim).MinorUnits))]);

    public void NoneAreIssued() => NewAreSplitBy([]);

    public void NewAreWorthOwnFunds()
    {
        Int128 worth = Int128.Max(RequiredOutcome.Of(found).OwnFunds, 0);
        Int128 allUnits = after.Total(holding => holding.Units);
        if (allUnits == 0)
        {
            tick.Fail(found.Place, Issued, 0, "the fewest that give it an owner", 1, Scale);
        }

        foreach ((Account account, Int128 value, Int128 units) in after)
        {
            Int128 fair = FairShare.Of(worth, units, allUnits).Nearest(value);
            tick.Equal(found.PlaceOf(account), "value of the new shares", value, "their part of its own funds", fair);
        }
    }

    /// <summary>
    /// Outsiders are the owners that are not also creditors. The units that they give up are rounded down.
    /// </summary>
    public void OutsidersGiveUpTheDebtsWorth()
    {
        IEnumerable<Claim> owed = found.Debts.Where(claim => claim.Amount.IsPositive);
        HashSet<Agent> creditors = [.. owed.Select(claim => claim.Creditor)];
        Shareholding[] outsiders = [.. before.Where(holding => !creditors.Contains(holding.Account.Owner))];
        Int128 debts = found.TotalDebts;
        Int128 value = outsiders.Total(holding => holding.Value);
        Int128 held = outsiders.Total(holding => holding.Units);
        Int128 taken = FairShare.Of(held, Int128.Min(debts, value), value).Least;

        tick.AtMost(found.Place, "debts settled in shares", debts, "the value of outside owners' shares", value);
        tick.Equal(found.Place, "owners' losses", OwnersLosses, "the debts settled", debts);
        RequireSplit(Cancelled, found.SharesCancelled, taken, ByUnits(outsiders), Scale);
        tick.Equal(found.Place, Issued, UnitsIssued, "units taken from the owners", taken, Scale);
    }

    /// <summary>A debtor with no shares leaves its surplus to an heir of the procedure's choosing.</summary>
    public void SurplusFollowsUnits()
    {
        if (before.Length == 0)
        {
            return;
        }

        Int128 claimed = before.Total(holding => holding.Value);
        Int128 beyondClaims = Int128.Max(RequiredOutcome.Of(found).Surplus - claimed, 0);
        RequireSplit("surplus paid beyond the claims", found.SurplusPaid, beyondClaims, ByUnits(before), scale: null);
    }

    private static Shareholding[] SharesIn(OrderedDictionary<Account, Position> claims) =>
        [
            .. claims
                .Where(claim => claim.Key.Instrument.Kind == InstrumentKind.Share)
                .Select(claim => new Shareholding(claim.Key, claim.Value.Value, claim.Value.Units)),
        ];

    private static Stake[] ByUnits(Shareholding[] holdings) =>
        Array.ConvertAll(holdings, holding => new Stake(holding.Account.Owner, holding.Units));

    /// <summary>A procedure may issue as many units as it likes, so only their split is held to the terms.</summary>
    private void NewAreSplitBy(Stake[] stakes) => RequireSplit(Issued, found.SharesIssued, UnitsIssued, stakes, Scale);

    /// <summary>
    /// Requires that the actual parts add up to <paramref name="total"/> and follow the stakes. An agent may have
    /// several stakes, each rounded apart, and one with none may have no part.
    /// </summary>
    private void RequireSplit(
        string label,
        Dictionary<Agent, Int128> actual,
        Int128 total,
        Stake[] stakes,
        Scale? scale
    )
    {
        Int128 allWeights = stakes.Total(stake => stake.Weight);
        OrderedDictionary<Agent, FairShare> fair = [];
        foreach ((Agent agent, Int128 weight) in stakes)
        {
            fair[agent] = fair.GetValueOrDefault(agent) + FairShare.Of(total, weight, allWeights);
        }

        tick.HasExamined |= stakes.Length > 0;
        tick.Equal(found.Place, label, actual.Values.Total(part => part), CaseRule.ByTerms, total, scale);
        foreach (Agent agent in fair.Keys.Union(actual.Keys))
        {
            Int128 got = actual.GetValueOrDefault(agent);
            Int128 due = fair.GetValueOrDefault(agent).Nearest(got);
            if (got != due)
            {
                var place = new Place(found.Debtor, Note: $"{found.Record.Procedure}, for {agent}");
                tick.Fail(place, label, got, CaseRule.ByTerms, due, scale);
            }
        }
    }

    private readonly record struct Shareholding(Account Account, Int128 Value, Int128 Units);

    /// <summary>An agent's weight in a split.</summary>
    private readonly record struct Stake(Agent Agent, Int128 Weight);
}

namespace Crisis.Sfc.Invariants;

/// <summary>
/// Who owns a debtor after its resolution: the units of its shares that the entries cancel and issue, against the
/// terms.
/// </summary>
internal static class OwnershipRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R55",
                "a resolution cancels and issues shares as its terms say",
                "C, J, P",
                tick => ResolutionSizeRules.ForEachCase(tick, SharesAreRight),
                declare: ResolutionSizeRules.Terms
            ),
        ];

    private static void SharesAreRight(Inspection tick, ResolutionCase found)
    {
        var shares = new ShareComparison(tick, found);
        switch (found.Terms.Remedy)
        {
            case Remedy.BailIn or Remedy.DebtForShares:
                shares.OldAreCancelled();
                shares.NewGoTo(
                    found.Debts.Select(claim => (claim.Creditor, (Int128)(claim.Loss + claim.Converted).MinorUnits))
                );
                shares.NewAreWorthOwnFunds();
                break;
            case Remedy.Bailout:
                shares.OldAreCancelled();
                shares.NewGoTo([(found.Terms.Payer!, 1)]);
                shares.NewAreWorthOwnFunds();
                break;
            case Remedy.ShareTransfer:
                shares.OutsidersGiveUpTheDebtsWorth();
                shares.NewGoTo(found.Debts.Select(claim => (claim.Creditor, (Int128)claim.Amount.MinorUnits)));
                break;
            case Remedy.WindUp:
                shares.OldAreCancelled();
                shares.NewGoTo([]);
                shares.SurplusFollowsUnits();
                break;
            default:
                shares.OldStand();
                shares.NewGoTo([]);
                break;
        }
    }

    private sealed class ShareComparison(Inspection tick, ResolutionCase found)
    {
        private readonly (Account Account, Position Held)[] before = SharesIn(found.ClaimsBefore);
        private readonly (Account Account, Position Held)[] after = SharesIn(found.ClaimsAfter);

        private Scale Scale =>
            before.Concat(after).Select(holding => holding.Account.Instrument.Scale).FirstOrDefault(Rounding.Whole);

        private IEnumerable<(Agent Agent, Int128 Weight)> OldHolders =>
            before.Select(holding => (holding.Account.Owner, holding.Held.Units));

        private Int128 OwnersLosses =>
            found.Record.Claims.Where(claim => claim.IsShare).Total(claim => claim.Loss.MinorUnits);

        public void OldAreCancelled() =>
            Shared(
                "units cancelled",
                found.SharesCancelled,
                OldHolders.Total(holder => holder.Weight),
                OldHolders,
                Scale
            );

        public void OldStand()
        {
            Shared("units cancelled", found.SharesCancelled, 0, OldHolders, Scale);
            tick.Equal(found.Place, "owners' losses", OwnersLosses, "by its terms", 0);
        }

        public void NewGoTo(IEnumerable<(Agent Agent, Int128 Weight)> recipients) =>
            Shared(
                "units issued",
                found.SharesIssued,
                found.SharesIssued.Values.Total(units => units),
                recipients,
                Scale
            );

        public void NewAreWorthOwnFunds()
        {
            Int128 worth = Int128.Max(ResolutionSizeRules.Required(found).OwnFunds, 0);
            Int128 units = after.Total(holding => holding.Held.Units);
            if (units == 0)
            {
                tick.Fail(found.Place, "units issued", 0, "the fewest that give it an owner", 1, Scale);
            }

            foreach ((Account account, Position held) in after)
            {
                Int128 fair = FairShare.Of(worth, held.Units, units).Nearest(held.Value);
                tick.Equal(
                    found.PlaceOf(account),
                    "value of the new shares",
                    held.Value,
                    "their part of its own funds",
                    fair
                );
            }
        }

        public void OutsidersGiveUpTheDebtsWorth()
        {
            HashSet<Agent> creditors =
            [
                .. found.Debts.Where(claim => claim.Amount.IsPositive).Select(claim => claim.Creditor),
            ];
            (Account Account, Position Held)[] outsiders =
            [
                .. before.Where(holding => !creditors.Contains(holding.Account.Owner)),
            ];
            Int128 debts = found.Debts.Total(claim => claim.Amount.MinorUnits);
            Int128 value = outsiders.Total(holding => holding.Held.Value);
            Int128 held = outsiders.Total(holding => holding.Held.Units);
            Int128 taken = FairShare.Of(held, Int128.Min(debts, value), value).Least;

            tick.AtMost(found.Place, "debts settled in shares", debts, "the value of outside owners' shares", value);
            tick.Equal(found.Place, "owners' losses", OwnersLosses, "the debts settled", debts);
            Shared(
                "units cancelled",
                found.SharesCancelled,
                taken,
                outsiders.Select(holding => (holding.Account.Owner, holding.Held.Units)),
                Scale
            );
            tick.Equal(
                found.Place,
                "units issued",
                found.SharesIssued.Values.Total(units => units),
                "units taken from the owners",
                taken,
                Scale
            );
        }

        /// <summary>A debtor with no shares leaves its surplus to an heir of the procedure's choosing.</summary>
        public void SurplusFollowsUnits()
        {
            if (before.Length > 0)
            {
                Int128 beyondClaims =
                    ResolutionSizeRules.Required(found).Surplus - before.Total(holding => holding.Held.Value);
                Shared(
                    "surplus paid beyond the claims",
                    found.SurplusPaid,
                    Int128.Max(beyondClaims, 0),
                    OldHolders,
                    scale: null
                );
            }
        }

        private static (Account Account, Position Held)[] SharesIn(OrderedDictionary<Account, Position> claims) =>
            [
                .. claims
                    .Where(claim => claim.Key.Instrument.Kind == InstrumentKind.Share)
                    .Select(claim => (claim.Key, claim.Value)),
            ];

        /// <summary>An agent may have several stakes, each rounded apart.</summary>
        private void Shared(
            string label,
            Dictionary<Agent, Int128> actual,
            Int128 total,
            IEnumerable<(Agent Agent, Int128 Weight)> stakes,
            Scale? scale
        )
        {
            (Agent Agent, Int128 Weight)[] all = [.. stakes];
            Int128 allWeights = all.Total(stake => stake.Weight);
            OrderedDictionary<Agent, FairShare> fair = [];
            foreach ((Agent agent, Int128 weight) in all)
            {
                fair[agent] = fair.GetValueOrDefault(agent) + FairShare.Of(total, weight, allWeights);
            }

            tick.HasExamined |= all.Length > 0;
            tick.Equal(found.Place, label, actual.Values.Total(part => part), "by its terms", total, scale);
            foreach (Agent agent in fair.Keys.Union(actual.Keys))
            {
                Int128 got = actual.GetValueOrDefault(agent);
                Int128 due = fair.GetValueOrDefault(agent).Nearest(got);
                if (got != due)
                {
                    tick.Fail(
                        new Place(found.Debtor, null, $"{found.Record.Procedure}, for {agent}"),
                        label,
                        got,
                        "by its terms",
                        due,
                        scale
                    );
                }
            }
        }
    }
}

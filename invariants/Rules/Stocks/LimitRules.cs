namespace Crisis.Sfc.Invariants;

/// <summary>Overdrafts, reservations, collateral and clearing.</summary>
internal static class LimitRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define("R44", "no balance is below its limit or its reservations", "B, C", LimitsHold),
            Rule.Define("R45", "collateral is held, and pledged once", "C, B", CollateralIsThere),
            Rule.Define("R47", "clearing pools and intraday credit end the tick at zero", "B", ClearingIsDone),
        ];

    private static void LimitsHold(Inspection tick)
    {
        // No limit is above zero, so only a negative figure can be below one.
        tick.HasExamined = tick.Values.ContainsAnyExcept(0);
        foreach (Account account in AssetsBelowZero(tick, tick.Values))
        {
            tick.AtMost(
                account,
                "lowest balance allowed",
                -(Int128)account.Overdraft.MinorUnits - account.IntradayCredit.MinorUnits,
                "balance",
                account.Value
            );
        }

        foreach (Account account in AssetsBelowZero(tick, tick.Units))
        {
            tick.AtMost(account, "fewest units allowed", 0, "units", account.Units, account.Instrument.Scale);
        }

        foreach (
            IGrouping<Account, Reservation> live in tick
                .Books.Reservations.All.Where(reservation => reservation.IsLive)
                .GroupBy(reservation => reservation.Account)
        )
        {
            Account account = live.Key;
            Int128 available = Int128.Max((Int128)account.Value + account.Overdraft.MinorUnits, 0);
            tick.AtMost(
                account,
                "money reserved",
                live.Total(reservation => reservation.Amount.MinorUnits),
                "money available",
                available
            );
            tick.AtMost(
                account,
                "units reserved",
                live.Total(reservation => reservation.Units.MinorUnits),
                "units",
                account.Units,
                account.Instrument.Scale
            );
        }
    }

    private static List<Account> AssetsBelowZero(Inspection tick, ReadOnlySpan<long> figures)
    {
        List<Account> found = [];
        for (int id = 0; figures[id..].IndexOfAnyInRange(long.MinValue, -1) is >= 0 and int ahead; id++)
        {
            id += ahead;
            if (tick.Index.Rows[id] is { Side: Side.Asset, Kind: not InstrumentKind.Allowance })
            {
                found.Add(tick.Accounts[id]);
            }
        }

        return found;
    }

    private static void CollateralIsThere(Inspection tick)
    {
        Dictionary<Account, Int128> units = [];
        Dictionary<Loan, Int128> loans = [];
        foreach (Pledge pledge in tick.Records.Pledges)
        {
            if (pledge.Holding is { } holding)
            {
                units.Accumulate(holding.Account, pledge.Units.MinorUnits);
            }
            else
            {
                loans.Accumulate(pledge.Loan!, pledge.Loan!.Principal.MinorUnits);
            }
        }

        foreach ((Account account, Int128 pledged) in units)
        {
            tick.AtMost(account, "units pledged", pledged, "units held", account.Units, account.Instrument.Scale);
        }

        foreach ((Loan loan, Int128 pledged) in loans)
        {
            tick.AtMost(
                new Place(loan.Lender, loan.Account, loan),
                "principal pledged",
                pledged,
                "principal held",
                Math.Min(loan.Principal.MinorUnits, loan.Account.Value)
            );
        }
    }

    private static void ClearingIsDone(Inspection tick)
    {
        foreach (int id in tick.Index.AgentsIn(Roles.ClearingPool))
        {
            foreach (Account account in tick.Agents[id].Accounts)
            {
                tick.HasExamined |= !tick.Movements.Last(account.Id).IsNone;
                tick.Equal(account, "left in the pool", account.Value, "an empty pool", 0);
                tick.Equal(
                    account,
                    "units left in the pool",
                    account.Units,
                    "an empty pool",
                    0,
                    account.Instrument.Scale
                );
            }
        }

        foreach (Account account in tick.Books.Directory.Credited.Where(account => account.IntradayCredit.IsPositive))
        {
            tick.HasExamined |= !tick.Movements.Last(account.Id).IsNone;
            tick.Equal(
                account,
                "intraday credit still drawn",
                Int128.Max(-(Int128)account.Value - account.Overdraft.MinorUnits, 0),
                "none",
                0
            );
        }
    }
}

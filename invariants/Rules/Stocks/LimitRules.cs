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
            Int128 lowest = -(Int128)account.Overdraft.MinorUnits - account.IntradayCredit.MinorUnits;
            tick.AtMost(account, "lowest balance allowed", lowest, "balance", account.Value);
        }

        foreach (Account account in AssetsBelowZero(tick, tick.Units))
        {
            tick.AtMost(account, "fewest units allowed", 0, "units", account.Units, account.Instrument.Scale);
        }

        ReservationsAreCovered(tick);
    }

    private static void ReservationsAreCovered(Inspection tick)
    {
        IEnumerable<Reservation> live = tick.Books.Reservations.All.Where(reservation => reservation.IsLive);
        foreach (IGrouping<Account, Reservation> onAccount in live.GroupBy(reservation => reservation.Account))
        {
            Account account = onAccount.Key;
            Int128 money = onAccount.Total(reservation => reservation.Amount.MinorUnits);
            Int128 units = onAccount.Total(reservation => reservation.Units.MinorUnits);
            Int128 available = Int128.Max((Int128)account.Value + account.Overdraft.MinorUnits, 0);
            tick.AtMost(account, "money reserved", money, "money available", available);
            tick.AtMost(account, "units reserved", units, "units", account.Units, account.Instrument.Scale);
        }
    }

    /// <summary>Allowances are left out, since they are negative by nature.</summary>
    private static List<Account> AssetsBelowZero(Inspection tick, ReadOnlySpan<long> figures)
    {
        List<Account> found = [];
        for (int id = NextNegative(figures, start: 0); id < figures.Length; id = NextNegative(figures, id + 1))
        {
            if (tick.Index.Rows[id] is { Side: Side.Asset, Kind: not InstrumentKind.Allowance })
            {
                found.Add(tick.Accounts[id]);
            }
        }

        return found;
    }

    /// <summary>
    /// The first position from <paramref name="start"/> on with a negative figure; their number if none has.
    /// </summary>
    private static int NextNegative(ReadOnlySpan<long> figures, int start)
    {
        int ahead = figures[start..].IndexOfAnyInRange(long.MinValue, -1);
        return ahead < 0 ? figures.Length : start + ahead;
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
            long held = Math.Min(loan.Principal.MinorUnits, loan.Account.Value);
            var place = new Place(loan.Lender, loan.Account, loan);
            tick.AtMost(place, "principal pledged", pledged, "principal held", held);
        }
    }

    private static void ClearingIsDone(Inspection tick)
    {
        PoolsAreEmpty(tick);
        IntradayCreditIsRepaid(tick);
    }

    private static void PoolsAreEmpty(Inspection tick)
    {
        foreach (int id in tick.Index.AgentsIn(Roles.ClearingPool))
        {
            foreach (Account account in tick.Agents[id].Accounts)
            {
                Scale scale = account.Instrument.Scale;
                tick.HasExamined |= tick.Movements.HasEverMoved(account.Id);
                tick.Equal(account, "left in the pool", account.Value, "an empty pool", 0);
                tick.Equal(account, "units left in the pool", account.Units, "an empty pool", 0, scale);
            }
        }
    }

    private static void IntradayCreditIsRepaid(Inspection tick)
    {
        foreach (Account account in tick.Books.Directory.Credited.Where(account => account.IntradayCredit.IsPositive))
        {
            Int128 beyondOverdraft = Int128.Max(-(Int128)account.Value - account.Overdraft.MinorUnits, 0);
            tick.HasExamined |= tick.Movements.HasEverMoved(account.Id);
            tick.Equal(account, "intraday credit still drawn", beyondOverdraft, "none", 0);
        }
    }
}

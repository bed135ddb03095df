namespace Crisis.Sfc.Invariants;

/// <summary>Money that is a good, and so has no issuer whose liability it could be held against.</summary>
internal static class CommodityRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R66",
                "commodity money is conserved",
                "B, J, D",
                CommodityIsConserved,
                HasCommodityMoney,
                Declared.Advice(Figure.CommodityProduced)
            ),
        ];

    private static bool HasCommodityMoney(Ledger books) =>
        books.Chart.Instruments.Exists(instrument => instrument.Kind == InstrumentKind.CommodityMoney);

    private static void CommodityIsConserved(Inspection tick)
    {
        const Figure produced = Figure.CommodityProduced;
        SparseSums made = tick.Timeline.Classes.CommodityMade;
        Declared.Match(tick, produced, "commodity money declared", "commodity money made in the entries", made);
        if (tick.Books.Figures[produced].IsInUse)
        {
            HoldingsChangeByNetOutput(tick);
        }
    }

    private static void HoldingsChangeByNetOutput(Inspection tick)
    {
        SparseSums change = tick.NewSums();
        foreach (int account in tick.Index.Assets(InstrumentKind.CommodityMoney))
        {
            Int128 gained = (Int128)tick.Values[account] - tick.Movements.Opening(account);
            change.Add(tick.Index.Rows[account].Instrument, gained);
        }

        SparseSums net = tick.Timeline.Classes.CommodityNet;
        foreach (int commodity in change.Keys)
        {
            var place = Place.About(tick.Books.Chart.Instruments[commodity]);
            tick.Equal(place, "change in all that is held", change[commodity], "made, less used up", net[commodity]);
        }
    }
}

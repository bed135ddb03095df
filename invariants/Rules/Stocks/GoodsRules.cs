namespace Crisis.Sfc.Invariants;

/// <summary>Quantities of goods: the entries against the stocks, their register and the published figures.</summary>
internal static class GoodsRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R22",
                "the published quantity sold equals what left sellers' stocks",
                "D, J",
                SalesMatch,
                HasGoods
            ),
            Rule.Define("R42", "goods are conserved", "B, J, D", GoodsAreConserved, HasGoods),
        ];

    private static bool HasGoods(Ledger books) => books.Goods.All.Count > 0;

    private static void SalesMatch(Inspection tick)
    {
        DeclaredFigures.Tally sold = tick.Books.Figures.Sold;
        MatchDeclared(tick, "published quantity sold", sold, "quantity that left its stock", StockCause.Sold);
    }

    private static void GoodsAreConserved(Inspection tick)
    {
        foreach (Good good in tick.Books.Goods.All)
        {
            GoodIsConserved(tick, good);
        }

        DeclaredFigures.Tally produced = tick.Books.Figures.Produced;
        MatchDeclared(tick, "output declared", produced, "output in the entries", StockCause.Produced);
    }

    private static void GoodIsConserved(Inspection tick, Good good)
    {
        StockMovements moved = tick.Journal.Stocks;
        ReadOnlySpan<long> units = tick.Units;
        Int128 sold = 0;
        Int128 delivered = 0;
        foreach ((int stock, Quantity onRegister) in good.Lines)
        {
            long closing = units[stock];
            Int128 sources = tick.Movements.OpeningUnits(stock);
            Int128 uses = closing;
            if (moved.Accounts.Contains(stock))
            {
                unchecked
                {
                    Int128 bought = moved[stock, StockCause.Bought];
                    Int128 sales = moved[stock, StockCause.Sold];
                    sources += moved[stock, StockCause.Opened] + moved[stock, StockCause.Produced] + bought;
                    uses += sales + moved[stock, StockCause.Spent];
                    sold += sales;
                    delivered += bought + moved[stock, StockCause.Consumed];
                }
            }

            tick.EqualUnitsOn(stock, "opening, produced and bought", sources, "sold, used, decayed and closing", uses);
            tick.EqualUnitsOn(stock, "stock in the ledger", closing, "stock in the register", onRegister.MinorUnits);
        }

        Scale scale = good.Instrument.Scale;
        tick.Equal(Place.About(good), "quantity sold", sold, "quantity bought or consumed", delivered, scale);
    }

    /// <summary>Stock by stock, if the economy declares the figure at all.</summary>
    private static void MatchDeclared(
        Inspection tick,
        string declaredLabel,
        DeclaredFigures.Tally declared,
        string entriesLabel,
        StockCause cause
    )
    {
        if (!declared.IsInUse)
        {
            return;
        }

        StockMovements moved = tick.Journal.Stocks;
        IndexSet stocks = tick.Records.NewSet().With(declared.BySubject.Keys).With(moved.Accounts);
        foreach (int stock in stocks)
        {
            tick.EqualUnitsOn(stock, declaredLabel, declared[stock], entriesLabel, moved[stock, cause]);
        }
    }
}

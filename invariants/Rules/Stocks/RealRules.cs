namespace Crisis.Sfc.Invariants;

/// <summary>Quantities of goods and labour.</summary>
internal static class RealRules
{
    public static IEnumerable<Rule> All =>
        [
            new Rule("R22", "the published quantity sold equals what left sellers' stocks", SalesMatch)
            {
                Compares = "D, J",
                AppliesTo = HasGoods,
            },
            new Rule("R42", "goods are conserved", GoodsAreConserved) { Compares = "B, J, D", AppliesTo = HasGoods },
            Rule.Define(
                "R43",
                "labour hired equals labour sold, within endowments",
                "C, D",
                LabourMatches,
                Roles.Household
            ),
        ];

    private static bool HasGoods(Ledger books) => books.Goods.All.Count > 0;

    private static void SalesMatch(Inspection tick) =>
        MatchDeclared(
            tick,
            tick.Books.Figures.Sold,
            "published quantity sold",
            "quantity that left its stock",
            StockCause.Sold
        );

    private static void MatchDeclared(
        Inspection tick,
        DeclaredFigures.Tally declared,
        string declaredLabel,
        string entriesLabel,
        StockCause cause
    )
    {
        StockMovements moved = tick.Journal.Stocks;
        if (declared.IsInUse)
        {
            foreach (int account in tick.Records.NewSet().With(declared.BySubject.Keys).With(moved.Accounts))
            {
                tick.EqualOn(
                    account,
                    declaredLabel,
                    declared[account],
                    entriesLabel,
                    moved[account, cause],
                    inUnits: true
                );
            }
        }
    }

    private static void GoodsAreConserved(Inspection tick)
    {
        StockMovements moved = tick.Journal.Stocks;
        ReadOnlySpan<long> units = tick.Units;
        foreach (Good good in tick.Books.Goods.All)
        {
            Int128 sold = 0;
            Int128 delivered = 0;
            foreach ((int stock, Quantity onRegister) in good.Lines)
            {
                Int128 sources = tick.Movements.OpeningUnits(stock);
                Int128 uses = units[stock];
                if (moved.Accounts.Contains(stock))
                {
                    unchecked
                    {
                        sources +=
                            moved[stock, StockCause.Opened]
                            + moved[stock, StockCause.Produced]
                            + moved[stock, StockCause.Bought];
                        uses += moved[stock, StockCause.Sold] + moved[stock, StockCause.Spent];
                        sold += moved[stock, StockCause.Sold];
                        delivered += moved[stock, StockCause.Bought] + moved[stock, StockCause.Consumed];
                    }
                }

                tick.EqualOn(
                    stock,
                    "opening, produced and bought",
                    sources,
                    "sold, used, decayed and closing",
                    uses,
                    inUnits: true
                );
                tick.EqualOn(
                    stock,
                    "stock in the ledger",
                    units[stock],
                    "stock in the register",
                    onRegister.MinorUnits,
                    inUnits: true
                );
            }

            tick.Equal(
                new Place(null, null, good),
                "quantity sold",
                sold,
                "quantity bought or consumed",
                delivered,
                good.Instrument.Scale
            );
        }

        MatchDeclared(
            tick,
            tick.Books.Figures.Produced,
            "output declared",
            "output in the entries",
            StockCause.Produced
        );
    }

    private static void LabourMatches(Inspection tick)
    {
        JobRegister jobs = tick.Books.Jobs;
        int now = tick.Books.Tick;
        SparseSums hired = tick.NewSums();
        SparseSums sold = tick.NewSums();
        foreach (ref readonly JobLine job in jobs.Lines)
        {
            if (job.LastTick >= now)
            {
                hired.Add(job.Employer, job.Labour.MinorUnits);
                sold.Add(job.Worker, job.Labour.MinorUnits);
            }
        }

        tick.HasExamined = !sold.Keys.IsEmpty;
        foreach (int worker in sold.Keys)
        {
            if (sold[worker] > jobs.EndowmentOf(worker).MinorUnits)
            {
                tick.Fail(
                    tick.Agents[worker],
                    "labour sold",
                    sold[worker],
                    "its endowment",
                    jobs.EndowmentOf(worker).MinorUnits,
                    jobs.Scale
                );
            }
        }

        foreach (int agent in tick.Books.Closed)
        {
            tick.EqualFor(
                agent,
                "labour under contract",
                hired[agent] + sold[agent],
                LifecycleRules.Allowed,
                0,
                jobs.Scale
            );
        }

        if (tick.Books.Figures.LabourHired is { IsInUse: true } declared)
        {
            tick.EqualByAgent("labour declared", declared.BySubject, "labour under contract", hired, jobs.Scale);
        }
    }
}

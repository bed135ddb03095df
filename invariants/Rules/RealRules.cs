namespace Crisis.Sfc.Invariants;

/// <summary>Quantities of goods and labour.</summary>
internal static class RealRules
{
    private static readonly StockMovement Unmoved = new();

    public static IEnumerable<Rule> All =>
    [
        new Rule("R22", "the published quantity sold equals what left sellers' stocks", SalesMatch) { Compares = "D, J", AppliesTo = HasGoods },
        new Rule("R42", "goods are conserved", GoodsAreConserved) { Compares = "B, J, D", AppliesTo = HasGoods },
        Rule.Define("R43", "labour hired equals labour sold, within endowments", "C, D", LabourMatches, Roles.Household),
    ];

    private static bool HasGoods(Ledger books) => books.Goods.All.Count > 0;

    private static void SalesMatch(Inspection tick)
    {
        DeclaredFigures.Tally published = tick.Books.Figures.Sold;
        foreach (Holding stock in published.IsInUse ? tick.Books.Goods.All.SelectMany(good => good.Holdings) : [])
        {
            Int128 left = (tick.Journal[stock.Account].Stock ?? Unmoved).Sold;
            tick.Equal(stock.Account, "published quantity sold", published[stock.Account.Id], "quantity that left its stock", left, stock.Asset.Instrument.Scale);
        }
    }

    private static void GoodsAreConserved(Inspection tick)
    {
        DeclaredFigures.Tally output = tick.Books.Figures.Produced;
        foreach (Good good in tick.Books.Goods.All)
        {
            Scale scale = good.Instrument.Scale;
            (Int128 sold, Int128 delivered) = (0, 0);
            foreach (Holding stock in good.Holdings)
            {
                ref readonly Movement entries = ref tick.Journal[stock.Account];
                StockMovement moved = entries.Stock ?? Unmoved;
                Int128 sources = entries.OpeningUnits + moved.Opened + moved.Produced + moved.Bought;
                tick.Equal(stock.Account, "opening, produced and bought", sources, "sold, used, decayed and closing", moved.Sold + moved.Spent + stock.Account.Units, scale);
                tick.Equal(stock.Account, "stock in the ledger", stock.Account.Units, "stock in the register", stock.Units.MinorUnits, scale);
                if (output.IsInUse)
                {
                    tick.Equal(stock.Account, "output declared", output[stock.Account.Id], "output in the entries", moved.Produced, scale);
                }

                sold += moved.Sold;
                delivered += moved.Bought + moved.Consumed;
            }

            tick.Equal(new Place(null, null, good), "quantity sold", sold, "quantity bought or consumed", delivered, scale);
        }
    }

    private static void LabourMatches(Inspection tick)
    {
        JobRegister jobs = tick.Books.Jobs;
        var labour = new (Int128 Hired, Int128 Sold)[tick.Agents.Length];
        foreach (Job job in jobs.All)
        {
            labour[job.Employer.Id].Hired += job.Labour.MinorUnits;
            labour[job.Worker.Id].Sold += job.Labour.MinorUnits;
        }

        DeclaredFigures.Tally declared = tick.Books.Figures.LabourHired;
        foreach (Agent agent in tick.Agents)
        {
            (Int128 hired, Int128 sold) = labour[agent.Id];
            tick.AtMost(agent, "labour sold", sold, "its endowment", jobs.EndowmentOf(agent).MinorUnits, jobs.Scale);
            if (agent.Status == AgentStatus.Closed)
            {
                tick.Equal(agent, "labour under contract", hired + sold, "what a closed agent may have", 0, jobs.Scale);
            }
            else if (declared.IsInUse)
            {
                tick.Equal(agent, "labour declared", declared[agent.Id], "labour under contract", hired, jobs.Scale);
            }
        }
    }
}

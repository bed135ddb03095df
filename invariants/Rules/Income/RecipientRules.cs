namespace Crisis.Sfc.Invariants;

/// <summary>Money reaches its owners, and nothing stays with those who only carry it or may not hold it.</summary>
internal static class RecipientRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R61",
                "dividends and restated units go to the owners, by their holdings",
                "J, P",
                OwnersGetTheirShares,
                declare: "who owns each company that pays dividends, with books.Terms.DeclareDividend or DeclareOwners"
            ),
            Rule.Define(
                "R62",
                "an agent that passes money on keeps none past its stated delay",
                "J, P",
                MoneyIsPassedOn,
                declare: "the agents that only pass money on, with books.Terms.DeclarePassThrough"
            ),
            Rule.Define(
                "R72",
                "an instrument is held only by those who may hold it",
                "J, P",
                HoldersAreAllowed,
                declare: "who may hold the shares that a resolution hands out, with books.Terms.DeclareHolders"
            ),
        ];

    private static void OwnersGetTheirShares(Inspection tick)
    {
        OwnerWatch watch = tick.Timeline.Owners;
        watch.Shares.ReportTo(tick);
        if (!watch.HasSeenRecordDate && tick.Books.Terms.Owners.Count == 0)
        {
            tick.LacksDeclaration = !watch.Unowned.Keys.IsEmpty;
            return;
        }

        foreach (int payer in watch.Unowned.Keys)
        {
            tick.EqualFor(payer, "dividends paid with no record date or owner", watch.Unowned[payer], "none", 0);
        }
    }

    private static void MoneyIsPassedOn(Inspection tick)
    {
        OrderedDictionary<Sector, PassThrough> declared = tick.Books.Terms.PassThroughs;
        tick.LacksDeclaration = declared.Count == 0 && HasLikelyCarrier(tick);
        foreach ((Sector sector, PassThrough terms) in declared)
        {
            foreach (int id in tick.Index.AgentsIn(sector.Role))
            {
                if (tick.Agents[id].Sector == sector)
                {
                    KeepsNone(tick, tick.Agents[id], terms);
                }
            }
        }
    }

    private static void KeepsNone(Inspection tick, Agent agent, PassThrough terms)
    {
        Int128 mayKeep = 0;
        if (terms.Delay > 0)
        {
            Queue<Int128> incomes = NoteIncome(tick, agent, terms.Delay);

            // A verifier that began in mid-run has not yet seen all the income that the agent may still hold.
            if (incomes.Count < terms.Delay && incomes.Count <= tick.Books.Tick)
            {
                return;
            }

            mayKeep = incomes.Total(income => income);
        }

        if (terms.When.Includes(tick.Books.Tick))
        {
            bool HasMoved(Account asset) => asset.Instrument.IsMoney && tick.Movements.HasEverMoved(asset.Id);
            tick.HasExamined |= agent.AssetAccounts.Exists(HasMoved);
            Int128 kept = tick.Timeline.Balances.Money(agent);
            tick.AtMost(agent, "money kept", kept, "income that is not yet due to leave", mayKeep);
        }
    }

    /// <summary>
    /// Remembers an agent's income in this tick, and returns that of the latest <paramref name="ticks"/>.
    /// </summary>
    private static Queue<Int128> NoteIncome(Inspection tick, Agent agent, int ticks)
    {
        if (!tick.Records.RecentIncome.TryGetValue(agent, out Queue<Int128>? incomes))
        {
            incomes = [];
            tick.Records.RecentIncome.Add(agent, incomes);
        }

        Int128 income = tick.Journal.UsedFlows.Total(sums => sums.Flow.IsPayable ? sums.Received[agent.Id] : 0);
        incomes.Enqueue(income);
        while (incomes.Count > ticks)
        {
            incomes.Dequeue();
        }

        return incomes;
    }

    private static void HoldersAreAllowed(Inspection tick)
    {
        bool hasHandedOutShares = tick.Timeline.Resolutions.Cases.Exists(found => found.SharesIssued.Count > 0);
        tick.LacksDeclaration = tick.Books.Terms.Holders.Count == 0 && hasHandedOutShares;
        foreach ((Instrument instrument, Roles holders) in tick.Books.Terms.Holders)
        {
            IsHeldOnlyBy(tick, instrument, holders);
        }
    }

    private static void IsHeldOnlyBy(Inspection tick, Instrument instrument, Roles holders)
    {
        RunningBalances balances = tick.Timeline.Balances;
        foreach (int account in tick.Index.Assets(instrument.Kind))
        {
            AccountRow row = tick.Index.Rows[account];
            if (tick.Books.Chart.Instruments[row.Instrument] != instrument)
            {
                continue;
            }

            if (tick.Agents[row.Owner].Is(holders))
            {
                tick.HasExamined = tick.HasExamined || balances.Of(account) != 0;
            }
            else
            {
                tick.EqualOn(account, "held", balances.Of(account), "what it may hold", 0);
                tick.EqualUnitsOn(account, "units held", balances.UnitsOf(account), "what it may hold", 0);
            }
        }
    }

    /// <summary>A financial body that is no bank or fund, and that collects dividends.</summary>
    private static bool HasLikelyCarrier(Inspection tick)
    {
        foreach (int agent in tick.Index.AgentsIn(Roles.OtherFinancial))
        {
            if (tick.Journal.Of(Flow.Dividends).Received[agent] != 0)
            {
                return true;
            }
        }

        return false;
    }
}

namespace Crisis.Sfc.Invariants;

/// <summary>The tick's entries (record J), summed by the verifier's own code from its own opening figures.</summary>
internal sealed class JournalSums
{
    private readonly Ledger books;
    private readonly AccountIndex index;
    private readonly List<FlowSums> flows = [];
    private readonly Dictionary<Flow, FlowSums> withVariants = [];

    public JournalSums(Ledger books, AccountIndex index)
    {
        this.books = books;
        this.index = index;
        (Entries, Accounts, Stocks) = (
            new EntryBalances(books, index),
            new AccountMovements(books, index),
            new StockMovements(index)
        );
        Payments = new PaymentSums(books, index, flows, Accounts, Stocks);
        Legs = new LegSums(books, index, flows, Accounts, Stocks);
    }

    public EntryBalances Entries { get; }

    public AccountMovements Accounts { get; }

    public StockMovements Stocks { get; }

    public PaymentSums Payments { get; }

    public LegSums Legs { get; }

    /// <summary>With their positions in the chart. Filled when the tick closes.</summary>
    public List<(int Index, FlowSums Sums)> UsedFlows { get; } = [];

    /// <summary>The sums of a flow together with its variants.</summary>
    public FlowSums Of(Flow flow) =>
        withVariants.TryGetValue(flow, out FlowSums? merged) && merged.IsUsed ? merged
        : flow.Slot >= 0 ? flows[flow.Slot]
        : flows.Find(sums => sums.Flow == flow) ?? new FlowSums(flow);

    /// <summary>Call <see cref="Grow"/> first.</summary>
    public void Add(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        Payments.Add(payments);
        Legs.Add(legs);
        Entries.Check(payments, legs);
    }

    /// <summary>Turns the sums by party into sums by account.</summary>
    public void Finish()
    {
        Grow();
        Payments.Settle();
        for (int i = 0; i < flows.Count; i++)
        {
            if (flows[i] is { IsUsed: true } sums)
            {
                UsedFlows.Add((i, sums));
                AddToNetWorth(sums.Paid, sums.PaidBySector, isExpense: true);
                AddToNetWorth(sums.Received, sums.ReceivedBySector, isExpense: false);
            }
        }

        MergeVariants();
    }

    public void StartTick()
    {
        Grow();
        Accounts.StartTick();
        flows.ForEach(sums => sums.Clear());
        foreach (FlowSums merged in withVariants.Values)
        {
            merged.Clear();
        }

        UsedFlows.Clear();
        Stocks.Clear();
        Legs.Clear();
        Entries.StartTick();
    }

    /// <summary>Makes room for the accounts and flows that the ledger has met since the last call.</summary>
    public void Grow()
    {
        Accounts.Grow();
        while (flows.Count < books.Chart.Flows.Count)
        {
            flows.Add(new FlowSums(books.Chart.Flows[flows.Count]));
        }
    }

    private void AddToNetWorth(SparseSums byAgent, SparseSums bySector, bool isExpense)
    {
        ReadOnlySpan<(int Sector, int NetWorth)> agents = index.Agents;
        foreach (int agent in byAgent.Keys)
        {
            Int128 sum = byAgent[agent];
            bySector.Add(agents[agent].Sector, sum);
            Accounts.Values.Add(agents[agent].NetWorth, isExpense ? unchecked(-sum) : sum);
        }
    }

    private void MergeVariants()
    {
        foreach ((_, FlowSums variant) in UsedFlows)
        {
            Flow flow = variant.Flow.CountsAs;
            if (flow != variant.Flow)
            {
                FlowSums merged = withVariants.TryGetValue(flow, out FlowSums? known)
                    ? known
                    : withVariants[flow] = new FlowSums(flow);
                if (!merged.IsUsed)
                {
                    merged.Add(Of(flow));
                }

                merged.Add(variant);
            }
        }
    }
}

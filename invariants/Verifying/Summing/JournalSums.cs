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
        Entries = new EntryBalances(books, index);
        Accounts = new AccountMovements(books, index);
        Stocks = new StockMovements(index);
        Payments = new PaymentSums(books, index, flows, Accounts, Stocks);
        Legs = new LegSums(books, index, flows, Accounts, Stocks);
    }

    public EntryBalances Entries { get; }

    public AccountMovements Accounts { get; }

    public StockMovements Stocks { get; }

    public PaymentSums Payments { get; }

    public LegSums Legs { get; }

    /// <summary>The flows that had entries, each apart from its variants. Filled when the tick closes.</summary>
    public List<FlowSums> UsedFlows { get; } = [];

    /// <summary>
    /// The sums of a flow together with its variants. They are empty for a flow that the ledger has not met.
    /// </summary>
    public FlowSums Of(Flow flow)
    {
        if (withVariants.TryGetValue(flow, out FlowSums? merged) && merged.IsUsed)
        {
            return merged;
        }

        // Only the standard flows have a fixed place in the chart.
        return flow.Slot >= 0 ? flows[flow.Slot] : OfOwnFlow(flow);
    }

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
        foreach (FlowSums sums in flows)
        {
            if (sums.IsUsed)
            {
                UsedFlows.Add(sums);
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
            int next = flows.Count;
            flows.Add(new FlowSums(books.Chart.Flows[next], next));
        }
    }

    private FlowSums OfOwnFlow(Flow flow) => flows.Find(sums => sums.Flow == flow) ?? new FlowSums(flow);

    private void AddToNetWorth(SparseSums byAgent, SparseSums bySector, bool isExpense)
    {
        ReadOnlySpan<AgentRow> agents = index.Agents;
        foreach (int agent in byAgent.Keys)
        {
            Int128 sum = byAgent[agent];
            bySector.Add(agents[agent].Sector, sum);
            Accounts.Values.Add(agents[agent].NetWorth, isExpense ? unchecked(-sum) : sum);
        }
    }

    private void MergeVariants()
    {
        foreach (FlowSums variant in UsedFlows)
        {
            Flow flow = variant.Flow.CountsAs;
            if (flow == variant.Flow)
            {
                continue;
            }

            FlowSums merged = MergedSumsOf(flow);
            if (!merged.IsUsed)
            {
                // The tick's first variant brings in the flow's own sums.
                merged.Add(Of(flow));
            }

            merged.Add(variant);
        }
    }

    private FlowSums MergedSumsOf(Flow flow)
    {
        if (!withVariants.TryGetValue(flow, out FlowSums? merged))
        {
            merged = new FlowSums(flow);
            withVariants.Add(flow, merged);
        }

        return merged;
    }
}

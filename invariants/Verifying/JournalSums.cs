using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// The tick's entries (record J), summed by the verifier's own code from its own opening figures.
/// The ledger settles each payment as it comes. Here payments are netted by account, and carried up the chains of
/// settlement once when the tick closes, so the two reach the banks' balances by different routes.
/// </summary>
internal sealed class JournalSums(Ledger books, AccountIndex index) : IJournalSink
{
    private readonly List<FlowSums> flows = [];
    private readonly Dictionary<Flow, FlowSums> withVariants = [];
    private readonly SparseSums paidIn = new();
    private readonly SparseSums paidInWith = new();
    private Touch[] lastPaidInWith = [];

    public EntryBalances Entries { get; } = new(books);

    public AccountMovements Accounts { get; } = new(books, index);

    public StockMovements Stocks { get; } = new(index);

    /// <summary>By loan account, on either side.</summary>
    public SparseSums Repaid { get; } = new();

    /// <summary>By account and flow, the falls in claims that the resolution records must match.</summary>
    public Dictionary<(Account Account, Flow Flow), Int128> ClaimFalls { get; } = [];

    /// <summary>With their positions in the chart. Filled when the tick closes.</summary>
    public List<(int Index, FlowSums Sums)> UsedFlows { get; } = [];

    /// <summary>The sums of a flow together with its variants.</summary>
    public FlowSums Of(Flow flow) => withVariants.TryGetValue(flow, out FlowSums? merged) && merged.IsUsed ? merged
        : flow.Slot >= 0 ? flows[flow.Slot] : flows.Find(sums => sums.Flow == flow) ?? new FlowSums(flow);

    public void Receive(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        Grow();
        while (!payments.IsEmpty)
        {
            payments = payments[(IsPlain(payments[0]) ? AddPayouts(payments) : AddRun(payments))..];
        }

        foreach (ref readonly Leg leg in legs)
        {
            Add(leg);
        }

        Entries.Check(legs);
    }

    /// <summary>Turns the sums by party into sums by account.</summary>
    public void Finish()
    {
        Grow();
        SettlePayments();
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
        paidIn.Clear();
        paidInWith.Clear();
        Stocks.Clear();
        Repaid.Clear();
        ClaimFalls.Clear();
        Entries.StartTick();
    }

    private static bool IsPlain(in Payment payment) => (payment.Tax | payment.Goods.Quantity) == 0;

    private static bool SameSellerSide(in Payment a, in Payment b) =>
        a.Payee == b.Payee && a.Flow == b.Flow && a.Collector == b.Collector && a.TaxFlow == b.TaxFlow && a.Goods.SellerStock == b.Goods.SellerStock;

    /// <summary>Terms from zero to below 2^62 cannot overflow when added, nor cancel each other.</summary>
    private static bool CanAdd(long sums, in Payment next) => (sums | next.Amount | next.Goods.Quantity | next.Goods.SellerValue) >>> 62 == 0;

    private void Grow()
    {
        Accounts.Grow();
        while (flows.Count < books.Chart.Flows.Count)
        {
            flows.Add(new FlowSums(books.Chart.Flows[flows.Count]));
        }
    }

    /// <summary>Adds the first plain payments that share a payer, whose side is summed before it is stored. Returns how many they were.</summary>
    private int AddPayouts(ReadOnlySpan<Payment> payments)
    {
        ref readonly Payment first = ref payments[0];
        FlowSums sums = flows[first.Flow];
        (long amount, int count) = (0, 0);
        do
        {
            ref readonly Payment payment = ref payments[count++];
            AddParty(sums, payment.Payee, payment.Amount, payment.Amount, new Touch(payment.Entry, payment.Flow));
            amount += payment.Amount;
        }
        while (count < payments.Length && payments[count].Payer == first.Payer && payments[count].Flow == first.Flow && IsPlain(payments[count]) && CanAdd(amount, payments[count]));

        AddParty(sums, first.Payer, -amount, -amount, new Touch(payments[count - 1].Entry, first.Flow));
        return count;
    }

    /// <summary>Adds the first payments that share a payee, whose side is summed before it is stored. Returns how many they were.</summary>
    private int AddRun(ReadOnlySpan<Payment> payments)
    {
        ref readonly Payment first = ref payments[0];
        FlowSums sums = flows[first.Flow];
        (long amount, long tax, long quantity, long consumed, long cost) = (0, 0, 0, 0, 0);
        int count = 0;
        do
        {
            ref readonly Payment payment = ref payments[count++];
            ref readonly Delivery goods = ref payment.Goods;
            var touch = new Touch(payment.Entry, payment.Flow);
            AddParty(sums, payment.Payer, -payment.Amount, -payment.Amount, touch);
            (amount, tax, quantity, cost) = (amount + payment.Amount, tax + payment.Tax, quantity + goods.Quantity, cost + goods.SellerValue);
            if (goods.BuyerStock < 0)
            {
                consumed += goods.Quantity;
            }
            else if (goods.Quantity != 0)
            {
                AddPurchase(payment.Payer.Agent, goods, touch);
            }
        }
        while (count < payments.Length && SameSellerSide(first, payments[count]) && CanAdd(amount | quantity | cost, payments[count]));

        long last = payments[count - 1].Entry;
        AddParty(sums, first.Payee, amount, amount - tax, new Touch(last, first.Flow));
        if (tax != 0)
        {
            AddTax(first, tax, new Touch(last, first.TaxFlow));
        }

        if (quantity != 0)
        {
            AddSales(first, quantity, consumed, cost, new Touch(last, first.Flow));
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddParty(FlowSums flow, Party party, long income, long money, Touch touch)
    {
        flow.Add(party.Agent, income);
        Accounts.NoteNewest(party, touch);
        if (party.Account >= 0)
        {
            paidIn.Add(party.Account, money);
        }
    }

    private void AddTax(in Payment run, long tax, Touch touch)
    {
        flows[run.TaxFlow].Add(run.Payee.Agent, -tax);
        AddParty(flows[run.TaxFlow], run.Collector, tax, tax, touch);
    }

    private void AddPurchase(int buyer, in Delivery goods, Touch touch)
    {
        flows[goods.BuyerFlow].Add(buyer, goods.BuyerValue);
        Accounts.Move(goods.BuyerStock, goods.BuyerValue, goods.Quantity, touch);
        Stocks.Add(goods.BuyerStock, StockCause.Bought, goods.Quantity);
    }

    private void AddSales(in Payment run, long quantity, long consumed, long cost, Touch touch)
    {
        int stock = run.Goods.SellerStock;
        flows[Flow.CostOfSales.Slot].Add(run.Payee.Agent, -cost);
        Accounts.Move(stock, -cost, -quantity, touch);
        Stocks.Add(stock, StockCause.Sold, quantity);
        Stocks.Add(stock, StockCause.Consumed, consumed);
    }

    private void Add(in Leg leg)
    {
        ref readonly AccountRow row = ref index.Rows[leg.Account];
        (FlowSums sums, var touch) = (flows[leg.Flow], new Touch(leg.Entry, leg.Flow));
        if (row.Side != Side.NetWorth)
        {
            AddPosition(leg.Account, leg, row, sums.Flow.CountsAs, touch);
            if (leg.Kind != LegKind.Single && row.Mirror >= 0)
            {
                AddPosition(row.Mirror, leg, row, sums.Flow.CountsAs, touch);
            }
        }

        if (row.Side == Side.NetWorth || (leg.Kind == LegKind.Gain && leg.Change != 0))
        {
            sums.Add(row.Owner, leg.Change);
            Accounts.NoteIncome(row.Owner, touch);
            if (row.Counterparty >= 0)
            {
                sums.Add(row.Counterparty, -leg.Change);
                Accounts.NoteIncome(row.Counterparty, touch);
            }
        }
    }

    private void AddPosition(int account, in Leg leg, in AccountRow row, Flow flow, Touch touch)
    {
        Accounts.Move(account, leg.Change, leg.Quantity, touch, flow.IsTransaction);
        if (row.Stock >= 0)
        {
            Stocks.Add(account, flow, leg.Quantity);
        }
        else if (leg.Change < 0 && flow == Flow.Repayment && row.Kind == InstrumentKind.Loan)
        {
            Repaid.Add(account, -(Int128)leg.Change);
        }
        else if (leg.Change < 0 && (flow == Flow.ResolutionPayout || flow == Flow.Conversion || flow == Flow.Assumption || flow == Flow.ResolutionLoss))
        {
            ClaimFalls.Accumulate((books.Directory.Accounts[account], flow), -(Int128)leg.Change);
        }
    }

    /// <summary>What each issuer's customers took in, it takes in itself one step further up.</summary>
    private void SettlePayments()
    {
        ReadOnlySpan<AccountRow> rows = index.Rows;
        Arrays.Fit(ref lastPaidInWith, index.Agents.Length);
        foreach (int account in paidIn.Keys)
        {
            (Int128 net, Touch last) = (paidIn[account], Accounts.Last(account));
            Accounts.Move(account, net, 0, last);
            if (rows[account] is { Mirror: >= 0 } row)
            {
                Accounts.Move(row.Mirror, net, 0, last);
                paidInWith.Add(row.Counterparty, net);
                lastPaidInWith[row.Counterparty] = lastPaidInWith[row.Counterparty].Or(last);
            }
        }

        foreach (int issuer in paidInWith.Keys)
        {
            for (Account? account = books.Agents[issuer].MoneyAccount; account is not null; account = account.Counterparty?.MoneyAccount)
            {
                Accounts.Move(account.Id, paidInWith[issuer], 0, lastPaidInWith[issuer]);
                if (account.Mirror is { } liability)
                {
                    Accounts.Move(liability.Id, paidInWith[issuer], 0, lastPaidInWith[issuer]);
                }
            }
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
                FlowSums merged = withVariants.TryGetValue(flow, out FlowSums? known) ? known : withVariants[flow] = new FlowSums(flow);
                if (!merged.IsUsed)
                {
                    merged.Add(Of(flow));
                }

                merged.Add(variant);
            }
        }
    }
}

using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// The tick's entries (record J), summed by the verifier's own code from its own opening figures.
/// The ledger settles each payment as it comes. Here payments are netted by account, and carried up the chains of
/// settlement once when the tick closes, so the two reach the banks' balances by different routes.
/// </summary>
internal sealed class JournalSums : IJournalSink
{
    private static readonly Flow[] ClaimFlows = [Flow.Repayment, Flow.ResolutionPayout, Flow.Conversion, Flow.Assumption, Flow.ResolutionLoss];

    private readonly Ledger books;
    private readonly List<Account> accounts;
    private readonly List<FlowSums> flows = [];
    private readonly Dictionary<Agent, Int128> openingMoneyIssued = [];
    private Movement[] movements = [];
    private (Int128 Net, Touch Last)[] paidIn = [];
    private Touch[] lastIncome = [];

    public JournalSums(Ledger books)
    {
        this.books = books;
        accounts = books.Directory.Accounts;
        Entries = new EntryBalances(books);
        StartTick();
    }

    public EntryBalances Entries { get; }

    /// <summary>By account and flow, the falls in claims that the contract registers must match.</summary>
    public Dictionary<(Account Account, Flow Flow), Int128> ClaimFalls { get; } = [];

    public IEnumerable<FlowSums> UsedFlows => flows.Where(sums => sums.IsUsed);

    public ref readonly Movement this[Account account] => ref movements[account.Id];

    /// <summary>An issuer's money liabilities, by its control totals, when the tick opened.</summary>
    public Int128 OpeningMoneyIssued(Agent issuer) => openingMoneyIssued.GetValueOrDefault(issuer);

    /// <summary>The sums of a flow together with its variants.</summary>
    public FlowSums Of(Flow flow)
    {
        List<FlowSums> parts = flows.FindAll(sums => sums.IsUsed && (sums.Flow == flow || sums.Flow.CountsAs == flow));
        if (parts.Count == 1)
        {
            return parts[0];
        }

        var merged = new FlowSums(flow);
        parts.ForEach(merged.Add);
        return merged;
    }

    /// <summary>The last entry on any account of an agent, or of anyone.</summary>
    public Touch LastOf(Agent? agent) =>
        (agent is null ? accounts : agent.Assets.Concat(agent.Liabilities).Append(agent.NetWorthAccount))
            .Aggregate(default(Touch), (last, account) => last.Or(movements[account.Id].Last));

    public void Receive(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        Grow();
        while (!payments.IsEmpty)
        {
            payments = payments[AddRun(payments)..];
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
        foreach (Account first in accounts)
        {
            (Int128 net, Touch last) = paidIn[first.Id];
            for (Account? account = last.Entry == 0 ? null : first; account is not null; account = account.Counterparty?.MoneyAccount)
            {
                Move(account.Id, net, last);
                if (account.Mirror is { } liability)
                {
                    Move(liability.Id, net, last);
                }
            }
        }

        FlowSums[] used = [.. UsedFlows];
        foreach (Agent agent in books.Directory.Agents)
        {
            ref Movement netWorth = ref movements[agent.NetWorthAccount.Id];
            netWorth.Last = lastIncome[agent.Id];
            foreach (FlowSums sums in used)
            {
                (sums.Flow.IsTransaction ? ref netWorth.Transactions : ref netWorth.Adjustments) += sums.Net(agent);
            }
        }
    }

    public void StartTick()
    {
        Grow();
        foreach (Account account in accounts)
        {
            ref Movement movement = ref movements[account.Id];
            movement.Stock?.Clear();
            movement = new Movement { Opening = account.Value, OpeningUnits = account.Units, Last = movement.Last, Stock = movement.Stock };
        }

        foreach (Agent issuer in books.Directory.Agents.Where(agent => agent.Is(Roles.Bank | Roles.CentralBank)))
        {
            openingMoneyIssued[issuer] = BalanceSums.MoneyIssued(issuer);
        }

        Array.Clear(paidIn);
        flows.ForEach(sums => sums.Clear());
        ClaimFalls.Clear();
        Entries.StartTick();
    }

    private void Grow()
    {
        Arrays.Fit(ref movements, accounts.Count);
        Arrays.Fit(ref paidIn, accounts.Count);
        Arrays.Fit(ref lastIncome, books.Agents.Count);
        while (flows.Count < books.Chart.Flows.Count)
        {
            flows.Add(new FlowSums(books.Chart.Flows[flows.Count]));
        }
    }

    private static bool SameSellerSide(in Payment a, in Payment b) =>
        a.Payee == b.Payee && a.Flow == b.Flow && a.Collector == b.Collector && a.TaxFlow == b.TaxFlow && a.Goods.SellerStock == b.Goods.SellerStock;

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
                flows[goods.BuyerFlow].Add(payment.Payer.Agent, goods.BuyerValue);
                AddStock(goods.BuyerStock, goods.BuyerValue, goods.Quantity, touch).Bought += goods.Quantity;
            }
        }
        while (count < payments.Length && SameSellerSide(first, payments[count]) && CanAdd(amount | quantity | cost, payments[count]));

        var last = new Touch(payments[count - 1].Entry, first.Flow);
        AddParty(sums, first.Payee, amount, amount - tax, last);
        if (tax != 0)
        {
            flows[first.TaxFlow].Add(first.Payee.Agent, -tax);
            AddParty(flows[first.TaxFlow], first.Collector, tax, tax, last with { Flow = first.TaxFlow });
        }

        if (quantity != 0)
        {
            flows[Flow.CostOfSales.Slot].Add(first.Payee.Agent, -cost);
            StockMovement seller = AddStock(first.Goods.SellerStock, -cost, -quantity, last);
            seller.Sold += quantity;
            seller.Consumed += consumed;
        }

        return count;
    }

    /// <summary>Terms from zero to below 2^62 cannot overflow when added, nor cancel each other.</summary>
    private static bool CanAdd(long sums, in Payment next) => (sums | next.Amount | next.Goods.Quantity | next.Goods.SellerValue) >>> 62 == 0;

    private void Add(in Leg leg)
    {
        Account account = accounts[leg.Account];
        var touch = new Touch(leg.Entry, leg.Flow);
        if (account.Side == Side.NetWorth)
        {
            flows[leg.Flow].Add(account.Owner.Id, leg.Change);
            lastIncome[account.Owner.Id] = lastIncome[account.Owner.Id].Or(touch);
            return;
        }

        Flow flow = flows[leg.Flow].Flow.CountsAs;
        ref Movement movement = ref movements[leg.Account];
        WideSum.Add(ref flow.IsTransaction ? ref movement.Transactions : ref movement.Adjustments, leg.Change);
        WideSum.Add(ref movement.Units, leg.Quantity);
        movement.Last = movement.Last.Or(touch);
        if (account.Instrument.Kind is InstrumentKind.Inventory or InstrumentKind.Capital)
        {
            (movement.Stock ??= new StockMovement()).Add(flow, leg.Quantity);
        }
        else if (leg.Change < 0 && Array.IndexOf(ClaimFlows, flow) >= 0)
        {
            ClaimFalls.Accumulate((account, flow), -(Int128)leg.Change);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddParty(FlowSums flow, Party party, long income, long money, Touch touch)
    {
        flow.Add(party.Agent, income);
        lastIncome[party.Agent] = touch;
        if (party.Account >= 0)
        {
            ref (Int128 Net, Touch Last) sums = ref paidIn[party.Account];
            WideSum.Add(ref sums.Net, money);
            sums.Last = touch;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private StockMovement AddStock(int account, long value, long quantity, Touch touch)
    {
        ref Movement movement = ref movements[account];
        WideSum.Add(ref movement.Transactions, value);
        WideSum.Add(ref movement.Units, quantity);
        movement.Last = touch;
        return movement.Stock ??= new StockMovement();
    }

    private void Move(int account, Int128 change, Touch touch)
    {
        movements[account].Transactions += change;
        movements[account].Last = movements[account].Last.Or(touch);
    }
}

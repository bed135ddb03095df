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
        foreach (FlowSums part in parts)
        {
            foreach (Agent agent in books.Agents)
            {
                merged.Add(agent.Id, -part.Paid(agent));
                merged.Add(agent.Id, part.Received(agent));
            }
        }

        return merged;
    }

    /// <summary>The last entry on any account of an agent, or of anyone.</summary>
    public Touch LastOf(Agent? agent) =>
        (agent is null ? accounts : agent.Assets.Concat(agent.Liabilities).Append(agent.NetWorthAccount))
            .Aggregate(default(Touch), (last, account) => last.Or(movements[account.Id].Last));

    public void Receive(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        Grow();
        foreach (ref readonly Payment payment in payments)
        {
            Add(payment);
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

    private void Add(in Payment payment)
    {
        var touch = new Touch(payment.Entry, payment.Flow);
        AddParty(payment.Payer, -payment.Amount, -payment.Amount, touch);
        AddParty(payment.Payee, payment.Amount, payment.Amount - payment.Tax, touch);
        if (payment.Tax != 0)
        {
            flows[payment.TaxFlow].Add(payment.Payee.Agent, -payment.Tax);
            AddParty(payment.Collector, payment.Tax, payment.Tax, touch with { Flow = payment.TaxFlow });
        }

        ref readonly Delivery goods = ref payment.Goods;
        if (goods.Quantity == 0)
        {
            return;
        }

        flows[Flow.CostOfSales.Slot].Add(payment.Payee.Agent, -goods.SellerValue);
        StockMovement seller = AddStock(goods.SellerStock, -goods.SellerValue, -goods.Quantity, touch);
        seller.Sold += goods.Quantity;
        if (goods.BuyerStock < 0)
        {
            seller.Consumed += goods.Quantity;
        }
        else
        {
            flows[goods.BuyerFlow].Add(payment.Payer.Agent, goods.BuyerValue);
            AddStock(goods.BuyerStock, goods.BuyerValue, goods.Quantity, touch).Bought += goods.Quantity;
        }
    }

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
        (flow.IsTransaction ? ref movement.Transactions : ref movement.Adjustments) += leg.Change;
        movement.Units += leg.Quantity;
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
    private void AddParty(Party party, long income, long money, Touch touch)
    {
        flows[touch.Flow].Add(party.Agent, income);
        lastIncome[party.Agent] = touch;
        if (party.Account >= 0)
        {
            ref (Int128 Net, Touch Last) sums = ref paidIn[party.Account];
            sums = (unchecked(sums.Net + money), touch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private StockMovement AddStock(int account, long value, long quantity, Touch touch)
    {
        ref Movement movement = ref movements[account];
        movement.Transactions = unchecked(movement.Transactions + value);
        movement.Units = unchecked(movement.Units + quantity);
        movement.Last = touch;
        return movement.Stock ??= new StockMovement();
    }

    private void Move(int account, Int128 change, Touch touch)
    {
        movements[account].Transactions += change;
        movements[account].Last = movements[account].Last.Or(touch);
    }
}

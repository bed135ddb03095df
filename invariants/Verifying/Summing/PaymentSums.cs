using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// Adds compact payments to the tick's sums. The ledger settles each payment as it comes. Here payments are netted by
/// account, and carried up the chains of settlement only when an issuer's balance is needed, so the two reach the
/// banks' balances by different routes.
/// </summary>
internal sealed class PaymentSums(
    Ledger books,
    AccountIndex index,
    List<FlowSums> flows,
    AccountMovements accounts,
    StockMovements stocks
)
{
    /// <summary>
    /// Terms from zero to below 2 to this power cannot overflow when two are added, nor cancel each other.
    /// </summary>
    private const int SafeBits = 62;

    /// <summary>By money account, the net receipts that are not yet settled.</summary>
    private readonly SparseSums paidIn = new();

    /// <summary>By issuer, the same for all its customers.</summary>
    private readonly SparseSums paidInWith = new();
    private Touch[] lastPaidInWith = [];
    private bool isSettled = true;

    /// <summary>What a customer's account has taken in since <see cref="Settle"/>.</summary>
    public Int128 Unsettled(int account) => paidIn[account];

    public void Add(ReadOnlySpan<Payment> payments)
    {
        isSettled &= payments.IsEmpty;
        while (!payments.IsEmpty)
        {
            int added = IsPlain(payments[0]) ? AddPlain(payments) : AddRun(payments);
            payments = payments[added..];
        }
    }

    /// <summary>Brings every money account up to date with the payments so far.</summary>
    public void Settle()
    {
        if (isSettled)
        {
            return;
        }

        isSettled = true;
        SettleCustomers();
        foreach (int issuer in paidInWith.Keys)
        {
            SettleUpstreamOf(issuer);
        }

        paidIn.Clear();
        paidInWith.Clear();
    }

    /// <summary>Whether it has neither tax nor goods.</summary>
    private static bool IsPlain(in Payment payment) => (payment.Tax | payment.Goods.Quantity) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool SameSellerSide(in Payment first, in Payment next) =>
        first.Payee == next.Payee
        && first.Flow == next.Flow
        && first.Collector == next.Collector
        && first.TaxFlow == next.TaxFlow
        && first.Goods.SellerStock == next.Goods.SellerStock;

    /// <summary><paramref name="sums"/> is the bitwise or of a run's sums, so one test covers them all.</summary>
    private static bool CanAdd(long sums, in Payment next) =>
        (sums | next.Amount | next.Goods.Quantity | next.Goods.SellerValue) >>> SafeBits == 0;

    private void SettleCustomers()
    {
        ReadOnlySpan<AccountRow> rows = index.Rows;
        Arrays.Fit(ref lastPaidInWith, index.Agents.Length);
        foreach (int account in paidIn.Keys)
        {
            Int128 net = paidIn[account];
            Touch last = accounts.LastByAccount[account];
            accounts.Move(account, net, last);
            if (rows[account] is { Mirror: >= 0 } row)
            {
                accounts.Move(row.Mirror, net, last);
                paidInWith.Add(row.Counterparty, net);
                lastPaidInWith[row.Counterparty].Raise(last);
            }
        }
    }

    /// <summary>What an issuer's customers took in, it takes in itself at each step further up.</summary>
    private void SettleUpstreamOf(int issuer)
    {
        Int128 net = paidInWith[issuer];
        Touch last = lastPaidInWith[issuer];
        Account? account = books.Agents[issuer].MoneyAccount;
        while (account is not null)
        {
            accounts.Move(account.Id, net, last);
            if (account.Mirror is { } liability)
            {
                accounts.Move(liability.Id, net, last);
            }

            account = account.Counterparty?.MoneyAccount;
        }
    }

    /// <summary>Adds the first plain payments that share a flow, and returns how many they were.</summary>
    private int AddPlain(ReadOnlySpan<Payment> payments)
    {
        int flow = payments[0].Flow;
        int count = 0;
        SparseSums.Adder paid = flows[flow].Payers(index.Agents.Length);
        SparseSums.Adder received = flows[flow].Payees(index.Agents.Length);
        Parties parties = OpenParties();
        unchecked
        {
            for (; count < payments.Length && payments[count].Flow == flow && IsPlain(payments[count]); count++)
            {
                ref readonly Payment payment = ref payments[count];
                var touch = new Touch(payment.Entry, flow);
                paid.Add(payment.Payer.Agent, payment.Amount);
                received.Add(payment.Payee.Agent, payment.Amount);
                parties.Add(payment.Payer, -payment.Amount, touch);
                parties.Add(payment.Payee, payment.Amount, touch);
            }
        }

        return count;
    }

    /// <summary>
    /// Adds the first payments that share a payee, whose side is summed before it is stored. Returns how many they
    /// were.
    /// </summary>
    private int AddRun(ReadOnlySpan<Payment> payments)
    {
        ref readonly Payment first = ref payments[0];
        SparseSums.Adder paid = flows[first.Flow].Payers(index.Agents.Length);
        Parties parties = OpenParties();
        long amount = 0;
        long tax = 0;
        long quantity = 0;
        long consumed = 0;
        long cost = 0;
        int count = 0;
        unchecked
        {
            do
            {
                ref readonly Payment payment = ref payments[count];
                count++;
                ref readonly Delivery goods = ref payment.Goods;
                var touch = new Touch(payment.Entry, payment.Flow);
                paid.Add(payment.Payer.Agent, payment.Amount);
                parties.Add(payment.Payer, -payment.Amount, touch);
                amount += payment.Amount;
                tax += payment.Tax;
                quantity += goods.Quantity;
                cost += goods.SellerValue;
                if (goods.BuyerStock < 0)
                {
                    consumed += goods.Quantity;
                }
                else if (goods.Quantity != 0)
                {
                    AddPurchase(payment.Payer.Agent, goods, touch);
                }
            } while (
                count < payments.Length
                && SameSellerSide(first, payments[count])
                && CanAdd(amount | quantity | cost, payments[count])
            );
        }

        var run = new Run(amount, tax, quantity, consumed, cost, LastEntry: payments[count - 1].Entry);
        AddSellerSide(first, parties, run);
        return count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddSellerSide(in Payment first, Parties parties, in Run run)
    {
        int seller = first.Payee.Agent;
        int stock = first.Goods.SellerStock;
        var touch = new Touch(run.LastEntry, first.Flow);
        flows[first.Flow].Add(seller, run.Amount);
        parties.Add(first.Payee, run.Amount - run.Tax, touch);
        if (run.Tax != 0)
        {
            flows[first.TaxFlow].Add(seller, -run.Tax);
            flows[first.TaxFlow].Add(first.Collector.Agent, run.Tax);
            parties.Add(first.Collector, run.Tax, new Touch(run.LastEntry, first.TaxFlow));
        }

        if (run.Quantity != 0)
        {
            flows[Flow.CostOfSales.Slot].Add(seller, -run.Cost);
            accounts.Move(stock, -run.Cost, -run.Quantity, touch);
            stocks.Add(stock, StockCause.Sold, run.Quantity);
            stocks.Add(stock, StockCause.Consumed, run.Consumed);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddPurchase(int buyer, in Delivery goods, Touch touch)
    {
        flows[goods.BuyerFlow].Add(buyer, goods.BuyerValue);
        accounts.Move(goods.BuyerStock, goods.BuyerValue, goods.Quantity, touch);
        stocks.Add(goods.BuyerStock, StockCause.Bought, goods.Quantity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Parties OpenParties() =>
        new(paidIn.Open(index.Rows.Length), accounts.LastByAccount, accounts.LastIncomeByAgent);

    /// <summary>The seller's side of payments in a row, summed in minor units.</summary>
    private readonly record struct Run(long Amount, long Tax, long Quantity, long Consumed, long Cost, long LastEntry);

    /// <summary>Adds to the parties' money. Payments come in order, so each is its parties' newest entry.</summary>
    private readonly struct Parties(SparseSums.Adder paidIn, Touch[] last, Touch[] lastIncome)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Party party, long money, Touch touch)
        {
            lastIncome[party.Agent] = touch;
            if (party.Account >= 0)
            {
                last[party.Account] = touch;
                paidIn.Add(party.Account, money);
            }
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>
/// Adds entries to the stored balances, control totals and matrix cells. Sums wrap here and the wrap is reported,
/// because wrapping addition can be reversed exactly, whereas an exception in mid-entry would leave half of it behind.
/// </summary>
internal sealed class Balances(Ledger books)
{
    private readonly List<Agent> agents = books.Directory.Agents;
    private readonly List<Account> accounts = books.Directory.Accounts;
    private readonly List<Flow> flows = books.Chart.Flows;
    private readonly SectorCells cells = books.Cells;

    /// <summary>Applies a payment and returns its fingerprint. On overflow it throws and changes nothing.</summary>
    public ulong Apply(in Payment payment)
    {
        var pass = new Pass(1);
        Add(ref pass, payment);
        if (pass.Wrapped)
        {
            Reverse(payment);
            throw OutOfRange(flows[payment.Flow], agents[payment.Payee.Agent]);
        }

        return pass.Fingerprint;
    }

    /// <summary>Applies an entry and returns its fingerprint. On overflow it throws and changes nothing.</summary>
    public ulong Apply(ReadOnlySpan<Leg> legs)
    {
        var pass = new Pass(1);
        Add(ref pass, legs);
        if (pass.Wrapped)
        {
            Reverse(legs);
            throw OutOfRange(flows[legs[0].Flow], accounts[legs[0].Account].Owner);
        }

        return pass.Fingerprint;
    }

    public void Reverse(in Payment payment)
    {
        var pass = new Pass(-1);
        Add(ref pass, payment);
    }

    public void Reverse(ReadOnlySpan<Leg> legs)
    {
        var pass = new Pass(-1);
        Add(ref pass, legs);
    }

    private static OverflowException OutOfRange(Flow flow, Agent agent) =>
        new($"An entry of {flow} with {agent} would take a balance beyond 64 bits.");

    private void Add(ref Pass pass, in Payment payment)
    {
        Agent payer = agents[payment.Payer.Agent];
        Agent payee = agents[payment.Payee.Agent];

        // Each party's money moves all the way up its chain of settlement; the part that two chains share cancels.
        MoveMoney(ref pass, payment.Payer, -payment.Amount, payment.Flow);
        MoveMoney(ref pass, payment.Payee, payment.Amount - payment.Tax, payment.Flow);
        MoveNetWorth(ref pass, payer, payee, -payment.Amount, payment.Flow);
        MoveNetWorth(ref pass, payee, payer, payment.Amount, payment.Flow);
        if (payment.Tax != 0)
        {
            Agent collector = agents[payment.Collector.Agent];
            MoveMoney(ref pass, payment.Collector, payment.Tax, payment.Flow);
            MoveNetWorth(ref pass, payee, collector, -payment.Tax, payment.TaxFlow);
            MoveNetWorth(ref pass, collector, payee, payment.Tax, payment.TaxFlow);
        }

        ref readonly Delivery goods = ref payment.Goods;
        if (goods.Quantity != 0)
        {
            MoveStock(ref pass, accounts[goods.SellerStock], -goods.SellerValue, -goods.Quantity, Flow.CostOfSales.Slot);
            if (goods.BuyerStock >= 0)
            {
                MoveStock(ref pass, accounts[goods.BuyerStock], goods.BuyerValue, goods.Quantity, goods.BuyerFlow);
            }
        }
    }

    private void Add(ref Pass pass, ReadOnlySpan<Leg> legs)
    {
        ReadOnlySpan<Account> all = CollectionsMarshal.AsSpan(accounts);
        foreach (ref readonly Leg leg in legs)
        {
            Account account = all[leg.Account];
            Flow flow = flows[leg.Flow];
            if (account.Side == Side.NetWorth)
            {
                MoveNetWorth(ref pass, account.Owner, leg.Counterparty < 0 ? null : agents[leg.Counterparty], leg.Change, leg.Flow);
            }
            else
            {
                pass.Add(ref account.Value, leg.Change);
                pass.Add(ref account.Units, leg.Quantity);
                long debit = account.Side == Side.Asset ? 1 : -1;
                pass.Hash(Fingerprint.Position(account.Key, flow, unchecked(debit * leg.Change), unchecked(debit * leg.Quantity)));
                if (account.Total is { } total)
                {
                    pass.Add(ref total.Value, leg.Change);
                }
            }

            if (!flow.IsTransaction)
            {
                account.Cell.Add(flow.Class, (Int128)leg.Change * pass.Sign);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveMoney(ref Pass pass, Party party, long change, int flow)
    {
        if (party.Account < 0)
        {
            return;
        }

        Account? account = accounts[party.Account];
        pass.Hash(Fingerprint.Position(account.ChainKey, flows[flow], change));
        for (; account is not null; account = account.Upstream)
        {
            pass.Add(ref account.Value, change);
            if (account.Mirror is { } liability)
            {
                pass.Add(ref liability.Value, change);
                pass.Add(ref liability.Total!.Value, change);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveNetWorth(ref Pass pass, Agent agent, Agent? counterparty, long change, int flow)
    {
        pass.Add(ref agent.NetWorthAccount.Value, change);
        pass.Hash(Fingerprint.NetWorth(agent, counterparty, flows[flow], unchecked(-change)));
        cells.AddFlow(agent.SectorIndex, flow, received: change > 0, unchecked(change * pass.Sign));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveStock(ref Pass pass, Account stock, long value, long quantity, int flow)
    {
        pass.Add(ref stock.Value, value);
        pass.Add(ref stock.Units, quantity);
        pass.Hash(Fingerprint.Position(stock.Key, flows[flow], value, quantity));
        MoveNetWorth(ref pass, stock.Owner, null, value, flow);
    }

    /// <summary>One walk over an entry, forwards or backwards.</summary>
    private struct Pass(long sign)
    {
        private long wrapBits;

        public readonly long Sign => sign;

        public readonly bool Wrapped => wrapBits < 0;

        public ulong Fingerprint { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(ref long balance, long change)
        {
            long step = unchecked(change * sign);
            long sum = unchecked(balance + step);
            wrapBits |= (balance ^ sum) & (step ^ sum);
            balance = sum;
        }

        public void Hash(ulong term) => Fingerprint = unchecked(Fingerprint + term);
    }
}

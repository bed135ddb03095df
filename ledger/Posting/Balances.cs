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
    private readonly AccountTable table = books.Directory.Table;
    private readonly List<Flow> flows = books.Chart.Flows;

    private interface IDirection
    {
        static abstract long Sign { get; }
    }

    /// <summary>Applies a payment and returns its fingerprint. On overflow it throws and changes nothing.</summary>
    public ulong Apply(in Payment payment)
    {
        (ulong fingerprint, bool wrapped) = Walk<Forwards>(payment);
        if (wrapped)
        {
            Reverse(payment);
            throw OutOfRange(flows[payment.Flow], agents[payment.Payee.Agent]);
        }

        return fingerprint;
    }

    /// <summary>Applies an entry and returns its fingerprint. On overflow it throws and changes nothing.</summary>
    public ulong Apply(ReadOnlySpan<Leg> legs)
    {
        (ulong fingerprint, bool wrapped) = Walk<Forwards>(legs);
        if (wrapped)
        {
            Reverse(legs);
            throw OutOfRange(flows[legs[0].Flow], accounts[legs[0].Account].Owner);
        }

        return fingerprint;
    }

    public void Reverse(in Payment payment) => Walk<Backwards>(payment);

    public void Reverse(ReadOnlySpan<Leg> legs) => Walk<Backwards>(legs);

    private static OverflowException OutOfRange(Flow flow, Agent agent) =>
        new($"An entry of {flow} with {agent} would take a balance beyond 64 bits.");

    private (ulong Fingerprint, bool Wrapped) Walk<TDirection>(in Payment payment)
        where TDirection : IDirection
    {
        var pass = new Pass<TDirection>(table);
        (Agent payer, Agent payee, Flow flow) = (agents[payment.Payer.Agent], agents[payment.Payee.Agent], flows[payment.Flow]);
        (long amount, long tax) = (payment.Amount, payment.Tax);

        // Each party's money moves all the way up its chain of settlement; the part that two chains share cancels.
        pass.MoveMoney(payment.Payer.Account, -amount, flow);
        pass.MoveMoney(payment.Payee.Account, amount - tax, flow);
        pass.MoveNetWorth(payer, payee, -amount, flow, payment.Flow, fell: true);
        pass.MoveNetWorth(payee, payer, amount, flow, payment.Flow, fell: false);
        if (tax != 0)
        {
            (Agent collector, Flow taxFlow) = (agents[payment.Collector.Agent], flows[payment.TaxFlow]);
            pass.MoveMoney(payment.Collector.Account, tax, flow);
            pass.MoveNetWorth(payee, collector, -tax, taxFlow, payment.TaxFlow, fell: true);
            pass.MoveNetWorth(collector, payee, tax, taxFlow, payment.TaxFlow, fell: false);
        }

        ref readonly Delivery goods = ref payment.Goods;
        if (goods.Quantity != 0)
        {
            pass.MoveStock(accounts[goods.SellerStock], -goods.SellerValue, -goods.Quantity, Flow.CostOfSales, Flow.CostOfSales.Slot);
            if (goods.BuyerStock >= 0)
            {
                pass.MoveStock(accounts[goods.BuyerStock], goods.BuyerValue, goods.Quantity, flows[goods.BuyerFlow], goods.BuyerFlow);
            }
        }

        return pass.Result;
    }

    private (ulong Fingerprint, bool Wrapped) Walk<TDirection>(ReadOnlySpan<Leg> legs)
        where TDirection : IDirection
    {
        var pass = new Pass<TDirection>(table);
        ReadOnlySpan<Account> all = CollectionsMarshal.AsSpan(accounts);
        foreach (ref readonly Leg leg in legs)
        {
            Account account = all[leg.Account];
            Flow flow = flows[leg.Flow];
            if (account.Side == Side.NetWorth)
            {
                pass.Earn(account.Owner, leg.Counterparty < 0 ? null : agents[leg.Counterparty], leg.Change, flow, leg.Flow);
                continue;
            }

            pass.MovePosition(account, leg.Change, leg.Quantity, flow);
            if (leg.Kind != LegKind.Single && account.Mirror is { } liability)
            {
                pass.MovePosition(liability, leg.Change, leg.Quantity, flow);
            }

            if (leg.Kind == LegKind.Gain)
            {
                pass.Earn(account.Owner, account.Counterparty, leg.Change, flow, leg.Flow);
                if (account.Counterparty is { } issuer)
                {
                    pass.Earn(issuer, account.Owner, -leg.Change, flow, leg.Flow);
                }
            }
        }

        return pass.Result;
    }

    private readonly struct Forwards : IDirection
    {
        public static long Sign => 1;
    }

    private readonly struct Backwards : IDirection
    {
        public static long Sign => -1;
    }

    /// <summary>One walk over an entry. All of it is inlined, so that its state can stay in registers.</summary>
    private struct Pass<TDirection>(AccountTable table)
        where TDirection : IDirection
    {
        private readonly long[] values = table.Values;
        private bool wrapped;
        private ulong fingerprint;

        public readonly (ulong Fingerprint, bool Wrapped) Result => (fingerprint, wrapped);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void MoveMoney(int first, long change, Flow flow)
        {
            if (first < 0)
            {
                return;
            }

            MoneyLink[] links = table.Links;
            Hash(Fingerprint.Position(links[first].ChainKey, flow, change));
            for (int account = first; account >= 0; account = links[account].Upstream)
            {
                Add(ref values[account], change);
                if (links[account].Total is { } total)
                {
                    Add(ref values[unchecked(account + 1)], change);
                    Add(ref total.Value, change);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void MoveNetWorth(Agent agent, Agent? counterparty, long change, Flow flow, int flowIndex, bool fell)
        {
            Add(ref values[agent.Purse.NetWorth], change);
            Hash(Fingerprint.NetWorth(agent, counterparty, flow, unchecked(-change), isDebit: fell));
            agent.Purse.SectorFlows.Add(flowIndex, fell, unchecked(change * TDirection.Sign));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Earn(Agent agent, Agent? counterparty, long change, Flow flow, int flowIndex)
        {
            MoveNetWorth(agent, counterparty, change, flow, flowIndex, fell: change < 0);
            if (!flow.IsTransaction)
            {
                agent.NetWorthAccount.Cell.Add(flow.Class, unchecked(change * TDirection.Sign));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void MovePosition(Account account, long change, long quantity, Flow flow)
        {
            Add(ref values[account.Id], change);
            Add(ref table.Units[account.Id], quantity);
            ulong term = Fingerprint.Position(account.Key, flow, change, quantity);
            Hash(account.Side == Side.Asset ? term : unchecked(0 - term));
            if (account.Total is { } total)
            {
                Add(ref total.Value, change);
            }

            if (!flow.IsTransaction)
            {
                account.Cell.Add(flow.Class, unchecked(change * TDirection.Sign));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void MoveStock(Account stock, long value, long quantity, Flow flow, int flowIndex)
        {
            MovePosition(stock, value, quantity, flow);
            MoveNetWorth(stock.Owner, null, value, flow, flowIndex, fell: value < 0);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Add(ref long balance, long change)
        {
            long before = balance;
            long step = unchecked(change * TDirection.Sign);
            long sum = unchecked(before + step);
            balance = sum;
            if (((before ^ sum) & (step ^ sum)) < 0)
            {
                wrapped = true;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Hash(ulong term) => fingerprint = unchecked(fingerprint + term);
    }
}

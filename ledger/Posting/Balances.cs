using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// Adds entries to the stored balances, control totals and matrix cells. Sums wrap here and the wrap is reported,
/// because wrapping addition can be reversed exactly, whereas an exception in mid-entry would leave half of it behind.
/// </summary>
internal sealed class Balances(Ledger books)
{
    private readonly AccountTable table = books.Table;
    private readonly SectorCells cells = books.Cells;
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
            throw OutOfRange(payment.Flow, payment.Payee.Agent);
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
            throw OutOfRange(legs[0].Flow, table.Headings[legs[0].Account].Owner);
        }

        return fingerprint;
    }

    public void Reverse(in Payment payment) => Walk<Backwards>(payment);

    public void Reverse(ReadOnlySpan<Leg> legs) => Walk<Backwards>(legs);

    private OverflowException OutOfRange(int flow, int agent) => new($"An entry of {flows[flow]} with {books.Agents[agent]} would take a balance beyond 64 bits.");

    private (ulong Fingerprint, bool Wrapped) Walk<TDirection>(in Payment payment)
        where TDirection : IDirection
    {
        var pass = new Pass<TDirection>(table, cells);
        (ulong flow, long amount) = (flows[payment.Flow].Key, payment.Amount);

        // Each party's money moves all the way up its chain of settlement; the part that two chains share cancels.
        pass.MoveMoney(payment.Payer.Account, unchecked(-amount), flow);
        pass.MoveMoney(payment.Payee.Account, unchecked(amount - payment.Tax), flow);
        pass.MoveIncome(payment.Payer.Agent, payment.Payee.Agent, amount, flow, payment.Flow);
        return (payment.Tax | payment.Goods.Quantity) == 0 ? pass.Result : WalkTaxAndGoods(pass, payment);
    }

    private (ulong Fingerprint, bool Wrapped) WalkTaxAndGoods<TDirection>(Pass<TDirection> pass, in Payment payment)
        where TDirection : IDirection
    {
        if (payment.Tax != 0)
        {
            pass.MoveMoney(payment.Collector.Account, payment.Tax, flows[payment.Flow].Key);
            pass.MoveIncome(payment.Payee.Agent, payment.Collector.Agent, payment.Tax, flows[payment.TaxFlow].Key, payment.TaxFlow);
        }

        ref readonly Delivery goods = ref payment.Goods;
        if (goods.Quantity != 0)
        {
            pass.MovePosition(goods.SellerStock, -goods.SellerValue, -goods.Quantity, Flow.CostOfSales);
            pass.Earn(payment.Payee.Agent, -1, -goods.SellerValue, Flow.CostOfSales, Flow.CostOfSales.Slot);
            if (goods.BuyerStock >= 0)
            {
                pass.MovePosition(goods.BuyerStock, goods.BuyerValue, goods.Quantity, flows[goods.BuyerFlow]);
                pass.Earn(payment.Payer.Agent, -1, goods.BuyerValue, flows[goods.BuyerFlow], goods.BuyerFlow);
            }
        }

        return pass.Result;
    }

    private (ulong Fingerprint, bool Wrapped) Walk<TDirection>(ReadOnlySpan<Leg> legs)
        where TDirection : IDirection
    {
        var pass = new Pass<TDirection>(table, cells);
        foreach (ref readonly Leg leg in legs)
        {
            ref readonly AccountHeading account = ref table.Headings[leg.Account];
            Flow flow = flows[leg.Flow];
            if (account.Side == Side.NetWorth)
            {
                pass.Earn(account.Owner, leg.Counterparty, leg.Change, flow, leg.Flow);
                continue;
            }

            pass.MovePosition(leg.Account, leg.Change, leg.Quantity, flow);
            if (leg.Kind != LegKind.Single && account.Counterparty >= 0)
            {
                pass.MovePosition(unchecked(leg.Account + 1), leg.Change, leg.Quantity, flow);
            }

            if (leg.Kind == LegKind.Gain)
            {
                pass.Earn(account.Owner, account.Counterparty, leg.Change, flow, leg.Flow);
                if (account.Counterparty >= 0)
                {
                    pass.Earn(account.Counterparty, account.Owner, unchecked(-leg.Change), flow, leg.Flow);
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
    private struct Pass<TDirection>(AccountTable table, SectorCells cells)
        where TDirection : IDirection
    {
        // Its sign is set once any sum has wrapped.
        private long wraps;
        private ulong fingerprint;

        public readonly (ulong Fingerprint, bool Wrapped) Result => (fingerprint, wraps < 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void MoveMoney(int first, long change, ulong flow)
        {
            if (first >= 0)
            {
                (long[] values, MoneyLink[] links) = (table.Values, table.Links);
                Hash(Fingerprint.Term(links[first].ChainKey, flow, change, 0));
                for (int account = first; account >= 0; account = links[account].Upstream)
                {
                    Add(ref values[account], change);
                    if (links[account].Total is >= 0 and int total)
                    {
                        Add(ref values[unchecked(account + 1)], change);
                        Add(ref table.Totals[total], change);
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void MoveIncome(int payer, int payee, long amount, ulong flow, int flowIndex)
        {
            ref readonly Purse from = ref table.Purses[payer], to = ref table.Purses[payee];
            Add(ref table.Values[from.NetWorth], unchecked(-amount));
            Add(ref table.Values[to.NetWorth], amount);
            Hash(Fingerprint.Income(from, to, flow, amount));
            cells.AddFlow(from.Sector, flowIndex, fell: true, unchecked(-amount * TDirection.Sign));
            cells.AddFlow(to.Sector, flowIndex, fell: false, unchecked(amount * TDirection.Sign));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Earn(int agent, int counterparty, long change, Flow flow, int flowIndex)
        {
            ref readonly Purse purse = ref table.Purses[agent];
            Add(ref table.Values[purse.NetWorth], change);
            Hash(Fingerprint.Term(Fingerprint.NetWorthKey(purse.NetWorthKey, counterparty < 0 ? 1 : table.Purses[counterparty].Key, isDebit: change < 0), flow.Key, unchecked(-change), 0));
            cells.AddFlow(purse.Sector, flowIndex, fell: change < 0, unchecked(change * TDirection.Sign));
            Adjust(purse.NetWorth, change, flow);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void MovePosition(int id, long change, long quantity, Flow flow)
        {
            ref readonly AccountHeading account = ref table.Headings[id];
            Add(ref table.Values[id], change);
            if (quantity != 0)
            {
                Add(ref table.Units[id], quantity);
            }

            ulong term = Fingerprint.Term(account.Key, flow.Key, change, quantity);
            Hash(account.Side == Side.Asset ? term : unchecked(0 - term));
            if (account.Total >= 0)
            {
                Add(ref table.Totals[account.Total], change);
            }

            Adjust(id, change, flow);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly void Adjust(int account, long change, Flow flow)
        {
            if (!flow.IsTransaction)
            {
                cells.AddAdjustment(table.Cells[account], flow.Class, unchecked(change * TDirection.Sign));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Add(ref long balance, long change)
        {
            long before = balance;
            long step = unchecked(change * TDirection.Sign);
            long sum = unchecked(before + step);
            balance = sum;
            wraps |= (before ^ sum) & (step ^ sum);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Hash(ulong term) => fingerprint = unchecked(fingerprint + term);
    }
}

using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// Whether a <see cref="Pass{TDirection}"/> posts or reverses. As a type, it costs nothing when the pass runs.
/// </summary>
internal interface IDirection
{
    static abstract long Sign { get; }
}

internal readonly struct Forwards : IDirection
{
    public static long Sign => 1;
}

internal readonly struct Backwards : IDirection
{
    public static long Sign => -1;
}

/// <summary>One walk over an entry. All of it is inlined, so that its state can stay in registers.</summary>
internal struct Pass<TDirection>(AccountTable table, SectorCells cells)
    where TDirection : IDirection
{
    // Their signs are set once any sum has wrapped, or is wide.
    private long wraps;
    private long wide;
    private ulong fingerprint;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (ulong Fingerprint, bool Wrapped) Finish(Headroom headroom)
    {
        if (wide < 0)
        {
            headroom.Lose();
        }

        return (fingerprint, wraps < 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveMoney(int first, long change, ulong flow)
    {
        if (first >= 0)
        {
            long[] values = table.Values;
            MoneyLink[] links = table.Links;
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
        ref readonly Purse from = ref table.Purses[payer];
        ref readonly Purse to = ref table.Purses[payee];
        Add(ref table.Values[from.NetWorth], unchecked(-amount));
        Add(ref table.Values[to.NetWorth], amount);
        Hash(Fingerprint.Term(Fingerprint.IncomeKey(from, to), flow, amount, 0));
        cells.AddFlow(from.Sector, flowIndex, fell: true, unchecked(-amount * TDirection.Sign));
        cells.AddFlow(to.Sector, flowIndex, fell: false, unchecked(amount * TDirection.Sign));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Earn(int agent, int counterparty, long change, Flow flow, int flowIndex)
    {
        ref readonly Purse purse = ref table.Purses[agent];
        Add(ref table.Values[purse.NetWorth], change);
        Hash(
            Fingerprint.Term(
                Fingerprint.NetWorthKey(
                    purse.NetWorthKey,
                    counterparty < 0 ? 1 : table.Purses[counterparty].Key,
                    isDebit: change < 0
                ),
                flow.Key,
                unchecked(-change),
                0
            )
        );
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

    /// <summary>The part of a revaluation that is one holder's alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RevalueHolding(in Leg leg, ulong claimKey, in Purse holder, in Purse issuer)
    {
        unchecked
        {
            long[] values = table.Values;
            Add(ref values[leg.Account], leg.Change);
            Add(ref values[leg.Account + 1], leg.Change);
            Add(ref values[holder.NetWorth], leg.Change);
            if (leg.Quantity != 0)
            {
                Add(ref table.Units[leg.Account], leg.Quantity);
                Add(ref table.Units[leg.Account + 1], leg.Quantity);
            }

            ulong incomeKey =
                leg.Change > 0 ? Fingerprint.IncomeKey(issuer, holder) : 0 - Fingerprint.IncomeKey(holder, issuer);
            Hash(
                Fingerprint.Term(claimKey, Flow.Revaluation.Key, leg.Change, leg.Quantity)
                    + Fingerprint.Term(incomeKey, Flow.Revaluation.Key, leg.Change, 0)
            );
        }
    }

    /// <summary>The rest, for all the holders like this one together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RevalueTotals(int claim, in Purse holder, in Purse issuer, long change)
    {
        Add(ref table.Totals[table.Headings[claim + 1].Total], change);
        Add(ref table.Values[issuer.NetWorth], -change);
        cells.AddFlow(holder.Sector, Flow.Revaluation.Slot, fell: change < 0, change * TDirection.Sign);
        cells.AddFlow(issuer.Sector, Flow.Revaluation.Slot, fell: change > 0, -change * TDirection.Sign);
        Adjust(claim, change, Flow.Revaluation);
        Adjust(claim + 1, change, Flow.Revaluation);
        Adjust(holder.NetWorth, change, Flow.Revaluation);
        Adjust(issuer.NetWorth, -change, Flow.Revaluation);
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
        wide |= Headroom.Wideness(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Hash(ulong term) => fingerprint = unchecked(fingerprint + term);
}

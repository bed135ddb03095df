using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// Whether a <see cref="Pass{TDirection}"/> posts or reverses. As a type, it costs nothing when the pass runs.
/// </summary>
internal interface IDirection
{
    static abstract long Sign { get; }
}

/// <summary>Posts an entry.</summary>
internal readonly struct Forwards : IDirection
{
    public static long Sign => 1;
}

/// <summary>Takes an entry back.</summary>
internal readonly struct Backwards : IDirection
{
    public static long Sign => -1;
}

/// <summary>What a walk over an entry found.</summary>
/// <param name="Fingerprint">The entry's part in the digest.</param>
/// <param name="HasWrapped">Whether a sum left 64 bits, so that the entry must be reversed.</param>
internal readonly record struct PassResult(ulong Fingerprint, bool HasWrapped);

/// <summary>One walk over an entry. All of it is inlined, so that its state can stay in registers.</summary>
internal struct Pass<TDirection>(AccountTable table, SectorCells cells)
    where TDirection : IDirection
{
    // Their signs are set once any sum has wrapped, or is wide.
    private long wraps;
    private long wide;
    private ulong fingerprint;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly PassResult Finish(Headroom headroom)
    {
        if (wide < 0)
        {
            headroom.Lose();
        }

        return new PassResult(fingerprint, HasWrapped: wraps < 0);
    }

    /// <summary>Moves a party's money, from its first account all the way up its chain of settlement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveMoney(int first, long change, ulong flowKey)
    {
        if (first >= 0)
        {
            long[] values = table.Values;
            MoneyLink[] links = table.Links;
            Hash(Fingerprint.OfMoney(links[first].ChainKey, flowKey, change));
            for (int account = first; account >= 0; account = links[account].Upstream)
            {
                Add(ref values[account], change);
                int total = links[account].Total;
                if (total >= 0)
                {
                    Add(ref values[AccountTable.MirrorOf(account)], change);
                    Add(ref table.Totals[total], change);
                }
            }
        }
    }

    /// <summary>Moves the net worth of both parties to a payment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveIncome(int payer, int payee, long amount, ulong flowKey, int flowIndex)
    {
        ref readonly Purse from = ref table.Purses[payer];
        ref readonly Purse to = ref table.Purses[payee];
        Add(ref table.Values[from.NetWorth], unchecked(-amount));
        Add(ref table.Values[to.NetWorth], amount);
        Hash(Fingerprint.OfIncome(from, to, flowKey, amount));
        cells.AddFlow(from.Sector, flowIndex, fell: true, unchecked(-amount * TDirection.Sign));
        cells.AddFlow(to.Sector, flowIndex, fell: false, unchecked(amount * TDirection.Sign));
    }

    /// <summary>Moves one agent's net worth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Earn(int agent, int counterparty, long change, Flow flow, int flowIndex)
    {
        ref readonly Purse purse = ref table.Purses[agent];
        Add(ref table.Values[purse.NetWorth], change);
        ulong counterpartyKey = counterparty < 0 ? Fingerprint.NoCounterparty : table.Purses[counterparty].Key;
        Hash(Fingerprint.OfNetWorthLeg(purse.NetWorthKey, counterpartyKey, flow.Key, debit: unchecked(-change)));
        cells.AddFlow(purse.Sector, flowIndex, fell: change < 0, unchecked(change * TDirection.Sign));
        Adjust(purse.NetWorth, change, flow);
    }

    /// <summary>Moves one asset or liability account, with its units and its issuer's control total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MovePosition(int id, long change, long quantity, Flow flow)
    {
        ref readonly AccountHeading account = ref table.Headings[id];
        Add(ref table.Values[id], change);
        if (quantity != 0)
        {
            Add(ref table.Units[id], quantity);
        }

        Hash(Fingerprint.OfPosition(account, flow.Key, change, quantity));
        if (account.Total >= 0)
        {
            Add(ref table.Totals[account.Total], change);
        }

        Adjust(id, change, flow);
    }

    /// <summary>The part of a revaluation that is one holder's alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RevalueHolding(in Leg leg, ulong assetKey, ulong liabilityKey, in Purse holder, in Purse issuer)
    {
        long[] values = table.Values;
        Add(ref values[leg.Account], leg.Change);
        Add(ref values[AccountTable.MirrorOf(leg.Account)], leg.Change);
        Add(ref values[holder.NetWorth], leg.Change);
        if (leg.Quantity != 0)
        {
            Add(ref table.Units[leg.Account], leg.Quantity);
            Add(ref table.Units[AccountTable.MirrorOf(leg.Account)], leg.Quantity);
        }

        Hash(Fingerprint.OfRevaluation(assetKey, liabilityKey, holder, issuer, leg.Change, leg.Quantity));
    }

    /// <summary>The rest, for all the holders like this one together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RevalueTotals(int claim, in Purse holder, in Purse issuer, long change)
    {
        int liability = AccountTable.MirrorOf(claim);
        Add(ref table.Totals[table.Headings[liability].Total], change);
        Add(ref table.Values[issuer.NetWorth], -change);
        cells.AddFlow(holder.Sector, Flow.Revaluation.Slot, fell: change < 0, change * TDirection.Sign);
        cells.AddFlow(issuer.Sector, Flow.Revaluation.Slot, fell: change > 0, -change * TDirection.Sign);
        Adjust(claim, change, Flow.Revaluation);
        Adjust(liability, change, Flow.Revaluation);
        Adjust(holder.NetWorth, change, Flow.Revaluation);
        Adjust(issuer.NetWorth, -change, Flow.Revaluation);
    }

    /// <summary>Notes a change that is no transaction in the account's cell, for the revaluation matrix.</summary>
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

        // A sum has wrapped if its sign differs from that of both its terms.
        wraps |= (before ^ sum) & (step ^ sum);
        wide |= Headroom.Wideness(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Hash(ulong term) => fingerprint = Fingerprint.Add(fingerprint, term);
}

using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// Each account's opening figures, kept by the verifier itself, and what the tick's entries have made of them.
/// </summary>
internal sealed class AccountMovements(Ledger books, AccountIndex index)
{
    private long[] opening = [];
    private long[] openingUnits = [];
    private Touch[] last = [];
    private Touch[] lastIncome = [];

    /// <summary>Opening balance plus entries.</summary>
    public ExactSums Values { get; } = new();

    /// <summary>Opening units plus entries.</summary>
    public ExactSums Units { get; } = new();

    /// <summary>By position in <see cref="AccountIndex.Classes"/>, for assets and liabilities.</summary>
    public ExactSums TransactionsByClass { get; } = new();

    /// <summary>The same for revaluations and other changes in volume.</summary>
    public ExactSums AdjustmentsByClass { get; } = new();

    /// <summary>The part of those that is revaluations.</summary>
    public ExactSums RevaluationsByClass { get; } = new();

    /// <summary>The last entry on each asset and liability.</summary>
    public Touch[] LastByAccount => last;

    /// <summary>The last entry on each agent's net worth.</summary>
    public Touch[] LastIncomeByAgent => lastIncome;

    public long Opening(int account) => opening[account];

    public long OpeningUnits(int account) => openingUnits[account];

    /// <summary>What the tick's entries add up to on an account.</summary>
    public Int128 Change(int account) => unchecked(Values[account] - opening[account]);

    /// <summary>The last entry on an account, in any tick.</summary>
    public Touch Last(int account) =>
        index.Rows[account] is { Side: Side.NetWorth } row ? lastIncome[row.Owner] : last[account];

    public bool HasEverMoved(int account) => !Last(account).IsNone;

    /// <summary>The last entry on any account of an agent or, given null, of anyone.</summary>
    public Touch LastOf(Agent? agent)
    {
        Touch latest = default;
        foreach (Account account in agent?.Accounts ?? books.Directory.Accounts)
        {
            latest.Raise(Last(account.Id));
        }

        return latest;
    }

    /// <summary>Moves an asset or a liability by one leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int account, long change, long quantity, Touch touch, FlowClass flow = FlowClass.Current)
    {
        Values.Add(account, change);
        if (quantity != 0)
        {
            Units.Add(account, quantity);
        }

        bool isTransaction = flow is FlowClass.Current or FlowClass.CapitalTransfer or FlowClass.Financial;
        ExactSums byClass = isTransaction ? TransactionsByClass : AdjustmentsByClass;
        byClass.Add(index.ClassOf[account], change);
        if (flow == FlowClass.Revaluation)
        {
            RevaluationsByClass.Add(index.ClassOf[account], change);
        }

        last[account].Raise(touch);
    }

    /// <summary>Moves a money account by the net of many payments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int account, Int128 change, Touch touch)
    {
        Values.Add(account, change);
        TransactionsByClass.Add(index.ClassOf[account], change);
        last[account].Raise(touch);
    }

    /// <summary>Adds revaluations to their class, for a caller that has moved the accounts itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RevalueClass(int accountClass, long change)
    {
        AdjustmentsByClass.Add(accountClass, change);
        RevaluationsByClass.Add(accountClass, change);
    }

    public void NoteIncome(int agent, Touch touch) => lastIncome[agent].Raise(touch);

    /// <summary>Makes room for the agents and accounts that the ledger has opened since the last call.</summary>
    public void Grow()
    {
        index.Update();
        Arrays.Fit(ref opening, index.Rows.Length);
        Arrays.Fit(ref openingUnits, index.Rows.Length);
        Arrays.Fit(ref last, index.Rows.Length);
        Arrays.Fit(ref lastIncome, index.Agents.Length);
    }

    /// <summary>
    /// Copies the stored balances as the opening figures, and sums the new tick's entries from there.
    /// </summary>
    public void StartTick()
    {
        ReadOnlySpan<long> values = books.Table.Values.AsSpan(0, index.Rows.Length);
        ReadOnlySpan<long> units = books.Table.Units.AsSpan(0, index.Rows.Length);
        values.CopyTo(opening);
        units.CopyTo(openingUnits);
        Values.Reset(values);
        Units.Reset(units);
        TransactionsByClass.Reset();
        AdjustmentsByClass.Reset();
        RevaluationsByClass.Reset();
    }
}

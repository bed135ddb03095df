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

    public Int128 Change(int account) => unchecked(Values[account] - opening[account]);

    /// <summary>The last entry on an account, in any tick.</summary>
    public Touch Last(int account) =>
        index.Rows[account] is { Side: Side.NetWorth } row ? lastIncome[row.Owner] : last[account];

    /// <summary>The last entry on any account of an agent, or of anyone.</summary>
    public Touch LastOf(Agent? agent) =>
        (agent?.Accounts ?? books.Directory.Accounts).Aggregate(default(Touch), (latest, account) =>
            latest.Or(Last(account.Id))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int account, long change, long quantity, Touch touch, FlowClass flow = FlowClass.Current)
    {
        Values.Add(account, change);
        if (quantity != 0)
        {
            Units.Add(account, quantity);
        }

        (flow <= FlowClass.Financial ? TransactionsByClass : AdjustmentsByClass).Add(index.ClassOf[account], change);
        if (flow == FlowClass.Revaluation)
        {
            RevaluationsByClass.Add(index.ClassOf[account], change);
        }

        last[account].Raise(touch);
    }

    /// <summary>By a tick's net payments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int account, Int128 change, Touch touch)
    {
        Values.Add(account, change);
        TransactionsByClass.Add(index.ClassOf[account], change);
        last[account].Raise(touch);
    }

    public void NoteIncome(int agent, Touch touch) => lastIncome[agent].Raise(touch);

    public void Grow()
    {
        index.Update();
        Arrays.Fit(ref opening, index.Rows.Length);
        Arrays.Fit(ref openingUnits, index.Rows.Length);
        Arrays.Fit(ref last, index.Rows.Length);
        Arrays.Fit(ref lastIncome, index.Agents.Length);
    }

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

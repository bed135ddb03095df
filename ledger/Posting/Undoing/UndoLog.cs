namespace Crisis.Sfc;

/// <summary>
/// Remembers how to reverse changes to registers while a transaction is open. Outside one it costs nothing.
/// </summary>
internal sealed class UndoLog
{
    private readonly List<Action> steps = [];

    /// <summary>The open transaction that was begun last.</summary>
    public Transaction? Innermost { get; private set; }

    public bool IsRecording => Innermost is not null;

    /// <summary>
    /// Notes how to restore an old value. Pass a static lambda, so that nothing is allocated outside a transaction.
    /// </summary>
    public void Remember<TTarget, TValue>(TTarget target, TValue old, Action<TTarget, TValue> restore)
    {
        if (IsRecording)
        {
            steps.Add(Bind(target, old, restore));
        }
    }

    /// <summary>Notes how to undo the making of something, which has no old value.</summary>
    public void Remember<TTarget>(TTarget target, Action<TTarget> undo)
    {
        if (IsRecording)
        {
            steps.Add(Bind(target, undo));
        }
    }

    /// <summary>Adds an item to a list, from which a rollback removes it. Returns the item.</summary>
    public T Append<T>(List<T> list, T item)
    {
        Remember(list, list.Count, static (all, index) => all.RemoveAt(index));
        list.Add(item);
        return item;
    }

    /// <summary>Starts a transaction, and returns the mark to which <see cref="Rewind"/> undoes it.</summary>
    public int Enter(Transaction begun)
    {
        Innermost = begun;
        return steps.Count;
    }

    public void Leave(Transaction? outer)
    {
        Innermost = outer;
        if (outer is null)
        {
            steps.Clear();
        }
    }

    public void Rewind(int mark)
    {
        for (int i = steps.Count - 1; i >= mark; i--)
        {
            steps[i]();
        }

        steps.RemoveRange(mark, steps.Count - mark);
    }

    // Apart from Remember, so that the closure is allocated only while recording.
    private static Action Bind<TTarget, TValue>(TTarget target, TValue old, Action<TTarget, TValue> restore) =>
        () => restore(target, old);

    private static Action Bind<TTarget>(TTarget target, Action<TTarget> undo) => () => undo(target);
}

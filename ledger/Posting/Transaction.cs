namespace Crisis.Sfc;

/// <summary>
/// Makes several operations one. Unless committed, disposing it restores balances, registers, declared figures,
/// lifecycle states and the digest. Transactions nest, and nothing is streamed before the outermost commits.
/// </summary>
public sealed class Transaction : IDisposable
{
    private readonly Ledger books;
    private readonly Journal.Mark entries;
    private readonly int registers;
    private readonly int depth;
    private bool ended;

    internal Transaction(Ledger books)
    {
        this.books = books;
        entries = books.Journal.Position;
        registers = books.Undo.Enter();
        depth = books.Undo.Depth;
    }

    /// <summary>Keeps the changes, subject to any enclosing transaction.</summary>
    public void Commit()
    {
        RequireInnermost();
        ended = true;
        books.Undo.Leave();
        books.Journal.FlushIfFull();
    }

    /// <summary>Undoes the changes, unless they were committed.</summary>
    public void Dispose()
    {
        if (ended)
        {
            return;
        }

        RequireInnermost();
        ended = true;
        books.Journal.Rewind(entries);
        books.Undo.Rewind(registers);
        books.Undo.Leave();
    }

    internal Settlement CommitIf(Settlement settlement)
    {
        if (settlement.Succeeded)
        {
            Commit();
        }

        return settlement;
    }

    private void RequireInnermost()
    {
        if (ended || books.Undo.Depth != depth)
        {
            throw new InvalidOperationException("A transaction ends once, and after those begun inside it.");
        }
    }
}

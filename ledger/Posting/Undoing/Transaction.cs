namespace Crisis.Sfc;

/// <summary>
/// Makes several operations one. Unless committed, disposing it restores balances, registers, declared figures,
/// lifecycle states and the digest. Transactions nest, and nothing is streamed before the outermost commits.
/// </summary>
public sealed class Transaction : IDisposable
{
    private readonly Ledger books;
    private readonly Transaction? outer;
    private readonly Journal.Mark journalMark;
    private readonly int undoMark;
    private bool ended;

    internal Transaction(Ledger books)
    {
        this.books = books;
        outer = books.Undo.Innermost;
        journalMark = books.Journal.Position;
        undoMark = books.Undo.Enter(this);
    }

    /// <summary>Keeps the changes, subject to any enclosing transaction.</summary>
    /// <exception cref="InvalidOperationException">
    /// It has ended, or one begun inside it is still open. Or it holds entries by a subscriber or a
    /// <see cref="Ledger.TickClosing"/> handler.
    /// </exception>
    public void Commit()
    {
        RequireInnermost();
        if (outer is null && books.Readers.AreReading && books.EntryCount != journalMark.Entries)
        {
            throw Readers.PostingRefused();
        }

        ended = true;
        books.Undo.Leave(outer);
        books.Journal.FlushIfFull();
    }

    /// <summary>
    /// Undoes the changes, unless they were committed. Any transaction still open inside this one is undone with it.
    /// </summary>
    public void Dispose()
    {
        if (ended)
        {
            return;
        }

        for (Transaction? open = books.Undo.Innermost; open != outer; open = open.outer)
        {
            open!.ended = true;
        }

        books.Journal.Rewind(journalMark);
        books.Undo.Rewind(undoMark);
        books.Undo.Leave(outer);
    }

    /// <summary>Commits if a posting succeeded, and passes its result on.</summary>
    internal Settlement CommitIf(Settlement settlement)
    {
        if (settlement.Succeeded)
        {
            Commit();
        }

        return settlement;
    }

    internal void RequireInnermost()
    {
        if (books.Undo.Innermost != this)
        {
            throw new InvalidOperationException("A transaction ends once, and after those begun inside it.");
        }
    }
}

namespace Crisis.Sfc.Tests.RandomOperations;

internal enum Mischief
{
    None,
    Throws,
    Posts,
    AbandonsTransaction,
}

/// <summary>The exception of a callback, which must reach whoever called the ledger.</summary>
internal sealed class MischiefException : Exception;

/// <summary>
/// A subscriber and a handler of the tick's close that misbehave on request. Made first, they run ahead of the
/// verifier.
/// </summary>
internal sealed class UnrulyReaders
{
    private readonly Ledger books;
    private readonly List<Exception> thrown = [];

    public UnrulyReaders(Ledger books)
    {
        this.books = books;

        // Once for each call is enough, and exceptions are slow.
        books.Subscribe(_ => Misbehave(thrown.Count == 0 ? Subscriber : Mischief.None));
        books.TickClosing += () => Misbehave(Handler);
    }

    public Mischief Subscriber { get; set; }

    public Mischief Handler { get; set; }

    /// <summary>
    /// Calls the ledger, and sees that exactly what the readers threw comes out. Says whether they threw.
    /// </summary>
    public bool Interrupt(Action call)
    {
        thrown.Clear();
        Exception[] caught = [];
        try
        {
            call();
        }
        catch (Exception error) when (thrown.Count > 0)
        {
            caught = error is AggregateException several ? [.. several.InnerExceptions] : [error];
        }

        Assert.Equal(thrown, caught);
        return thrown.Count > 0;
    }

    private void Misbehave(Mischief mischief)
    {
        if (mischief == Mischief.None)
        {
            return;
        }

        if (mischief == Mischief.AbandonsTransaction)
        {
            books.Begin();
        }

        Exception? refusal = mischief == Mischief.Throws ? null : Record.Exception(Post);
        thrown.Add(refusal ?? new MischiefException());
        throw thrown[^1];
    }

    private void Post() => books.Pay(books.CentralBank!, books.Agents[^1], new Amount(1), Flow.CapitalTransfer);
}

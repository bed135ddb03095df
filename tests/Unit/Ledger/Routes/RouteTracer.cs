namespace Crisis.Sfc.Tests.Routes;

/// <summary>What a call leaves behind that shows its route.</summary>
/// <param name="IsQuick">Whether it used up headroom, as only the quick routes do.</param>
/// <param name="Payments">The compact records that it posted in one go.</param>
/// <param name="Legs">The legs that it posted in one go.</param>
internal sealed record Trace(bool IsQuick, Payment[] Payments, Leg[] Legs);

/// <summary>
/// Fills the journal to one short of a batch before a call. The next batch then ends with the call's first posting,
/// which is a whole run if it made one.
/// </summary>
internal sealed class RouteTracer : IJournalSink
{
    private const int NearlyABatch = 255;

    private readonly Ledger books;
    private readonly List<Trace> batches = [];

    public RouteTracer(Ledger books)
    {
        this.books = books;
        books.Journal.Attach(this);
    }

    public void Receive(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs) =>
        batches.Add(new Trace(IsQuick: false, [.. payments], [.. legs]));

    public Trace Of(Action call)
    {
        books.CloseTick();
        batches.Clear();
        for (int i = 0; i < NearlyABatch; i++)
        {
            books.Pay(books.CentralBank!, books.CentralBank!, new Amount(1), Flow.CapitalTransfer).OrThrow();
        }

        long headroom = books.Headroom.Left;
        call();
        Trace batch = batches[0];
        return batch with { IsQuick = books.Headroom.Left < headroom, Payments = batch.Payments[NearlyABatch..] };
    }
}

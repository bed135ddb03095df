using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>Receives committed entries. Each span is in entry order, and an entry is never split between batches.</summary>
internal interface IJournalSink
{
    void Receive(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs);
}

/// <summary>Numbers and hashes entries, and holds them until a batch is full and no transaction could still undo them.</summary>
internal sealed class Journal(Ledger books)
{
    // Small enough for a batch to stay in the processor's cache between writer and reader.
    private const int BatchSize = 256;

    private readonly List<Payment> payments = [];
    private readonly List<Leg> legs = [];
    private readonly List<IJournalSink> sinks = [];
    private long entriesAtLastClose;

    public long EntryCount { get; private set; }

    public ulong Chain { get; private set; }

    public bool HasEntriesThisTick => EntryCount != entriesAtLastClose;

    public Mark Position => new(payments.Count, legs.Count, EntryCount, Chain);

    public void Attach(IJournalSink sink)
    {
        if (books.Undo.IsRecording)
        {
            throw new InvalidOperationException("A reader cannot join inside a transaction.");
        }

        Flush();
        sinks.Add(sink);
    }

    public void Append(in Payment payment, ulong fingerprint)
    {
        payments.Add(payment);
        CollectionsMarshal.AsSpan(payments)[^1].Entry = ++EntryCount;
        Chain = Fingerprint.Extend(Chain, fingerprint);
    }

    public void Append(Span<Leg> entry, ulong fingerprint)
    {
        EntryCount++;
        foreach (ref Leg leg in entry)
        {
            leg.Entry = EntryCount;
        }

        legs.AddRange(entry);
        Chain = Fingerprint.Extend(Chain, fingerprint);
    }

    public void Rewind(Mark mark)
    {
        foreach (ref Payment payment in CollectionsMarshal.AsSpan(payments)[mark.Payments..])
        {
            books.Balances.Reverse(payment);
        }

        books.Balances.Reverse(CollectionsMarshal.AsSpan(legs)[mark.Legs..]);
        CollectionsMarshal.SetCount(payments, mark.Payments);
        CollectionsMarshal.SetCount(legs, mark.Legs);
        (EntryCount, Chain) = (mark.Entries, mark.Chain);
    }

    public void FlushIfFull()
    {
        if (payments.Count + legs.Count >= BatchSize && !books.Undo.IsRecording)
        {
            Flush();
        }
    }

    public void CloseTick()
    {
        Flush();
        Chain = Fingerprint.Extend(Chain, (ulong)books.Tick);
        entriesAtLastClose = EntryCount;
    }

    private void Flush()
    {
        try
        {
            foreach (IJournalSink sink in sinks)
            {
                sink.Receive(CollectionsMarshal.AsSpan(payments), CollectionsMarshal.AsSpan(legs));
            }
        }
        finally
        {
            payments.Clear();
            legs.Clear();
        }
    }

    internal readonly record struct Mark(int Payments, int Legs, long Entries, ulong Chain);
}

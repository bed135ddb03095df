using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>
/// Receives committed entries. Each span is in entry order, and an entry is never split between batches.
/// </summary>
internal interface IJournalSink
{
    void Receive(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs);
}

/// <summary>
/// Numbers and hashes entries, and holds them until a batch is full and no transaction could still undo them.
/// </summary>
internal sealed class Journal(Ledger books)
{
    // Small enough for a batch to stay in the processor's cache between writer and reader.
    private const int BatchSize = 256;

    private readonly List<Leg> legs = [];
    private Payment[] payments = [];
    private int paymentCount;
    private long entriesAtLastClose;

    public long EntryCount { get; private set; }

    /// <summary>The hash chain over every entry and tick so far: the digest.</summary>
    public ulong Chain { get; private set; }

    public bool HasEntriesThisTick => EntryCount != entriesAtLastClose;

    public Mark Position => new(paymentCount, legs.Count, EntryCount, Chain);

    private bool IsEmpty => paymentCount + legs.Count == 0;

    /// <summary>Adds a sink, after sending those before it the entries that it is not to see.</summary>
    public void Attach(IJournalSink sink)
    {
        if (books.Undo.IsRecording)
        {
            throw new InvalidOperationException("A reader cannot join inside a transaction.");
        }

        if (books.Readers.AreStreaming)
        {
            throw new InvalidOperationException("A reader cannot join from inside a subscriber.");
        }

        if (IsEmpty)
        {
            books.Readers.Add(sink);
            return;
        }

        Flush();
        books.Readers.Add(sink);
        books.Readers.ThrowFailures();
    }

    /// <summary>
    /// Returns the stored copy. Filling in what varies there is much quicker than in a record that is then copied.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Payment Append(scoped in Payment payment, ulong fingerprint)
    {
        unchecked
        {
            Arrays.Fit(ref payments, paymentCount + 1);
            ref Payment stored = ref payments[paymentCount];
            paymentCount++;
            EntryCount++;
            stored = payment;
            stored.Entry = EntryCount;
            Chain = Fingerprint.Extend(Chain, fingerprint);
            return ref stored;
        }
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

    /// <summary>Takes every entry since a mark out of the balances and the digest.</summary>
    public void Rewind(Mark mark)
    {
        foreach (ref Payment payment in payments.AsSpan(mark.Payments..paymentCount))
        {
            books.Balances.Reverse(payment);
        }

        books.Balances.Reverse(CollectionsMarshal.AsSpan(legs)[mark.Legs..]);
        paymentCount = mark.Payments;
        CollectionsMarshal.SetCount(legs, mark.Legs);
        EntryCount = mark.Entries;
        Chain = mark.Chain;
    }

    /// <summary>An operation's last step, since a reader may look at the registers, and may throw.</summary>
    public void FlushIfFull()
    {
        if (paymentCount + legs.Count >= BatchSize && !books.Undo.IsRecording)
        {
            FlushBetweenOperations();
        }
    }

    /// <summary>What the readers throw is left for the caller to pass on.</summary>
    public void CloseTick()
    {
        Flush();
        Chain = Fingerprint.CloseTick(Chain, books.Tick);
        entriesAtLastClose = EntryCount;

        // The opening entry is by far the largest.
        if (books.Tick == 0)
        {
            legs.Capacity = 0;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FlushBetweenOperations()
    {
        if (!books.Readers.AreReading)
        {
            Flush();
            books.Readers.ThrowFailures();
        }
    }

    private void Flush()
    {
        books.Readers.Stream(payments.AsSpan(0, paymentCount), CollectionsMarshal.AsSpan(legs));
        paymentCount = 0;
        legs.Clear();
    }

    /// <summary>A place in the journal, to which a transaction can go back.</summary>
    internal readonly record struct Mark(int Payments, int Legs, long Entries, ulong Chain);
}

using System.Runtime.ExceptionServices;

namespace Crisis.Sfc;

/// <summary>
/// Calls those who read the books: the journal's sinks, and the handlers of <see cref="Ledger.TickClosing"/>. None can
/// keep another from its turn or change the entries under it, and what they throw is kept until the ledger's own work
/// is done.
/// </summary>
internal sealed class Readers(Ledger books)
{
    private readonly List<IJournalSink> sinks = [];
    private readonly List<Exception> failures = [];

    /// <summary>Whether a sink or a handler is running.</summary>
    public bool AreReading { get; private set; }

    /// <summary>Whether a sink is running.</summary>
    public bool AreStreaming { get; private set; }

    public static InvalidOperationException PostingRefused() =>
        new("A subscriber or a TickClosing handler cannot post. Note what is to be posted, and post it afterwards.");

    public void Add(IJournalSink sink) => sinks.Add(sink);

    /// <summary>Gives a batch to every sink.</summary>
    public void Stream(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        AreStreaming = true;
        StartReading();
        foreach (IJournalSink sink in sinks)
        {
            int earlierFailures = failures.Count;
            try
            {
                sink.Receive(payments, legs);
            }
            catch (Exception failure)
            {
                failures.Add(failure);
            }

            EndTurn(earlierFailures);
        }

        StopReading();
        AreStreaming = false;
    }

    /// <summary>Runs every handler of an event.</summary>
    public void Raise(Action? handlers)
    {
        StartReading();
        foreach (Action handler in Delegate.EnumerateInvocationList(handlers))
        {
            int earlierFailures = failures.Count;
            try
            {
                handler();
            }
            catch (Exception failure)
            {
                failures.Add(failure);
            }

            EndTurn(earlierFailures);
        }

        StopReading();
    }

    /// <summary>
    /// Throws what the readers threw: one exception as it is, and several together, so that none hides another.
    /// </summary>
    public void ThrowFailures()
    {
        if (failures.Count == 0)
        {
            return;
        }

        Exception[] thrown = [.. failures.Distinct()];
        failures.Clear();
        if (thrown is [Exception only])
        {
            ExceptionDispatchInfo.Throw(only);
        }

        throw new AggregateException("Several of the ledger's subscribers and TickClosing handlers threw.", thrown);
    }

    private void StartReading()
    {
        AreReading = true;
        books.Headroom.Suspend();
    }

    private void StopReading()
    {
        books.Headroom.Resume();
        AreReading = false;
    }

    /// <summary>
    /// Readers are called outside any transaction, so one that is open now was left by the last of them.
    /// </summary>
    private void EndTurn(int earlierFailures)
    {
        if (books.Undo.IsRecording && failures.Count == earlierFailures)
        {
            const string Message = "A subscriber or a TickClosing handler left a transaction open. It has been undone.";
            failures.Add(new InvalidOperationException(Message));
        }

        while (books.Undo.Innermost is { } abandoned)
        {
            abandoned.Dispose();
        }
    }
}

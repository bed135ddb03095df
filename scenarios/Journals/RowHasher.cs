using System.Buffers.Text;
using System.Security.Cryptography;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// The SHA-256 of a tick's rows, whatever format stores them: each row's nine fields in UTF-8, separated by tabs and ended by a
/// line feed, with numbers in their shortest plain form.
/// </summary>
internal sealed class RowHasher : IDisposable
{
    private const int RoomForNumbers = 128;

    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private byte[] buffer = new byte[1 << 15];
    private int length;

    public long Rows { get; private set; }

    public void Add(in JournalRow row)
    {
        int needed = RoomForNumbers + row.Flow.Utf8.Length + row.Agent.Utf8.Length + row.Sector.Utf8.Length + row.Account.Utf8.Length + row.Counterparty.Utf8.Length;
        if (length + needed > buffer.Length)
        {
            Drain();
            Arrays.Fit(ref buffer, needed);
        }

        Write(row.Tick);
        Write(row.Entry);
        Write(row.Flow);
        Write(row.Agent);
        Write(row.Sector);
        Write(row.Account);
        Write(row.Counterparty);
        Write(row.Amount);
        Write(row.Quantity);
        buffer[length - 1] = (byte)'\n';
        Rows++;
    }

    /// <summary>Ends the tick, and starts the next.</summary>
    public (long Rows, string Sha256) Finish()
    {
        Drain();
        (long rows, Rows) = (Rows, 0);
        return (rows, Convert.ToHexStringLower(hash.GetHashAndReset()));
    }

    public void Dispose() => hash.Dispose();

    private void Drain()
    {
        hash.AppendData(buffer, 0, length);
        length = 0;
    }

    private void Write(Name name)
    {
        name.Utf8.AsSpan().CopyTo(buffer.AsSpan(length));
        EndField(name.Utf8.Length);
    }

    private void Write(long number)
    {
        Utf8Formatter.TryFormat(number, buffer.AsSpan(length), out int written);
        EndField(written);
    }

    private void Write(decimal number)
    {
        if (number == 0)
        {
            Write(0L);
            return;
        }

        Utf8Formatter.TryFormat(number, buffer.AsSpan(length), out int written);
        EndField(number.Scale == 0 ? written : buffer.AsSpan(length, written).TrimEnd((byte)'0').TrimEnd((byte)'.').Length);
    }

    private void EndField(int written)
    {
        length += written;
        buffer[length++] = (byte)'\t';
    }
}

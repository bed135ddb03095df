using System.Buffers.Text;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.Unicode;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// The SHA-256 of a tick's rows, whatever format stores them: each row's nine fields in UTF-8, separated by tabs and
/// ended by a line feed, with numbers in their shortest plain form.
/// </summary>
internal sealed class RowHasher : IDisposable
{
    // In bytes. A long prints in up to 20 and a decimal in up to 31; a row has two of each, and nine separators.
    private const int RoomForTickAndEntry = 48;
    private const int RoomForDecimal = 40;
    private const int RoomForNumbers = 160;
    private const int BufferBytes = 1 << 15;

    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private byte[] buffer = new byte[BufferBytes];
    private int length;

    // An entry's rows all start with the same tick and entry, which are formatted once.
    private readonly byte[] prefix = new byte[RoomForTickAndEntry];
    private int prefixLength;
    private (long Tick, long Entry)? prefixOf;

    public long Rows { get; private set; }

    public void Add(in JournalRow row)
    {
        int needed =
            RoomForNumbers
            + row.Flow.Utf8.Length
            + row.Agent.Utf8.Length
            + row.Sector.Utf8.Length
            + row.Account.Utf8.Length
            + row.Counterparty.Utf8.Length;
        if (length + needed > buffer.Length)
        {
            Drain();
            Arrays.Fit(ref buffer, needed);
        }

        if ((row.Tick, row.Entry) != prefixOf)
        {
            Utf8.TryWrite(prefix, CultureInfo.InvariantCulture, $"{row.Tick}\t{row.Entry}", out prefixLength);
            prefixOf = (row.Tick, row.Entry);
        }

        prefix.CopyTo(buffer.AsSpan(length));
        EndField(prefixLength);
        Write(row.Flow);
        Write(row.Agent);
        Write(row.Sector);
        Write(row.Account);
        Write(row.Counterparty);
        Write(row.Amount);
        Write(row.Quantity);

        // The line feed takes the place of the last field's tab.
        buffer[length - 1] = (byte)'\n';
        Rows++;
    }

    /// <summary>Ends the tick, and starts the next.</summary>
    public (long Rows, string Sha256) Finish()
    {
        Drain();
        long rows = Rows;
        Rows = 0;
        return (rows, Convert.ToHexStringLower(hash.GetHashAndReset()));
    }

    public void Dispose() => hash.Dispose();

    /// <summary>Formats a number whose digits do not fit a long, and returns its length.</summary>
    private static int FormatWide(decimal number, Span<byte> text)
    {
        Utf8Formatter.TryFormat(number, text, out int written);
        if (number.Scale == 0)
        {
            return written;
        }

        return text[..written].TrimEnd((byte)'0').TrimEnd((byte)'.').Length;
    }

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

    /// <summary>
    /// Formats the digits as an integer where they fit one, which is several times faster than formatting a decimal.
    /// </summary>
    private void Write(decimal number)
    {
        Span<byte> text = buffer.AsSpan(length, RoomForDecimal);
        int scale = number.Scale;
        if (!FixedPoint.TryDigits(number, out long signed))
        {
            EndField(FormatWide(number, text));
            return;
        }

        ulong digits = (ulong)Math.Abs(signed);
        while (scale > 0 && digits % 10 == 0)
        {
            digits /= 10;
            scale--;
        }

        // From the right, with the point and any leading zeros, then moved into place.
        int start = text.Length;
        for (int place = 0; place <= scale || digits != 0; place++)
        {
            if (place == scale && scale > 0)
            {
                text[--start] = (byte)'.';
            }

            (digits, ulong digit) = Math.DivRem(digits, 10);
            text[--start] = unchecked((byte)('0' + digit));
        }

        if (signed < 0)
        {
            text[--start] = (byte)'-';
        }

        text[start..].CopyTo(text);
        EndField(text.Length - start);
    }

    private void EndField(int written)
    {
        length += written;
        buffer[length++] = (byte)'\t';
    }
}

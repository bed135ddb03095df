namespace Crisis.Sfc.Files;

/// <summary>A stream whose first bytes can be examined and then read again, even from a pipe.</summary>
internal sealed class PeekedStream : Stream
{
    private readonly Stream inner;
    private readonly byte[] head = new byte[1 << 16];
    private readonly int headLength;
    private int served;

    /// <summary>With <paramref name="isEnough"/>, it waits for no more of a slow stream than that asks for.</summary>
    public PeekedStream(Stream inner, Func<ReadOnlySpan<byte>, bool>? isEnough = null)
    {
        this.inner = inner;
        while (headLength < head.Length && isEnough?.Invoke(Head) != true)
        {
            int read = inner.Read(head, headLength, head.Length - headLength);
            if (read == 0)
            {
                break;
            }

            headLength += read;
        }
    }

    public ReadOnlySpan<byte> Head => head.AsSpan(0, headLength);

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (served == headLength)
        {
            return inner.Read(buffer, offset, count);
        }

        int part = Math.Min(count, headLength - served);
        Array.Copy(head, served, buffer, offset, part);
        served += part;
        return part;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }
}

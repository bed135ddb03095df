using Microsoft.Win32.SafeHandles;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// Opens a journal, as often as it must be read. A model that is piped in may write its balances last, so unless the
/// check is to stop early, its journal waits in a temporary file until the model has ended.
/// </summary>
internal sealed class JournalInput : IDisposable
{
    private readonly string path;
    private readonly JournalCheckOptions options;
    private readonly bool isSpooled;
    private SafeFileHandle? spool;

    public JournalInput(string path, JournalCheckOptions options)
    {
        this.path = path;
        this.options = options;
        string?[] files = [path, options.Opening, options.Closing, options.Balances];
        if (files.Count(file => file == InputFiles.StandardInput) > 1)
        {
            throw new InputException(
                new Location(TableSource.NameOf(InputFiles.StandardInput)),
                "only one of the files can be read from it."
            );
        }

        if (options.Balances is { } balances && (balances == InputFiles.StandardInput || File.Exists(balances)))
        {
            Stream stream = InputFiles.Open(balances);
            if (stream.CanSeek)
            {
                stream.Dispose();
            }
            else
            {
                PipedBalances = stream;
            }
        }

        isSpooled =
            path == InputFiles.StandardInput && options.Balances is not null && !options.Stop && PipedBalances is null;
    }

    /// <summary>The balances, if they come through a pipe.</summary>
    public Stream? PipedBalances { get; }

    /// <summary>Whether the model that writes the journal may still be running.</summary>
    public bool IsLive { get; private set; }

    public bool CanReread =>
        !IsLive
        && PipedBalances is null
        && options.Opening != InputFiles.StandardInput
        && options.Closing != InputFiles.StandardInput;

    public TableSource Open()
    {
        var request = new TableRequest
        {
            FitOf = sheet => JournalLayout.FitOf(sheet, options.Columns),
            IsEager = options.Stop,
        };
        TableSource source = isSpooled
            ? TableSource.Open(Spooled(), TableSource.NameOf(path), options.Table, request)
            : TableSource.Open(path, options.Table, request);
        IsLive = source.IsPipe;
        return source;
    }

    public void Dispose()
    {
        PipedBalances?.Dispose();
        spool?.Dispose();
    }

    /// <summary>A stream on the copy, from its start. Closing it leaves the copy open.</summary>
    private FileStream Spooled()
    {
        FileStream Borrowed() =>
            new(new SafeFileHandle(spool!.DangerousGetHandle(), ownsHandle: false), FileAccess.ReadWrite)
            {
                Position = 0,
            };

        if (spool is null)
        {
            // With no name, the copy goes when this process does, however that ends.
            string copy = Path.GetTempFileName();
            spool = File.OpenHandle(copy, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
            File.Delete(copy);
            using Stream piped = InputFiles.Open(path);
            using FileStream file = Borrowed();
            piped.CopyTo(file);
        }

        return Borrowed();
    }
}

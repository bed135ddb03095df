namespace Crisis.Sfc.Invariants;

/// <summary>
/// Opens a journal, as often as it must be read. A model that is piped in may write its balances last, so unless the check is to stop
/// early, its journal waits in a temporary file until the model has ended.
/// </summary>
internal sealed class JournalInput : IDisposable
{
    private readonly string path;
    private readonly JournalCheckOptions options;
    private readonly DirectoryInfo? spool;

    public JournalInput(string path, JournalCheckOptions options)
    {
        this.path = path;
        this.options = options;
        if (new[] { path, options.Opening, options.Closing, options.Balances }.Count(file => file == InputFiles.StandardInput) > 1)
        {
            throw new InputException(
                new Location(TableSource.NameOf(InputFiles.StandardInput)),
                "only one of the files can be read from it."
            );
        }

        if (options.Balances is { } balances && (balances == InputFiles.StandardInput || File.Exists(balances)))
        {
            Stream stream = InputFiles.Open(balances);
            PipedBalances = stream.CanSeek ? null : stream;
            if (stream.CanSeek)
            {
                stream.Dispose();
            }
        }

        if (path == InputFiles.StandardInput && options.Balances is not null && !options.Stop && PipedBalances is null)
        {
            spool = Directory.CreateTempSubdirectory("crisis-sfc-");
        }
    }

    /// <summary>The balances, if they come through a pipe.</summary>
    public Stream? PipedBalances { get; }

    /// <summary>Whether the model that writes the journal may still be running.</summary>
    public bool IsLive { get; private set; }

    public bool CanReread =>
        !IsLive && PipedBalances is null && options.Opening != InputFiles.StandardInput && options.Closing != InputFiles.StandardInput;

    public TableSource Open()
    {
        var request = new TableRequest { FitOf = sheet => JournalLayout.FitOf(sheet, options.Columns), IsEager = options.Stop };
        TableSource source = spool is null
            ? TableSource.Open(path, options.Table, request)
            : TableSource.Open(InputFiles.Open(Spooled(spool)), TableSource.NameOf(path), options.Table, request);
        IsLive = source.IsPipe;
        return source;
    }

    public void Dispose()
    {
        PipedBalances?.Dispose();
        spool?.Delete(recursive: true);
    }

    private string Spooled(DirectoryInfo folder)
    {
        string copy = Path.Combine(folder.FullName, "journal");
        if (!File.Exists(copy))
        {
            using Stream piped = InputFiles.Open(path);
            using FileStream file = File.Create(copy);
            piped.CopyTo(file);
        }

        return copy;
    }
}

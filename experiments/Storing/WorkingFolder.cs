namespace Crisis.Sfc.Experiments;

/// <summary>The folder that a caller named, or else a temporary one that goes when the call ends.</summary>
internal sealed class WorkingFolder(string? named) : IDisposable
{
    public string Path { get; } = named ?? Directory.CreateTempSubdirectory("crisis-sfc-").FullName;

    public void Dispose()
    {
        if (named is null)
        {
            Directory.Delete(Path, recursive: true);
        }
    }
}

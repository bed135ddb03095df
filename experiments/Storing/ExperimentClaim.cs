namespace Crisis.Sfc.Experiments;

/// <summary>
/// The right to add runs to an experiment's folder. Many can hold one, and no run is renumbered while any does.
/// </summary>
internal sealed class ExperimentClaim(ExperimentFolder folder, IDisposable hold) : IDisposable
{
    private const string LockFile = "experiment.lock";

    // About two seconds, which outlasts other shards' looks at the folder.
    private const int Attempts = 40;

    public ExperimentFolder Folder => folder;

    /// <summary>
    /// Takes a new or empty folder, or one that holds this same experiment on as many seeds or fewer.
    /// </summary>
    public static ExperimentClaim Take(string path, Design design)
    {
        ExperimentFolder.OpenOrCreate(path, design).RequireRoomFor(design);
        string lockFile = Path.Combine(path, LockFile);
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            if (TryShare(path, design, lockFile) is { } claim)
            {
                return claim;
            }

            if (!TryRaise(path, design, lockFile))
            {
                FolderLock.Pause();
            }
        }

        throw new InputException(
            new Location(path),
            "another command is still working in it with fewer --runs. Wait for that, or stop it."
        );
    }

    public void Dispose() => hold.Dispose();

    private static ExperimentClaim? TryShare(string path, Design design, string lockFile)
    {
        IDisposable? shared = FolderLock.Share(lockFile);
        try
        {
            var folder = ExperimentFolder.Open(path);
            folder.RequireRoomFor(design);
            if (!folder.Holds(design))
            {
                return null;
            }

            Directory.CreateDirectory(folder.In("runs"));
            var claim = new ExperimentClaim(folder, shared);
            shared = null;
            return claim;
        }
        finally
        {
            shared?.Dispose();
        }
    }

    private static bool TryRaise(string path, Design design, string lockFile)
    {
        using IDisposable? alone = FolderLock.TryAlone(lockFile);
        if (alone is null)
        {
            return false;
        }

        SeedRaising.Raise(ExperimentFolder.Open(path), design);
        return true;
    }
}

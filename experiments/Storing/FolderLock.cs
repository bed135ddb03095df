namespace Crisis.Sfc.Experiments;

/// <summary>
/// Locks between processes. The system releases them when a process ends, however it ends, so none is ever stale.
/// </summary>
internal static class FolderLock
{
    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private static readonly int[] HeldByAnother = [11, 35, unchecked((int)0x80070020)];

    /// <summary>Null if anyone else holds the file.</summary>
    public static IDisposable? TryAlone(string path) => TryOpen(path, FileAccess.ReadWrite, FileShare.None);

    /// <summary>Waits for whoever holds the file alone.</summary>
    public static IDisposable Share(string path)
    {
        while (true)
        {
            if (TryOpen(path, FileAccess.Read, FileShare.Read) is { } shared)
            {
                return shared;
            }

            Pause();
        }
    }

    /// <summary>
    /// About a twentieth of a second. It varies, so that shards that start together do not keep meeting.
    /// </summary>
    public static void Pause() => Thread.Sleep(Random.Shared.Next(25, 75));

    private static FileStream? TryOpen(string path, FileAccess access, FileShare share)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, access, share);
        }
        catch (IOException error) when (HeldByAnother.Contains(error.HResult))
        {
            return null;
        }
    }
}

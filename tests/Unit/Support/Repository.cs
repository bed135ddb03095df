namespace Crisis.Sfc.Tests;

internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string In(string path) => Path.Combine(Root, path);

    /// <summary>Outside data, which is kept beside the repository and not in it.</summary>
    public static string SharedData(string path) => Path.GetFullPath(In(Path.Combine("../shared/data", path)));

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Crisis.Sfc.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}

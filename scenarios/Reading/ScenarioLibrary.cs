using System.Reflection;

namespace Crisis.Sfc.Scenarios;

/// <summary>The scenario files built into this assembly.</summary>
internal static class ScenarioLibrary
{
    private const string Prefix = "library/";

    private static readonly Assembly Assembly = typeof(ScenarioLibrary).Assembly;

    // A build on Windows leaves backslashes in resource names.
    private static readonly Dictionary<string, string> Resources = Assembly
        .GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToDictionary(name => name[Prefix.Length..].Replace('\\', '/'));

    public static IReadOnlyList<string> Names { get; } = [.. Resources.Keys.Order(StringComparer.Ordinal)];

    /// <summary>A scenario's text; null if none has this name.</summary>
    public static string? Find(string name)
    {
        if (!Resources.TryGetValue(name, out string? resource))
        {
            return null;
        }

        using var reader = new StreamReader(Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}

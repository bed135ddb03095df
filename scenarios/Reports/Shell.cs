namespace Crisis.Sfc.Scenarios;

/// <summary>Writes commands for a POSIX shell, in which users' text stays text.</summary>
internal static class Shell
{
    public static string Command(IEnumerable<string> words) => string.Join(' ', words.Select(Quoted));

    /// <summary>A word, quoted only if it needs it.</summary>
    public static string Quoted(string word) =>
        word.Length > 0 && word.All(IsPlain) ? word : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private static bool IsPlain(char c) =>
        char.IsAsciiLetterOrDigit(c) || "-_./=,:@+".Contains(c, StringComparison.Ordinal);
}

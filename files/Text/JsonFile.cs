using System.Text.Json;
using System.Text.Json.Nodes;

namespace Crisis.Sfc.Files;

/// <summary>Reads the JSON files of a run folder.</summary>
internal static class JsonFile
{
    public const int Format = 1;

    public static T Read<T>(string path, Func<JsonNode, T> read, int maxLength = Limits.TextLength)
    {
        string text = InputFiles.ReadText(path, _ => { }, maxLength: maxLength);
        try
        {
            JsonNode json = JsonNode.Parse(text)!;
            if ((int)json["format"]! != Format)
            {
                throw new InputException(
                    new Location(path),
                    $"it is in format {json["format"]}, and this version reads format {Format}. Use a newer crisis-sfc."
                );
            }

            return read(json);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new InputException(
                new Location(path, (error as JsonException)?.LineNumber + 1),
                "it is damaged: it is not the JSON that crisis-sfc writes.",
                error
            );
        }
    }

    /// <summary>Readers take each member to be there and of its type, so one that is not throws any of these.</summary>
    private static bool IsDamage(Exception error) =>
        error
            is JsonException
                or NullReferenceException
                or InvalidOperationException
                or ArgumentException
                or FormatException
                or OverflowException;
}

using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>Every question's weights, in the order of <see cref="Network.Weights"/>.</summary>
internal sealed record SavedNetworks(int Hidden, Dictionary<string, float[]> Weights);

/// <summary>
/// networks.json. The checksum is over the numbers and not the text, so a file may be reformatted but not changed.
/// </summary>
internal static class NetworkFile
{
    public const string Name = "networks.json";
    public const int MostHidden = 128;

    private const string Kind = "crisis-sfc networks";
    private const int Format = 1;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public static string Write(SavedNetworks networks) =>
        JsonSerializer.Serialize(
            new Content(Kind, Format, networks.Hidden, Checksum(networks.Weights), networks.Weights),
            Options
        );

    /// <exception cref="InvalidDataException">It is damaged, of another kind, or newer than this version.</exception>
    public static SavedNetworks Read(string text)
    {
        Content content = Parse(text);
        Require(
            content.Hidden is >= 1 and <= MostHidden,
            $"its 'hidden' must be from 1 to {MostHidden}, not {content.Hidden}"
        );
        foreach (Question question in Question.All)
        {
            float[]? weights = content.Weights.GetValueOrDefault(question.Name);
            int count = Network.WeightCount(question.Features, content.Hidden);
            Require(weights is not null, $"it has no network '{question.Name}'");
            Require(
                weights!.Length == count,
                $"its network '{question.Name}' has {weights.Length} weights, and should have {count}"
            );
            Require(
                Array.TrueForAll(weights, weight => Math.Abs(weight) <= 1e6),
                $"its network '{question.Name}' has a weight beyond ±1e6"
            );
        }

        Require(
            content.Weights.Count == Question.All.Count,
            $"it has {content.Weights.Count} networks, and should have {Question.All.Count}"
        );
        Require(
            content.Sha256 == Checksum(content.Weights),
            $"its weights do not match its checksum, so it has been damaged or edited"
        );
        return new SavedNetworks(content.Hidden, content.Weights);
    }

    private static Content Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            JsonElement root = document.RootElement;
            bool isOurs =
                root.ValueKind == JsonValueKind.Object
                && root.TryGetProperty("kind", out JsonElement kind)
                && kind.ToString() == Kind;
            Require(isOurs, $"it is not a file of networks; a run of the learning model leaves one as {Name}");
            Require(
                root.TryGetProperty("format", out JsonElement format) && format.ToString() == $"{Format}",
                $"its format is {(format.ValueKind == JsonValueKind.Number ? format.ToString() : "not stated")}, and this version reads format {Format}"
            );
            return root.Deserialize<Content>(Options)!;
        }
        catch (JsonException bad)
        {
            throw new InvalidDataException(
                bad.Path is null
                    ? $"it is not whole JSON: it breaks off or goes wrong at line {bad.LineNumber + 1}, byte {bad.BytePositionInLine + 1}."
                    : $"it is damaged at {bad.Path}: something is missing, repeated, unknown or of the wrong type.",
                bad
            );
        }
    }

    private static void Require(bool holds, FormattableString problem)
    {
        if (!holds)
        {
            throw new InvalidDataException(FormattableString.Invariant(problem) + ".");
        }
    }

    /// <summary>SHA-256 of all the weights as little-endian 32-bit floats, question by question.</summary>
    private static string Checksum(Dictionary<string, float[]> weights)
    {
        float[] all = [.. Question.All.SelectMany(question => weights[question.Name])];
        byte[] bytes = new byte[all.Length * sizeof(float)];
        all.Index()
            .Each(weight =>
                BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(weight.Index * sizeof(float)), weight.Item)
            );
        return Convert.ToHexStringLower(SHA256.HashData(bytes));
    }

    private sealed record Content(
        string Kind,
        int Format,
        int Hidden,
        string Sha256,
        Dictionary<string, float[]> Weights
    );
}

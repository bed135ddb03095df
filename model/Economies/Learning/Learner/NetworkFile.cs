using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>The networks of one run.</summary>
/// <param name="Hidden">The units in each hidden layer.</param>
/// <param name="Weights">By the question's name, in the order of <see cref="Network.Weights"/>.</param>
internal sealed record SavedNetworks(int Hidden, Dictionary<string, float[]> Weights);

/// <summary>
/// Writes and reads networks.json. The checksum is over the numbers and not the text, so a file may be reformatted but
/// not changed.
/// </summary>
internal static class NetworkFile
{
    public const string Name = "networks.json";

    /// <summary>The most units in a hidden layer.</summary>
    public const int MostHidden = 128;

    private const string Kind = "crisis-sfc networks";
    private const int Format = 1;

    // In size. With weights within this, no value can overflow a float.
    private const double MostWeight = 1e6;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public static string Write(SavedNetworks networks)
    {
        var content = new Content(Kind, Format, networks.Hidden, Checksum(networks.Weights), networks.Weights);
        return JsonSerializer.Serialize(content, Options);
    }

    /// <summary>Reads a file's text, and checks that it has a whole network for every question.</summary>
    /// <exception cref="InvalidDataException">It is damaged, of another kind, or newer than this version.</exception>
    public static SavedNetworks Read(string text)
    {
        Content content = Parse(text);
        int hidden = content.Hidden;
        Require(hidden is >= 1 and <= MostHidden, $"its 'hidden' must be from 1 to {MostHidden}, not {hidden}");
        foreach (Question question in Question.All)
        {
            CheckNetwork(content, question);
        }

        int found = content.Weights.Count;
        Require(found == Question.All.Count, $"it has {found} networks, and should have {Question.All.Count}");

        bool isIntact = content.Sha256 == Checksum(content.Weights);
        Require(isIntact, $"its weights do not match its checksum, so it has been damaged or edited");
        return new SavedNetworks(hidden, content.Weights);
    }

    private static Content Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            CheckKind(document.RootElement);
            CheckFormat(document.RootElement);
            return document.RootElement.Deserialize<Content>(Options)!;
        }
        catch (JsonException bad)
        {
            throw new InvalidDataException(Explain(bad), bad);
        }
    }

    private static void CheckKind(JsonElement root)
    {
        bool isOurs = root.ValueKind == JsonValueKind.Object && Property(root, "kind").ToString() == Kind;
        Require(isOurs, $"it is not a file of networks; a run of the learning model leaves one as {Name}");
    }

    private static void CheckFormat(JsonElement root)
    {
        JsonElement format = Property(root, "format");
        string stated = format.ValueKind == JsonValueKind.Number ? format.ToString() : "not stated";
        Require(format.ToString() == $"{Format}", $"its format is {stated}, and this version reads format {Format}");
    }

    /// <summary>If there is none, an undefined element, whose text is empty.</summary>
    private static JsonElement Property(JsonElement root, string name) =>
        root.TryGetProperty(name, out JsonElement value) ? value : default;

    private static void CheckNetwork(Content content, Question question)
    {
        string name = question.Name;
        float[]? weights = content.Weights.GetValueOrDefault(name);
        Require(weights is not null, $"it has no network '{name}'");

        int count = Network.WeightCount(question.Features, content.Hidden);
        Require(weights.Length == count, $"its network '{name}' has {weights.Length} weights, and should have {count}");

        bool isBounded = Array.TrueForAll(weights, weight => Math.Abs(weight) <= MostWeight);
        Require(isBounded, $"its network '{name}' has a weight beyond ±1e6");
    }

    /// <summary>A fault has a path only if the text was JSON, but not of the right shape.</summary>
    private static string Explain(JsonException bad)
    {
        if (bad.Path is not null)
        {
            return $"it is damaged at {bad.Path}: something is missing, repeated, unknown or of the wrong type.";
        }

        string place = $"line {bad.LineNumber + 1}, byte {bad.BytePositionInLine + 1}";
        return $"it is not whole JSON: it breaks off or goes wrong at {place}.";
    }

    private static void Require([DoesNotReturnIf(false)] bool holds, FormattableString problem)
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
        for (int i = 0; i < all.Length; i++)
        {
            BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(i * sizeof(float)), all[i]);
        }

        return Convert.ToHexStringLower(SHA256.HashData(bytes));
    }

    /// <summary>The file's one object.</summary>
    private sealed record Content(
        string Kind,
        int Format,
        int Hidden,
        string Sha256,
        Dictionary<string, float[]> Weights
    );
}

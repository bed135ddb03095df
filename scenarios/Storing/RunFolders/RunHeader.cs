using System.Text.Json.Nodes;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>What a run folder's run.json says of how the run was made and how it ended.</summary>
/// <param name="Outcome">How it ended, as a word.</param>
/// <param name="Origin">The version and platform that ran it.</param>
/// <param name="Arithmetic">How the machine that ran it computed. Version 1.0.0 did not say.</param>
/// <param name="Models">The assembly of its model, if <c>--models</c> named one.</param>
/// <param name="Journal">How its journal is stored, if it is.</param>
/// <param name="End">The last tick, entries and digest, if the run finished.</param>
internal sealed record RunHeader(
    string Outcome,
    string Origin,
    string? Arithmetic,
    ModelOrigin? Models,
    JournalFormat? Journal,
    StoredTick? End
)
{
    public static RunHeader Read(JsonNode json) =>
        new(
            Outcome: (string)json["outcome"]!,
            Origin: $"{(string)json["version"]!} on {(string)json["platform"]!}",
            Arithmetic: (string?)json["arithmetic"],
            Models: json["models"] is { } models ? ReadModels(models) : null,
            Journal: (string?)json["journal"] is { } format
                ? Enum.Parse<JournalFormat>(format, ignoreCase: true)
                : null,
            End: (bool)json["complete"]! ? ReadEnd(json) : null
        );

    private static ModelOrigin ReadModels(JsonNode models) =>
        new(models["file"]!.GetValue<string>(), models["build"]!.GetValue<string>());

    private static StoredTick ReadEnd(JsonNode json) =>
        new((int)json["ticks"]!, (long)json["entries"]!, (string)json["digest"]!, Rows: null, Sha256: "");
}

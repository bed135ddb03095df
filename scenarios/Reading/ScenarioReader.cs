using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Reads a scenario file on top of those that it extends.</summary>
internal sealed class ScenarioReader(IReadOnlyList<ModelDefinition> models, TableOptions? tables, ScenarioInputs inputs)
{
    private const int Format = 1;
    private const int MaxDepth = 50;

    private static readonly string[] Keys =
    [
        "format",
        "description",
        "extends",
        "model",
        "ticks",
        "seed",
        "plant",
        "clear",
        "parameters",
        "changes",
        "shocks",
    ];
    private static readonly IntegerParameter Ticks = new("ticks", 0, 0, Scenario.MaxTicks, "", "");
    private static readonly ListParameter Clear = new("clear", [], ["changes", "shocks"], "");

    private readonly List<string> chain = [];

    /// <summary>How the files were decoded, where they were not UTF-8.</summary>
    public SortedSet<string> Notes { get; } = new(StringComparer.Ordinal);

    /// <summary>A path in a file is relative to that file's <paramref name="folder"/>.</summary>
    public ScenarioDraft Read(string source, string folder = "", Location? namedAt = null)
    {
        string? builtIn = ScenarioLibrary.Find(source);
        string path = builtIn is null ? Path.Combine(folder, source) : source;
        bool isFile = builtIn is null && (inputs.HasRead(path) || Path.Exists(path));
        if (
            builtIn is null
            && !isFile
            && !source.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
            && source != InputFiles.StandardInput
        )
        {
            throw new InputException(
                namedAt ?? new Location(source),
                $"{InputException.Quote(source)} is neither a built-in scenario nor a file.{InputException.Nearest(source, Scenario.BuiltIn)}"
            );
        }

        string text = builtIn ?? ReadText(path, namedAt);
        string identity = builtIn is null ? Path.GetFullPath(path) : source;
        if (chain.Contains(identity) || chain.Count == MaxDepth)
        {
            throw new InputException(
                namedAt!.Value,
                $"circular extends: {string.Join(" -> ", chain.Append(identity).Take(6).Select(Path.GetFileName))}."
            );
        }

        chain.Add(identity);
        return Apply(TomlFile.Parse(text, path), builtIn is null ? Path.GetDirectoryName(path) ?? "" : "");
    }

    private static string Text(TomlEntry entry) =>
        entry.Value as string ?? throw ScenarioDraft.Wrong(entry, "text in quotes");

    private static TomlEntry Required(TomlSection section, string key, string noun) =>
        section[key] ?? throw new InputException(section.Location, $"this {noun} needs a '{key}'.");

    private static IEnumerable<TomlSection> Sections(TomlSection file, string key)
    {
        TomlEntry? entry = file[key] ?? file.Under(key).FirstOrDefault();
        return entry is null ? []
            : entry == file[key] && entry.Value is List<object> items && items.TrueForAll(item => item is TomlSection)
                ? items.Cast<TomlSection>()
            : throw new InputException(
                entry.Location,
                $"each of the {key} is a table of its own, under [[{key}]] with two pairs of brackets."
            );
    }

    private static void ReadChange(ScenarioDraft draft, TomlSection change, string folder)
    {
        if (
            change.Entries.FirstOrDefault(entry =>
                entry.Key != "tick" && !entry.Key.StartsWith("set.", StringComparison.Ordinal)
            ) is
            { } stray
        )
        {
            throw new InputException(
                stray.Location,
                $"a change has only 'tick' and 'set = {{ KEY = VALUE }}', not {InputException.Quote(stray.Key)}.{InputException.Nearest(stray.Key, ["tick", "set"])}"
            );
        }

        int tick = (int)ScenarioDraft.Checked(ScenarioDraft.Tick, Required(change, "tick", "change"));
        foreach (
            TomlEntry entry in change.Under("set").Any() ? change.Under("set") : [Required(change, "set", "change")]
        )
        {
            draft.AddChange(tick, entry, folder);
        }
    }

    private static void ReadShock(ScenarioDraft draft, TomlSection shock)
    {
        TomlEntry name = Required(shock, "kind", "shock");
        IReadOnlyList<ShockKind> kinds = draft.Scenario.Model.Shocks;
        ShockKind kind = kinds.FirstOrDefault(known => known.Name == Text(name))
            ?? throw (
                kinds.Count == 0
                    ? new InputException(
                        name.Location,
                        $"model {draft.Scenario.Model.Name} has no shocks. Change a parameter under [[changes]] instead."
                    )
                    : InputException.Unknown(
                        name.Location,
                        "kind of shock",
                        Text(name),
                        kinds.Select(known => known.Name)
                    )
            );
        var values = new ParameterValues();
        foreach (TomlEntry entry in shock.Entries.Where(entry => entry.Key is not ("tick" or "kind")))
        {
            Parameter parameter = kind.Parameters.FirstOrDefault(known => known.Key == entry.Key)
                ?? throw InputException.Unknown(
                    entry.Location,
                    $"key of a {kind.Name} shock",
                    entry.Key,
                    [.. kind.Parameters.Select(known => known.Key), "tick"]
                );
            values.Set(parameter, ScenarioDraft.Checked(parameter, entry));
        }

        int tick = (int)ScenarioDraft.Checked(ScenarioDraft.Tick, Required(shock, "tick", "shock"));
        draft.Scenario = draft.Scenario with { Shocks = [.. draft.Scenario.Shocks, new Shock(tick, kind, values)] };
    }

    private string ReadText(string path, Location? namedAt)
    {
        List<string> notes = [];
        string text = inputs.Once(path, "scenario", notes, () =>
            InputFiles.ReadText(path, note => notes.Add($"{path}: {note}"), namedAt)
        );
        Notes.UnionWith(notes);
        return text;
    }

    private ScenarioDraft Apply(TomlSection file, string folder)
    {
        RequireKnownKeys(file);
        ScenarioDraft draft = Start(file, folder);
        Scenario inherited = draft.Scenario;
        var cleared =
            (IReadOnlyList<string>)(
                file["clear"] is { } clear ? ScenarioDraft.Checked(Clear, clear) : Clear.DefaultValue
            );
        draft.Scenario = inherited with
        {
            Description = file["description"] is { } description ? Text(description) : "",
            Ticks = file["ticks"] is { } ticks ? (int)ScenarioDraft.Checked(Ticks, ticks) : inherited.Ticks,
            Seed =
                file["seed"] is not { } seed ? inherited.Seed
                : seed.Value is long number and >= 0 ? number
                : throw ScenarioDraft.Wrong(seed, "a whole number, zero or more"),
            Plant = file["plant"] is { } plant ? Plant.Parse(Text(plant), plant.Location) : inherited.Plant,
            Changes = cleared.Contains("changes") ? [] : inherited.Changes,
            Shocks = cleared.Contains("shocks") ? [] : inherited.Shocks,
        };
        foreach (TomlEntry entry in file.Under("parameters"))
        {
            draft.Set(entry, folder);
        }

        foreach (TomlSection change in Sections(file, "changes"))
        {
            ReadChange(draft, change, folder);
        }

        foreach (TomlSection shock in Sections(file, "shocks"))
        {
            ReadShock(draft, shock);
        }

        return draft;
    }

    private void RequireKnownKeys(TomlSection file)
    {
        if (file["format"] is { Value: not (long)Format } format)
        {
            throw new InputException(
                format.Location,
                $"this file is in format {ScenarioWriter.Value(format.Value)}, and this version reads format {Format}."
            );
        }

        foreach (TomlEntry entry in file.Entries)
        {
            string table = entry.Key.Split('.')[0];
            if (
                entry.Key == "parameters"
                || (table is not ("parameters" or "changes" or "shocks") && !Keys.Contains(entry.Key))
            )
            {
                throw entry.Key == "parameters"
                || models.Any(model => model.Parameters.Any(parameter => parameter.Key == entry.Key))
                    ? new InputException(
                        entry.Location,
                        $"{InputException.Quote(entry.Key)} belongs in a [parameters] table."
                    )
                    : InputException.Unknown(entry.Location, "key", table, Keys);
            }
        }
    }

    private ScenarioDraft Start(TomlSection file, string folder)
    {
        ModelDefinition? model = file["model"] is { } name
            ? models.FirstOrDefault(known => known.Name == Text(name))
                ?? throw InputException.Unknown(name.Location, "model", Text(name), models.Select(known => known.Name))
            : null;
        if (file["extends"] is not { } parent)
        {
            const string HowToStart =
                "a scenario starts with extends = \"SCENARIO\" or model = \"MODEL\", above any table.";
            return new ScenarioDraft(
                model ?? throw new InputException(file.Location with { Line = 1 }, HowToStart),
                tables,
                inputs
            );
        }

        ScenarioDraft draft = Read(Text(parent), folder, parent.Location);
        return model is null || model == draft.Scenario.Model
            ? draft
            : throw new InputException(
                file["model"]!.Location,
                $"the scenario that this one extends runs model {draft.Scenario.Model.Name}, not {model.Name}."
            );
    }
}

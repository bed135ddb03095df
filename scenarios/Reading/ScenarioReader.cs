using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Reads a scenario file on top of those that it extends.</summary>
internal sealed class ScenarioReader(
    IReadOnlyList<ModelDefinition> ownModels,
    TableOptions? tables,
    ScenarioInputs inputs
)
{
    private const int Format = 1;
    private const int MaxDepth = 50;
    private const int ChainShown = 6;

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

    // A user's model comes first, and so takes the place of a built-in one of its name.
    private readonly ModelDefinition[] models = [.. ownModels, .. Scenario.BuiltInModels];

    // The scenarios being read, each extended by the one before.
    private readonly List<string> chain = [];

    /// <summary>How the files were decoded, where they were not UTF-8.</summary>
    public SortedSet<string> Notes { get; } = new(StringComparer.Ordinal);

    /// <exception cref="InputException">None of them has that name.</exception>
    public static ModelDefinition ModelNamed(string name, IReadOnlyList<ModelDefinition> known, Location namedAt)
    {
        if (known.FirstOrDefault(model => model.Name == name) is { } found)
        {
            return found;
        }

        string nearest = InputException.Nearest(name, known.Select(model => model.Name));
        throw new InputException(
            namedAt,
            $"unknown model {InputException.Quote(name)}.{nearest} For one of your own, give --models FILE.dll."
        );
    }

    /// <summary>A path in a file is relative to that file's <paramref name="folder"/>.</summary>
    public ScenarioDraft Read(string source, string folder = "", Location? namedAt = null)
    {
        if (ScenarioLibrary.Find(source) is { } builtIn)
        {
            Enter(source, namedAt);
            return Apply(TomlFile.Parse(builtIn, source), folder: "");
        }

        // A model's project folder often has the model's name, so only a file hides the model.
        string path = Path.Combine(folder, source);
        bool isFile = inputs.HasRead(path) || File.Exists(path);
        if (!isFile && ownModels.FirstOrDefault(model => model.Name == source) is { } own)
        {
            return new ScenarioDraft(own, tables, inputs);
        }

        bool isMeantAsFile =
            source.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) || source == InputFiles.StandardInput;
        if (!isFile && !isMeantAsFile && !Path.Exists(path))
        {
            string nearest = InputException.Nearest(
                source,
                [.. Scenario.BuiltIn, .. ownModels.Select(model => model.Name)]
            );
            throw new InputException(
                namedAt ?? new Location(source),
                $"{InputException.Quote(source)} is neither a built-in scenario nor a file.{nearest}"
            );
        }

        string text = ReadText(path, namedAt);
        Enter(Path.GetFullPath(path), namedAt);
        return Apply(TomlFile.Parse(text, path), Path.GetDirectoryName(path) ?? "");
    }

    private static string Text(TomlEntry entry) =>
        entry.Value as string ?? throw ScenarioDraft.Wrong(entry, "text in quotes");

    private static TomlEntry Required(TomlSection section, string key, string noun) =>
        section[key] ?? throw new InputException(section.Location, $"this {noun} needs a '{key}'.");

    private static IEnumerable<TomlSection> Sections(TomlSection file, string key)
    {
        TomlEntry? entry = file[key] ?? file.Under(key).FirstOrDefault();
        if (entry is null)
        {
            return [];
        }

        if (entry == file[key] && entry.Value is List<object> items && items.TrueForAll(item => item is TomlSection))
        {
            return items.Cast<TomlSection>();
        }

        throw new InputException(
            entry.Location,
            $"each of the {key} is a table of its own, under [[{key}]] with two pairs of brackets."
        );
    }

    private static int TickOf(TomlSection section, string noun) =>
        (int)ScenarioDraft.Checked(ScenarioDraft.Tick, Required(section, "tick", noun));

    private static long SeedOf(TomlEntry entry) =>
        entry.Value is long seed and >= 0 ? seed : throw ScenarioDraft.Wrong(entry, "a whole number, zero or more");

    private static void ReadChange(ScenarioDraft draft, TomlSection change, string folder)
    {
        static bool IsStray(TomlEntry entry) =>
            entry.Key != "tick" && !entry.Key.StartsWith("set.", StringComparison.Ordinal);

        if (change.Entries.FirstOrDefault(IsStray) is { } stray)
        {
            string cause =
                $"a change has only 'tick' and 'set = {{ KEY = VALUE }}', not {InputException.Quote(stray.Key)}.";
            throw new InputException(stray.Location, cause + InputException.Nearest(stray.Key, ["tick", "set"]));
        }

        int tick = TickOf(change, "change");
        List<TomlEntry> settings = [.. change.Under("set")];
        if (settings.Count == 0)
        {
            throw new InputException(change.Location, "this change needs a 'set'.");
        }

        foreach (TomlEntry entry in settings)
        {
            draft.AddChange(tick, entry, folder);
        }
    }

    private static void ReadShock(ScenarioDraft draft, TomlSection shock)
    {
        ShockKind kind = KindNamed(Required(shock, "kind", "shock"), draft.Scenario.Model);
        var values = new ParameterValues();
        foreach (TomlEntry entry in shock.Entries.Where(entry => entry.Key is not ("tick" or "kind")))
        {
            if (kind.Parameters.FirstOrDefault(known => known.Key == entry.Key) is not { } parameter)
            {
                string[] keys = [.. kind.Parameters.Select(known => known.Key), "tick"];
                throw InputException.Unknown(entry.Location, $"key of a {kind.Name} shock", entry.Key, keys);
            }

            values.Set(parameter, ScenarioDraft.Checked(parameter, entry));
        }

        int tick = TickOf(shock, "shock");
        draft.Scenario = draft.Scenario with { Shocks = [.. draft.Scenario.Shocks, new Shock(tick, kind, values)] };
    }

    private static ShockKind KindNamed(TomlEntry entry, ModelDefinition model)
    {
        if (model.Shocks.Count == 0)
        {
            throw new InputException(
                entry.Location,
                $"model {model.Name} has no shocks. Change a parameter under [[changes]] instead."
            );
        }

        string name = Text(entry);
        return model.Shocks.FirstOrDefault(kind => kind.Name == name)
            ?? throw InputException.Unknown(
                entry.Location,
                "kind of shock",
                name,
                model.Shocks.Select(kind => kind.Name)
            );
    }

    private void Enter(string scenario, Location? namedAt)
    {
        if (chain.Contains(scenario) || chain.Count == MaxDepth)
        {
            IEnumerable<string?> names = chain.Append(scenario).Take(ChainShown).Select(Path.GetFileName);
            throw new InputException(namedAt!.Value, $"circular extends: {string.Join(" -> ", names)}.");
        }

        chain.Add(scenario);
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
        IReadOnlyList<string> cleared = file["clear"] is { } clear
            ? (IReadOnlyList<string>)ScenarioDraft.Checked(Clear, clear)
            : [];
        draft.Scenario = inherited with
        {
            Description = file["description"] is { } description ? Text(description) : "",
            Ticks = file["ticks"] is { } ticks ? (int)ScenarioDraft.Checked(Ticks, ticks) : inherited.Ticks,
            Seed = file["seed"] is { } seed ? SeedOf(seed) : inherited.Seed,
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
                $"this file is in format {ScenarioWriter.Value(format.Value)}, "
                    + $"and this version reads format {Format}."
            );
        }

        foreach (TomlEntry entry in file.Entries)
        {
            string table = entry.Key.Split('.')[0];
            bool isInTable = table is "parameters" or "changes" or "shocks";
            if (entry.Key != "parameters" && (isInTable || Keys.Contains(entry.Key)))
            {
                continue;
            }

            bool isParameter = models.Any(model => model.Parameters.Any(parameter => parameter.Key == entry.Key));
            if (isParameter || entry.Key == "parameters")
            {
                throw new InputException(
                    entry.Location,
                    $"{InputException.Quote(entry.Key)} belongs in a [parameters] table."
                );
            }

            throw InputException.Unknown(entry.Location, "key", table, Keys);
        }
    }

    private ScenarioDraft Start(TomlSection file, string folder)
    {
        ModelDefinition? model = file["model"] is { } name ? ModelNamed(Text(name), models, name.Location) : null;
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

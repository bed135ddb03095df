using System.Globalization;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A scenario being assembled. It remembers where each value was set, so that a later conflict can point there.
/// </summary>
internal sealed class ScenarioDraft(ModelDefinition model, TableOptions? tableOptions, ScenarioInputs inputs)
{
    private const int LongestFile = 50_000_000;

    public static readonly IntegerParameter Tick = new("tick", 1, 1, Scenario.MaxTicks, "", "");

    private readonly Dictionary<Parameter, Location> origins = [];
    private readonly Dictionary<PolicyChange, Location> changeOrigins = [];
    private readonly List<string> notes = [];

    public Scenario Scenario { get; set; } = new(model);

    public static InputException Wrong(TomlEntry entry, string expected, string hint = "") =>
        new(
            entry.Location,
            $"{entry.Key} must be {expected}, not {InputException.Quote(ScenarioWriter.Value(entry.Value))[1..^1]}.{hint}"
        );

    public static object Checked(Parameter parameter, TomlEntry entry)
    {
        IReadOnlyList<string> choices = (parameter as ChoiceParameter)?.Choices
            ?? (parameter as ListParameter)?.Choices
            ?? [];
        string? misspelt = (entry.Value as IEnumerable<object> ?? [entry.Value])
            .OfType<string>()
            .FirstOrDefault(name => !choices.Contains(name));
        return parameter.Accept(entry.Value)
            ?? throw Wrong(entry, parameter.Range, misspelt is null ? "" : InputException.Nearest(misspelt, choices));
    }

    /// <summary>A parameter of the model, or as <c>shocks.N.KEY</c> one of a shock.</summary>
    public static Parameter ParameterOf(Scenario scenario, string key, Location location)
    {
        (IReadOnlyList<Parameter> known, string name) = ShockOf(scenario, key, location) is { } shock
            ? ([.. scenario.Shocks[shock].Kind.Parameters, Tick], key.Split('.')[2])
            : (scenario.Model.Parameters, key);
        return known.FirstOrDefault(parameter => parameter.Key == name)
            ?? throw (
                key is "ticks" or "seed"
                    ? new InputException(
                        location,
                        $"'{key}' is no parameter. Give it as --{key}, or in a file above any table."
                    )
                    : InputException.Unknown(location, "parameter", name, known.Select(parameter => parameter.Key))
            );
    }

    public void Set(TomlEntry entry, string folder)
    {
        Parameter parameter = Find(entry.Key, entry.Location);
        object value = Resolve(parameter, entry, folder);
        if (ShockOf(Scenario, entry.Key, entry.Location) is { } place)
        {
            Shock Changed(Shock shock) =>
                parameter == Tick
                    ? shock with
                    {
                        Tick = (int)value,
                    }
                    : shock with
                    {
                        Values = shock.Values.Copy().Set(parameter, value),
                    };
            Scenario = Scenario with
            {
                Shocks = [.. Scenario.Shocks.Select((shock, i) => i == place ? Changed(shock) : shock)],
            };
            return;
        }

        if (parameter is TableParameter && value is string { Length: > 0 } path)
        {
            value = path.Contains('\0', StringComparison.Ordinal)
                ? throw Wrong(entry, parameter.Range)
                : Path.GetFullPath(Path.Combine(folder, path));
        }

        Scenario.Parameters.Set(parameter, value);
        origins[parameter] = entry.Location;
    }

    /// <summary>Applies <c>KEY=VALUE</c> from a command line, where the shell has usually eaten the quotes.</summary>
    public void Set(string setting)
    {
        var location = new Location($"--set {InputException.Quote(setting)[1..^1]}");
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [string key, string text])
        {
            throw new InputException(location, "write it as KEY=VALUE, such as households.count=2000.");
        }

        object? parsed = TomlFile.ParseValue(text);
        object value = Find(key, location) switch
        {
            ListParameter when parsed is null => Names(text),
            ChoiceParameter when parsed is null && text.Contains(',', StringComparison.Ordinal) => Names(text),
            SwitchParameter when bool.TryParse(text, out bool flag) => flag,
            RealParameter
            or IntegerParameter
                when parsed is null
                    && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double real) => real,
            TableParameter or FileParameter => parsed as string ?? text,
            _ => parsed ?? text,
        };
        Set(new TomlEntry(key, value, location), "");
    }

    public void AddChange(int tick, TomlEntry entry, string folder)
    {
        Parameter parameter = Find(entry.Key, entry.Location);
        var change = new PolicyChange(
            tick,
            parameter,
            parameter.IsFixed || !model.Parameters.Contains(parameter)
                ? throw new InputException(
                    entry.Location,
                    $"{parameter} is read only when the run opens, so it cannot change at tick {tick}. Set it under [parameters]."
                )
                : Resolve(parameter, entry, folder)
        );
        changeOrigins[change] = entry.Location;
        Scenario = Scenario with { Changes = [.. Scenario.Changes, change] };
    }

    /// <summary>
    /// Checks the values together, as they stand at the opening and after each change, and reads the tables.
    /// </summary>
    public Scenario Finish()
    {
        if (Scenario.Conflicts().FirstOrDefault() is (int tick, { } parameter, { } problem))
        {
            Location location =
                tick == 0
                    ? origins.GetValueOrDefault(parameter, origins.Values.LastOrDefault(new Location(model.Name)))
                    : changeOrigins[
                        Scenario
                            .Changes.Where(change => change.Tick == tick)
                            .OrderBy(change => change.Parameter == parameter)
                            .Last()
                    ];
            throw new InputException(location, $"{parameter}: {problem}.");
        }

        ParameterValues values = Scenario.Parameters;
        foreach (
            TableParameter table in model
                .Parameters.OfType<TableParameter>()
                .Where(table => values.Get(table) is not "")
        )
        {
            values.SetTable(table, ReadBlock(table, (string)values.Get(table), values[table.Size]));
        }

        return Scenario with
        {
            Notes = notes,
        };
    }

    /// <summary>For <c>shocks.N.KEY</c>, the position of the Nth shock.</summary>
    private static int? ShockOf(Scenario scenario, string key, Location location) =>
        key.Split('.') is not ["shocks", string number, _] ? null
        : int.TryParse(number, CultureInfo.InvariantCulture, out int place)
        && place >= 1
        && place <= scenario.Shocks.Count
            ? place - 1
        : throw new InputException(location, $"the scenario has {scenario.Shocks.Count} shock(s), numbered from 1.");

    private static List<object> Names(string text) =>
        [.. text.Trim('[', ']').Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>
    /// Text for a number is a formula, except in a shock and where the reader itself needs the number. Text for rows is
    /// a path.
    /// </summary>
    private object Resolve(Parameter parameter, TomlEntry entry, string folder)
    {
        List<T> Read<T>(string name, string? column, Func<TableSource, List<T>> read)
        {
            string path = name.Contains('\0', StringComparison.Ordinal)
                ? throw Wrong(entry, parameter.Range)
                : Path.Combine(folder, name);
            object part = parameter is RowsParameter ? parameter : ("column", column);
            return inputs.Once(path, part, notes, () => ReadTable(parameter, path, entry.Location, read));
        }

        List<decimal> Column(string path, string? heading) =>
            Read(path, heading, source => InputTable.Column(source, heading));

        bool mayVary =
            model.Parameters.Contains(parameter)
            && parameter != model.Decimals
            && !model.Parameters.OfType<TableParameter>().Any(table => table.Size == parameter);
        return Checked(
            parameter,
            entry with
            {
                Value = (parameter, entry.Value) switch
                {
                    (FileParameter file, string { Length: > 0 } path)
                        when !path.Contains('\0', StringComparison.Ordinal) => Load(
                        file,
                        Path.GetFullPath(Path.Combine(folder, path)),
                        entry.Location
                    ),
                    (RowsParameter, "") => parameter.DefaultValue,
                    (RowsParameter rows, string path) => Read(path, column: null, source =>
                        InputTable.Rows(source, rows)
                    ),
                    (RealParameter or IntegerParameter, string text) when mayVary => ParseFormula(
                        parameter,
                        entry,
                        DataColumn.Inline(text, Column)
                    ),
                    _ => entry.Value,
                },
            }
        );
    }

    private double[,] ReadBlock(TableParameter table, string path, int size)
    {
        bool sizeIsStated = origins.ContainsKey(table.Size);
        double[,] Block(TableSource source) => InputTable.TopLeftBlock(source, table.Size, size, sizeIsStated);
        Fit FitOf(TableSource sheet) => InputTable.FitOfBlock(sheet, size);
        return inputs.Once(path, (table, size, sizeIsStated), notes, () =>
            ReadTable(table, path, origins[table], Block, FitOf)
        );
    }

    private LoadedFile Load(FileParameter parameter, string path, Location namedAt)
    {
        string Text() => InputFiles.ReadText(path, note => notes.Add($"{parameter}: {note}"), namedAt, LongestFile);

        try
        {
            return inputs.Once(path, parameter, notes, () => parameter.Load(path, Text()));
        }
        catch (InvalidDataException bad)
        {
            throw new InputException(new Location(path), bad.Message, bad);
        }
    }

    private static object ParseFormula(Parameter parameter, TomlEntry entry, string text)
    {
        try
        {
            return FormulaValue.Parse(text, parameter, entry.Location);
        }
        catch (InputException bad)
        {
            throw Wrong(entry, $"{parameter.Range}, or a formula", $" Here {bad.Cause}");
        }
    }

    private T ReadTable<T>(
        Parameter parameter,
        string path,
        Location namedAt,
        Func<TableSource, T> read,
        Func<TableSource, Fit>? fitOf = null
    )
    {
        using var source = TableSource.Open(
            path,
            tableOptions,
            new TableRequest { NamedAt = namedAt, FitOf = fitOf ?? (_ => Fit.None) }
        );
        T content = read(source);
        IEnumerable<string> unread = source.Omissions.Select(omission => $"{omission.Where} left out: {omission.Why}");
        notes.Add($"{parameter}: {string.Join("; ", source.Notes.Concat(unread))}");
        return content;
    }

    private Parameter Find(string key, Location location) => ParameterOf(Scenario, key, location);
}

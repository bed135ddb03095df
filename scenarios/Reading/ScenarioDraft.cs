using System.Globalization;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A scenario being assembled. It remembers where each value was set, so that a later conflict can point there.
/// </summary>
internal sealed class ScenarioDraft(ModelDefinition model, TableOptions? tableOptions, ScenarioInputs inputs)
{
    /// <summary>The <c>tick</c> key of a change or a shock.</summary>
    public static readonly IntegerParameter Tick = new("tick", 1, 1, Scenario.MaxTicks, "", "");

    private readonly Dictionary<Parameter, Location> origins = [];
    private readonly Dictionary<PolicyChange, Location> changeOrigins = [];
    private readonly ParameterFiles files = new(tableOptions, inputs);

    public Scenario Scenario { get; set; } = new(model);

    /// <summary>
    /// Reopens a finished scenario, which stays as it is. Its tables are read again only if they change.
    /// </summary>
    public static ScenarioDraft From(Scenario finished, ScenarioInputs inputs)
    {
        Scenario copy = finished with { Parameters = finished.Parameters.Copy() };
        return new ScenarioDraft(finished.Model, finished.Tables, inputs) { Scenario = copy };
    }

    /// <summary>Refuses an entry's value. A <paramref name="hint"/> starts with a space.</summary>
    public static InputException Wrong(TomlEntry entry, string expected, string hint = "")
    {
        string found = Excerpt(ScenarioWriter.Value(entry.Value));
        return new InputException(entry.Location, $"{entry.Key} must be {expected}, not {found}.{hint}");
    }

    /// <summary>An entry's value as the parameter holds it.</summary>
    /// <exception cref="InputException">It is outside the parameter's range.</exception>
    public static object Checked(Parameter parameter, TomlEntry entry) =>
        parameter.Accept(entry.Value) ?? throw Wrong(entry, parameter.Range, SpellingHint(parameter, entry.Value));

    /// <summary>A parameter of the model, or as <c>shocks.N.KEY</c> one of a shock.</summary>
    public static Parameter ParameterOf(Scenario scenario, string key, Location location)
    {
        IReadOnlyList<Parameter> known = scenario.Model.Parameters;
        string name = key;
        if (ShockKeyOf(scenario, key, location) is { } ofShock)
        {
            known = [.. scenario.Shocks[ofShock.Index].Kind.Parameters, Tick];
            name = ofShock.Name;
        }

        if (known.FirstOrDefault(parameter => parameter.Key == name) is { } found)
        {
            return found;
        }

        if (key is "ticks" or "seed")
        {
            string cause = $"'{key}' is no parameter. Give it as --{key}, or in a file above any table.";
            throw new InputException(location, cause);
        }

        throw InputException.Unknown(location, "parameter", name, known.Select(parameter => parameter.Key));
    }

    /// <summary>Sets an opening value or a shock's. Any path in it is relative to <paramref name="folder"/>.</summary>
    public void Set(TomlEntry entry, string folder)
    {
        Parameter parameter = Find(entry.Key, entry.Location);
        object value = Resolve(parameter, entry, folder);
        if (ShockKeyOf(Scenario, entry.Key, entry.Location) is { } ofShock)
        {
            SetInShock(ofShock.Index, parameter, value);
            return;
        }

        // A table is read only at the end, when its size is known.
        if (parameter is TableParameter && value is string { Length: > 0 } path)
        {
            value = Path.GetFullPath(PathIn(folder, path, parameter, entry));
        }

        Scenario.Parameters.Set(parameter, value);
        origins[parameter] = entry.Location;
    }

    /// <summary>Applies <c>KEY=VALUE</c> from a command line.</summary>
    public void Set(string setting)
    {
        var location = new Location($"--set {Excerpt(setting)}");
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [string key, string text])
        {
            throw new InputException(location, "write it as KEY=VALUE, such as households.count=2000.");
        }

        object value = CommandLineValue.Parse(text, Find(key, location));
        Set(new TomlEntry(key, value, location), folder: "");
    }

    public void AddChange(int tick, TomlEntry entry, string folder)
    {
        Parameter parameter = Find(entry.Key, entry.Location);
        if (parameter.IsFixed || !model.Parameters.Contains(parameter))
        {
            throw new InputException(
                entry.Location,
                $"{parameter} is read only when the run opens, so it cannot change at tick {tick}. "
                    + "Set it under [parameters]."
            );
        }

        var change = new PolicyChange(tick, parameter, Resolve(parameter, entry, folder));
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
            Location location = tick == 0 ? OriginOf(parameter) : OriginOfChange(parameter, tick);
            throw new InputException(location, $"{parameter}: {problem}.");
        }

        ReadTables();
        return Scenario with { Notes = files.Notes };
    }

    /// <summary>A user's text as a message quotes it, without the quotes.</summary>
    private static string Excerpt(string text) => InputException.Quote(text)[1..^1];

    /// <summary>Offers the choices that are nearest to the first name in a value that is none of them.</summary>
    private static string SpellingHint(Parameter parameter, object value)
    {
        IReadOnlyList<string> choices = parameter switch
        {
            ChoiceParameter choice => choice.Choices,
            ListParameter list => list.Choices,
            _ => [],
        };
        IEnumerable<object> items = value as IEnumerable<object> ?? [value];
        string? misspelt = items.OfType<string>().FirstOrDefault(name => !choices.Contains(name));
        return misspelt is null ? "" : InputException.Nearest(misspelt, choices);
    }

    /// <summary>Null if the key is not of the form <c>shocks.N.KEY</c>.</summary>
    private static ShockKey? ShockKeyOf(Scenario scenario, string key, Location location)
    {
        if (key.Split('.') is not ["shocks", string digits, string name])
        {
            return null;
        }

        int count = scenario.Shocks.Count;
        if (!int.TryParse(digits, CultureInfo.InvariantCulture, out int number) || number < 1 || number > count)
        {
            throw new InputException(location, $"the scenario has {count} shock(s), numbered from 1.");
        }

        return new ShockKey(Index: number - 1, name);
    }

    private static bool CanBePath(string text) => !text.Contains('\0', StringComparison.Ordinal);

    private static string PathIn(string folder, string path, Parameter parameter, TomlEntry entry) =>
        CanBePath(path) ? Path.Combine(folder, path) : throw Wrong(entry, parameter.Range);

    private Parameter Find(string key, Location location) => ParameterOf(Scenario, key, location);

    private void SetInShock(int index, Parameter parameter, object value)
    {
        Shock[] shocks = [.. Scenario.Shocks];
        Shock shock = shocks[index];
        if (parameter == Tick)
        {
            shocks[index] = shock with { Tick = (int)value };
        }
        else
        {
            shocks[index] = shock with { Values = shock.Values.Copy().Set(parameter, value) };
        }

        Scenario = Scenario with { Shocks = [.. shocks] };
    }

    /// <summary>An entry's value, once any file or formula in it is read, and checked.</summary>
    private object Resolve(Parameter parameter, TomlEntry entry, string folder)
    {
        object value = entry.Value is string text ? ReadText(parameter, entry, text, folder) : entry.Value;
        return Checked(parameter, entry with { Value = value });
    }

    /// <summary>Text for a file or for rows is a path, and text for a number may be a formula.</summary>
    private object ReadText(Parameter parameter, TomlEntry entry, string text, string folder)
    {
        switch (parameter)
        {
            case FileParameter file when text.Length > 0 && CanBePath(text):
                return files.Load(file, Path.GetFullPath(Path.Combine(folder, text)), entry.Location);
            case RowsParameter when text.Length == 0:
                return parameter.DefaultValue;
            case RowsParameter rows:
                return files.Rows(rows, PathIn(folder, text, parameter, entry), entry.Location);
            case RealParameter or IntegerParameter when MayVary(parameter):
                return ReadFormula(parameter, entry, text, folder);
            default:
                return text;
        }
    }

    /// <summary>A shock's numbers may not, nor those that the reader itself needs.</summary>
    private bool MayVary(Parameter parameter) =>
        model.Parameters.Contains(parameter)
        && parameter != model.Decimals
        && !model.Parameters.OfType<TableParameter>().Any(table => table.Size == parameter);

    private object ReadFormula(Parameter parameter, TomlEntry entry, string text, string folder)
    {
        List<decimal> ReadColumn(string path, string? heading) =>
            files.Column(parameter, PathIn(folder, path, parameter, entry), entry.Location, heading);

        string withData = DataColumn.Inline(text, ReadColumn);
        try
        {
            return FormulaValue.Parse(withData, parameter, entry.Location);
        }
        catch (InputException bad)
        {
            throw Wrong(entry, $"{parameter.Range}, or a formula", $" Here {bad.Cause}");
        }
    }

    /// <summary>If a parameter is at its default, the blame goes to the last that was set.</summary>
    private Location OriginOf(Parameter parameter)
    {
        Location lastSet = origins.Values.LastOrDefault(new Location(model.Name));
        return origins.GetValueOrDefault(parameter, lastSet);
    }

    /// <summary>If the tick does not change the parameter itself, the blame goes to its last change.</summary>
    private Location OriginOfChange(Parameter parameter, int tick)
    {
        List<PolicyChange> changes = [.. Scenario.Changes.Where(change => change.Tick == tick)];
        PolicyChange blamed = changes.FindLast(change => change.Parameter == parameter) ?? changes[^1];
        return changeOrigins.GetValueOrDefault(blamed, OriginOf(parameter));
    }

    private void ReadTables()
    {
        ParameterValues values = Scenario.Parameters;
        foreach (TableParameter table in model.Parameters.OfType<TableParameter>())
        {
            string path = (string)values.Get(table);
            bool isCurrent =
                values[table] is not null && !origins.ContainsKey(table) && !origins.ContainsKey(table.Size);
            if (path.Length > 0 && !isCurrent)
            {
                int size = values[table.Size];
                bool sizeIsStated = origins.ContainsKey(table.Size);
                values.SetTable(table, files.Block(table, path, OriginOf(table), size, sizeIsStated));
            }
        }
    }

    /// <summary>A shock's place in the scenario, from 0, and the key of one of its values.</summary>
    private readonly record struct ShockKey(int Index, string Name);
}

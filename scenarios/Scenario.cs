using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>A parameter taking a new value in mid-run, from the start of a tick.</summary>
/// <param name="Tick">The first tick under the new value, from 1.</param>
/// <param name="Parameter">What changes: a parameter of the model that is not fixed.</param>
/// <param name="Value">Its new value, in its unit and within its range.</param>
public sealed record PolicyChange(int Tick, Parameter Parameter, object Value);

/// <summary>Everything that decides a run.</summary>
/// <param name="Model">The economy.</param>
public sealed record Scenario(ModelDefinition Model)
{
    /// <summary>The most ticks that a run can have.</summary>
    internal const int MaxTicks = 100_000_000;

    /// <summary>The names of the scenarios that come with Crisis.Sfc.</summary>
    public static IReadOnlyList<string> BuiltIn => ScenarioLibrary.Names;

    /// <summary>The built-in name or the path that it was loaded from.</summary>
    public string Name { get; init; } = Model.Name;

    /// <summary>What it shows.</summary>
    public string Description { get; init; } = "";

    /// <summary>How many ticks follow the opening one, from 0 to 100,000,000; by default 100.</summary>
    public int Ticks { get; init; } = 100;

    /// <summary>The seed of all its random streams, from 0; by default 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The opening values of the parameters. A run works on a copy.</summary>
    public ParameterValues Parameters { get; init; } = new();

    /// <summary>Its policy changes. Of two for one parameter and tick, the later in the list wins.</summary>
    public IReadOnlyList<PolicyChange> Changes { get; init; } = [];

    /// <summary>Its shocks.</summary>
    public IReadOnlyList<Shock> Shocks { get; init; } = [];

    /// <summary>A fault to plant, to see a rule catch it.</summary>
    public Plant? Plant { get; init; }

    /// <summary>How its files were read, where there was a choice.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The economies that come with Crisis.Sfc, and the one in which its rules are proved.</summary>
    internal static IReadOnlyList<ModelDefinition> BuiltInModels => [.. ModelDefinition.BuiltIn, Workshop.Definition];

    /// <summary>The options with which its tables were read.</summary>
    internal TableOptions? Tables { get; init; }

    /// <summary>Reads a built-in scenario or a TOML file, with all that it extends.</summary>
    /// <param name="source">
    /// A built-in name, a path, or the name of one of <paramref name="models"/> for its defaults.
    /// </param>
    /// <param name="settings">Overrides, each as <c>KEY=VALUE</c>.</param>
    /// <param name="models">
    /// Models of your own that the file may name. One with a built-in model's name takes its place.
    /// </param>
    /// <param name="tables">Settles what an input table leaves ambiguous.</param>
    /// <exception cref="InputException">Something is wrong; the message says where and why.</exception>
    public static Scenario Load(
        string source,
        IEnumerable<string>? settings = null,
        IEnumerable<ModelDefinition>? models = null,
        TableOptions? tables = null
    ) => Load(new ScenarioInputs(), source, settings, models, tables);

    /// <summary>A file that repeats this scenario, with every parameter, its meaning and its range.</summary>
    public string ToToml() => ScenarioWriter.Write(this, everyParameter: true);

    /// <summary>Takes from <paramref name="inputs"/> any file that has been read before.</summary>
    internal static Scenario Load(
        ScenarioInputs inputs,
        string source,
        IEnumerable<string>? settings,
        IEnumerable<ModelDefinition>? models,
        TableOptions? tables
    )
    {
        var reader = new ScenarioReader([.. models ?? []], tables, inputs);
        ScenarioDraft draft = reader.Read(source);
        foreach (string setting in settings ?? [])
        {
            draft.Set(setting);
        }

        Scenario scenario = draft.Finish();
        return scenario with { Name = source, Tables = tables, Notes = [.. reader.Notes, .. scenario.Notes] };
    }

    /// <summary>
    /// A copy with some overrides, each as <c>KEY=VALUE</c>, checked as if it had been loaded with them.
    /// </summary>
    internal Scenario With(IEnumerable<string> settings, ScenarioInputs inputs)
    {
        var draft = ScenarioDraft.From(this, inputs);
        foreach (string setting in settings)
        {
            draft.Set(setting);
        }

        return draft.Finish();
    }

    /// <summary>Values that do not go together, at the opening (tick 0) or after the changes of some tick.</summary>
    internal IEnumerable<(int Tick, Parameter Parameter, string Problem)> Conflicts()
    {
        ParameterValues values = Parameters.Copy(Seed);
        foreach (int tick in Changes.Select(change => change.Tick).Append(0).Distinct().Order())
        {
            ApplyChanges(tick, values);
            foreach ((Parameter parameter, string problem) in Model.Conflicts(values))
            {
                yield return (tick, parameter, problem);
            }
        }
    }

    internal void ApplyChanges(int tick, ParameterValues values)
    {
        values.Tick = tick;
        foreach (PolicyChange change in Changes.Where(change => change.Tick == tick))
        {
            values.Set(change.Parameter, change.Value);
        }
    }
}

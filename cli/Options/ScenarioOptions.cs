using System.CommandLine;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

/// <summary>The options of every command that takes a scenario.</summary>
internal sealed class ScenarioOptions
{
    private readonly NumberOption<int> ticks = new(
        "--ticks",
        0,
        Scenario.MaxTicks,
        "Ticks to simulate after the opening one."
    );
    private readonly NumberOption<long> seed = new("--seed", 0, long.MaxValue, "Seed of the random streams.");
    private readonly Option<string[]> set = new("--set")
    {
        Description = "Set a parameter; repeat for more.",
        HelpName = "KEY=VALUE",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly ModelsOption models;
    private readonly TableFileOptions tables;

    public ScenarioOptions(Command command)
    {
        models = new ModelsOption(Inputs);
        command.AddOptions(ticks, seed, set, models);
        tables = new TableFileOptions(command);
    }

    /// <summary>The files that this command has read. It reads none of them twice.</summary>
    public ScenarioInputs Inputs { get; } = new();

    public static Argument<string> NewArgument(string name = "scenario") =>
        new(name) { Description = "A built-in name (see list), a TOML file, or the name of a model in --models." };

    public UserModels Models(Terminal terminal, ParseResult parsed) => models.Read(terminal, parsed);

    public ScenarioLoader Loader(Terminal terminal, ParseResult parsed, string source) =>
        settings => Load(terminal, parsed, source, settings);

    public Scenario Load(Terminal terminal, ParseResult parsed, string source, params IEnumerable<string> moreSettings)
    {
        string[] settings = [.. parsed.GetValue(set) ?? [], .. moreSettings];
        var scenario = Scenario.Load(Inputs, source, settings, Models(terminal, parsed).All, tables.Read(parsed));
        foreach (string note in scenario.Notes)
        {
            terminal.Warn(note);
        }

        return scenario with
        {
            Ticks = parsed.GetValue(ticks) ?? scenario.Ticks,
            Seed = parsed.GetValue(seed) ?? scenario.Seed,
        };
    }
}

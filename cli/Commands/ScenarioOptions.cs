using System.CommandLine;
using Crisis.Sfc.Invariants;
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
    private readonly TableFileOptions tables;

    public ScenarioOptions(Command command)
    {
        command.Options.Add(ticks);
        command.Options.Add(seed);
        command.Options.Add(set);
        tables = new TableFileOptions(command);
    }

    /// <summary>The files that this command has read. It reads none of them twice.</summary>
    public ScenarioInputs Inputs { get; } = new();

    public static Argument<string> NewArgument() =>
        new("scenario") { Description = "A built-in name (see list) or a TOML file." };

    public Scenario Load(Terminal terminal, ParseResult parsed, string source, params IEnumerable<string> moreSettings)
    {
        Scenario scenario = Scenario.Load(
            Inputs,
            source,
            [.. parsed.GetValue(set) ?? [], .. moreSettings],
            models: null,
            tables.Read(parsed)
        );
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

/// <summary>The options that settle what a table file leaves ambiguous.</summary>
internal sealed class TableFileOptions
{
    private readonly Option<string?> sheet = new("--sheet")
    {
        Description = "The sheet of an input workbook, by name or number.",
        HelpName = "NAME",
    };
    private readonly Option<string?> range = new("--range")
    {
        Description = "The cells of an input table, labels included.",
        HelpName = "B3:M14",
    };
    private readonly Option<string?> mark = new("--decimal")
    {
        Description = "The decimal mark of an input table.",
        HelpName = ".|,",
    };
    private readonly Option<bool> naAsEmpty = new("--na-as-empty")
    {
        Description = "Read NA in a matrix, or in debits and credits, as an empty cell.",
    };

    public TableFileOptions(Command command)
    {
        command.Options.Add(sheet);
        command.Options.Add(range);
        command.Options.Add(mark);
        command.Options.Add(naAsEmpty);
    }

    public TableOptions Read(ParseResult parsed) =>
        new()
        {
            Sheet = parsed.GetValue(sheet),
            Range = parsed.GetValue(range),
            NaAsEmpty = parsed.GetValue(naAsEmpty),
            DecimalMark = parsed.GetValue(mark) switch
            {
                null => null,
                "." or "point" or "dot" => '.',
                "," or "comma" => ',',
                string other => throw new InputException(
                    new Location(mark.Name),
                    $"the decimal mark is '.' or ',', not {InputException.Quote(other)}."
                ),
            },
        };
}

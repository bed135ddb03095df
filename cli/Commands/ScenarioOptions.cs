using System.CommandLine;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

/// <summary>The options of every command that takes a scenario.</summary>
internal sealed class ScenarioOptions
{
    private readonly Option<int?> ticks = new("--ticks") { Description = "Ticks to simulate after the opening one.", HelpName = "N" };
    private readonly Option<long?> seed = new("--seed") { Description = "Seed of the random streams.", HelpName = "N" };
    private readonly Option<string[]> set = new("--set") { Description = "Set a parameter; repeat for more.", HelpName = "KEY=VALUE", Arity = ArgumentArity.OneOrMore };
    private readonly TableFileOptions tables;

    public ScenarioOptions(Command command)
    {
        command.Options.Add(ticks);
        command.Options.Add(seed);
        command.Options.Add(set);
        tables = new TableFileOptions(command);
    }

    public static Argument<string> NewArgument() => new("scenario") { Description = "A built-in name (see list) or a TOML file." };

    public Scenario Load(Terminal terminal, ParseResult parsed, string source, params IEnumerable<string> moreSettings)
    {
        Scenario scenario = Scenario.Load(source, [.. parsed.GetValue(set) ?? [], .. moreSettings], tables: tables.Read(parsed));
        foreach (string note in scenario.Notes)
        {
            terminal.Warn(note);
        }

        return scenario with
        {
            Ticks = parsed.InRange(ticks, 0, Scenario.MaxTicks) ?? scenario.Ticks,
            Seed = parsed.InRange(seed, 0, long.MaxValue) ?? scenario.Seed,
        };
    }
}

/// <summary>The options that settle what a table file leaves ambiguous.</summary>
internal sealed class TableFileOptions
{
    private readonly Option<string?> sheet = new("--sheet") { Description = "The sheet of an input workbook, by name or number.", HelpName = "NAME" };
    private readonly Option<string?> range = new("--range") { Description = "The cells of an input table, labels included.", HelpName = "B3:M14" };
    private readonly Option<string?> mark = new("--decimal") { Description = "The decimal mark of an input table.", HelpName = ".|," };
    private readonly Option<bool> naAsEmpty = new("--na-as-empty") { Description = "Read NA in a matrix, or in debits and credits, as an empty cell." };

    public TableFileOptions(Command command)
    {
        command.Options.Add(sheet);
        command.Options.Add(range);
        command.Options.Add(mark);
        command.Options.Add(naAsEmpty);
    }

    public TableOptions Read(ParseResult parsed) => new()
    {
        Sheet = parsed.GetValue(sheet),
        Range = parsed.GetValue(range),
        NaAsEmpty = parsed.GetValue(naAsEmpty),
        DecimalMark = parsed.GetValue(mark) switch
        {
            null => null,
            "." or "point" or "dot" => '.',
            "," or "comma" => ',',
            string other => throw new InputException(new Location(mark.Name), $"the decimal mark is '.' or ',', not {InputException.Quote(other)}."),
        },
    };
}

internal static class OptionRanges
{
    public static T? InRange<T>(this ParseResult parsed, Option<T?> option, T min, T max)
        where T : struct, IComparable<T> => parsed.GetValue(option) is { } value && (value.CompareTo(min) < 0 || value.CompareTo(max) > 0)
            ? throw new InputException(new Location(option.Name), $"it must be from {min} to {max}, not {value}.")
            : parsed.GetValue(option);
}

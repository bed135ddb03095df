using System.CommandLine;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

internal sealed class RecordingOptions
{
    private readonly Option<string[]> variables = new("--record")
    {
        Description = "Record a variable of each agent in a sector, or its usual ones.",
        HelpName = "SECTOR[.VARIABLE]",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string?> every = new("--record-every")
    {
        Description = "Record every N ticks, or only at the end; 1 by default.",
        HelpName = "N|end",
    };
    private readonly ChoiceOption<TableFormat> format = new(
        "--record-format",
        "The format of recorded tables; csv by default."
    );
    private readonly Option<bool> noPanel = new("--no-panel")
    {
        Description = "Record only statistics over each sector, and not each agent.",
    };

    public RecordingOptions(Command command) => command.AddOptions(variables, every, format, noPanel);

    public Recording? Read(ParseResult parsed)
    {
        if (parsed.GetValue(variables) is [_, ..] names)
        {
            return new Recording([.. names.SelectMany(name => name.Split(',', StringSplitOptions.TrimEntries))])
            {
                Format = format.Read(parsed) ?? TableFormat.Csv,
                Panel = !parsed.GetValue(noPanel),
                Every = Interval(parsed.GetValue(every) ?? "1"),
            };
        }

        if (parsed.GetValue(every) is not null || format.Read(parsed) is not null || parsed.GetValue(noPanel))
        {
            throw new InputException(
                new Location(variables.Name),
                "say what to record, as in --record banks.own_funds."
            );
        }

        return null;
    }

    /// <summary>Null for only the last tick.</summary>
    private int? Interval(string text)
    {
        if (text == "end")
        {
            return null;
        }

        if (int.TryParse(text, out int ticks) && ticks > 0)
        {
            return ticks;
        }

        throw new InputException(
            new Location(every.Name),
            $"it takes a number from 1, or end, not {InputException.Quote(text)}."
        );
    }
}

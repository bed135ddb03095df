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

    public RecordingOptions(Command command) =>
        Array.ForEach<Option>([variables, every, format, noPanel], command.Options.Add);

    public Recording? Read(ParseResult parsed)
    {
        if (parsed.GetValue(variables) is not [_, ..] names)
        {
            return parsed.GetValue(every) is null && format.Read(parsed) is null && !parsed.GetValue(noPanel)
                ? null
                : throw new InputException(
                    new Location(variables.Name),
                    "say what to record, as in --record banks.own_funds."
                );
        }

        return new Recording([.. names.SelectMany(name => name.Split(',', StringSplitOptions.TrimEntries))])
        {
            Format = format.Read(parsed) ?? TableFormat.Csv,
            Panel = !parsed.GetValue(noPanel),
            Every = parsed.GetValue(every) switch
            {
                null => 1,
                "end" => null,
                string text => int.TryParse(text, out int ticks) && ticks > 0
                    ? ticks
                    : throw new InputException(
                        new Location(every.Name),
                        $"it takes a number from 1, or end, not {InputException.Quote(text)}."
                    ),
            },
        };
    }
}

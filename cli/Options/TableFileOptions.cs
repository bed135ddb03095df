using System.CommandLine;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Cli;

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
        command.AddOptions(sheet, range, mark, naAsEmpty);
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

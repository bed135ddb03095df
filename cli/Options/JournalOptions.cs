using System.CommandLine;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Cli;

/// <summary>The options of <c>check journal</c>.</summary>
internal sealed class JournalOptions
{
    private readonly Option<string?> opening = new("--opening")
    {
        Description = "Opening balances: at least the columns agent,amount.",
        HelpName = "FILE",
    };
    private readonly Option<string?> closing = new("--closing")
    {
        Description = "Closing balances to compare with the replay.",
        HelpName = "FILE",
    };
    private readonly Option<string?> balances = new("--balances")
    {
        Description = "Balances to compare in every tick: the columns tick,agent,amount.",
        HelpName = "FILE",
    };
    private readonly Option<bool> partial = new("--partial-closing")
    {
        Description = "The balances list only some agents, on purpose.",
    };
    private readonly Option<bool> stop = new("--stop")
    {
        Description = "Stop at the first tick that fails, without waiting for the rest of a stream.",
    };
    private readonly Option<bool> oneEntry = new("--one-entry")
    {
        Description = "All the legs in the file are one entry.",
    };
    private readonly Option<bool> noOverdrafts = new("--no-overdrafts")
    {
        Description = "A balance below zero at the end of a tick is a finding.",
    };

    private readonly Option<string[]> mayOverdraw = new("--may-overdraw")
    {
        Description = "With --no-overdrafts, an agent that may go below zero, such as one that issues money.",
        HelpName = "AGENT",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> column = new("--column")
    {
        Description =
            "Say which heading has a role, such as payer=src or closing.amount=cash; currency= says that none has.",
        HelpName = "ROLE=HEADING",
        Arity = ArgumentArity.OneOrMore,
    };

    public Option[] All => [opening, closing, balances, partial, stop, oneEntry, noOverdrafts, mayOverdraw, column];

    public JournalCheckOptions Read(ParseResult parsed, CheckOptions common)
    {
        var options = new JournalCheckOptions
        {
            Tolerance = common.Tolerance,
            Table = common.Table,
            Opening = parsed.GetValue(opening),
            Closing = parsed.GetValue(closing),
            Balances = parsed.GetValue(balances),
            PartialClosing = parsed.GetValue(partial),
            Stop = parsed.GetValue(stop),
            OneEntry = parsed.GetValue(oneEntry),
            NoOverdrafts = parsed.GetValue(noOverdrafts),
            MayOverdraw = parsed.GetValue(mayOverdraw) ?? [],
            Columns = Columns(parsed),
        };
        return options is { MayOverdraw.Count: > 0, NoOverdrafts: false }
            ? throw new InputException(
                new Location(mayOverdraw.Name),
                $"it makes an exception to {noOverdrafts.Name}, so add that too."
            )
            : options;
    }

    private Dictionary<string, string> Columns(ParseResult parsed)
    {
        Dictionary<string, string> columns = [];
        foreach (string pair in parsed.GetValue(column) ?? [])
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [string role, string heading])
            {
                throw new InputException(
                    new Location(column.Name),
                    $"write it as ROLE=HEADING, such as payer=src, not {InputException.Quote(pair)}."
                );
            }

            columns[role] = heading;
        }

        return columns;
    }
}

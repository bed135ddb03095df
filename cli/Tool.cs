using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

internal enum ExitCode
{
    Consistent = 0,
    Inconsistent = 1,
    BadInput = 2,
    Bug = 3,
}

/// <summary>The commands, and the one place where a failure becomes a message and an exit code.</summary>
internal static class Tool
{
    public static ExitCode Run(string[] args, Terminal terminal)
    {
        var json = new Option<bool>("--json")
        {
            Description = "Print one JSON value and nothing else.",
            Recursive = true,
        };
        var root = new RootCommand(
            "Runs stock-flow-consistent economies on an exact ledger, and proves every tick consistent."
        )
        {
            json,
            ListCommand.Create(terminal),
            ShowCommand.Create(terminal),
            RunCommand.Create(terminal),
            RulesCommand.Create(terminal),
            AuditCommand.Create(terminal),
            ExplainCommand.Create(terminal),
            ExportCommand.Create(terminal),
            CheckCommand.Create(terminal),
            FuzzCommand.Create(terminal),
            ExperimentCommands.Compare(terminal),
            ExperimentCommands.Sweep(terminal),
            ExperimentCommands.Merge(terminal),
            SearchCommand.Create(terminal),
        };

        terminal.WantsJson = args.Contains(json.Name);
        try
        {
            return ParseAndInvoke(root, args, terminal);
        }
        catch (InputException bad)
        {
            return Fail(terminal, ExitCode.BadInput, bad.Message, bad.Location);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Fail(terminal, ExitCode.BadInput, error.Message);
        }
        catch (OutOfMemoryException)
        {
            return Fail(terminal, ExitCode.BadInput, "out of memory. Use fewer agents or a smaller file.");
        }
        catch (Exception error) when (ModelFailure.OwnFrame(error) is not null)
        {
            InputException bad = ModelFailure.Describe(error, "--models", "your model failed");
            return Fail(terminal, ExitCode.BadInput, bad.Message, bad.Location);
        }
        catch (Exception bug)
        {
            return Fail(
                terminal,
                ExitCode.Bug,
                $"this is a bug in crisis-sfc; please report it with the command that caused it.\n{bug}"
            );
        }
    }

    public static void Does(this Command command, Func<ParseResult, ExitCode> action) =>
        command.SetAction(parsed => (int)action(parsed));

    public static void AddOptions(this Command command, params Option[] options) =>
        Array.ForEach(options, command.Options.Add);

    private static ExitCode ParseAndInvoke(RootCommand root, string[] args, Terminal terminal)
    {
        // A word that starts with @ is a user's text, and no file of arguments.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, parsing);
        if (parsed.Errors.Count > 0)
        {
            return Fail(terminal, ExitCode.BadInput, Explain(parsed), OptionAtFault(parsed));
        }

        var invocation = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        return (ExitCode)parsed.Invoke(invocation);
    }

    private static string FullName(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{FullName(parent)} {command.Name}" : "crisis-sfc";

    private static Location? OptionAtFault(ParseResult parsed) =>
        parsed is { UnmatchedTokens: [], Errors: [{ SymbolResult: OptionResult wrong }, ..] }
            ? new Location(wrong.Option.Name)
            : null;

    private static string Explain(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string help = $" See {FullName(command)} --help.";
        if (parsed.UnmatchedTokens is not [string stray, ..])
        {
            return parsed.Errors[0].Message + help;
        }

        // A mistyped option is taken for an argument, which leaves a later word over.
        IEnumerable<Token> arguments = parsed.Tokens.Where(token => token.Type == TokenType.Argument);
        stray = arguments.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal))?.Value
            ?? stray;
        IEnumerable<string> valid = stray.StartsWith('-')
            ? command.Options.Select(option => option.Name).Append("--json")
            : command.Subcommands.Select(sub => sub.Name);
        return $"unexpected {InputException.Quote(stray)}.{InputException.Nearest(stray, valid)}{help}";
    }

    private static ExitCode Fail(Terminal terminal, ExitCode code, string message, Location? location = null)
    {
        terminal.Error.WriteLine($"error: {message}");
        var json = new JsonObject
        {
            ["error"] = message,
            ["file"] = location?.File,
            ["line"] = location?.Line,
        };
        terminal.Print(() => json, text: _ => { });
        return code;
    }
}

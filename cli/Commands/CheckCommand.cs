using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

internal static class CheckCommand
{
    private const int MovesShown = 10;

    private delegate CheckOutput Checker(ParseResult parsed, string file, CheckOptions options);

    public static Command Create(Terminal terminal) =>
        new("check", "Check a file from any model: text, xlsx, xls, ods or Parquet.")
        {
            Sam(terminal),
            Matrix(terminal),
            Series(terminal),
            Journal(terminal),
        };

    private static Command Sam(Terminal terminal)
    {
        var balance = new Option<string?>("--balance")
        {
            Description = "Write a balanced matrix to this new CSV file, and report what moved.",
            HelpName = "OUT",
        };
        const string description = "A social accounting matrix: each account's row against its column.";
        return Define(terminal, "sam", description, [balance], (parsed, file, options) =>
            CheckSam(file, options, parsed.GetValue(balance))
        );
    }

    private static CheckOutput CheckSam(string file, CheckOptions options, string? balancedPath)
    {
        SamResult result = Check.Sam(file, options);
        var output = new CheckOutput(result, options)
        {
            Size = $"{result.Accounts.Count} accounts, total {result.Total}; ",
        };
        output.Json["accounts"] = result.Accounts.Count;
        output.Json["total"] = RunJson.Exact(result.Total);
        if (balancedPath is not null)
        {
            BalancedSam balanced = result.Balance();
            OutputFolder.WriteNewFiles([balancedPath], drafts => WriteBalanced(drafts[0], result.Accounts, balanced));
            output.Json["balanced"] = MovesJson(balanced, balancedPath);
            output.More = console => PrintMoves(console, balanced, balancedPath);
        }

        return output;
    }

    private static void WriteBalanced(string path, IReadOnlyList<string> accounts, BalancedSam balanced) =>
        CsvFile.WriteMatrix(path, "account", accounts, accounts, (row, column) => balanced.Cells[row, column]);

    private static Command Matrix(Terminal terminal) =>
        Define(
            terminal,
            "matrix",
            "A balance-sheet or transactions matrix: rows and columns sum to zero.",
            [],
            (_, file, options) => new CheckOutput(Check.Matrix(file, options), options)
        );

    private static Command Series(Terminal terminal)
    {
        var rules = new Option<string>("--rules")
        {
            Description = "The identities, one to a line, as name: left = right.",
            HelpName = "FILE",
            Required = true,
        };
        var by = new Option<string[]>("--by")
        {
            Description =
                "A column that tells runs or agents apart, so that no lag crosses them; none for one unbroken series.",
            HelpName = "COLUMN",
            Arity = ArgumentArity.OneOrMore,
        };
        return Define(terminal, "series", "Identities over the rows of a table.", [rules, by], CheckSeries);

        CheckOutput CheckSeries(ParseResult parsed, string file, CheckOptions common)
        {
            string[]? columns = parsed.GetValue(by) switch
            {
                null or [] => null,
                ["none"] => [],
                var named => named,
            };
            var options = new SeriesCheckOptions
            {
                Tolerance = common.Tolerance,
                Table = common.Table,
                By = columns,
            };
            return new CheckOutput(Check.Series(file, parsed.GetRequiredValue(rules), options), options);
        }
    }

    private static Command Journal(Terminal terminal)
    {
        var own = new JournalOptions();
        return Define(
            terminal,
            "journal",
            "A log of payments, signed legs, or debits and credits.",
            own.All,
            (parsed, file, options) => new CheckOutput(Check.Journal(file, own.Read(parsed, options)), options)
        );
    }

    private static Command Define(Terminal terminal, string name, string description, Option[] own, Checker check)
    {
        var file = new Argument<string>("file") { Description = "The file, or - for standard input." };
        var tolerance = new Option<string?>("--tolerance")
        {
            Description = "The largest gap that passes; by default 1e-8 of an identity's terms.",
            HelpName = "X",
        };
        var strict = new Option<bool>("--strict") { Description = "Exit with 1 if anything is left unchecked." };
        var command = new Command(name, description) { file, tolerance, strict };
        command.AddOptions(own);
        var tables = new TableFileOptions(command);
        command.Does(parsed =>
        {
            var options = new CheckOptions { Table = tables.Read(parsed), Tolerance = ToleranceOf(parsed, tolerance) };
            return check(parsed, parsed.GetRequiredValue(file), options).Report(terminal, parsed.GetValue(strict));
        });
        return command;
    }

    private static decimal? ToleranceOf(ParseResult parsed, Option<string?> tolerance)
    {
        if (parsed.GetValue(tolerance) is not { } text)
        {
            return null;
        }

        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? value
            : throw new InputException(
                new Location(tolerance.Name),
                $"{InputException.Quote(text)} is not a number such as 0.5 or 1e-6."
            );
    }

    private static JsonObject MovesJson(BalancedSam balanced, string path)
    {
        JsonArray moves = RunJson.Array(balanced.Moves, move => new JsonObject
        {
            ["row"] = move.Row,
            ["column"] = move.Column,
            ["from"] = RunJson.Exact(move.From),
            ["to"] = RunJson.Exact(move.To),
        });
        return new JsonObject { ["file"] = path, ["moves"] = moves };
    }

    private static void PrintMoves(IAnsiConsole console, BalancedSam balanced, string path)
    {
        decimal moved = balanced.Moves.Sum(move => Math.Abs(move.To - move.From));
        console.WriteLine(
            $"A balanced matrix is in {path}. {balanced.Moves.Count:N0} cells moved, by {moved:N2} in all."
        );
        IEnumerable<string[]> rows =
            from move in balanced.Moves.Take(MovesShown)
            let change = (move.To / move.From) - 1
            select new[] { move.Row, move.Column, $"{move.From}", $"{move.To:0.####}", $"{change:+0.0%;-0.0%}" };
        console.Table(["row", "column", "from", "to", "change"], rows, firstNumeric: 2);
    }
}

using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

internal static class CheckCommand
{
    private const int Shown = 20;

    public static Command Create(Terminal terminal) =>
        new("check", "Check a file from any model: CSV, TSV, xlsx or Parquet.") { Sam(terminal), Matrix(terminal), Series(terminal), Journal(terminal) };

    private static Command Sam(Terminal terminal)
    {
        var balance = new Option<string?>("--balance") { Description = "Write a balanced matrix to this new CSV file, and report what moved.", HelpName = "OUT" };
        return Define("sam", "A social accounting matrix: each account's row against its column.", [balance], (parsed, file, options) =>
        {
            SamResult result = Check.Sam(file, options);
            string? path = parsed.GetValue(balance);
            BalancedSam? balanced = path is null ? null : result.Balance();
            JsonObject json = Json(result, options);
            (json["accounts"], json["total"]) = (result.Accounts.Count, RunJson.Exact(result.Total));
            if (balanced is not null)
            {
                OutputFolder.WriteNewFiles([path!], drafts => CsvFile.WriteMatrix(drafts[0], "account", result.Accounts, result.Accounts, (i, j) => balanced.Cells[i, j]));
                json["balanced"] = new JsonObject
                {
                    ["file"] = path,
                    ["moves"] = RunJson.Array(balanced.Moves, move => new JsonObject { ["row"] = move.Row, ["column"] = move.Column, ["from"] = RunJson.Exact(move.From), ["to"] = RunJson.Exact(move.To) }),
                };
            }

            return Report(terminal, result, json, $"{result.Accounts.Count} accounts, total {result.Total}; ", console => PrintMoves(console, balanced, path));
        });
    }

    private static Command Matrix(Terminal terminal) =>
        Define("matrix", "A balance-sheet or transactions matrix: rows and columns sum to zero.", [], (_, file, options) => Report(terminal, Check.Matrix(file, options), options));

    private static Command Series(Terminal terminal)
    {
        var rules = new Option<string>("--rules") { Description = "The identities, one to a line, as name: left = right.", HelpName = "FILE", Required = true };
        return Define("series", "Identities over the rows of a table.", [rules], (parsed, file, options) => Report(terminal, Check.Series(file, parsed.GetRequiredValue(rules), options), options));
    }

    private static Command Journal(Terminal terminal)
    {
        var opening = new Option<string?>("--opening") { Description = "Opening balances: at least the columns agent,amount.", HelpName = "FILE" };
        var closing = new Option<string?>("--closing") { Description = "Closing balances to compare with the replay.", HelpName = "FILE" };
        var column = new Option<string[]>("--column") { Description = "Say which heading has a role, such as payer=src or closing.amount=cash.", HelpName = "ROLE=HEADING", Arity = ArgumentArity.OneOrMore };
        return Define("journal", "A log of payments, signed legs, or debits and credits.", [opening, closing, column], (parsed, file, options) =>
        {
            Dictionary<string, string> columns = [];
            foreach (string pair in parsed.GetValue(column) ?? [])
            {
                string[] parts = pair.Split('=', 2, StringSplitOptions.TrimEntries);
                columns[parts[0]] = parts.Length == 2 ? parts[1] : throw new InputException(new Location(column.Name), $"write it as ROLE=HEADING, such as payer=src, not {InputException.Quote(pair)}.");
            }

            return Report(terminal, Check.Journal(file, new JournalCheckOptions
            {
                Tolerance = options.Tolerance,
                Table = options.Table,
                Opening = parsed.GetValue(opening),
                Closing = parsed.GetValue(closing),
                Columns = columns,
            }), options);
        });
    }

    private static Command Define(string name, string description, Option[] own, Func<ParseResult, string, CheckOptions, ExitCode> action)
    {
        var file = new Argument<string>("file") { Description = "The file, or - for standard input." };
        var tolerance = new Option<string?>("--tolerance") { Description = "The largest gap that passes; by default 1e-8 of an identity's terms.", HelpName = "X" };
        var command = new Command(name, description) { file, tolerance };
        Array.ForEach(own, command.Options.Add);
        var tables = new TableFileOptions(command);
        command.Does(parsed => action(parsed, parsed.GetRequiredValue(file), new CheckOptions
        {
            Table = tables.Read(parsed),
            Tolerance = parsed.GetValue(tolerance) is not { } text ? null
                : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value
                : throw new InputException(new Location(tolerance.Name), $"{InputException.Quote(text)} is not a number such as 0.5 or 1e-6."),
        }));
        return command;
    }

    private static JsonObject Json(CheckResult result, CheckOptions options) => new()
    {
        ["consistent"] = result.Consistent,
        ["tolerance"] = RunJson.Exact(result.Tolerance),
        ["tolerance_is_relative"] = options.Tolerance is null,
        ["rounding_tolerance"] = result.RoundingTolerance is { } passing ? RunJson.Exact(passing) : null,
        ["checked"] = result.Checked,
        ["largest_gap"] = RunJson.Exact(result.LargestGap),
        ["findings"] = RunJson.Array(result.Findings, finding => FindingsOutput.Json(finding, nameKey: "check")),
        ["unchecked"] = RunJson.Array(result.Unchecked, omission => new JsonObject { ["check"] = omission.Check, ["where"] = omission.Where, ["why"] = omission.Why }),
        ["notes"] = RunJson.Array(result.Notes, note => note),
    };

    private static ExitCode Report(Terminal terminal, CheckResult result, CheckOptions options) => Report(terminal, result, Json(result, options), "", _ => { });

    private static ExitCode Report(Terminal terminal, CheckResult result, JsonObject json, string size, Action<IAnsiConsole> more)
    {
        terminal.Print(() => json, console =>
        {
            console.WriteLine(Tables.Printable($"Read as: {string.Join("; ", result.Notes)}") + "\n");
            FindingsOutput.Print(console, result.Findings, Shown);
            foreach (IGrouping<string, Omission> same in result.Unchecked.GroupBy(omission => omission.Why).Take(Shown))
            {
                string places = string.Join(", ", same.Take(8).Select(omission => $"{omission.Check} ({omission.Where})"));
                console.WriteLine(Tables.Printable($"Not checked, as {same.Key}: {places}{(same.Count() > 8 ? $" and {same.Count() - 8:N0} more" : "")}"));
            }

            if (result.RoundingTolerance is { } passing)
            {
                console.WriteLine($"The gaps look like the file's own rounding: --tolerance {passing} would pass.");
            }

            more(console);
            console.Verdict(result.Consistent, $"{size}{result.Findings.Count:N0} of {result.Checked:N0} identities fail, largest gap {result.LargestGap}"
                + (result.Unchecked.Count > 0 ? $"; {result.Unchecked.Count:N0} not checked" : ""));
        });
        return result.Consistent ? ExitCode.Consistent : ExitCode.Inconsistent;
    }

    private static void PrintMoves(IAnsiConsole console, BalancedSam? balanced, string? path)
    {
        if (balanced is not null)
        {
            console.WriteLine($"A balanced matrix is in {path}. {balanced.Moves.Count:N0} cells moved, by {balanced.Moves.Sum(move => Math.Abs(move.To - move.From)):N2} in all.");
            console.Table(
                ["row", "column", "from", "to", "change"],
                balanced.Moves.Take(10).Select(move => new[] { move.Row, move.Column, $"{move.From}", $"{move.To:0.####}", $"{(move.To / move.From) - 1:+0.0%;-0.0%}" }),
                firstNumeric: 2);
        }
    }
}

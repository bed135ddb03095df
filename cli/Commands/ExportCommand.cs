using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var format = new ChoiceOption<ExportFormat>("--format", "The format to write; ledger is also hledger's.")
        {
            Required = true,
        };
        var path = new Option<string>("--out")
        {
            Description = "A new file.",
            HelpName = "FILE",
            Required = true,
        };
        var from = new NumberOption<int>("--from", 0, Scenario.MaxTicks, "The first tick; by default 0.");
        var to = new NumberOption<int>("--to", 0, Scenario.MaxTicks, "The last tick; by default the run's.");
        var command = new Command(
            "export",
            "Write a run's entries for other tools, with opening and closing balances."
        );
        command.AddOptions(format, path, from, to);
        var folder = new RunFolderOptions(command);
        command.Does(parsed =>
        {
            ExportFormat chosen = format.Read(parsed)!.Value;
            StoredRun run = folder.Open(terminal, parsed);
            int first = parsed.GetValue(from) ?? 0;
            int last = parsed.GetValue(to) ?? run.Ticks.Count - 1;
            (IReadOnlyList<string> files, long rows) = terminal.WithProgress("ticks", last, progress =>
                Exporter.Export(run, chosen, parsed.GetRequiredValue(path), first, last, progress)
            );
            var json = new JsonObject
            {
                ["files"] = RunJson.Array(files, file => file),
                ["from"] = first,
                ["to"] = last,
                ["rows"] = rows,
            };
            string text = $"Wrote {rows:N0} legs, of ticks {first} to {last}, to {string.Join(", ", files)}";
            terminal.Print(() => json, console => console.WriteLine(text));
            return ExitCode.Consistent;
        });
        return command;
    }
}

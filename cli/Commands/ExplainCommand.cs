using System.CommandLine;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

internal static class ExplainCommand
{
    public static Command Create(Terminal terminal)
    {
        var agent = new Option<string>("--agent")
        {
            Description = "Whose books.",
            HelpName = "NAME",
            Required = true,
        };
        var tick = new NumberOption<int>("--tick", 0, Scenario.MaxTicks, "Which tick.") { Required = true };
        const string description =
            "Show one agent's tick: opening balance sheet, flows, lifecycle events and closing balance sheet.";
        var command = new Command("explain", description) { agent, tick };
        var folder = new RunFolderOptions(command);
        command.Does(parsed =>
        {
            StoredRun run = folder.Open(terminal, parsed);
            var story = new Explanation(run, parsed.GetRequiredValue(agent), parsed.GetRequiredValue(tick)!.Value);
            var output = new ExplanationOutput(story, run.Currency);
            terminal.Print(output.Json, output.Print);
            return ExitCode.Consistent;
        });
        return command;
    }
}

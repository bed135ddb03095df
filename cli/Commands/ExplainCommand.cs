using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

internal static class ExplainCommand
{
    private const int CounterpartiesShown = 3;

    public static Command Create(Terminal terminal)
    {
        Argument<string> folder = AuditCommand.NewFolderArgument();
        var agent = new Option<string>("--agent")
        {
            Description = "Whose books.",
            HelpName = "NAME",
            Required = true,
        };
        var tick = new NumberOption<int>("--tick", 0, Scenario.MaxTicks, "Which tick.") { Required = true };
        var command = new Command(
            "explain",
            "Show one agent's tick: opening balance sheet, flows, lifecycle events and closing balance sheet."
        )
        {
            folder,
            agent,
            tick,
        };
        command.Does(parsed =>
        {
            var run = new StoredRun(parsed.GetRequiredValue(folder));
            string name = parsed.GetRequiredValue(agent);
            int when = parsed.GetRequiredValue(tick)!.Value;
            var story = new Explanation(run, name, when);
            terminal.Print(
                () => Json(story, name, when, run.Currency),
                console =>
                    Print(
                        console,
                        story,
                        $"{name} in tick {when}, in {run.Currency.Code}. Debits are positive.",
                        run.Currency
                    )
            );
            return ExitCode.Consistent;
        });
        return command;
    }

    private static JsonObject Json(Explanation story, string agent, int tick, Currency currency)
    {
        JsonObject Account(JournalRow row) =>
            new()
            {
                ["account"] = row.Account.Text,
                ["counterparty"] = row.Counterparty.IsBlank ? null : row.Counterparty.Text,
                ["amount"] = row.Amount.ToString($"F{currency.Decimals}", CultureInfo.InvariantCulture),
                ["quantity"] = row.Quantity == 0 ? null : $"{row.Quantity:0.##################}",
            };
        static JsonObject Record(Dictionary<string, string> record) =>
            new(
                record
                    .Where(cell => cell.Key != "tick")
                    .Select(cell => KeyValuePair.Create(cell.Key, (JsonNode?)cell.Value))
            );

        return new JsonObject
        {
            ["agent"] = agent,
            ["tick"] = tick,
            ["opening"] = RunJson.Array(story.Opening, Account),
            ["flows"] = RunJson.Array(story.Flows, flow =>
            {
                JsonObject json = Account(flow.Sum);
                json.Insert(0, "flow", flow.Sum.Flow.Text);
                json["legs"] = flow.Legs;
                json["last_entry"] = flow.Sum.Entry;
                return json;
            }),
            ["events"] = RunJson.Array(story.Events, Record),
            ["resolutions"] = RunJson.Array(story.Claims, Record),
            ["closing"] = RunJson.Array(story.Closing, Account),
        };
    }

    private static void Print(IAnsiConsole console, Explanation story, string title, Currency currency)
    {
        string Money(decimal amount) => amount.ToString($"N{currency.Decimals}", CultureInfo.InvariantCulture);
        void BalanceSheet(string heading, List<JournalRow> rows) =>
            console.Table(
                [heading, "with", "amount"],
                rows.GroupBy(row => row.Account)
                    .Select(same => new[] { same.Key.Text, Counterparties(same), Money(same.Sum(row => row.Amount)) }),
                firstNumeric: 2
            );

        console.WriteLine(Tables.Printable(title));
        BalanceSheet("opening balance sheet", story.Opening);
        console.Table(
            ["flow", "account", "with", "legs", "amount"],
            story
                .Flows.GroupBy(flow => flow.Sum.Flow)
                .SelectMany(flow =>
                    flow.GroupBy(leg => leg.Sum.Account)
                        .Select(
                            (same, i) =>
                                new[]
                                {
                                    i == 0 ? flow.Key.Text : "",
                                    same.Key.Text,
                                    Counterparties(same.Select(leg => leg.Sum)),
                                    $"{same.Sum(leg => leg.Legs):N0}",
                                    Money(same.Sum(leg => leg.Sum.Amount)),
                                }
                        )
                ),
            firstNumeric: 3
        );
        story.Events.ForEach(step =>
            console.WriteLine(Tables.Printable($"Lifecycle: {step["from"]} -> {step["to"]} ({step["trigger"]})"))
        );
        foreach (
            IGrouping<string, Dictionary<string, string>> resolution in story.Claims.GroupBy(claim =>
                claim["resolution"]
            )
        )
        {
            static decimal Sum(IEnumerable<Dictionary<string, string>> claims, string amount) =>
                claims.Sum(claim => decimal.Parse(claim[amount], NumberStyles.Float, CultureInfo.InvariantCulture));
            string[] used = [.. Explanation.Amounts.Where(amount => Sum(resolution, amount) != 0)];
            console.WriteLine(
                "\n"
                    + Tables.Printable(
                        $"The {resolution.First()["procedure"]} of {resolution.First()["debtor"]}, most senior claims first"
                    )
            );
            console.Table(
                ["rank", "creditors", "instrument", .. used],
                resolution
                    .GroupBy(claim => (Rank: claim["rank"], Sector: claim["sector"], Instrument: claim["instrument"]))
                    .Select(
                        IEnumerable<string> (same) =>
                            [
                                same.Key.Rank,
                                same.Count() == 1 ? same.First()["creditor"] : $"{same.Key.Sector} ({same.Count()})",
                                same.Key.Instrument,
                                .. used.Select(amount => Money(Sum(same, amount))),
                            ]
                    ),
                firstNumeric: 3
            );
        }

        BalanceSheet("closing balance sheet", story.Closing);
    }

    /// <summary>The largest few; --json has them all.</summary>
    private static string Counterparties(IEnumerable<JournalRow> rows)
    {
        string[] names =
        [
            .. rows.Where(row => !row.Counterparty.IsBlank)
                .OrderByDescending(row => Math.Abs(row.Amount))
                .Select(row => row.Counterparty.Text),
        ];
        return names.Length <= CounterpartiesShown
            ? string.Join(", ", names)
            : $"{names[0]} and {names.Length - 1:N0} more";
    }
}

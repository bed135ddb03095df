using System.Globalization;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;
using Spectre.Console;
using Record = System.Collections.Generic.Dictionary<string, string>;

namespace Crisis.Sfc.Cli;

/// <summary>Prints one agent's tick.</summary>
internal sealed class ExplanationOutput(Explanation story, Currency currency)
{
    private const int CounterpartiesShown = 3;

    public JsonObject Json() =>
        new()
        {
            ["agent"] = story.Agent,
            ["tick"] = story.Tick,
            ["opening"] = RunJson.Array(story.Opening, AccountJson),
            ["flows"] = RunJson.Array(story.Flows, FlowJson),
            ["events"] = RunJson.Array(story.Events, RecordJson),
            ["resolutions"] = RunJson.Array(story.Claims, RecordJson),
            ["closing"] = RunJson.Array(story.Closing, AccountJson),
        };

    public void Print(IAnsiConsole console)
    {
        console.WriteLine(
            Tables.Printable($"{story.Agent} in tick {story.Tick}, in {currency.Code}. Debits are positive.")
        );
        PrintBalanceSheet(console, "opening balance sheet", story.Opening);
        PrintFlows(console);
        foreach (Record step in story.Events)
        {
            console.WriteLine(Tables.Printable($"Lifecycle: {step["from"]} -> {step["to"]} ({step["trigger"]})"));
        }

        foreach (IGrouping<string, Record> resolution in story.Claims.GroupBy(claim => claim["resolution"]))
        {
            PrintResolution(console, [.. resolution]);
        }

        PrintBalanceSheet(console, "closing balance sheet", story.Closing);
    }

    private static JsonObject RecordJson(Record record)
    {
        JsonObject json = [];
        foreach ((string heading, string cell) in record.Where(cell => cell.Key != "tick"))
        {
            json[heading] = cell;
        }

        return json;
    }

    private static decimal Sum(IEnumerable<Record> claims, string amount) =>
        claims.Sum(claim => decimal.Parse(claim[amount], NumberStyles.Float, CultureInfo.InvariantCulture));

    /// <summary>The largest few; --json has them all.</summary>
    private static string Counterparties(IEnumerable<JournalRow> rows)
    {
        IEnumerable<JournalRow> largestFirst = rows.Where(row => !row.Counterparty.IsBlank)
            .OrderByDescending(row => Math.Abs(row.Amount));
        string[] names = [.. largestFirst.Select(row => row.Counterparty.Text)];
        return names.Length <= CounterpartiesShown
            ? string.Join(", ", names)
            : $"{names[0]} and {names.Length - 1:N0} more";
    }

    private JsonObject AccountJson(JournalRow row) =>
        new()
        {
            ["account"] = row.Account.Text,
            ["counterparty"] = row.Counterparty.IsBlank ? null : row.Counterparty.Text,
            ["amount"] = row.Amount.ToString($"F{currency.Decimals}", CultureInfo.InvariantCulture),
            ["quantity"] = row.Quantity == 0 ? null : $"{row.Quantity:0.##################}",
        };

    private JsonObject FlowJson(SummedLegs flow)
    {
        JsonObject json = AccountJson(flow.Sum);
        json.Insert(0, "flow", flow.Sum.Flow.Text);
        json["legs"] = flow.Legs;
        json["last_entry"] = flow.Sum.Entry;
        return json;
    }

    private void PrintBalanceSheet(IAnsiConsole console, string heading, List<JournalRow> balances)
    {
        IEnumerable<string[]> rows =
            from balance in balances
            group balance by balance.Account into account
            select new[] { account.Key.Text, Counterparties(account), Money(account.Sum(row => row.Amount)) };
        console.Table([heading, "with", "amount"], rows, firstNumeric: 2);
    }

    private void PrintFlows(IAnsiConsole console)
    {
        List<string[]> rows = [];
        foreach (IGrouping<Name, SummedLegs> flow in story.Flows.GroupBy(legs => legs.Sum.Flow))
        {
            // A flow is named only in its first row.
            string label = flow.Key.Text;
            foreach (IGrouping<Name, SummedLegs> account in flow.GroupBy(legs => legs.Sum.Account))
            {
                string with = Counterparties(account.Select(legs => legs.Sum));
                int count = account.Sum(legs => legs.Legs);
                decimal amount = account.Sum(legs => legs.Sum.Amount);
                rows.Add([label, account.Key.Text, with, $"{count:N0}", Money(amount)]);
                label = "";
            }
        }

        console.Table(["flow", "account", "with", "legs", "amount"], rows, firstNumeric: 3);
    }

    private void PrintResolution(IAnsiConsole console, List<Record> claims)
    {
        string[] used = [.. Explanation.Amounts.Where(amount => Sum(claims, amount) != 0)];
        List<string[]> rows = [];
        foreach (
            var same in claims.GroupBy(claim =>
                (Rank: claim["rank"], Sector: claim["sector"], Instrument: claim["instrument"])
            )
        )
        {
            string creditors = same.Count() == 1 ? same.First()["creditor"] : $"{same.Key.Sector} ({same.Count()})";
            IEnumerable<string> amounts = used.Select(amount => Money(Sum(same, amount)));
            rows.Add([same.Key.Rank, creditors, same.Key.Instrument, .. amounts]);
        }

        console.WriteLine();
        console.WriteLine(
            Tables.Printable($"The {claims[0]["procedure"]} of {claims[0]["debtor"]}, most senior claims first")
        );
        console.Table(["rank", "creditors", "instrument", .. used], rows, firstNumeric: 3);
    }

    private string Money(decimal amount) => amount.ToString($"N{currency.Decimals}", CultureInfo.InvariantCulture);
}

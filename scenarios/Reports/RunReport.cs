using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using static System.FormattableString;

namespace Crisis.Sfc.Scenarios;

/// <summary>Writes a run's report.html, section by section.</summary>
internal static class RunReport
{
    /// <summary>Any more are folded away.</summary>
    private const int WaterfallsOpen = 4;

    /// <summary>The parts of a waterfall's bars, from the left.</summary>
    private static readonly (string Name, string Colour, Func<ClaimGroup, double> AmountOf)[] Outcomes =
    [
        ("left standing", Charts.Neutral, claims => claims.Retained),
        ("paid", Charts.Green, claims => claims.Paid),
        ("moved to another bank", Charts.SkyBlue, claims => claims.Transferred),
        ("converted to shares", Charts.Orange, claims => claims.Converted),
        ("lost", Charts.Failure, claims => claims.Loss),
    ];

    public static string Of(RunResult result, RunHistory history)
    {
        var page = new HtmlPage(result.Scenario.Name);
        page.Text($"{result.Scenario.Description} Seed {result.Scenario.Seed}.");
        AddVerdict(page, result);
        AddSeries(page, result.Scenario, history);
        AddMatrices(page, result.Books);
        AddSankey(page, result.Books);
        AddResolutions(page, result, history);
        AddParameters(page, result.Scenario);
        return page.ToString();
    }

    private static void AddVerdict(HtmlPage page, RunResult result)
    {
        page.Verdict(result.Consistent, result.Ending);
        if (result.Rules.Count > 0)
        {
            page.Rules(result.Rules);
            foreach (string advice in result.WhatToDeclare)
            {
                page.Text($"{advice}");
            }
        }

        foreach (Violation violation in result.Violations.DistinctBy(violation => violation.Rule))
        {
            page.Code(violation.ToString());
        }

        if (result.Advice is not null)
        {
            page.Code(result.Advice);
        }
    }

    private static void AddSeries(HtmlPage page, Scenario scenario, RunHistory history)
    {
        List<int> events = EventTicks(scenario, history);
        bool hasBankFailures = history.BankFailures.Count > 0;
        List<int> failures = hasBankFailures ? history.BankFailures : history.OtherFailures;
        string failure = hasBankFailures ? "bank failure" : "failure";
        string eventKey = events.Count > 0 ? "A dashed line is a shock or policy change. " : "";
        string failureKey = failures.Count > 0 ? $"A red mark is a {failure}." : "";
        page.Section("Series", $"{eventKey}{failureKey} Series that are always zero are left out.");

        (int Tick, string Colour)[] marks =
        [
            .. events.Select(tick => (tick, Charts.Shock)),
            .. failures.Select(tick => (tick, Charts.Failure)),
        ];
        List<(string Caption, JsonObject Figure)> charts = [];
        foreach ((string name, List<double> values) in history.Series)
        {
            if (values.Exists(value => value != 0))
            {
                JsonObject line = Charts.Line(name, colour: 0, history.Ticks, values);
                charts.Add((name, Charts.Small([line], xTitle: "tick", marks)));
            }
        }

        page.SmallCharts(charts);
    }

    /// <summary>The ticks of the shocks and policy changes that the run reached.</summary>
    private static List<int> EventTicks(Scenario scenario, RunHistory history)
    {
        IEnumerable<int> shocks = scenario.Shocks.Select(shock => shock.Tick);
        IEnumerable<int> changes = scenario.Changes.Select(change => change.Tick);
        double lastTick = history.Ticks.LastOrDefault();
        return [.. shocks.Union(changes).Where(tick => tick <= lastTick)];
    }

    private static void AddMatrices(HtmlPage page, Ledger books)
    {
        void Add(string heading, string signs, Matrix matrix)
        {
            var text = new MatrixText(matrix, books.Currency);
            page.Section(heading, $"In {text.Unit}. {signs} Cells are rounded; the sums are exact.");
            page.Table(text.Headings, text.Rows, style: "numbers sums");
        }

        TickAccounts last = books.LastTick;
        Add($"Balance sheet at tick {last.Tick}", "Liabilities and net worth are negative.", last.BalanceSheet());
        Add(
            $"Transactions in tick {last.Tick}",
            "Sources of funds are positive and uses negative.",
            last.Transactions()
        );
    }

    private static void AddSankey(HtmlPage page, Ledger books)
    {
        var sankey = new SankeyChart(books);
        if (sankey.IsEmpty)
        {
            return;
        }

        page.Section(
            $"Who paid whom in tick {books.LastTick.Tick}",
            $"Income and transfers, from the sectors that pay at the left to those that receive at the right."
        );
        page.Chart(caption: "", sankey.Figure());
    }

    private static void AddResolutions(HtmlPage page, RunResult result, RunHistory history)
    {
        if (result.Resolutions.Count == 0)
        {
            return;
        }

        int count = result.Resolutions.Sum(totals => totals.Count);
        string currency = result.Books.Currency.Code;
        string rest =
            count > history.Waterfalls.Count
                ? Invariant($" The first of each kind are drawn; resolutions.csv has all {count:N0}.")
                : "";
        page.Section(
            "Resolutions",
            $"Who bore the losses, in {currency}, and what became of each claim, most senior first.{rest}"
        );
        string[] headings = ["procedure", "times", "depositors", "other creditors", "shareholders", "taxpayers"];
        page.Table(headings, result.Resolutions.Select(RowOf), style: "numbers");
        AddWaterfalls(page, history.Waterfalls.Take(WaterfallsOpen));
        if (history.Waterfalls.Count > WaterfallsOpen)
        {
            page.Folded("More resolutions", () => AddWaterfalls(page, history.Waterfalls.Skip(WaterfallsOpen)));
        }
    }

    private static string[] RowOf(ResolutionTotals totals)
    {
        IEnumerable<string> losses = totals.Losses.Select(loss => HtmlPage.Number((double)loss));
        return [totals.Procedure, HtmlPage.Number(totals.Count), .. losses];
    }

    private static void AddWaterfalls(HtmlPage page, IEnumerable<ClaimWaterfall> waterfalls)
    {
        foreach (ClaimWaterfall waterfall in waterfalls)
        {
            string support =
                waterfall.Support > 0 ? $", with {HtmlPage.Number(waterfall.Support)} of public money" : "";
            string caption = Invariant($"{waterfall.Debtor}, tick {waterfall.Tick}: {waterfall.Procedure}{support}");
            string[] labels = [.. waterfall.Claims.Select(claims => claims.Label)];
            var parts = Outcomes.Select(part => (part.Name, part.Colour, waterfall.Claims.Select(part.AmountOf)));
            page.Chart(caption, Charts.Stacked(labels, parts));
        }
    }

    private static void AddParameters(HtmlPage page, Scenario scenario)
    {
        string[] Row(Parameter parameter)
        {
            string value = ScenarioWriter.Value(scenario.Parameters.Get(parameter));
            return [parameter.Key, value, parameter.Unit, parameter.Meaning];
        }

        page.Section("To repeat this run", $"In this folder, with crisis-sfc {RunJson.Version} on {RunJson.Platform}:");
        string[] models = scenario.Model.Origin is { } origin ? ["--models", Path.GetFullPath(origin.File)] : [];
        page.Code(Shell.Command(["crisis-sfc", "run", RunFiles.Scenario, .. models]));
        page.Code(ScenarioWriter.Write(scenario with { Description = "" }, everyParameter: false));
        string[] headings = ["Parameter", "Value", "Unit", "Meaning"];
        page.Folded("Every parameter", () => page.Table(headings, scenario.Model.Parameters.Select(Row)));
    }
}

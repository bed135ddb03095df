using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

internal static class RunReport
{
    private const int WaterfallsOpen = 4;

    private static readonly (string Name, string Colour)[] Outcomes =
    [
        ("left standing", "#cbd2d9"),
        ("paid", Charts.Colour(2)),
        ("moved to another bank", Charts.Colour(4)),
        ("converted to shares", Charts.Colour(1)),
        ("lost", Charts.Failure),
    ];

    public static string Of(RunResult result, RunHistory history)
    {
        var page = new HtmlPage(result.Scenario.Name);
        page.Text($"{result.Scenario.Description} Seed {result.Scenario.Seed}.");
        page.Verdict(result.Consistent, result.Ending);
        if (result.Rules.Count > 0)
        {
            page.Rules(result.Rules);
            result.WhatToDeclare.Each(advice => page.Text($"{advice}"));
        }

        result
            .Violations.DistinctBy(violation => violation.Rule)
            .Select(violation => violation.ToString())
            .Append(result.Advice)
            .OfType<string>()
            .ToList()
            .ForEach(page.Code);
        AddSeries(page, result.Scenario, history);
        TickAccounts last = result.Books.LastTick;
        AddMatrix(
            page,
            $"Balance sheet at tick {last.Tick}",
            "Liabilities and net worth are negative.",
            last.BalanceSheet(),
            result.Books.Currency
        );
        AddMatrix(
            page,
            $"Transactions in tick {last.Tick}",
            "Sources of funds are positive and uses negative.",
            last.Transactions(),
            result.Books.Currency
        );
        AddSankey(page, result.Books);
        AddResolutions(page, result, history);
        AddParameters(page, result.Scenario);
        return page.ToString();
    }

    private static void AddSeries(HtmlPage page, Scenario scenario, RunHistory history)
    {
        IEnumerable<int> events = scenario
            .Shocks.Select(shock => shock.Tick)
            .Concat(scenario.Changes.Select(change => change.Tick))
            .Where(tick => tick <= history.Ticks.LastOrDefault());
        List<int> failures = history.BankFailures.Count > 0 ? history.BankFailures : history.OtherFailures;
        (int, string Colour)[] marks =
        [
            .. events.Distinct().Select(tick => (tick, Charts.Shock)),
            .. failures.Select(tick => (tick, Charts.Failure)),
        ];
        string key =
            (events.Any() ? "A dashed line is a shock or policy change. " : "")
            + (failures.Count > 0 ? $"A red mark is a {(history.BankFailures.Count > 0 ? "bank " : "")}failure." : "");
        page.Section("Series", $"{key} Series that are always zero are left out.");
        page.SmallCharts(
            history
                .Series.Where(series => series.Value.Any(value => value != 0))
                .Select(series =>
                    (series.Key, Charts.Small([Charts.Line(series.Key, 0, history.Ticks, series.Value)], "tick", marks))
                )
        );
    }

    private static void AddMatrix(HtmlPage page, string heading, string signs, Matrix matrix, Currency currency)
    {
        var text = new MatrixText(matrix, currency);
        page.Section(heading, $"In {text.Unit}. {signs} Cells are rounded; the sums are exact.");
        page.Table(text.Headings, text.Rows, "numbers sums");
    }

    private static void AddSankey(HtmlPage page, Ledger books)
    {
        List<(string Sector, string Flow, double Paid, double Received)> flows =
        [
            .. from flow in books.Chart.Flows
            where flow.IsPayable && flow.CountsAs == flow
            from sector in books.Chart.Sectors
            let sums = (
                Paid: (double)books.LastTick.Paid(flow, sector),
                Received: (double)books.LastTick.Received(flow, sector)
            )
            where sums != default
            select (sector.Name, flow.Name, sums.Paid, sums.Received),
        ];
        if (flows.Count > 0)
        {
            page.Section(
                $"Who paid whom in tick {books.LastTick.Tick}",
                $"Income and transfers, from the sectors that pay at the left to those that receive at the right."
            );
            page.Chart("", Charts.Sankey(flows));
        }
    }

    private static void AddResolutions(HtmlPage page, RunResult result, RunHistory history)
    {
        if (result.Resolutions.Count == 0)
        {
            return;
        }

        void Draw(IEnumerable<RunHistory.Waterfall> waterfalls) =>
            waterfalls
                .ToList()
                .ForEach(each =>
                    page.Chart(
                        FormattableString.Invariant(
                            $"{each.Debtor}, tick {each.Tick}: {each.Procedure}{(each.Support > 0 ? $", with {HtmlPage.Number(each.Support)} of public money" : "")}"
                        ),
                        Charts.Stacked(
                            [.. each.Claims.Select(claim => claim.Label)],
                            Outcomes.Select(
                                (outcome, i) =>
                                    (outcome.Name, outcome.Colour, each.Claims.Select(claim => claim.Outcomes[i]))
                            )
                        )
                    )
                );

        int count = result.Resolutions.Sum(totals => totals.Count);
        string rest =
            count > history.Waterfalls.Count
                ? FormattableString.Invariant($" The first of each kind are drawn; resolutions.csv has all {count:N0}.")
                : "";
        page.Section(
            "Resolutions",
            $"Who bore the losses, in {result.Books.Currency.Code}, and what became of each claim, most senior first.{rest}"
        );
        page.Table(
            ["procedure", "times", "depositors", "other creditors", "shareholders", "taxpayers"],
            result.Resolutions.Select(
                IEnumerable<string> (totals) =>
                    [
                        totals.Procedure,
                        HtmlPage.Number(totals.Count),
                        .. totals.Losses.Select(loss => HtmlPage.Number((double)loss)),
                    ]
            ),
            "numbers"
        );
        Draw(history.Waterfalls.Take(WaterfallsOpen));
        if (history.Waterfalls.Count > WaterfallsOpen)
        {
            page.Folded("More resolutions", () => Draw(history.Waterfalls.Skip(WaterfallsOpen)));
        }
    }

    private static void AddParameters(HtmlPage page, Scenario scenario)
    {
        page.Section("To repeat this run", $"In this folder, with crisis-sfc {RunJson.Version} on {RunJson.Platform}:");
        page.Code("crisis-sfc run scenario.toml");
        page.Code(ScenarioWriter.Write(scenario with { Description = "" }, everyParameter: false));
        page.Folded("Every parameter", () =>
            page.Table(
                ["Parameter", "Value", "Unit", "Meaning"],
                scenario.Model.Parameters.Select(
                    string[] (Parameter parameter) =>
                        [
                            parameter.Key,
                            ScenarioWriter.Value(scenario.Parameters.Get(parameter)),
                            parameter.Unit,
                            parameter.Meaning,
                        ]
                )
            )
        );
    }
}

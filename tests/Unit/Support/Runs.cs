namespace Crisis.Sfc.Tests;

internal static class Runs
{
    /// <summary>The series of a run that must complete consistently.</summary>
    public static List<SeriesRow> Series(this Scenario scenario) => scenario.Series(out _);

    public static List<SeriesRow> Series(this Scenario scenario, out RunResult result)
    {
        List<SeriesRow> rows = [];
        result = Simulation.Run(scenario, new RunOptions { OnTick = rows.Add });
        Assert.Equal((Outcome.Completed, true), (result.Outcome, result.Consistent));
        return rows;
    }

    public static double Mean(this IEnumerable<SeriesRow> rows, string series) => rows.Average(row => row[series]);

    public static IEnumerable<string> Held(this RunResult result) =>
        result.Rules.Where(rule => rule.Status == RuleStatus.Held).Select(rule => rule.Rule.Id);

    /// <summary>Verified empty books with a scenario's parameters, for building a world by hand.</summary>
    public static EconomyContext Context(string name, params string[] settings)
    {
        Scenario scenario = Scenario.Load(name, settings);
        var books = new Ledger(new Currency("EUR", scenario.Parameters[scenario.Model.Decimals]));
        Verifier.Watch(books);
        return new EconomyContext(books, scenario.Parameters, 1, []);
    }
}

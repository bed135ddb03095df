using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// What a scenario's economy has to offer, so that a wrong name can be refused before a long run and not after it.
/// </summary>
internal sealed record Probe(Ledger Books, Economy Economy)
{
    /// <summary>Null if its opening is out of range, which the run itself will report.</summary>
    public static Probe? Open(Scenario scenario)
    {
        MemoryBudget.OfProcess.Require(scenario);
        var books = new Ledger(new Currency("EUR", scenario.Parameters[scenario.Model.Decimals]));
        var context = new EconomyContext(books, scenario.Parameters.Copy(scenario.Seed), scenario.Seed, Shocks: []);
        try
        {
            return new Probe(books, scenario.Model.Create(context));
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    /// <summary>Null if it cannot complete one tick.</summary>
    public static IReadOnlyList<string>? SeriesOf(Scenario scenario)
    {
        MemoryBudget.OfProcess.Require(scenario);
        IReadOnlyList<string>? names = null;
        Scenario oneTick = scenario with { Ticks = 1, Plant = null };
        Simulation.Run(oneTick, new RunOptions { Verify = false, OnTick = row => names = row.Names });
        return names;
    }
}

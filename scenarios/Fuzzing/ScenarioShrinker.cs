using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Makes a failing scenario as small and as ordinary as it can be while it still fails.</summary>
internal static class ScenarioShrinker
{
    private const int ParametersResetTogether = 8;

    /// <summary>Every step shortens the run, shrinks a population or removes something, so the search ends.</summary>
    public static Scenario Shrink(Scenario failing, Func<Scenario, bool> stillFails)
    {
        while (Simpler(failing).FirstOrDefault(IsValidAndFails) is { } simpler)
        {
            failing = simpler;
        }

        return failing;

        bool IsValidAndFails(Scenario candidate) => !candidate.Conflicts().Any() && stillFails(candidate);
    }

    /// <summary>The steps to try, those that save the most time first.</summary>
    private static IEnumerable<Scenario> Simpler(Scenario scenario)
    {
        Func<Scenario, IEnumerable<Scenario>>[] ways =
        [
            Shorter,
            WithFewerEvents,
            WithFewerAgents,
            WithMoreDefaults,
            WithEarlierShocks,
        ];
        return ways.SelectMany(way => way(scenario));
    }

    private static IEnumerable<Scenario> Shorter(Scenario scenario) =>
        Below(scenario.Ticks, least: scenario.Plant?.Tick ?? 0).Select(ticks => scenario with { Ticks = ticks });

    private static IEnumerable<Scenario> WithFewerEvents(Scenario scenario)
    {
        foreach (PolicyChange change in scenario.Changes)
        {
            yield return scenario with
            {
                Changes = [.. scenario.Changes.Where(other => other != change)],
            };
        }

        foreach (Shock shock in scenario.Shocks)
        {
            yield return scenario with
            {
                Shocks = [.. scenario.Shocks.Where(other => other != shock)],
            };
        }
    }

    private static IEnumerable<Scenario> WithFewerAgents(Scenario scenario) =>
        from size in scenario.Model.Parameters.OfType<IntegerParameter>()
        where size.IsSize
        from count in Below(scenario.Parameters[size], size.Min)
        select With(scenario, [(size, count)]);

    private static IEnumerable<Scenario> WithMoreDefaults(Scenario scenario)
    {
        Parameter[] unusual = [.. scenario.Model.Parameters.Where(IsUnusual)];

        // Amounts and decimals were drawn to fit each other, and often can only go back together.
        Parameter[] money = [.. unusual.Where(each => each.Unit == Parameter.Money || each == scenario.Model.Decimals)];
        Parameter[] others = [.. unusual.Except(money)];
        IEnumerable<Parameter[]> groups =
        [
            unusual,
            money,
            others,
            .. unusual.Chunk(ParametersResetTogether),
            .. unusual.Chunk(1),
        ];
        return from reset in groups
            where reset.Length > 0
            select With(scenario, reset.Select(parameter => (parameter, parameter.DefaultValue)));

        bool IsUnusual(Parameter parameter) =>
            parameter is not IntegerParameter { IsSize: true }
            && ScenarioWriter.Value(scenario.Parameters.Get(parameter)) != ScenarioWriter.Value(parameter.DefaultValue);
    }

    private static IEnumerable<Scenario> WithEarlierShocks(Scenario scenario)
    {
        foreach (Shock shock in scenario.Shocks)
        {
            foreach (int tick in Below(shock.Tick, least: 1))
            {
                Shock earlier = shock with { Tick = tick };
                yield return scenario with
                {
                    Shocks = [.. scenario.Shocks.Select(other => other == shock ? earlier : other)],
                };
            }
        }
    }

    /// <summary>The least, halfway there, and one less.</summary>
    private static IEnumerable<int> Below(int value, int least) =>
        new[] { least, (least + value) / 2, value - 1 }.Where(lower => lower >= least && lower < value).Distinct();

    private static Scenario With(Scenario scenario, IEnumerable<(Parameter Parameter, object Value)> settings)
    {
        ParameterValues values = scenario.Parameters.Copy();
        foreach ((Parameter parameter, object value) in settings)
        {
            values.Set(parameter, value);
        }

        foreach (TableParameter parameter in scenario.Model.Parameters.OfType<TableParameter>())
        {
            if (values[parameter] is { } table)
            {
                values.SetTable(parameter, TopLeftBlock(table, values[parameter.Size]));
            }
        }

        return scenario with
        {
            Parameters = values,
        };
    }

    private static double[,] TopLeftBlock(double[,] table, int size)
    {
        double[,] block = new double[size, size];
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                block[row, column] = table[row, column];
            }
        }

        return block;
    }
}

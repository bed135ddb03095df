using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Makes a failing scenario as small and as ordinary as it can be while it still fails.</summary>
internal static class ScenarioShrinker
{
    /// <summary>Every step shortens the run, shrinks a population or removes something, so the search ends.</summary>
    public static Scenario Shrink(Scenario failing, Func<Scenario, bool> stillFails)
    {
        while (
            Simpler(failing).FirstOrDefault(candidate => !candidate.Conflicts().Any() && stillFails(candidate))
                is { } simpler
        )
        {
            failing = simpler;
        }

        return failing;
    }

    private static IEnumerable<Scenario> Simpler(Scenario scenario)
    {
        Parameter[] unusual =
        [
            .. scenario.Model.Parameters.Where(parameter =>
                parameter is not IntegerParameter { IsSize: true }
                && ScenarioWriter.Value(scenario.Parameters.Get(parameter))
                    != ScenarioWriter.Value(parameter.DefaultValue)
            ),
        ];

        // Amounts and decimals were drawn to fit each other, and often can only go back together.
        Parameter[] money =
        [
            .. unusual.Where(parameter => parameter.Unit == Parameter.Money || parameter == scenario.Model.Decimals),
        ];
        IEnumerable<Parameter[]> resets =
        [
            unusual,
            money,
            [.. unusual.Except(money)],
            .. unusual.Chunk(8),
            .. unusual.Chunk(1),
        ];
        return Below(scenario.Ticks, scenario.Plant?.Tick ?? 0)
            .Select(ticks => scenario with { Ticks = ticks })
            .Concat(
                scenario.Changes.Select(change =>
                    scenario with
                    {
                        Changes = [.. scenario.Changes.Where(other => other != change)],
                    }
                )
            )
            .Concat(
                scenario.Shocks.Select(shock =>
                    scenario with
                    {
                        Shocks = [.. scenario.Shocks.Where(other => other != shock)],
                    }
                )
            )
            .Concat(
                scenario
                    .Model.Parameters.OfType<IntegerParameter>()
                    .Where(size => size.IsSize)
                    .SelectMany(size =>
                        Below(scenario.Parameters[size], size.Min).Select(count => With(scenario, [(size, count)]))
                    )
            )
            .Concat(
                resets
                    .Where(group => group.Length > 0)
                    .Select(group => With(scenario, group.Select(parameter => (parameter, parameter.DefaultValue))))
            )
            .Concat(
                scenario.Shocks.SelectMany(shock =>
                    Below(shock.Tick, 1)
                        .Select(tick =>
                            scenario with
                            {
                                Shocks =
                                [
                                    .. scenario.Shocks.Select(other =>
                                        other == shock ? shock with { Tick = tick } : other
                                    ),
                                ],
                            }
                        )
                )
            );
    }

    private static IEnumerable<int> Below(int value, int least) =>
        new[] { least, (least + value) / 2, value - 1 }.Where(lower => lower >= least && lower < value).Distinct();

    private static Scenario With(Scenario scenario, IEnumerable<(Parameter Parameter, object Value)> settings)
    {
        ParameterValues values = settings.Aggregate(scenario.Parameters.Copy(), (all, setting) =>
            all.Set(setting.Parameter, setting.Value)
        );
        foreach (TableParameter parameter in scenario.Model.Parameters.OfType<TableParameter>())
        {
            if (values[parameter] is { } table)
            {
                int size = values[parameter.Size];
                double[,] block = new double[size, size];
                for (int cell = 0; cell < block.Length; cell++)
                {
                    block[cell / size, cell % size] = table[cell / size, cell % size];
                }

                values.SetTable(parameter, block);
            }
        }

        return scenario with
        {
            Parameters = values,
        };
    }
}

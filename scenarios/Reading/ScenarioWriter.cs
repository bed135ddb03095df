using System.Globalization;
using System.Text;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Writes a scenario as a file that extends nothing.</summary>
internal static class ScenarioWriter
{
    /// <summary>
    /// Unless <paramref name="everyParameter"/> is set, those at their default are left out, sizes apart.
    /// </summary>
    public static string Write(Scenario scenario, bool everyParameter)
    {
        var text = new StringBuilder();
        void Line(string line) => text.Append(line).Append('\n');
        void Pair(string key, object value) => Line($"{key} = {Value(value)}");

        Pair("format", 1);
        if (scenario.Description.Length > 0)
        {
            Pair("description", scenario.Description);
        }

        Pair("model", scenario.Model.Name);
        Pair("ticks", scenario.Ticks);
        Pair("seed", scenario.Seed);
        if (scenario.Plant is { } plant)
        {
            Pair("plant", plant.ToString());
        }

        Line("\n[parameters]");
        foreach (Parameter parameter in scenario.Model.Parameters)
        {
            object value = scenario.Parameters.Get(parameter);
            if (everyParameter)
            {
                Line(
                    $"\n# {parameter.Meaning.ReplaceLineEndings(" ")}\n# {Capitalised(parameter.Range)}{(parameter.Unit.Length == 0 ? "" : $" ({parameter.Unit})")}.{(parameter.IsPerAgent ? " Agents can differ." : "")}{(parameter.IsFixed ? " Fixed once the run opens." : "")}"
                );
            }

            if (
                everyParameter
                || parameter is IntegerParameter { IsSize: true }
                || Value(value) != Value(parameter.DefaultValue)
            )
            {
                Pair(parameter.Key, value);
            }
        }

        foreach (
            IGrouping<int, PolicyChange> tick in scenario
                .Changes.GroupBy(change => change.Tick)
                .OrderBy(group => group.Key)
        )
        {
            Line("\n[[changes]]");
            Pair("tick", tick.Key);
            Line(
                $"set = {{ {string.Join(", ", tick.GroupBy(change => change.Parameter).Select(same => $"{same.Key} = {Value(same.Last().Value)}"))} }}"
            );
        }

        foreach (Shock shock in scenario.Shocks)
        {
            Line($"\n[[shocks]]\n# {shock.Kind.Meaning.ReplaceLineEndings(" ")}");
            Pair("tick", shock.Tick);
            Pair("kind", shock.Kind.Name);
            foreach (Parameter parameter in shock.Kind.Parameters)
            {
                Pair(parameter.Key, shock.Values.Get(parameter));
            }
        }

        return text.ToString();
    }

    /// <summary>A value as TOML, in the shortest form that reads back the same.</summary>
    public static string Value(object value) =>
        value switch
        {
            string text =>
                $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : c.ToString()))}\"",
            VaryingValue formula => Value(formula.ToString()),
            LoadedFile file => Value(file.Path),
            bool flag => flag ? "true" : "false",
            double real => Real(real),
            IEnumerable<object> items => $"[{string.Join(", ", items.Select(Value))}]",
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            _ => "a table",
        };

    private static string Real(double value)
    {
        string brief = value.ToString("0.######e0", CultureInfo.InvariantCulture);
        return
            Math.Abs(value) is >= 1e6 and < double.PositiveInfinity
            && double.Parse(brief, CultureInfo.InvariantCulture) == value
            ? brief
            : value.ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant();
    }

    private static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}

using System.Globalization;
using System.Text;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Writes a scenario as a file that extends nothing.</summary>
internal sealed class ScenarioWriter
{
    private const int Format = 1;

    /// <summary>A number of this size or more is written as 2.5e6, if that loses no digit.</summary>
    private const double LeastWithExponent = 1e6;

    private readonly StringBuilder text = new();

    private ScenarioWriter() { }

    /// <summary>
    /// Unless <paramref name="everyParameter"/> is set, those at their default are left out, sizes apart.
    /// </summary>
    public static string Write(Scenario scenario, bool everyParameter)
    {
        var writer = new ScenarioWriter();
        writer.WriteTopLevel(scenario);
        writer.WriteParameters(scenario, everyParameter);
        writer.WriteChanges(scenario.Changes);
        writer.WriteShocks(scenario.Shocks);
        return writer.text.ToString();
    }

    /// <summary>A value as TOML, in the shortest form that reads back the same.</summary>
    public static string Value(object value) =>
        value switch
        {
            string text => $"\"{string.Concat(text.Select(Escaped))}\"",
            VaryingValue formula => Value(formula.ToString()),
            LoadedFile file => Value(file.Path),
            bool flag => flag ? "true" : "false",
            double real => Real(real),
            IEnumerable<object> items => $"[{string.Join(", ", items.Select(Value))}]",
            IFormattable number => number.ToString(format: null, CultureInfo.InvariantCulture),
            _ => "a table",
        };

    private static string Escaped(char character) =>
        character switch
        {
            '"' or '\\' => $"\\{character}",
            _ when char.IsControl(character) => $"\\u{(int)character:X4}",
            _ => character.ToString(),
        };

    private static string Real(double value)
    {
        if (double.IsFinite(value) && Math.Abs(value) >= LeastWithExponent)
        {
            string brief = value.ToString("0.######e0", CultureInfo.InvariantCulture);
            if (double.Parse(brief, CultureInfo.InvariantCulture) == value)
            {
                return brief;
            }
        }

        return value.ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant();
    }

    private static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private void WriteTopLevel(Scenario scenario)
    {
        Pair("format", Format);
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
    }

    private void WriteParameters(Scenario scenario, bool everyParameter)
    {
        Line("\n[parameters]");
        foreach (Parameter parameter in scenario.Model.Parameters)
        {
            object value = scenario.Parameters.Get(parameter);
            if (everyParameter)
            {
                Describe(parameter);
                Pair(parameter.Key, value);
            }
            else if (parameter is IntegerParameter { IsSize: true } || Value(value) != Value(parameter.DefaultValue))
            {
                Pair(parameter.Key, value);
            }
        }
    }

    private void Describe(Parameter parameter)
    {
        string unit = parameter.Unit.Length == 0 ? "" : $" ({parameter.Unit})";
        string perAgent = parameter.IsPerAgent ? " Agents can differ." : "";
        string whenFixed = parameter.IsFixed ? " Fixed once the run opens." : "";
        Line("");
        Comment(parameter.Meaning);
        Line($"# {Capitalised(parameter.Range)}{unit}.{perAgent}{whenFixed}");
    }

    private void WriteChanges(IEnumerable<PolicyChange> changes)
    {
        foreach (IGrouping<int, PolicyChange> ofTick in changes.OrderBy(each => each.Tick).GroupBy(each => each.Tick))
        {
            // Of two changes to one parameter, the later wins.
            IEnumerable<string> settings = ofTick
                .GroupBy(change => change.Parameter)
                .Select(same => $"{same.Key} = {Value(same.Last().Value)}");
            Line("\n[[changes]]");
            Pair("tick", ofTick.Key);
            Line($"set = {{ {string.Join(", ", settings)} }}");
        }
    }

    private void WriteShocks(IEnumerable<Shock> shocks)
    {
        foreach (Shock shock in shocks)
        {
            Line("\n[[shocks]]");
            Comment(shock.Kind.Meaning);
            Pair("tick", shock.Tick);
            Pair("kind", shock.Kind.Name);
            foreach (Parameter parameter in shock.Kind.Parameters)
            {
                Pair(parameter.Key, shock.Values.Get(parameter));
            }
        }
    }

    private void Line(string line) => text.Append(line).Append('\n');

    private void Comment(string words) => Line($"# {words.ReplaceLineEndings(" ")}");

    private void Pair(string key, object value) => Line($"{key} = {Value(value)}");
}

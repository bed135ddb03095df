using System.Globalization;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Experiments;

/// <summary>What <c>--vary</c> says of one parameter: some values, or a range.</summary>
internal sealed record Variation(
    string Key,
    IReadOnlyList<string> Values,
    (double Low, double High)? Range,
    bool IsWhole
)
{
    /// <summary>Every value, or both ends of a range, is tried on the scenario.</summary>
    public static List<Variation> Parse(IEnumerable<string> texts, ScenarioLoader load)
    {
        List<Variation> variations = [];
        foreach (string text in texts)
        {
            var location = new Location($"--vary {InputException.Quote(text)[1..^1]}");
            string[] sides = text.Split('=', 2, StringSplitOptions.TrimEntries);
            bool isRepeated = variations.Exists(earlier => earlier.Key == sides[0]);
            if (isRepeated || sides is not [{ Length: > 0 } key, { Length: > 0 } values])
            {
                throw new InputException(location, "write it as KEY=A,B,C or KEY=LOW..HIGH, once for each key.");
            }

            try
            {
                variations.Add(Parse(key, values, location, load));
            }
            catch (InputException bad) when (bad.Location.File.StartsWith($"--set {key}=", StringComparison.Ordinal))
            {
                throw new InputException(location, bad.Cause);
            }
        }

        return variations;
    }

    /// <summary>
    /// The value at a fraction of the way through the range. Each whole number gets an equal part of it.
    /// </summary>
    public string At(double fraction)
    {
        (double low, double high) = Range!.Value;
        if (IsWhole)
        {
            double whole = Math.Floor(low + (fraction * (high - low + 1)));
            return ScenarioWriter.Value((long)Math.Min(whole, high));
        }

        return ScenarioWriter.Value(Math.Clamp(low + (fraction * (high - low)), low, high));
    }

    private static Variation Parse(string key, string text, Location location, ScenarioLoader load)
    {
        if (text.Split("..") is not [string from, string to] || Number(from) is not { } low)
        {
            return ParseList(key, text, location, load);
        }

        if (Number(to) is not { } high || !(low < high))
        {
            throw new InputException(location, "a range runs from a number to a larger one, as in 0.1..0.5.");
        }

        load([$"{key}={to}"]);
        Parameter parameter = ScenarioDraft.ParameterOf(load([$"{key}={from}"]), key, location);
        return new Variation(key, [], (low, high), IsWhole: parameter is IntegerParameter);
    }

    private static Variation ParseList(string key, string text, Location location, ScenarioLoader load)
    {
        List<string> values = Split(text);
        foreach (string value in values)
        {
            load([$"{key}={value}"]);
        }

        if (values.Distinct().Count() < values.Count)
        {
            throw new InputException(location, "a value is repeated.");
        }

        return new Variation(key, values, Range: null, IsWhole: false);
    }

    private static double? Number(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    /// <summary>At commas outside brackets, so that a value can be a list.</summary>
    private static List<string> Split(string text)
    {
        List<string> values = [""];
        int depth = 0;
        foreach (char c in text)
        {
            depth += c switch
            {
                '[' or '(' => 1,
                ']' or ')' => -1,
                _ => 0,
            };
            if (c == ',' && depth == 0)
            {
                values.Add("");
            }
            else
            {
                values[^1] += c;
            }
        }

        return values.ConvertAll(value => value.Trim());
    }
}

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
    /// <summary>
    /// <paramref name="load"/> gives the scenario with some settings; every value, or both ends, is tried on it.
    /// </summary>
    public static List<Variation> Parse(IEnumerable<string> texts, Func<IEnumerable<string>, Scenario> load)
    {
        List<Variation> variations = [];
        foreach (string text in texts)
        {
            var location = new Location($"--vary {InputException.Quote(text)[1..^1]}");
            if (
                text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, { Length: > 0 } values]
                || variations.Exists(earlier => earlier.Key == key)
            )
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
        return ScenarioWriter.Value(
            IsWhole
                ? (object)(long)Math.Min(Math.Floor(low + (fraction * (high - low + 1))), high)
                : Math.Clamp(low + (fraction * (high - low)), low, high)
        );
    }

    private static Variation Parse(string key, string text, Location location, Func<IEnumerable<string>, Scenario> load)
    {
        static double? Number(string word) =>
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

        if (text.Split("..") is not [string from, string to] || Number(from) is not { } low)
        {
            List<string> values = Split(text);
            values.ForEach(value => load([$"{key}={value}"]));
            return values.Distinct().Count() == values.Count
                ? new Variation(key, values, null, false)
                : throw new InputException(location, "a value is repeated.");
        }

        if (Number(to) is not { } high || !(low < high))
        {
            throw new InputException(location, "a range runs from a number to a larger one, as in 0.1..0.5.");
        }

        load([$"{key}={to}"]);
        return new Variation(
            key,
            [],
            (low, high),
            IsWhole: ScenarioDraft.ParameterOf(load([$"{key}={from}"]), key, location) is IntegerParameter
        );
    }

    /// <summary>At commas outside brackets, so that a value can be a list.</summary>
    private static List<string> Split(string text)
    {
        List<string> values = [""];
        int depth = 0;
        foreach (char c in text)
        {
            depth +=
                c is '[' or '(' ? 1
                : c is ']' or ')' ? -1
                : 0;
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

using System.Globalization;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Reads the VALUE of <c>--set KEY=VALUE</c>, where the shell has usually eaten the quotes.</summary>
internal static class CommandLineValue
{
    /// <summary>The value that a scenario file would give. It has yet to be checked against the parameter.</summary>
    public static object Parse(string text, Parameter parameter)
    {
        object? asToml = TomlFile.ParseValue(text);
        return parameter switch
        {
            SwitchParameter when bool.TryParse(text, out bool flag) => flag,
            TableParameter or FileParameter => asToml as string ?? text,
            _ => asToml ?? ParseLoosely(text, parameter),
        };
    }

    /// <summary>For text that is no TOML, such as names without quotes or the number <c>.5</c>.</summary>
    private static object ParseLoosely(string text, Parameter parameter) =>
        parameter switch
        {
            ListParameter => Names(text),
            ChoiceParameter when text.Contains(',', StringComparison.Ordinal) => Names(text),
            RealParameter or IntegerParameter when TryNumber(text, out double number) => number,
            _ => text,
        };

    private static bool TryNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    private static List<object> Names(string text) =>
        [.. text.Trim('[', ']').Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];
}

using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Cli;

/// <summary>
/// An option that takes a number in a range. Anything else is refused while the command line is parsed, in plain words.
/// </summary>
internal sealed class NumberOption<T> : Option<T?>
    where T : struct, INumber<T>
{
    private static readonly bool IsWhole = typeof(T) != typeof(double);

    private readonly T min;
    private readonly T max;

    public NumberOption(string name, T min, T max, string description)
        : base(name)
    {
        this.min = min;
        this.max = max;
        Description = description;
        HelpName = IsWhole ? "N" : "X";
        CustomParser = Parse;
    }

    private string Expected =>
        IsWhole ? FormattableString.Invariant($"a whole number from {min} to {max}") : "a finite number";

    private T? Parse(ArgumentResult argument)
    {
        string text = argument.Tokens[0].Value;
        NumberStyles style = IsWhole ? NumberStyles.Integer : NumberStyles.Float | NumberStyles.AllowThousands;
        if (T.TryParse(text, style, CultureInfo.InvariantCulture, out T value) && value >= min && value <= max)
        {
            return value;
        }

        argument.AddError($"{Name} must be {Expected}, not {InputException.Quote(text)}.");
        return null;
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;

namespace Crisis.Sfc.Model;

/// <summary>A parameter, declared once. Validation, <c>show</c>, the fuzzer and the docs' tables all read this declaration.</summary>
public abstract class Parameter
{
    /// <summary>The unit of a sum of money or a price.</summary>
    public const string Money = "money";

    private static int declared;

    private protected Parameter(string key, object defaultValue, string unit, string meaning)
    {
        Key = key;
        DefaultValue = defaultValue;
        Unit = unit;
        Meaning = meaning;
    }

    /// <summary>Its dotted name in scenario files.</summary>
    public string Key { get; }

    /// <summary>Its value where a scenario is silent.</summary>
    public object DefaultValue { get; }

    /// <summary>Its unit; empty for a pure number or a choice.</summary>
    public string Unit { get; }

    /// <summary>What it does.</summary>
    public string Meaning { get; }

    /// <summary>Whether it is read only when the run opens, so that a change in mid-run is refused.</summary>
    public bool IsFixed { get; init; }

    /// <summary>Whether agents can differ in it: a number by a formula, and a choice by a list that is dealt to them in turn.</summary>
    public bool IsPerAgent { get; init; }

    /// <summary>The values that it takes, in words.</summary>
    public abstract string Range { get; }

    /// <summary>A number that no other parameter has, which is quicker to look up than the object.</summary>
    internal int Serial { get; } = Interlocked.Increment(ref declared);

    /// <summary>The parameters in the static fields of a class and of the classes nested in it, in the order written.</summary>
    public static IEnumerable<Parameter> DeclaredIn(Type type)
    {
        const BindingFlags any = BindingFlags.Public | BindingFlags.NonPublic;
        IEnumerable<Parameter> own = type.GetFields(any | BindingFlags.Static)
            .Where(field => field.FieldType.IsAssignableTo(typeof(Parameter)))
            .OrderBy(field => field.MetadataToken)
            .Select(field => (Parameter)field.GetValue(null)!);
        return own.Concat(type.GetNestedTypes(any).OrderBy(nested => nested.MetadataToken).SelectMany(DeclaredIn));
    }

    /// <summary>The value in the type that this parameter holds, or null if it is of the wrong type or out of range.</summary>
    internal abstract object? Accept(object value);

    /// <inheritdoc/>
    public override string ToString() => Key;

    private protected static string Show(double value) => value.ToString(Math.Abs(value) >= 1e7 ? "0.###e0" : "0.############", CultureInfo.InvariantCulture);
}

/// <summary>A real number between two bounds, both allowed.</summary>
public sealed class RealParameter(string key, double defaultValue, double min, double max, string unit, string meaning) : Parameter(key, defaultValue, unit, meaning)
{
    /// <summary>The lowest value.</summary>
    public double Min => min;

    /// <summary>The highest value.</summary>
    public double Max => max;

    /// <inheritdoc/>
    public override string Range => $"a number from {Show(min)} to {Show(max)}";

    internal override object? Accept(object value) => value switch
    {
        double real when real >= min && real <= max => real,
        long whole => Accept((double)whole),
        int whole => Accept((double)whole),
        decimal exact => Accept((double)exact),
        VaryingValue => value,
        _ => null,
    };
}

/// <summary>A whole number between two bounds, both allowed.</summary>
public sealed class IntegerParameter(string key, int defaultValue, int min, int max, string unit, string meaning) : Parameter(key, defaultValue, unit, meaning)
{
    /// <summary>The lowest value.</summary>
    public int Min => min;

    /// <summary>The highest value.</summary>
    public int Max => max;

    /// <summary>Whether the cost of a run grows with it, as with a population. The fuzzer keeps such parameters small.</summary>
    public bool IsSize { get; init; }

    /// <inheritdoc/>
    public override string Range => $"a whole number from {Show(min)} to {Show(max)}";

    internal override object? Accept(object value) => value switch
    {
        long whole when whole >= min && whole <= max => (int)whole,
        int whole => Accept((long)whole),
        VaryingValue => value,

        // R and spreadsheets write 100000 as 1e+05.
        double real when double.IsInteger(real) && real >= min && real <= max => (int)real,
        _ => null,
    };
}

/// <summary>On or off.</summary>
public sealed class SwitchParameter(string key, bool defaultValue, string meaning) : Parameter(key, defaultValue, "", meaning)
{
    /// <inheritdoc/>
    public override string Range => "true or false";

    internal override object? Accept(object value) => value as bool?;
}

/// <summary>One of some names. The first is the default.</summary>
[SuppressMessage("ApiDesign", "RS0022", Justification = "Decisions derive from it, and its base has no protected member to expose.")]
public class ChoiceParameter(string key, IReadOnlyList<string> choices, string meaning) : Parameter(key, choices[0], "", meaning)
{
    /// <summary>The names.</summary>
    public IReadOnlyList<string> Choices => choices;

    /// <inheritdoc/>
    public override string Range => "one of " + string.Join(", ", choices);

    internal override object? Accept(object value) => value switch
    {
        IEnumerable<object> items when IsPerAgent && items.Any() && items.All(choices.Contains) => items.Cast<string>().ToArray(),
        _ => choices.Contains(value) ? value : null,
    };
}

/// <summary>Some of a set of names, in order, each at most once.</summary>
public sealed class ListParameter(string key, IReadOnlyList<string> defaultValue, IReadOnlyList<string> choices, string meaning) : Parameter(key, defaultValue, "", meaning)
{
    /// <summary>The names.</summary>
    public IReadOnlyList<string> Choices => choices;

    /// <inheritdoc/>
    public override string Range => "a list, without repeats, of " + string.Join(", ", choices);

    internal override object? Accept(object value) => value switch
    {
        string one => Accept(new[] { one }),
        IEnumerable<object> items when items.All(choices.Contains) && items.Distinct().Count() == items.Count() => items.Cast<string>().ToArray(),
        _ => null,
    };
}

/// <summary>A square block of numbers, none negative, from the top left of a file. An empty path means none.</summary>
public sealed class TableParameter : Parameter
{
    /// <summary>Declares a table whose side is the value of <paramref name="size"/>. It is read before the run opens.</summary>
    public TableParameter(string key, IntegerParameter size, string meaning)
        : base(key, "", "", meaning)
    {
        Size = size;
        IsFixed = true;
    }

    /// <summary>The parameter that gives the number of rows and columns.</summary>
    public IntegerParameter Size { get; }

    /// <inheritdoc/>
    public override string Range => "the path of a table, or \"\" for none";

    internal override object? Accept(object value) => value as string;
}

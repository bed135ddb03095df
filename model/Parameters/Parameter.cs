using System.Globalization;
using System.Reflection;

namespace Crisis.Sfc.Model;

/// <summary>
/// A parameter, declared once. Validation, <c>show</c>, the fuzzer and the docs' tables all read this declaration.
/// </summary>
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

    /// <summary>
    /// Whether agents can differ in it: a number by a formula, and a choice by a list that is dealt to them in turn.
    /// </summary>
    public bool IsPerAgent { get; init; }

    /// <summary>The values that it takes, in words.</summary>
    public abstract string Range { get; }

    /// <summary>A number that no other parameter has, which is quicker to look up than the object.</summary>
    internal int Serial { get; } = Interlocked.Increment(ref declared);

    /// <summary>
    /// The parameters in the static fields of a class and of the classes nested in it, in the order written.
    /// </summary>
    public static IEnumerable<Parameter> DeclaredIn(Type type)
    {
        const BindingFlags any = BindingFlags.Public | BindingFlags.NonPublic;
        IEnumerable<Parameter> own = type.GetFields(any | BindingFlags.Static)
            .Where(field => field.FieldType.IsAssignableTo(typeof(Parameter)))
            .OrderBy(field => field.MetadataToken)
            .Select(field => (Parameter)field.GetValue(null)!);
        return own.Concat(type.GetNestedTypes(any).OrderBy(nested => nested.MetadataToken).SelectMany(DeclaredIn));
    }

    /// <summary>
    /// The value in the type that this parameter holds, or null if it is of the wrong type or out of range.
    /// </summary>
    internal abstract object? Accept(object value);

    /// <inheritdoc/>
    public override string ToString() => Key;

    private protected static string Show(double value) =>
        value.ToString(Math.Abs(value) >= 1e7 ? "0.###e0" : "0.############", CultureInfo.InvariantCulture);
}

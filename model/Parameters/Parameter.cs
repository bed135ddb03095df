using System.Globalization;
using System.Reflection;

namespace Crisis.Sfc.Model;

/// <summary>
/// A parameter, declared once. Validation, <c>show</c>, the fuzzer and the docs' tables all read this declaration.
/// </summary>
/// <remarks>
/// Keep each in a static field, and read its value from <see cref="ParameterValues"/>. Values go with the object and
/// not its key, so a second declaration of one key is another parameter.
/// </remarks>
public abstract class Parameter
{
    /// <summary>The unit of a sum of money or a price: whole units of the currency, not minor units.</summary>
    public const string Money = "money";

    /// <summary>From this size on, a bound is shown with an exponent.</summary>
    private const double LargeBound = 1e7;

    private static int declared;

    private protected Parameter(string key, object defaultValue, string unit, string meaning)
    {
        Key = key;
        DefaultValue = defaultValue;
        Unit = unit;
        Meaning = meaning;
    }

    /// <summary>
    /// Its dotted name in scenario files, such as <c>firms.count</c>. No two in a model may share one.
    /// </summary>
    public string Key { get; }

    /// <summary>
    /// Its value where a scenario is silent, of the type that <see cref="ParameterValues.Get"/> gives.
    /// </summary>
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
    /// <remarks>
    /// Private fields count too. In an initialiser of the same class, call it below the last of them, since a field
    /// that is not yet set is null.
    /// </remarks>
    public static IEnumerable<Parameter> DeclaredIn(Type type)
    {
        // Reflection promises no order, but the compiler numbers members as they are written.
        const BindingFlags anyAccess = BindingFlags.Public | BindingFlags.NonPublic;
        IEnumerable<Parameter> own = type.GetFields(anyAccess | BindingFlags.Static)
            .Where(field => field.FieldType.IsAssignableTo(typeof(Parameter)))
            .OrderBy(field => field.MetadataToken)
            .Select(field => (Parameter)field.GetValue(null)!);
        IEnumerable<Type> nestedTypes = type.GetNestedTypes(anyAccess).OrderBy(nested => nested.MetadataToken);
        return own.Concat(nestedTypes.SelectMany(DeclaredIn));
    }

    /// <summary>
    /// The value in the type that this parameter holds, or null if it is of the wrong type or out of range.
    /// </summary>
    internal abstract object? Accept(object value);

    /// <summary>Its key.</summary>
    public override string ToString() => Key;

    private protected static string Show(double value)
    {
        string format = Math.Abs(value) >= LargeBound ? "0.###e0" : "0.############";
        return value.ToString(format, CultureInfo.InvariantCulture);
    }
}

using System.Globalization;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>A fault, and the tick in which to plant it.</summary>
/// <param name="Fault">The fault.</param>
/// <param name="Tick">The tick, from 1, just before whose close it acts.</param>
public sealed record Plant(Fault Fault, int Tick)
{
    /// <summary>The rule whose fault serves as the example in a refusal.</summary>
    private const string ExampleRule = "R12";

    /// <summary>Reads <c>FAULT@TICK</c>. A rule's id, in either case, stands for that rule's own fault.</summary>
    /// <param name="text">Such as <c>write-off-skips-contract@5</c> or <c>R12@5</c>.</param>
    /// <param name="location">Where the text came from, for a refusal to name.</param>
    /// <exception cref="InputException">
    /// It is malformed, its tick is below 1 or beyond the longest run, or it names no fault.
    /// </exception>
    public static Plant Parse(string text, Location location)
    {
        if (text.Split('@') is not [string name, string when] || !TryParseTick(when, out int tick))
        {
            string form = $"FAULT@TICK with a tick from 1, such as {Find(ExampleRule)}@5";
            throw new InputException(location, $"write it as {form}, not {InputException.Quote(text)}.");
        }

        Fault fault = Find(name)
            ?? throw InputException.Unknown(location, "fault", name, Fault.All.Select(known => known.Name));
        return new Plant(fault, tick);
    }

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public override string ToString() => FormattableString.Invariant($"{Fault}@{Tick}");

    private static bool TryParseTick(string text, out int tick) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out tick)
        && tick is >= 1 and <= Scenario.MaxTicks;

    private static Fault? Find(string nameOrRule) =>
        Fault.All.FirstOrDefault(known =>
            known.Name == nameOrRule || known.RuleId.Equals(nameOrRule, StringComparison.OrdinalIgnoreCase)
        );
}

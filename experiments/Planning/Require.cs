namespace Crisis.Sfc.Experiments;

/// <summary>Checks the options of a call from code, which no command line has parsed.</summary>
internal static class Require
{
    public static void Within(string option, int? value, int least, int most)
    {
        if (value < least || value > most)
        {
            throw new InputException(
                new Location(option),
                FormattableString.Invariant($"it must be a whole number from {least} to {most}, not {value}.")
            );
        }
    }

    public static void Some<T>(string option, IReadOnlyList<T> members)
        where T : struct, Enum
    {
        if (members.Count == 0 || !members.All(Enum.IsDefined))
        {
            throw new InputException(
                new Location(option),
                $"give one or more of {string.Join(", ", Enum.GetNames<T>())}."
            );
        }
    }
}

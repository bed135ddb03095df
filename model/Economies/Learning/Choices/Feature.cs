namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>Brings what agents see to a size of about one, as networks need.</summary>
internal static class Feature
{
    private const double Bound = 4;

    public static float Bounded(double value) => (float)Math.Clamp(value, -Bound, Bound);

    public static float Rate(double rate) => Bounded(10 * rate);

    /// <summary>Within ±1, which is also its value where there is nothing to divide by.</summary>
    public static float Ratio(Amount part, Amount whole) =>
        whole.IsPositive ? (float)Math.Clamp((double)part.MinorUnits / whole.MinorUnits, -1, 1) : 1;

    public static float Flag(bool isSet) => isSet ? 1 : 0;

    /// <summary>The rows of some options, end to end.</summary>
    public static float[] Options(int count, Func<int, float[]> describe)
    {
        float[] first = describe(0);
        float[] all = new float[count * first.Length];
        for (int option = 0; option < count; option++)
        {
            (option == 0 ? first : describe(option)).CopyTo(all, option * first.Length);
        }

        return all;
    }
}

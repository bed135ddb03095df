namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// The parameters of Eurace@Unibi. Defaults are those of table 7 in the 2016 paper; [A] marks those that only the
/// authors' public release (ETACE/eurace_unibi, v1.0) gives.
/// </summary>
internal static partial class EuraceParameters
{
    private const string Money = Parameter.Money;

    // The top of the range of a sum of money, in units of the currency.
    private const double MostMoney = 1e15;

    /// <summary>
    /// In the order of scenario files and the docs, which must not depend on the names of source files.
    /// </summary>
    public static IEnumerable<Parameter> All =>
        [
            .. Parameter.DeclaredIn(typeof(Firms)),
            .. Parameter.DeclaredIn(typeof(Capital)),
            .. Parameter.DeclaredIn(typeof(Banks)),
            .. Parameter.DeclaredIn(typeof(CentralBank)),
            .. Parameter.DeclaredIn(typeof(Regions)),
            .. Parameter.DeclaredIn(typeof(Households)),
            .. Parameter.DeclaredIn(typeof(Labour)),
        ];

    /// <summary>Values that are each in range but cannot go together, with the parameter to blame.</summary>
    public static IEnumerable<(Parameter, string)> Conflicts(ParameterValues values)
    {
        int regions = values[Regions.Count];
        int households = values[Households.Count];
        if (regions > households)
        {
            yield return (Regions.Count, $"each region needs a household, but households.count is {households}");
        }

        if (Enumerable.Range(0, regions).Any(region => HasNoSkills(values, region)))
        {
            yield return (Regions.SkillShare3, "the five skill shares of a region cannot all be 0");
        }
    }

    private static bool HasNoSkills(ParameterValues values, int region) =>
        Regions.SkillShares.All(share => values[share, region] == 0);
}

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// The parameters of the learning-banks economy. Its description gives the steps in rates, the firms' delay, and the
/// three projects and banks that an agent compares; every other value is ours.
/// </summary>
internal static partial class LearningParameters
{
    private const string Money = Parameter.Money;
    private const string Wages = "× reference wage";

    /// <summary>
    /// In the order of scenario files and the docs, which must not depend on the names of source files.
    /// </summary>
    public static IEnumerable<Parameter> All =>
        [
            .. Parameter.DeclaredIn(typeof(Households)),
            .. Parameter.DeclaredIn(typeof(Preferences)),
            .. Parameter.DeclaredIn(typeof(Production)),
            .. Parameter.DeclaredIn(typeof(Firms)),
            .. Parameter.DeclaredIn(typeof(Projects)),
            .. Parameter.DeclaredIn(typeof(Banks)),
            .. Parameter.DeclaredIn(typeof(Regulation)),
            .. Parameter.DeclaredIn(typeof(Learning)),
        ];

    private static ChoiceParameter PolicyOf(string kind) =>
        new(
            $"{kind}.policy",
            [Policies.Learned, Policies.Random, Policies.Rule],
            $"How {kind} choose: by their networks, at random, or by a rule of thumb."
        )
        {
            IsPerAgent = true,
        };
}

using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The CRISIS Standard Model (Phillips et al., CRISIS: An Economics Simulation Platform and the Crisis Standard Model,
/// 2015), with room for rules of your own.
/// </summary>
public static class CrisisModel
{
    // This order is the one in which parameters are listed, written to scenario files and drawn by the fuzzer.
    private static readonly Type[] ParameterClasses =
    [
        typeof(HouseholdRules),
        typeof(FirmRules),
        typeof(BankRules),
        typeof(PortfolioRules),
        typeof(PolicyRules),
        typeof(P.Households),
        typeof(P.Firms),
        typeof(P.Production),
        typeof(P.Planning),
        typeof(P.FirmFinance),
        typeof(P.Banks),
        typeof(P.Resolution),
        typeof(P.Funds),
        typeof(P.Government),
        typeof(P.CentralBank),
        typeof(P.Portfolios),
        typeof(P.Goods),
        typeof(P.Clearing),
        typeof(P.Gbcl),
        typeof(P.Interbank),
    ];

    /// <summary>The model with its built-in rules only. Scenarios name it <c>crisis</c>.</summary>
    public static ModelDefinition Definition { get; } = With();

    /// <summary>
    /// The model with rules of your own. It keeps the name <c>crisis</c>, so the built-in scenarios run on it.
    /// </summary>
    /// <param name="own">
    /// Built-in decisions extended by <see cref="Decision{TView, TResult}.With"/>, each of which takes the place of its
    /// original, and any new parameters that your rules read.
    /// </param>
    /// <exception cref="ArgumentNullException">The array is null.</exception>
    /// <exception cref="ArgumentException">
    /// Two of them extend the same decision, or a new parameter has a key that is taken. To add several rules to one
    /// decision, chain its <c>With</c>.
    /// </exception>
    public static ModelDefinition With(params Parameter[] own)
    {
        ArgumentNullException.ThrowIfNull(own);
        List<Parameter> standard = [.. ParameterClasses.SelectMany(Parameter.DeclaredIn)];
        Dictionary<Parameter, Parameter> extended = ExtendedDecisions(standard, own);

        List<Parameter> all = standard.ConvertAll(known => extended.GetValueOrDefault(known, known));
        all.AddRange(own.Except(extended.Values));
        IEnumerable<Parameter> bySection = all.GroupBy(SectionOf).SelectMany(section => section);

        Economy Create(EconomyContext context) => new CrisisEconomy(new World(context, extended));
        return new ModelDefinition("crisis", decimals: 2, bySection, Create)
        {
            Shocks = CrisisShocks.Kinds,
            Conflicts = ParameterConflicts.In,
        };
    }

    /// <summary>For each built-in decision that the user has extended, the user's version of it.</summary>
    private static Dictionary<Parameter, Parameter> ExtendedDecisions(List<Parameter> standard, Parameter[] own)
    {
        Dictionary<Parameter, Parameter> extended = [];
        foreach (Parameter mine in own)
        {
            Parameter? original = standard.Find(known => AreOneDecision(known, mine));
            if (original is not null)
            {
                extended.Add(original, mine);
            }
        }

        return extended;
    }

    private static bool AreOneDecision(Parameter known, Parameter mine)
    {
        // Decision<TView, TResult> is the only generic kind of parameter.
        bool isDecision = known.GetType().IsGenericType;
        return isDecision && known.Key == mine.Key && known.GetType() == mine.GetType();
    }

    /// <summary>The table of a scenario file that holds a parameter: <c>firms</c> for <c>firms.count</c>.</summary>
    private static string SectionOf(Parameter parameter) => parameter.Key.Split('.')[0];
}

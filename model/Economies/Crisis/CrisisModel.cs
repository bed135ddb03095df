namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The CRISIS Standard Model, with room for rules of your own.</summary>
public static class CrisisModel
{
    private static readonly Type[] ParameterClasses =
    [
        typeof(HouseholdRules),
        typeof(FirmRules),
        typeof(BankRules),
        typeof(PortfolioRules),
        typeof(PolicyRules),
        typeof(CrisisParameters),
    ];

    /// <summary>The model as it comes.</summary>
    public static ModelDefinition Definition { get; } = With();

    /// <summary>
    /// The model with some decisions extended by <see cref="Decision{TView, TResult}.With"/>, and any parameters that
    /// the new rules read. It keeps the name <c>crisis</c>, so the built-in scenarios run on it.
    /// </summary>
    public static ModelDefinition With(params Parameter[] own)
    {
        List<Parameter> standard = [.. ParameterClasses.SelectMany(Parameter.DeclaredIn)];
        Dictionary<Parameter, Parameter> extended = own.Join(
                standard,
                mine => (mine.Key, mine.GetType()),
                known => (known.Key, known.GetType()),
                (mine, known) => (known, mine)
            )
            .Where(pair => pair.known.GetType().IsGenericType)
            .ToDictionary();
        IEnumerable<Parameter> all = standard
            .Select(known => extended.GetValueOrDefault(known, known))
            .Concat(own.Except(extended.Values));
        return new ModelDefinition(
            "crisis",
            decimals: 2,
            all.GroupBy(parameter => parameter.Key.Split('.')[0]).SelectMany(group => group),
            context => new CrisisEconomy(new World(context, extended))
        )
        {
            Shocks = CrisisShocks.Kinds,
            Conflicts = CrisisParameters.Conflicts,
        };
    }
}

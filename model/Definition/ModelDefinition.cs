using Crisis.Sfc.Model.Economies.Crisis;
using Crisis.Sfc.Model.Economies.Eurace;
using Crisis.Sfc.Model.Economies.Krug;
using Crisis.Sfc.Model.Economies.Learning;
using Crisis.Sfc.Model.Economies.MarkOne;
using Crisis.Sfc.Model.Economies.Textbook;

namespace Crisis.Sfc.Model;

/// <summary>An economy as scenarios know it: a name, its parameters and shocks, and how to start it.</summary>
/// <remarks>Keep it in a public static property, where <c>crisis-sfc --models</c> finds it.</remarks>
public sealed class ModelDefinition
{
    private readonly Func<EconomyContext, Economy> create;

    /// <summary>Defines a model.</summary>
    /// <param name="name">What a scenario's <c>model</c> key says.</param>
    /// <param name="decimals">The default of its <c>currency.decimals</c> parameter, from 0 to 12.</param>
    /// <param name="parameters">Its other parameters; see <see cref="Parameter.DeclaredIn"/>.</param>
    /// <param name="create">
    /// Adds the agents and posts the opening entry. Runs may call it from several threads at once.
    /// </param>
    /// <exception cref="ArgumentException">Two parameters have the same key.</exception>
    public ModelDefinition(
        string name,
        int decimals,
        IEnumerable<Parameter> parameters,
        Func<EconomyContext, Economy> create
    )
    {
        Name = name;
        Decimals = new IntegerParameter(
            "currency.decimals",
            decimals,
            0,
            12,
            "decimals",
            "Decimals of the smallest unit of money. Each one divides the largest balance, 9.2e18, by ten."
        )
        {
            IsFixed = true,
        };
        Parameters = [Decimals, .. parameters];
        this.create = create;
        if (Parameters.GroupBy(parameter => parameter.Key).FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw new ArgumentException($"The parameter {repeated.Key} is declared twice.", nameof(parameters));
        }
    }

    /// <summary>The models that come with Crisis.Sfc.</summary>
    public static IReadOnlyList<ModelDefinition> BuiltIn =>
        [
            CrisisModel.Definition,
            MarkOneEconomy.Definition,
            EuraceEconomy.Definition,
            KrugEconomy.Definition,
            LearningEconomy.Definition,
            Sim.Definition,
            Pc.Definition,
            Bmw.Definition,
        ];

    /// <summary>Its name, as a scenario's <c>model</c> key gives it.</summary>
    public string Name { get; }

    /// <summary>The parameter that sets the currency's decimals.</summary>
    public IntegerParameter Decimals { get; }

    /// <summary>All its parameters, <see cref="Decimals"/> first.</summary>
    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>The shocks that it understands.</summary>
    public IReadOnlyList<ShockKind> Shocks { get; init; } = [];

    /// <summary>
    /// Finds values that are each in range but do not go together, and names the parameter to change.
    /// </summary>
    public Func<ParameterValues, IEnumerable<(Parameter Parameter, string Problem)>> Conflicts { get; init; } = _ => [];

    /// <summary>
    /// The longest run that the fuzzer draws, in ticks from 1; by default 40. Raise it for a model whose calendar needs
    /// longer to reach its rare paths.
    /// </summary>
    public int FuzzTicks { get; init; } = 40;

    /// <summary>Where the tool loaded it from; null for a built-in model and for one that came as an object.</summary>
    internal ModelOrigin? Origin { get; set; }

    /// <summary>Starts the economy on empty books: it adds the agents and posts the opening entry.</summary>
    /// <exception cref="OverflowException">
    /// An opening amount does not fit in 64 bits at the currency's decimals.
    /// </exception>
    /// <exception cref="InvalidOperationException">The function that was given for this returned null.</exception>
    public Economy Create(EconomyContext context) =>
        create(context) ?? throw new InvalidOperationException($"The definition of {Name} gave no economy.");
}

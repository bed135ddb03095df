using Crisis.Sfc.Model;
using MathNet.Numerics.Distributions;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// The functions that one parameter's formula has beyond arithmetic, with the distributions and series of the CRISIS
/// manual (4.3.2). Every draw has a stream of its own, named by its place in the formula, the agent and the tick, so no
/// value depends on the order of asking.
/// </summary>
/// <param name="seed">The run's seed.</param>
/// <param name="key">The parameter's key.</param>
internal sealed class FormulaFunctions(long seed, string key)
{
    public const string Tick = "t";
    public const string Agent = "i";

    /// <summary>
    /// The tick that a draw belongs to: 0, except inside each_tick. No user's name can hold a bracket.
    /// </summary>
    public const string DrawTick = "]draw";

    public static readonly string[] Names =
    [
        "normal",
        "lognormal",
        "uniform",
        "exponential",
        "beta",
        "ar1",
        "walk",
        "clamp",
        "each_tick",
        "common",
        DataColumn.ByTick,
        DataColumn.ByAgent,
    ];

    /// <summary>The draws and series so far. Each takes the next number, after those in its arguments.</summary>
    private int places;

    /// <summary>The names in the arguments of these functions, each with its longest lag.</summary>
    public List<KeyValuePair<string, int>> NamesInArguments { get; } = [];

    /// <summary>Whether a function varies by tick, whatever its arguments.</summary>
    public bool UsesTick { get; private set; }

    public bool UsesChance => places > 0;

    /// <summary>
    /// A <see cref="Formula.Extension"/>: null if no function here has this name and so many arguments.
    /// </summary>
    public Formula.Node? Compile(string function, int count, Func<Formula[]> compileArguments)
    {
        Formula[] Arguments()
        {
            Formula[] arguments = compileArguments();
            NamesInArguments.AddRange(arguments.SelectMany(argument => argument.Names));
            return arguments;
        }

        return (function, count) switch
        {
            ("normal", 2) => Draw(Arguments(), DrawNormal),
            ("lognormal", 2) => Draw(Arguments(), DrawLogNormal),
            ("uniform", 2) => Draw(Arguments(), DrawUniform),
            ("exponential", 1) => Draw(Arguments(), DrawExponential),
            ("beta", 4) => Draw(Arguments(), DrawBeta),
            ("ar1", 3) => Series(Arguments(), Autoregression),
            ("walk", 3) => Series(Arguments(), RevertingWalk),
            ("clamp", 3) => Clamp(Arguments()),
            ("each_tick", 1) => EachTick(Arguments().Single()),
            ("common", 1) => Common(Arguments().Single()),
            _ => null,
        };
    }

    private static double DrawNormal(Random random, double[] arguments) =>
        Normal.Sample(random, mean: arguments[0], stddev: arguments[1]);

    private static double DrawLogNormal(Random random, double[] arguments) =>
        LogNormal.Sample(random, mu: arguments[0], sigma: arguments[1]);

    private static double DrawUniform(Random random, double[] arguments) =>
        ContinuousUniform.Sample(random, lower: arguments[0], upper: arguments[1]);

    private static double DrawExponential(Random random, double[] arguments) =>
        Exponential.Sample(random, rate: arguments[0]);

    private static double DrawBeta(Random random, double[] arguments)
    {
        double low = arguments[2];
        double high = arguments[3];
        double share = Beta.Sample(random, a: arguments[0], b: arguments[1]);
        return low + ((high - low) * share);
    }

    /// <summary>P ← ρP + N(μ, σ), which has the mean μ/(1 − ρ): CRISIS manual, 4.3.2, item 8(a).</summary>
    private static Reversion Autoregression(double[] arguments)
    {
        if (arguments is not [> -1 and < 1 and var rho, var mu, var sigma])
        {
            throw new ArgumentException("ar1");
        }

        return new Reversion(Mean: mu / (1 - rho), Pull: 1 - rho, sigma);
    }

    /// <summary>
    /// V ← V + a(V* − V) + σε, where a is the pull and V* the level: CRISIS manual, 4.3.2, item 8(b).
    /// </summary>
    private static Reversion RevertingWalk(double[] arguments)
    {
        if (arguments is not [var level, >= 0 and <= 2 and var pull, var sigma])
        {
            throw new ArgumentException("walk");
        }

        return new Reversion(level, pull, sigma);
    }

    private static Formula.Node Clamp(Formula[] arguments) =>
        values =>
        {
            decimal value = arguments[0].Evaluate(values)!.Value;
            decimal low = arguments[1].Evaluate(values)!.Value;
            decimal high = arguments[2].Evaluate(values)!.Value;
            return Math.Clamp(value, low, high);
        };

    /// <summary>All agents draw as agent 0, which none of them is.</summary>
    private static Formula.Node Common(Formula argument) => values => argument.Evaluate(With(values, Agent, 0));

    private static double[] Numbers(Formula[] arguments, Formula.Values values) =>
        Array.ConvertAll(arguments, argument => (double)argument.Evaluate(values)!);

    private static Formula.Values With(Formula.Values values, string name, decimal? value) =>
        (asked, lag) => asked == name ? value : values(asked, lag);

    private Formula.Node EachTick(Formula argument)
    {
        UsesTick = true;
        return values => argument.Evaluate(With(values, DrawTick, values(Tick, lag: 0)));
    }

    private Formula.Node Draw(Formula[] arguments, Func<Random, double[], double> draw)
    {
        int place = NextPlace();
        return values =>
        {
            Random stream = Stream(place, values, values(DrawTick, lag: 0));
            return (decimal)draw(stream, Numbers(arguments, values));
        };
    }

    /// <summary>
    /// A path for each agent, which starts at its mean and is carried on to the tick that is asked for.
    /// </summary>
    private Formula.Node Series(Formula[] arguments, Func<double[], Reversion> process)
    {
        Reversion ReversionAt(int tick, Formula.Values values) => process(Numbers(arguments, With(values, Tick, tick)));

        UsesTick = true;
        int place = NextPlace();
        Dictionary<decimal, (int Tick, double Value)> paths = [];
        return values =>
        {
            decimal agent = values(Agent, lag: 0)!.Value;
            double start = ReversionAt(tick: 0, values).Mean;
            (int tick, double value) = paths.GetValueOrDefault(agent, (Tick: 0, start));
            while (tick < values(Tick, lag: 0))
            {
                tick++;
                Reversion reversion = ReversionAt(tick, values);
                double noise = Normal.Sample(Stream(place, values, tick), mean: 0, reversion.Sigma);
                value += (reversion.Pull * (reversion.Mean - value)) + noise;
            }

            paths[agent] = (tick, value);
            return (decimal)value;
        };
    }

    private int NextPlace() => ++places;

    private Random Stream(int place, Formula.Values values, decimal? tick)
    {
        decimal? agent = values(Agent, lag: 0);
        return RandomStreams.Create(seed, FormattableString.Invariant($"parameters/{key}/{place}/{agent}/{tick}"));
    }

    /// <summary>
    /// One tick of a series: it closes the share <c>Pull</c> of its gap to the mean, and gets normal noise.
    /// </summary>
    private readonly record struct Reversion(double Mean, double Pull, double Sigma);
}

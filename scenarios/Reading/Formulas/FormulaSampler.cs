using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using MathNet.Numerics.Distributions;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A parameter's formula in one run, with the distributions and series of the CRISIS manual (4.3.2). Every draw has a
/// stream of its own, named by its place in the formula, the agent and the tick, so no value depends on the order of
/// asking.
/// </summary>
internal sealed class FormulaSampler
{
    private const string Tick = "t";
    private const string Agent = "i";

    // The tick that a draw belongs to: 0, except inside each_tick. No user's name can hold a bracket.
    private const string DrawTick = "]draw";

    private static readonly Dictionary<(string Name, int Count), Func<Random, double[], double>> Distributions = new()
    {
        [("normal", 2)] = (random, a) => Normal.Sample(random, a[0], a[1]),
        [("lognormal", 2)] = (random, a) => LogNormal.Sample(random, a[0], a[1]),
        [("uniform", 2)] = (random, a) => ContinuousUniform.Sample(random, a[0], a[1]),
        [("exponential", 1)] = (random, a) => Exponential.Sample(random, a[0]),
        [("beta", 4)] = (random, a) => a[2] + ((a[3] - a[2]) * Beta.Sample(random, a[0], a[1])),
    };

    private readonly Dictionary<int, (int Tick, double Value)> latest = [];
    private readonly List<KeyValuePair<string, int>> names = [];
    private readonly Dictionary<string, DataColumn> data;
    private readonly Formula formula;
    private readonly Location location;
    private readonly long seed;
    private readonly string key;
    private int places;

    public FormulaSampler(string text, Location location, long seed, string key)
    {
        this.location = location;
        this.seed = seed;
        this.key = key;
        (text, data) = DataColumn.Extract(text, location);
        formula = new Formula(
            text,
            location,
            Extend,
            [
                .. Distributions.Keys.Select(function => function.Name),
                "ar1",
                "walk",
                "clamp",
                "each_tick",
                "common",
                "by_tick",
                "by_agent",
            ]
        );
        foreach ((string name, int lag) in names.Concat(formula.Names))
        {
            bool isTick =
                lag > 0 ? throw new InputException(location, "a parameter has no lags.")
                : name is Tick or Agent ? name == Tick
                : data.GetValueOrDefault(name)?.IsByTick
                    ?? throw new InputException(
                        location,
                        $"a formula knows the tick t and the agent's number i, but not {InputException.Quote(name)}."
                    );
            UsesTick = UsesTick || isTick;
            UsesAgent = UsesAgent || !isTick;
        }
    }

    public bool UsesTick { get; private set; }

    public bool UsesAgent { get; }

    public bool UsesChance => places > 0;

    public double At(int agent, int tick)
    {
        if (!latest.TryGetValue(agent, out (int Tick, double Value) known) || (UsesTick && known.Tick != tick))
        {
            latest[agent] = known = (tick, Evaluate(agent + 1, tick));
        }

        return known.Value;
    }

    private static double[] Numbers(Formula[] arguments, Formula.Values values) =>
        Array.ConvertAll(arguments, argument => (double)argument.Evaluate(values)!);

    private static Formula.Values With(Formula.Values values, string name, decimal? value) =>
        (asked, lag) => asked == name ? value : values(asked, lag);

    private double Evaluate(int agent, int tick)
    {
        try
        {
            return (double)
                formula.Evaluate(
                    (name, _) =>
                        name switch
                        {
                            Tick => tick,
                            Agent => agent,
                            DrawTick => 0,
                            _ => data[name].At(agent, tick),
                        }
                )!;
        }
        catch (Exception error) when (error is ArithmeticException or ArgumentException)
        {
            string cause =
                error is ArgumentException
                    ? "an argument is outside what its function takes"
                    : "it divides by zero, or gives no number below 7e28";
            throw new InputException(location, $"{key} has no value at t = {tick}, i = {agent}: {cause}.", error);
        }
    }

    private Random Stream(int place, Formula.Values values, decimal? tick) =>
        RandomStreams.Create(seed, FormattableString.Invariant($"parameters/{key}/{place}/{values(Agent, 0)}/{tick}"));

    private Formula.Node? Extend(string function, int count, Func<Formula[]> compile)
    {
        if (
            !Distributions.TryGetValue((function, count), out Func<Random, double[], double>? draw)
            && (function, count) is not (("ar1" or "walk" or "clamp", 3) or ("each_tick" or "common", 1))
        )
        {
            return null;
        }

        Formula[] arguments = compile();
        names.AddRange(arguments.SelectMany(argument => argument.Names));
        UsesTick |= function is "ar1" or "walk" or "each_tick";
        int place = draw is not null || function is "ar1" or "walk" ? ++places : 0;
        return function switch
        {
            "clamp" => values =>
                Math.Clamp(
                    arguments[0].Evaluate(values)!.Value,
                    arguments[1].Evaluate(values)!.Value,
                    arguments[2].Evaluate(values)!.Value
                ),
            "each_tick" => values => arguments[0].Evaluate(With(values, DrawTick, values(Tick, 0))),
            "common" => values => arguments[0].Evaluate(With(values, Agent, 0)),

            // P ← ρP + N(μ, σ), and V ← V + a(level − V) + σε. Both are a pull towards a mean, and start there.
            "ar1" => Series(place, values =>
                Numbers(arguments, values) is [> -1 and < 1 and var rho, var mu, var sigma]
                    ? (mu / (1 - rho), 1 - rho, sigma)
                    : throw new ArgumentException(function)
            ),
            "walk" => Series(place, values =>
                Numbers(arguments, values) is [var level, >= 0 and <= 2 and var pull, var sigma]
                    ? (level, pull, sigma)
                    : throw new ArgumentException(function)
            ),
            _ => values => (decimal)draw!(Stream(place, values, values(DrawTick, 0)), Numbers(arguments, values)),
        };
    }

    private Formula.Node Series(int place, Func<Formula.Values, (double Mean, double Pull, double Sigma)> shape)
    {
        Dictionary<decimal, (int Tick, double Value)> paths = [];
        return values =>
        {
            decimal agent = values(Agent, 0)!.Value;
            (int tick, double value) = paths.GetValueOrDefault(agent, (0, shape(With(values, Tick, 0)).Mean));
            while (tick < values(Tick, 0))
            {
                (double mean, double pull, double sigma) = shape(With(values, Tick, ++tick));
                value += (pull * (mean - value)) + Normal.Sample(Stream(place, values, tick), 0, sigma);
            }

            paths[agent] = (tick, value);
            return (decimal)value;
        };
    }
}

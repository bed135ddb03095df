using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Gives the values of a parameter's formula in one run, and knows what they depend on.</summary>
internal sealed class FormulaSampler
{
    /// <summary>Each agent's value when it was last asked for.</summary>
    private readonly Dictionary<int, (int Tick, double Value)> latest = [];
    private readonly Dictionary<string, DataColumn> data;
    private readonly FormulaFunctions functions;
    private readonly Formula formula;
    private readonly Location location;
    private readonly string key;

    public FormulaSampler(string text, Location location, long seed, string key)
    {
        this.location = location;
        this.key = key;
        (string withNames, Dictionary<string, DataColumn> columns) = DataColumn.Extract(text, location);
        data = columns;
        functions = new FormulaFunctions(seed, key);
        formula = new Formula(withNames, location, functions.Compile, FormulaFunctions.Names);
        UsesTick = functions.UsesTick;
        foreach ((string name, int lag) in functions.NamesInArguments.Concat(formula.Names))
        {
            if (lag > 0)
            {
                throw new InputException(location, "a parameter has no lags.");
            }

            if (VariesByTick(name))
            {
                UsesTick = true;
            }
            else
            {
                UsesAgent = true;
            }
        }
    }

    public bool UsesTick { get; }

    public bool UsesAgent { get; }

    public bool UsesChance => functions.UsesChance;

    /// <summary>The value for an agent, which counts from 0 here and from 1 in the formula.</summary>
    public double At(int agent, int tick)
    {
        if (latest.TryGetValue(agent, out (int Tick, double Value) known) && (!UsesTick || known.Tick == tick))
        {
            return known.Value;
        }

        double value = Evaluate(agent + 1, tick);
        latest[agent] = (tick, value);
        return value;
    }

    /// <summary>Any other name that a formula may use varies by agent.</summary>
    private bool VariesByTick(string name)
    {
        if (name is FormulaFunctions.Tick or FormulaFunctions.Agent)
        {
            return name == FormulaFunctions.Tick;
        }

        if (data.TryGetValue(name, out DataColumn? column))
        {
            return column.IsByTick;
        }

        throw new InputException(
            location,
            $"a formula knows the tick t and the agent's number i, but not {InputException.Quote(name)}."
        );
    }

    private double Evaluate(int agent, int tick)
    {
        decimal? ValueOf(string name, int lag) =>
            name switch
            {
                FormulaFunctions.Tick => tick,
                FormulaFunctions.Agent => agent,
                FormulaFunctions.DrawTick => 0,
                _ => data[name].At(agent, tick),
            };

        try
        {
            return (double)formula.Evaluate(ValueOf)!;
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
}

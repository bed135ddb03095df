namespace Crisis.Sfc.Model;

/// <summary>Values for parameters. One that has not been set has its default.</summary>
/// <remarks>It is not safe for several threads at once: give each run a <see cref="Copy"/>.</remarks>
public sealed class ParameterValues
{
    // By the parameter's serial number.
    private readonly Dictionary<int, object> values = [];
    private readonly Dictionary<TableParameter, double[,]> tables = [];

    // For each varying value that has been read, its value by agent and tick.
    private readonly Dictionary<Parameter, Func<int, int, double>> started = [];

    /// <summary>The tick at which varying values are read. A run sets it.</summary>
    internal int Tick { get; set; }

    private long Seed { get; init; }

    /// <summary>
    /// A real parameter's value in the current tick, in its unit. A formula's value is kept within the range.
    /// </summary>
    /// <param name="parameter">The parameter.</param>
    /// <param name="agent">The agent's number among its kind, from 0. It matters only where agents can differ.</param>
    public double this[RealParameter parameter, int agent = 0] =>
        Get(parameter) is double value ? value : Math.Clamp(Vary(parameter, agent), parameter.Min, parameter.Max);

    /// <summary>
    /// A whole parameter's value in the current tick, in its unit. A formula's value is rounded half to even, and kept
    /// within the range.
    /// </summary>
    /// <param name="parameter">The parameter.</param>
    /// <param name="agent">The agent's number among its kind, from 0. It matters only where agents can differ.</param>
    public int this[IntegerParameter parameter, int agent = 0] =>
        Get(parameter) is int value ? value : VaryWhole(parameter, agent);

    /// <summary>Whether a switch is on.</summary>
    public bool this[SwitchParameter parameter] => (bool)Get(parameter);

    /// <summary>The name chosen. A list of names is dealt to the agents in turn.</summary>
    /// <param name="parameter">The parameter.</param>
    /// <param name="agent">The agent's number among its kind, from 0. It matters only where agents can differ.</param>
    public string this[ChoiceParameter parameter, int agent = 0] =>
        Get(parameter) switch
        {
            string[] dealt => dealt[agent % dealt.Length],
            var name => (string)name,
        };

    /// <summary>The names listed, in the order given; there may be none.</summary>
    public IReadOnlyList<string> this[ListParameter parameter] => (IReadOnlyList<string>)Get(parameter);

    /// <summary>
    /// The rows given, each with its cells in the order of the columns: a string for each label, and last a double.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<object>> this[RowsParameter parameter] =>
        (IReadOnlyList<IReadOnlyList<object>>)Get(parameter);

    /// <summary>
    /// The table's numbers by row and column, or null if no scenario has read one. Runs share the array, and must not
    /// change it.
    /// </summary>
    public double[,]? this[TableParameter parameter] =>
        Get(parameter) is "" ? null : tables.GetValueOrDefault(parameter);

    /// <summary>The file given, or null if none is.</summary>
    public LoadedFile? this[FileParameter parameter] => Get(parameter) as LoadedFile;

    /// <summary>Any parameter's value as it is stored. The indexers give it in its own type.</summary>
    /// <returns>
    /// For a table, its path. For a choice that is dealt to agents, an array of names. For a number that is given as a
    /// formula, an object whose text is the formula.
    /// </returns>
    public object Get(Parameter parameter) =>
        values.TryGetValue(parameter.Serial, out object? value) ? value : parameter.DefaultValue;

    /// <summary>Sets a value.</summary>
    /// <param name="parameter">The parameter.</param>
    /// <param name="value">
    /// A value within its <see cref="Parameter.Range"/>. Only a scenario reads files and formulas: here a path is not
    /// opened, and text is no number.
    /// </param>
    /// <returns>These values, so that calls can be chained.</returns>
    /// <exception cref="ArgumentException">
    /// The value is of the wrong type or out of range. Nothing is changed.
    /// </exception>
    public ParameterValues Set(Parameter parameter, object value)
    {
        values[parameter.Serial] = parameter.Accept(value)
            ?? throw new ArgumentException($"{parameter} must be {parameter.Range}.", nameof(value));
        started.Remove(parameter);
        return this;
    }

    /// <summary>Supplies the numbers of a table whose path is set. Economies read no files themselves.</summary>
    internal void SetTable(TableParameter parameter, double[,] table) => tables[parameter] = table;

    /// <summary>
    /// A copy that can change apart from this one, and draws its varying values from <paramref name="seed"/>.
    /// </summary>
    public ParameterValues Copy(long seed = 0)
    {
        var copy = new ParameterValues { Seed = seed };
        foreach ((int serial, object value) in values)
        {
            copy.values[serial] = value;
        }

        foreach ((TableParameter parameter, double[,] table) in tables)
        {
            copy.tables[parameter] = table;
        }

        return copy;
    }

    private int VaryWhole(IntegerParameter parameter, int agent)
    {
        double rounded = Math.Round(Vary(parameter, agent));
        return (int)Math.Clamp(rounded, parameter.Min, parameter.Max);
    }

    private double Vary(Parameter parameter, int agent)
    {
        if (!started.TryGetValue(parameter, out Func<int, int, double>? valueAt))
        {
            var formula = (VaryingValue)Get(parameter);
            valueAt = formula.Start(Seed, parameter.Key);
            started[parameter] = valueAt;
        }

        int whose = parameter.IsPerAgent ? agent : 0;
        int tick = parameter.IsFixed ? 0 : Tick;
        return valueAt(whose, tick);
    }
}

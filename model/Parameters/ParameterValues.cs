namespace Crisis.Sfc.Model;

/// <summary>Values for parameters. One that has not been set has its default.</summary>
public sealed class ParameterValues
{
    private readonly Dictionary<int, object> values = [];
    private readonly Dictionary<TableParameter, double[,]> tables = [];
    private readonly Dictionary<Parameter, Func<int, int, double>> started = [];

    /// <summary>The tick at which varying values are read. A run sets it.</summary>
    internal int Tick { get; set; }

    private long Seed { get; init; }

    /// <summary>
    /// A real parameter's value, for the agent of this number from 0 among its kind. A varying value is kept within the
    /// range.
    /// </summary>
    public double this[RealParameter parameter, int agent = 0] =>
        Get(parameter) is double value ? value : Math.Clamp(Vary(parameter, agent), parameter.Min, parameter.Max);

    /// <summary>A whole parameter's value, likewise.</summary>
    public int this[IntegerParameter parameter, int agent = 0] =>
        Get(parameter) is int value
            ? value
            : (int)Math.Clamp(Math.Round(Vary(parameter, agent)), parameter.Min, parameter.Max);

    /// <summary>Whether a switch is on.</summary>
    public bool this[SwitchParameter parameter] => (bool)Get(parameter);

    /// <summary>The name chosen.</summary>
    public string this[ChoiceParameter parameter, int agent = 0] =>
        Get(parameter) switch
        {
            string[] dealt => dealt[agent % dealt.Length],
            var name => (string)name,
        };

    /// <summary>The names listed.</summary>
    public IReadOnlyList<string> this[ListParameter parameter] => (IReadOnlyList<string>)Get(parameter);

    /// <summary>The rows given, each with its cells in the order of the columns.</summary>
    public IReadOnlyList<IReadOnlyList<object>> this[RowsParameter parameter] =>
        (IReadOnlyList<IReadOnlyList<object>>)Get(parameter);

    /// <summary>The table's numbers by row and column, or null if none is given.</summary>
    public double[,]? this[TableParameter parameter] =>
        Get(parameter) is "" ? null : tables.GetValueOrDefault(parameter);

    /// <summary>The file given, or null if none is.</summary>
    public LoadedFile? this[FileParameter parameter] => Get(parameter) as LoadedFile;

    /// <summary>Any parameter's value; for a table, its path.</summary>
    public object Get(Parameter parameter) =>
        values.TryGetValue(parameter.Serial, out object? value) ? value : parameter.DefaultValue;

    /// <summary>Sets a value.</summary>
    /// <exception cref="ArgumentException">The parameter does not accept it.</exception>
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

    private double Vary(Parameter parameter, int agent)
    {
        if (!started.TryGetValue(parameter, out Func<int, int, double>? valueAt))
        {
            started[parameter] = valueAt = ((VaryingValue)Get(parameter)).Start(Seed, parameter.Key);
        }

        return valueAt(parameter.IsPerAgent ? agent : 0, parameter.IsFixed ? 0 : Tick);
    }
}

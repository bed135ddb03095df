namespace Crisis.Sfc.Model;

/// <summary>Values for parameters. One that has not been set has its default.</summary>
public sealed class ParameterValues
{
    private readonly Dictionary<Parameter, object> values = [];
    private readonly Dictionary<TableParameter, double[,]> tables = [];

    /// <summary>A real parameter's value.</summary>
    public double this[RealParameter parameter] => (double)Get(parameter);

    /// <summary>A whole parameter's value.</summary>
    public int this[IntegerParameter parameter] => (int)Get(parameter);

    /// <summary>Whether a switch is on.</summary>
    public bool this[SwitchParameter parameter] => (bool)Get(parameter);

    /// <summary>The name chosen.</summary>
    public string this[ChoiceParameter parameter] => (string)Get(parameter);

    /// <summary>The names listed.</summary>
    public IReadOnlyList<string> this[ListParameter parameter] => (IReadOnlyList<string>)Get(parameter);

    /// <summary>The table's numbers by row and column, or null if none is given.</summary>
    public double[,]? this[TableParameter parameter] => Get(parameter) is "" ? null : tables.GetValueOrDefault(parameter);

    /// <summary>Any parameter's value; for a table, its path.</summary>
    public object Get(Parameter parameter) => values.GetValueOrDefault(parameter, parameter.DefaultValue);

    /// <summary>Sets a value.</summary>
    /// <exception cref="ArgumentException">The parameter does not accept it.</exception>
    public ParameterValues Set(Parameter parameter, object value)
    {
        values[parameter] = parameter.Accept(value) ?? throw new ArgumentException($"{parameter} must be {parameter.Range}.", nameof(value));
        return this;
    }

    /// <summary>Supplies the numbers of a table whose path is set. Economies read no files themselves.</summary>
    public void SetTable(TableParameter parameter, double[,] table) => tables[parameter] = table;

    /// <summary>A copy that can change apart from this one.</summary>
    public ParameterValues Copy()
    {
        var copy = new ParameterValues();
        foreach ((Parameter parameter, object value) in values)
        {
            copy.values[parameter] = value;
        }

        foreach ((TableParameter parameter, double[,] table) in tables)
        {
            copy.tables[parameter] = table;
        }

        return copy;
    }
}

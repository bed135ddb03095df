namespace Crisis.Sfc.Model;

/// <summary>A square block of numbers, none negative, from the top left of a file. An empty path means none.</summary>
public sealed class TableParameter : Parameter
{
    /// <summary>
    /// Declares a table; by default there is none. It is read before the run opens, and cannot change in mid-run.
    /// </summary>
    /// <param name="key">Its dotted name in scenario files.</param>
    /// <param name="size">The parameter that gives the number of rows and columns.</param>
    /// <param name="meaning">What it does, as a sentence for users to read.</param>
    public TableParameter(string key, IntegerParameter size, string meaning)
        : base(key, defaultValue: "", unit: "", meaning)
    {
        Size = size;
        IsFixed = true;
    }

    /// <summary>The parameter that gives the number of rows and columns.</summary>
    public IntegerParameter Size { get; }

    /// <inheritdoc/>
    public override string Range => "the path of a table, or \"\" for none";

    internal override object? Accept(object value) => value as string;
}

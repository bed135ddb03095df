namespace Crisis.Sfc.Model;

/// <summary>A square block of numbers, none negative, from the top left of a file. An empty path means none.</summary>
public sealed class TableParameter : Parameter
{
    /// <summary>
    /// Declares a table whose side is the value of <paramref name="size"/>. It is read before the run opens.
    /// </summary>
    public TableParameter(string key, IntegerParameter size, string meaning)
        : base(key, "", "", meaning)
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

namespace Crisis.Sfc.Invariants;

/// <summary>Where in a user's input something is.</summary>
/// <param name="File">The file's path, or the name of the argument.</param>
/// <param name="Line">The line or row, from 1; null for the input as a whole.</param>
/// <param name="Column">The column of a table, from 1; null for the line as a whole.</param>
public readonly record struct Location(string File, long? Line = null, int? Column = null)
{
    /// <summary>As compilers write it: <c>file:line</c>, then the column if there is one.</summary>
    public override string ToString()
    {
        string line = Line is null ? "" : FormattableString.Invariant($":{Line}");
        string column = Column is null ? "" : FormattableString.Invariant($", column {Column}");
        return File + line + column;
    }
}

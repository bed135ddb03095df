namespace Crisis.Sfc.Invariants;

/// <summary>Settles what a table file leaves ambiguous.</summary>
public sealed record TableOptions
{
    /// <summary>
    /// A workbook's sheet, by name or by number from 1. By default the one that holds such a table is found. A file
    /// that has no such sheet is refused with an <see cref="InputException"/> when it is read.
    /// </summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// The cells to read, labels included, from top left to bottom right as in <c>B3:M14</c>; by default all. Any other
    /// text is refused with an <see cref="InputException"/> when the file is read.
    /// </summary>
    public string? Range { get; init; }

    /// <summary>The decimal mark: a point or a comma. By default it is learnt from the file's numbers.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>
    /// Whether <c>NA</c> and the like mean an empty cell, in a matrix or a column of debits or credits. By default they
    /// are refused there, since they may mean that the figure is unknown.
    /// </summary>
    public bool NaAsEmpty { get; init; }
}

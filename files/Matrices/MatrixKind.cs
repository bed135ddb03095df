namespace Crisis.Sfc.Files;

/// <summary>The shape that a reader expects of a matrix.</summary>
internal enum MatrixKind
{
    /// <summary>Square: each column pays each row.</summary>
    Sam,

    /// <summary>Square at its top left: each column buys from each row.</summary>
    InputOutput,

    /// <summary>A balance sheet or a table of transactions.</summary>
    ZeroSum,
}

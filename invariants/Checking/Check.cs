namespace Crisis.Sfc.Invariants;

/// <summary>Checks files from any model: CSV and its relatives, xlsx, and for journals Parquet. A path of <c>-</c> is standard input.</summary>
/// <remarks>Each method throws <see cref="InputException"/> for a file that cannot be read, naming the place and the cause.</remarks>
public static class Check
{
    /// <summary>Compares each account's row of a social accounting matrix with its column. A gap is row less column.</summary>
    public static SamResult Sam(string path, CheckOptions? options = null) => OnTable(path, options, SamCheck.Run);

    /// <summary>Checks that each row and column of a balance-sheet or transactions matrix sums to zero.</summary>
    public static CheckResult Matrix(string path, CheckOptions? options = null) => OnTable(path, options, ZeroSumCheck.Run);

    /// <summary>Checks identities, written one to a line as <c>name: left = right</c>, on each row of a table.</summary>
    public static CheckResult Series(string path, string rulesPath, CheckOptions? options = null) =>
        OnTable(path, options, (source, findings) => SeriesCheck.Run(source, rulesPath, findings));

    /// <summary>Checks a log of payments, signed legs, or debits and credits, as it streams by.</summary>
    public static CheckResult Journal(string path, JournalCheckOptions? options = null) =>
        OnTable(path, options, (source, findings) => JournalCheck.Run(source, options ?? new JournalCheckOptions(), findings));

    private static T OnTable<T>(string path, CheckOptions? options, Func<TableSource, Findings, T> check)
    {
        if (options?.Tolerance < 0)
        {
            throw new InputException(new Location("--tolerance"), "it cannot be negative.");
        }

        using var source = TableSource.Open(path, options?.Table);
        try
        {
            return check(source, new Findings(options?.Tolerance));
        }
        catch (OverflowException)
        {
            throw source.Refuse("a sum of its numbers is beyond 7.9e28, the largest that can be checked.");
        }
    }
}

/// <summary>How to check a file.</summary>
public record CheckOptions
{
    /// <summary>The largest gap that passes. By default only floating-point noise does: 1e-8 of the sum of an identity's absolute terms.</summary>
    public decimal? Tolerance { get; init; }

    /// <summary>Settles what the file leaves ambiguous.</summary>
    public TableOptions Table { get; init; } = new();
}

/// <summary>How to check a journal.</summary>
public sealed record JournalCheckOptions : CheckOptions
{
    /// <summary>A file of opening balances; without one they are zero.</summary>
    public string? Opening { get; init; }

    /// <summary>A file of closing balances to compare with the replay.</summary>
    public string? Closing { get; init; }

    /// <summary>Headings by role, where the usual names are not used. A role with the prefix <c>opening.</c> or <c>closing.</c> is for that file.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();
}

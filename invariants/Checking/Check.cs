namespace Crisis.Sfc.Invariants;

/// <summary>
/// Checks files from any model: CSV and its relatives, workbooks and Parquet. A path of <c>-</c> is standard input.
/// </summary>
/// <remarks>
/// A gap is a finding in the result. Only a file that cannot be read throws, naming the place and the cause.
/// </remarks>
public static class Check
{
    /// <summary>
    /// Compares each account's row of a social accounting matrix with its column. A gap is row less column.
    /// </summary>
    /// <param name="path">A square table in which each column pays each row, or the same in long form.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <exception cref="InputException">
    /// The file cannot be read as such a table, an option is invalid, or a sum is beyond 7.9e28.
    /// </exception>
    public static SamResult Sam(string path, CheckOptions? options = null) =>
        OnTable(path, options, new TableRequest { FitOf = SamCheck.FitOf }, SamCheck.Run);

    /// <summary>Checks that each row and column of a balance-sheet or transactions matrix sums to zero.</summary>
    /// <param name="path">A table of signed amounts, or the same in long form.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <exception cref="InputException">
    /// The file cannot be read as such a table, an option is invalid, or a sum is beyond 7.9e28.
    /// </exception>
    public static CheckResult Matrix(string path, CheckOptions? options = null) =>
        OnTable(path, options, new TableRequest { FitOf = ZeroSumCheck.FitOf }, ZeroSumCheck.Run);

    /// <summary>Checks identities on each period of a table. A gap is an identity's left side less its right.</summary>
    /// <param name="path">A table with its variables in columns, in rows, or in long form.</param>
    /// <param name="rulesPath">A text file of identities, one to a line, as <c>name: left = right</c>.</param>
    /// <param name="options">
    /// Null for the defaults. <see cref="SeriesCheckOptions"/> also says which columns tell runs apart.
    /// </param>
    /// <exception cref="InputException">
    /// A file cannot be read, an identity names no column of the table, no row has the values to check, an option is
    /// invalid, or a sum is beyond 7.9e28.
    /// </exception>
    public static CheckResult Series(string path, string rulesPath, CheckOptions? options = null)
    {
        var rules = new SeriesRules(rulesPath);
        IReadOnlyList<string>? by = (options as SeriesCheckOptions)?.By;
        var request = new TableRequest { FitOf = source => SeriesShape.FitOf(source, rules) };
        return OnTable(path, options, request, (source, findings) => SeriesCheck.Run(source, rules, by, findings));
    }

    /// <summary>Checks a log of payments, signed legs, or debits and credits, as it streams by.</summary>
    /// <param name="path">A table with a row for each payment or leg.</param>
    /// <param name="options">The balances to compare it with, and how to read it; null for the defaults.</param>
    /// <exception cref="InputException">
    /// The journal or a file of balances cannot be read or lacks a column, an option is invalid, or a sum is beyond
    /// 7.9e28.
    /// </exception>
    public static CheckResult Journal(string path, JournalCheckOptions? options = null) =>
        Guarded(path, options, () => JournalCheck.Run(path, options ?? new JournalCheckOptions()));

    private static T OnTable<T>(
        string path,
        CheckOptions? options,
        TableRequest request,
        Func<TableSource, Findings, T> check
    )
    {
        T Run()
        {
            using var source = TableSource.Open(path, options?.Table, request);
            var findings = new Findings(options?.Tolerance) { HasShortFloats = () => source.Numbers.ShortFloats > 0 };
            return check(source, findings);
        }

        return Guarded(path, options, Run);
    }

    private static T Guarded<T>(string path, CheckOptions? options, Func<T> check)
    {
        if (options?.Tolerance < 0)
        {
            throw new InputException(new Location("--tolerance"), "it cannot be negative.");
        }

        try
        {
            return check();
        }
        catch (OverflowException)
        {
            throw new InputException(
                new Location(TableSource.NameOf(path)),
                "a sum of its numbers is beyond 7.9e28, the largest that can be checked."
            );
        }
    }
}

namespace Crisis.Sfc.Invariants;

/// <summary>
/// Checks files from any model: CSV and its relatives, workbooks and Parquet. A path of <c>-</c> is standard input.
/// </summary>
/// <remarks>
/// Each method throws <see cref="InputException"/> for a file that cannot be read, naming the place and the cause.
/// </remarks>
public static class Check
{
    /// <summary>
    /// Compares each account's row of a social accounting matrix with its column. A gap is row less column.
    /// </summary>
    public static SamResult Sam(string path, CheckOptions? options = null) =>
        OnTable(path, options, new TableRequest { FitOf = SamCheck.FitOf }, SamCheck.Run);

    /// <summary>Checks that each row and column of a balance-sheet or transactions matrix sums to zero.</summary>
    public static CheckResult Matrix(string path, CheckOptions? options = null) =>
        OnTable(path, options, new TableRequest { FitOf = ZeroSumCheck.FitOf }, ZeroSumCheck.Run);

    /// <summary>
    /// Checks identities, written one to a line as <c>name: left = right</c>, on each row of a table.
    /// </summary>
    /// <remarks>Pass <see cref="SeriesCheckOptions"/> to say which columns tell runs apart.</remarks>
    public static CheckResult Series(string path, string rulesPath, CheckOptions? options = null)
    {
        var rules = new SeriesRules(rulesPath);
        IReadOnlyList<string>? by = (options as SeriesCheckOptions)?.By;
        var request = new TableRequest { FitOf = source => SeriesShape.FitOf(source, rules) };
        return OnTable(path, options, request, (source, findings) => SeriesCheck.Run(source, rules, by, findings));
    }

    /// <summary>Checks a log of payments, signed legs, or debits and credits, as it streams by.</summary>
    public static CheckResult Journal(string path, JournalCheckOptions? options = null) =>
        Guarded(path, options, () => JournalCheck.Run(path, options ?? new JournalCheckOptions()));

    private static T OnTable<T>(
        string path,
        CheckOptions? options,
        TableRequest request,
        Func<TableSource, Findings, T> check
    ) => Guarded(path, options, () =>
        {
            using var source = TableSource.Open(path, options?.Table, request);
            return check(
                source,
                new Findings(options?.Tolerance) { HasShortFloats = () => source.Numbers.ShortFloats > 0 }
            );
        });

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

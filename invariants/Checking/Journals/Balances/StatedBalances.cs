namespace Crisis.Sfc.Invariants;

/// <summary>A whole file of opening or closing balances.</summary>
internal sealed class StatedBalances
{
    public const string Check = "closing-balance";

    public const string NetWorth = "equity:net-worth";

    /// <summary><paramref name="isOwn"/> says that a run wrote it, which an empty file cannot show.</summary>
    public StatedBalances(
        string path,
        string which,
        JournalCheckOptions options,
        NamePool names,
        Action<string> note,
        bool isOwn = false
    )
    {
        using BalanceFile file = BalanceFile.Open(path, which, options, names, isOwn);
        Source = file.Source;
        Detail = file.Detail;
        HasQuantities = file.HasQuantities;
        HasRuns = file.HasRuns;
        Rows = [.. file.Read().OfType<StatedBalance>()];
        Currencies = file.Currencies;
        IsPartial = options.PartialClosing;
        IsOfRun = isOwn;
        if (which == BalanceFile.Closing && Rows.Count == 0 && !Detail.IsOwn)
        {
            throw Source.Refuse("the closing file has no rows.");
        }

        RefuseRepeats(file.HasTickColumn);
        note($"{Source.Name}: {string.Join("; ", Source.Notes)}");
    }

    public TableSource Source { get; }

    public BalanceDetail Detail { get; }

    public bool HasQuantities { get; }

    public bool HasRuns { get; }

    public HashSet<string> Currencies { get; }

    /// <summary>Whether the user says that it lists only some agents.</summary>
    public bool IsPartial { get; }

    /// <summary>Whether a run wrote it, so that no option applies to it.</summary>
    public bool IsOfRun { get; }

    public List<StatedBalance> Rows { get; }

    /// <summary>The balances of one run. Those of a file that names no runs serve each.</summary>
    public List<StatedBalance> Of(string run) => HasRuns && run.Length > 0 ? Rows.FindAll(row => row.Run == run) : Rows;

    /// <summary>Compares these closing balances with all the movements of a run, its opening included.</summary>
    public void Compare(IEnumerable<(BalanceKey Key, Terms Amounts, decimal Quantity)> movements, Findings findings) =>
        new ClosingComparison(this, Detail, findings).Run(Rows, movements, opening: []);

    private void RefuseRepeats(bool hasTickColumn)
    {
        var repeated = Rows.Where(row => !Detail.IsOwn && row.Amount is not null && !row.IsCalledTotal)
            .GroupBy(row => (row.Run, Account: Detail.Coarsen(row.Key)))
            .FirstOrDefault(same => same.Skip(1).Any());
        if (repeated is not null)
        {
            string remedy = hasTickColumn ? " Give the balances of several ticks with --balances." : "";
            string whose = InputException.Quote(repeated.Key.Account.ToString());
            throw new InputException(
                repeated.Last().Location,
                $"{whose} already has a balance, on line {repeated.First().Location.Line}.{remedy}"
            );
        }
    }
}

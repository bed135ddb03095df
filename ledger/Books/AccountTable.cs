namespace Crisis.Sfc;

/// <summary>What a payment needs to know of one account on its way up a chain of settlement.</summary>
internal struct MoneyLink
{
    /// <summary>The fingerprint of one minor unit arriving here through the whole chain.</summary>
    public ulong ChainKey;

    public long Reserved;

    /// <summary>The issuer's control total, if there is an issuer. The issuer's own account is then the next in the table.</summary>
    public ControlTotal? Total;

    /// <summary>The account from which the issuer settles in turn, or -1.</summary>
    public int Upstream;
}

/// <summary>
/// The accounts' figures in flat columns, by account number. Payments and the passes over all accounts at each tick's close
/// read these, and so touch a fraction of the memory that the <see cref="Account"/> objects take.
/// </summary>
internal sealed class AccountTable
{
    private long[] values = [];
    private long[] units = [];
    private int[] cells = [];
    private MoneyLink[] links = [];

    // The columns have room to spare beyond the last account, filled with zeros.
    public long[] Values => values;

    public long[] Units => units;

    /// <summary>Each account's cell in the balance-sheet matrix.</summary>
    public int[] Cells => cells;

    public MoneyLink[] Links => links;

    public void Open(int account, int cell)
    {
        Arrays.Fit(ref values, account + 1);
        Arrays.Fit(ref units, account + 1);
        Arrays.Fit(ref cells, account + 1);
        Arrays.Fit(ref links, account + 1);
        (cells[account], links[account]) = (cell, new MoneyLink { Upstream = -1 });
    }
}

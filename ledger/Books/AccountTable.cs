using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>What a payment needs to know of an agent.</summary>
internal struct Purse
{
    /// <summary>The key of its name, for the <see cref="Fingerprint"/>.</summary>
    public ulong Key;

    /// <summary>The key of its net-worth account.</summary>
    public ulong NetWorthKey;

    /// <summary>The number of its net-worth account.</summary>
    public int NetWorth;

    /// <summary>The index of its sector.</summary>
    public int Sector;
}

/// <summary>What a payment needs to know of an account on its way up a chain of settlement.</summary>
internal struct MoneyLink
{
    /// <summary>See <see cref="Fingerprint.ChainKey"/>.</summary>
    public ulong ChainKey;

    /// <summary>The minor units that reservations have set aside.</summary>
    public long Reserved;

    /// <summary>The issuer's control total, or <see cref="Ids.None"/> if there is no issuer.</summary>
    public int Total;

    /// <summary>The account from which the issuer settles in turn, or <see cref="Ids.None"/>.</summary>
    public int Upstream;
}

/// <summary>What a leg needs to know of an account.</summary>
/// <param name="Key">See <see cref="Fingerprint.AccountKey"/>.</param>
/// <param name="Owner">Whose it is.</param>
/// <param name="Counterparty">The other party to a claim, or <see cref="Ids.None"/>.</param>
/// <param name="Total">For a liability, its owner's control total; otherwise <see cref="Ids.None"/>.</param>
/// <param name="Side">Its side.</param>
internal readonly record struct AccountHeading(ulong Key, int Owner, int Counterparty, int Total, Side Side);

/// <summary>
/// The books' figures in flat columns, by number. Posting, and the passes over all accounts at each tick's close, read
/// these, and so touch a fraction of the memory that the objects take.
/// </summary>
internal sealed class AccountTable
{
    private long[] values = [];
    private long[] units = [];
    private int[] cells = [];
    private AccountHeading[] headings = [];
    private MoneyLink[] links = [];
    private Purse[] purses = [];
    private long[] totals = [];
    private int totalCount;

    // The columns have room to spare beyond their last row.
    public long[] Values => values;

    public long[] Units => units;

    /// <summary>Each account's cell in the balance-sheet matrix.</summary>
    public int[] Cells => cells;

    public AccountHeading[] Headings => headings;

    public MoneyLink[] Links => links;

    /// <summary>By agent.</summary>
    public Purse[] Purses => purses;

    /// <summary>By <see cref="ControlTotal.Id"/>.</summary>
    public long[] Totals => totals;

    /// <summary>The number of a claim's liability, which is always opened right after its asset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int MirrorOf(int asset) => unchecked(asset + 1);

    public void OpenAccount(int account, AccountHeading heading, int cell)
    {
        if (account >= values.Length)
        {
            Arrays.Fit(ref values, account + 1);
            Arrays.Fit(ref units, account + 1);
            Arrays.Fit(ref cells, account + 1);
            Arrays.Fit(ref headings, account + 1);
            Arrays.Fit(ref links, account + 1);
        }

        cells[account] = cell;
        headings[account] = heading;
        links[account] = new MoneyLink { Total = Ids.None, Upstream = Ids.None };
    }

    public void OpenPurse(int agent, Purse purse)
    {
        Arrays.Fit(ref purses, agent + 1);
        purses[agent] = purse;
    }

    public ControlTotal OpenTotal(Instrument instrument)
    {
        Arrays.Fit(ref totals, totalCount + 1);
        var total = new ControlTotal(this, totalCount, instrument);
        totalCount++;
        return total;
    }
}

/// <summary>An issuer's total liability in one instrument, stored beside the accounts that it sums.</summary>
internal sealed class ControlTotal(AccountTable table, int id, Instrument instrument)
{
    public int Id => id;

    public Instrument Instrument => instrument;

    public ref long Value => ref table.Totals[id];
}

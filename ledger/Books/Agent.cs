namespace Crisis.Sfc;

/// <summary>What an agent's lifecycle state means for the rules.</summary>
public enum AgentStatus
{
    /// <summary>In business.</summary>
    Active,

    /// <summary>Still on the books, but not trading.</summary>
    Idle,

    /// <summary>Gone: it must hold, owe and post nothing (R48).</summary>
    Closed,
}

/// <summary>A party to the books. Its balances change only through its ledger.</summary>
public sealed class Agent
{
    /// <summary>The state in which every lifecycle starts.</summary>
    internal const string Operating = "operating";

    // One field, so that a payment finds them all in one cache line.
    private (Ledger? Books, int Id, int Money, int FinalMoney) membership;

    /// <summary>A blank, until it has called <see cref="Join"/>.</summary>
    internal Agent() { }

    /// <summary>Its position in <see cref="Ledger.Agents"/>, from 0.</summary>
    public int Id => membership.Id;

    /// <summary>Its name, unique in the ledger.</summary>
    public string Name { get; private set; } = "";

    /// <summary>Its sector.</summary>
    public Sector Sector { get; private set; } = null!;

    /// <summary>Whether it is in business.</summary>
    public AgentStatus Status { get; internal set; }

    /// <summary>Its state in its lifecycle; <c>operating</c> at first.</summary>
    public string State { get; internal set; } = Operating;

    /// <summary>The account that it pays from; null for an issuer of final money, such as the central bank.</summary>
    public Account? MoneyAccount
    {
        get;
        internal set
        {
            field = value;
            membership.Money = value?.Id ?? Ids.None;
            membership.FinalMoney = value?.FinalMoney ?? Id;
        }
    }

    /// <summary>The issuer of its <see cref="MoneyAccount"/>; null if it has none, or pays in a good.</summary>
    public Agent? Bank => MoneyAccount?.Counterparty;

    /// <summary>
    /// The balance of its <see cref="MoneyAccount"/>: negative while it draws on credit, and zero if it has no such
    /// account.
    /// </summary>
    public Amount Cash => Books?.Table is { } table && MoneyId >= 0 ? new Amount(table.Values[MoneyId]) : Amount.Zero;

    /// <summary><see cref="Cash"/> that is not reserved. Unused credit does not count.</summary>
    public Amount FreeCash =>
        Books?.Table is { } table && MoneyId >= 0
            ? new Amount(table.Values[MoneyId] - table.Links[MoneyId].Reserved)
            : Amount.Zero;

    /// <summary>Its stored net worth: assets less all liabilities, the shares that it has issued among them.</summary>
    public Amount NetWorth => NetWorthAccount.Balance;

    /// <summary>Assets less liabilities other than shares: the measure of solvency. It may be negative.</summary>
    /// <exception cref="OverflowException">The sum does not fit in 64 bits.</exception>
    public Amount OwnFunds
    {
        get
        {
            long funds = NetWorthAccount.Value;
            foreach (ControlTotal total in Totals)
            {
                funds += total.Instrument.Kind == InstrumentKind.Share ? total.Value : 0;
            }

            return new Amount(funds);
        }
    }

    /// <summary>The value of all its assets, less any overdraft and provisions.</summary>
    /// <exception cref="OverflowException">The sum does not fit in 64 bits.</exception>
    public Amount TotalAssets
    {
        get
        {
            long total = 0;
            foreach (Account account in AssetAccounts)
            {
                total += account.Value;
            }

            return new Amount(total);
        }
    }

    /// <summary>Its asset accounts, empty ones included.</summary>
    public IReadOnlyList<Account> Assets => AssetAccounts;

    /// <summary>Its liability accounts, one for each holder and instrument, empty ones included.</summary>
    public IReadOnlyList<Account> Liabilities => LiabilityAccounts;

    /// <summary>Null once the transaction that added the agent is rolled back.</summary>
    internal Ledger? Books
    {
        get => membership.Books;
        set => membership.Books = value;
    }

    /// <summary>The number of its <see cref="MoneyAccount"/>, or <see cref="Ids.None"/>.</summary>
    internal int MoneyId => membership.Money;

    internal int SectorIndex { get; private set; }

    internal Account NetWorthAccount { get; set; } = null!;

    /// <summary>Whether anyone has ever had a money account with it.</summary>
    internal bool IssuesMoney { get; set; }

    internal List<Account> AssetAccounts { get; private set; } = null!;

    internal List<Account> LiabilityAccounts { get; private set; } = null!;

    internal IEnumerable<Account> Accounts => AssetAccounts.Concat(LiabilityAccounts).Append(NetWorthAccount);

    internal List<ControlTotal> Totals { get; private set; } = null!;

    /// <summary>The last entry posted before it closed.</summary>
    internal long ClosedAfterEntry { get; set; }

    /// <summary>See <see cref="Account.FinalMoney"/>. Two agents can pay each other only if they share it.</summary>
    internal int FinalMoney => membership.FinalMoney;

    /// <summary>Whether its sector plays one of these roles.</summary>
    public bool Is(Roles roles) => (Sector.Role & roles) != 0;

    /// <summary>Its total liability in one instrument, such as a bank's deposits; zero if it has issued none.</summary>
    public Amount Owes(Instrument instrument) => new(TotalOf(instrument)?.Value ?? 0);

    /// <summary>The value of its assets in one instrument, whoever has issued them; zero if it has none.</summary>
    /// <exception cref="OverflowException">The sum does not fit in 64 bits.</exception>
    public Amount Holds(Instrument instrument)
    {
        long held = 0;
        foreach (Account account in AssetAccounts)
        {
            held += account.Instrument == instrument ? account.Value : 0;
        }

        return new Amount(held);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal Agent Join(Ledger books, int id, string name, Sector sector)
    {
        SectorIndex = books.Chart.IndexOf(sector);
        Name = name;
        Sector = sector;
        membership = (books, id, Money: Ids.None, FinalMoney: id);
        AssetAccounts = [];
        LiabilityAccounts = [];
        Totals = [];
        return this;
    }

    internal ControlTotal? TotalOf(Instrument instrument)
    {
        foreach (ControlTotal total in Totals)
        {
            if (total.Instrument == instrument)
            {
                return total;
            }
        }

        return null;
    }
}

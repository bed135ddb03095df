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
    // A field, so that posting can read it in place.
    internal Purse Purse;

    internal Agent(Ledger books, int id, string name, Sector sector)
    {
        Name = name;
        Sector = sector;
        SectorIndex = books.Chart.IndexOf(sector);
        Purse = new Purse { Books = books, Id = id, Money = -1, FinalMoney = this, SectorFlows = books.Cells.FlowsOf(SectorIndex), Key = Fingerprint.Of(name) };
    }

    /// <summary>Its position in <see cref="Ledger.Agents"/>.</summary>
    public int Id => Purse.Id;

    /// <summary>Its name, unique in the ledger.</summary>
    public string Name { get; }

    /// <summary>Its sector.</summary>
    public Sector Sector { get; }

    /// <summary>Whether it is in business.</summary>
    public AgentStatus Status { get; internal set; }

    /// <summary>Its state in its lifecycle; <c>operating</c> at first.</summary>
    public string State { get; internal set; } = "operating";

    /// <summary>The account that it pays from; null for an issuer of final money, such as the central bank.</summary>
    public Account? MoneyAccount
    {
        get;
        internal set => (field, Purse.Money, Purse.FinalMoney) = (value, value?.Id ?? -1, value?.FinalMoney ?? this);
    }

    /// <summary>The issuer of its <see cref="MoneyAccount"/>.</summary>
    public Agent? Bank => MoneyAccount?.Counterparty;

    /// <summary>The balance of its <see cref="MoneyAccount"/>.</summary>
    public Amount Cash => Purse is { Money: >= 0, Books: { } books } ? new Amount(books.Directory.Table.Values[Purse.Money]) : Amount.Zero;

    /// <summary><see cref="Cash"/> that is not reserved.</summary>
    public Amount FreeCash => Purse is { Money: >= 0, Books: { } books } ? Cash - new Amount(books.Directory.Table.Links[Purse.Money].Reserved) : Amount.Zero;

    /// <summary>Its stored net worth, after the shares that it has issued.</summary>
    public Amount NetWorth => NetWorthAccount.Balance;

    /// <summary>Assets less liabilities other than shares: the measure of solvency.</summary>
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

    /// <summary>Its asset accounts, empty ones included.</summary>
    public IReadOnlyList<Account> Assets => AssetAccounts;

    /// <summary>Its liability accounts, one for each holder and instrument, empty ones included.</summary>
    public IReadOnlyList<Account> Liabilities => LiabilityAccounts;

    internal int SectorIndex { get; }

    internal Account NetWorthAccount
    {
        get;
        set => (field, Purse.NetWorth, Purse.NetWorthKey) = (value, value.Id, value.Key);
    } = null!;

    internal List<Account> AssetAccounts { get; } = [];

    internal List<Account> LiabilityAccounts { get; } = [];

    internal List<ControlTotal> Totals { get; } = [];

    /// <summary>The last entry posted before it closed.</summary>
    internal long ClosedAfterEntry { get; set; }

    /// <inheritdoc cref="Purse.FinalMoney"/>
    internal object FinalMoney => Purse.FinalMoney;

    /// <summary>Whether its sector plays one of these roles.</summary>
    public bool Is(Roles roles) => (Sector.Role & roles) != 0;

    /// <summary>Its total liability in one instrument, such as a bank's deposits.</summary>
    public Amount Owes(Instrument instrument) => new(TotalOf(instrument)?.Value ?? 0);

    /// <summary>Its total assets in one instrument.</summary>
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

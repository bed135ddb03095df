namespace Crisis.Sfc;

/// <summary>Money or units set aside for a purpose. Disposing it frees them.</summary>
public sealed class Reservation : IDisposable
{
    private readonly UndoLog undo;

    internal Reservation(UndoLog undo, Account account, Amount amount, Quantity units, string purpose, int lastTick)
    {
        this.undo = undo;
        Account = account;
        Amount = amount;
        Units = units;
        Purpose = purpose;
        LastTick = lastTick;
    }

    /// <summary>The account that it ties up.</summary>
    public Account Account { get; }

    /// <summary>The money set aside.</summary>
    public Amount Amount { get; }

    /// <summary>The units set aside.</summary>
    public Quantity Units { get; }

    /// <summary>What for.</summary>
    public string Purpose { get; }

    /// <summary>It expires when this tick closes.</summary>
    public int LastTick { get; }

    /// <summary>Whether it still ties anything up.</summary>
    public bool IsLive { get; private set; }

    /// <summary>Frees what was set aside, if that has not happened yet.</summary>
    public void Dispose() => SetLive(false);

    internal void SetLive(bool live)
    {
        if (live != IsLive)
        {
            undo.Remember(this, IsLive, static (reservation, old) => reservation.Switch(old));
            Switch(live);
        }
    }

    private void Switch(bool live)
    {
        IsLive = live;
        Account.Reserved += live ? Amount : -Amount;
        Account.Holding?.Reserved += live ? Units : -Units;
    }
}

/// <summary>Reservations. Nothing reserved can be paid, sold, used or pledged until it is freed or expires.</summary>
public sealed class ReservationRegister
{
    private readonly Ledger books;

    internal ReservationRegister(Ledger books) => this.books = books;

    internal List<Reservation> All { get; } = [];

    /// <summary>
    /// Sets aside some of an agent's money for this tick and <paramref name="extraTicks"/> more. Null if too little is
    /// free.
    /// </summary>
    public Reservation? Reserve(Agent agent, Amount amount, string purpose, int extraTicks = 0)
    {
        books.Directory.Require(agent);
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        return agent.MoneyAccount is { } account && amount <= agent.FreeCash
            ? Add(account, amount, default, purpose, extraTicks)
            : null;
    }

    /// <summary>
    /// Sets aside units for this tick and <paramref name="extraTicks"/> more. Null if too few are free.
    /// </summary>
    public Reservation? Reserve(Holding holding, Quantity units, string purpose, int extraTicks = 0)
    {
        books.Directory.Require(holding);
        ArgumentOutOfRangeException.ThrowIfNegative(units.MinorUnits, nameof(units));
        return units <= holding.Free ? Add(holding.Account, default, units, purpose, extraTicks) : null;
    }

    /// <summary>Frees all that an agent has set aside, as when it is wound up.</summary>
    public void Release(Agent agent)
    {
        books.Directory.Require(agent);
        agent.AssetAccounts.ForEach(Lapse);
    }

    /// <summary>A resolution overrides the reservations on a claim that it cuts or moves.</summary>
    internal void Lapse(Account account)
    {
        if (account.Reserved.IsZero && account.Holding?.Reserved.IsPositive != true)
        {
            return;
        }

        foreach (Reservation reservation in All)
        {
            reservation.SetLive(reservation.IsLive && reservation.Account != account);
        }
    }

    internal void EndTick()
    {
        foreach (Reservation reservation in All)
        {
            reservation.SetLive(reservation.IsLive && reservation.LastTick > books.Tick);
        }

        All.RemoveAll(reservation => !reservation.IsLive);
    }

    private Reservation Add(Account account, Amount amount, Quantity units, string purpose, int extraTicks)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(extraTicks);
        Reservation reservation = books.Undo.Append(
            All,
            new Reservation(books.Undo, account, amount, units, purpose, books.Tick + extraTicks)
        );
        reservation.SetLive(true);
        return reservation;
    }
}

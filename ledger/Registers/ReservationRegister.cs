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

    /// <summary>The money set aside; zero if units are.</summary>
    public Amount Amount { get; }

    /// <summary>The units set aside, at the instrument's scale; zero if money is.</summary>
    public Quantity Units { get; }

    /// <summary>What for.</summary>
    public string Purpose { get; }

    /// <summary>It expires when this tick closes.</summary>
    public int LastTick { get; }

    /// <summary>Whether it still ties anything up.</summary>
    public bool IsLive { get; private set; }

    /// <summary>Frees what was set aside, if that has not happened yet.</summary>
    public void Dispose() => SetLive(live: false);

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
        if (Account.Holding is { } holding)
        {
            holding.Reserved += live ? Units : -Units;
        }
    }
}

/// <summary>Reservations. Nothing reserved can be paid, sold, used or pledged until it is freed or expires.</summary>
public sealed class ReservationRegister
{
    private readonly Ledger books;

    internal ReservationRegister(Ledger books) => this.books = books;

    internal List<Reservation> All { get; } = [];

    /// <summary>Sets aside some of the money in an agent's <see cref="Agent.MoneyAccount"/>.</summary>
    /// <param name="agent">Whose money it is.</param>
    /// <param name="amount">Zero or more.</param>
    /// <param name="purpose">What for, in a few words.</param>
    /// <param name="extraTicks">For how many ticks after this one it lasts; zero or more.</param>
    /// <returns>
    /// The reservation, or null if the agent has no such account or less <see cref="Agent.FreeCash"/>.
    /// </returns>
    /// <exception cref="ArgumentOutOfRangeException">The amount or the ticks are negative.</exception>
    /// <exception cref="ArgumentException">The agent is not in this ledger.</exception>
    public Reservation? Reserve(Agent agent, Amount amount, string purpose, int extraTicks = 0)
    {
        books.Directory.Require(agent);
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        return agent.MoneyAccount is { } account && amount <= agent.FreeCash
            ? Add(account, amount, Quantity.Zero, purpose, extraTicks)
            : null;
    }

    /// <summary>Sets aside units of a good or security.</summary>
    /// <param name="holding">Whose units they are.</param>
    /// <param name="units">Zero or more, at the instrument's scale.</param>
    /// <param name="purpose">What for, in a few words.</param>
    /// <param name="extraTicks">For how many ticks after this one it lasts; zero or more.</param>
    /// <returns>The reservation, or null if too few are free.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The units or the ticks are negative.</exception>
    /// <exception cref="ArgumentException">The holding is not in this ledger.</exception>
    public Reservation? Reserve(Holding holding, Quantity units, string purpose, int extraTicks = 0)
    {
        books.Directory.Require(holding);
        ArgumentOutOfRangeException.ThrowIfNegative(units.MinorUnits, nameof(units));
        return units <= holding.Free ? Add(holding.Account, Amount.Zero, units, purpose, extraTicks) : null;
    }

    /// <summary>Frees all that an agent has set aside, as when it is wound up.</summary>
    /// <exception cref="ArgumentException">The agent is not in this ledger.</exception>
    public void Release(Agent agent)
    {
        books.Directory.Require(agent);
        agent.AssetAccounts.ForEach(Lapse);
    }

    /// <summary>A resolution overrides the reservations on a claim that it cuts or moves.</summary>
    internal void Lapse(Account account)
    {
        bool hasReservedUnits = account.Holding is { Reserved.IsPositive: true };
        if (account.Reserved.IsZero && !hasReservedUnits)
        {
            return;
        }

        foreach (Reservation reservation in All)
        {
            if (reservation.Account == account)
            {
                reservation.SetLive(live: false);
            }
        }
    }

    internal void EndTick()
    {
        foreach (Reservation reservation in All)
        {
            if (reservation.LastTick <= books.Tick)
            {
                reservation.SetLive(live: false);
            }
        }

        All.RemoveAll(reservation => !reservation.IsLive);
    }

    private Reservation Add(Account account, Amount amount, Quantity units, string purpose, int extraTicks)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(extraTicks);
        var reservation = new Reservation(books.Undo, account, amount, units, purpose, books.Tick + extraTicks);
        books.Undo.Append(All, reservation);
        reservation.SetLive(live: true);
        return reservation;
    }
}

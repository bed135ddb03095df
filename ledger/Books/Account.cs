namespace Crisis.Sfc;

/// <summary>Where an account stands on the balance sheet.</summary>
public enum Side
{
    /// <summary>Something held.</summary>
    Asset,

    /// <summary>Something owed.</summary>
    Liability,

    /// <summary>The agent's net worth.</summary>
    NetWorth,
}

/// <summary>How far below zero a money account may go: for good, and further until the tick closes.</summary>
internal sealed record CreditLimits(Amount Overdraft, Amount Intraday);

/// <summary>
/// One agent's position in one instrument with one counterparty. Holder and issuer each have their own.
/// </summary>
public sealed class Account
{
    private AccountTable table;

    internal Account(
        Ledger books,
        Agent owner,
        Side side,
        Instrument instrument,
        Agent? counterparty,
        ControlTotal? total
    )
    {
        table = books.Table;
        Id = books.Directory.Accounts.Count;
        InstrumentIndex = books.Chart.IndexOf(instrument);
        Owner = owner;
        Side = side;
        Instrument = instrument;
        Counterparty = counterparty;
        var heading = new AccountHeading(
            Fingerprint.AccountKey(owner.Name, Name, counterparty?.Name),
            owner.Id,
            counterparty?.Id ?? Ids.None,
            total?.Id ?? Ids.None,
            side
        );
        table.OpenAccount(Id, heading, books.Cells.For(owner, side, InstrumentIndex, counterparty));
    }

    /// <summary>Whose account it is.</summary>
    public Agent Owner { get; }

    /// <summary>Asset, liability or net worth.</summary>
    public Side Side { get; }

    /// <summary>What it holds.</summary>
    public Instrument Instrument { get; }

    /// <summary>The issuer of an asset or the holder of a liability; null for real assets and net worth.</summary>
    public Agent? Counterparty { get; }

    /// <summary>The counterparty's account for the same claim; null if there is no counterparty.</summary>
    public Account? Mirror { get; internal set; }

    /// <summary>Its entry in the register of securities or goods, for an asset held in units; otherwise null.</summary>
    public Holding? Holding { get; internal set; }

    /// <summary>
    /// Its value, in its own side's sign: what is owed and net worth are positive too. An overdraft or a provision is a
    /// negative asset.
    /// </summary>
    public Amount Balance => new(Value);

    /// <summary>
    /// The units that it holds or owes, at its instrument's <see cref="Sfc.Instrument.Scale"/>; zero if it has none.
    /// </summary>
    public Quantity Quantity => new(Units);

    /// <summary>Money set aside by reservations; zero or more.</summary>
    public Amount Reserved
    {
        get => new(Link.Reserved);
        internal set => Link.Reserved = value.MinorUnits;
    }

    /// <summary>How far below zero it may stay; zero or more. See <see cref="Ledger.SetCreditLimits"/>.</summary>
    public Amount Overdraft => Limits?.Overdraft ?? Amount.Zero;

    /// <summary>How much further it may go until the tick closes (R47); zero or more.</summary>
    public Amount IntradayCredit => Limits?.Intraday ?? Amount.Zero;

    /// <summary>Its name in files, such as <c>assets:deposits</c>.</summary>
    public string Name => PrefixOf(Side) + Instrument.Name;

    /// <summary>Apart from the account, since few have any.</summary>
    internal CreditLimits? Limits { get; set; }

    internal int Id { get; private set; }

    internal ref long Value => ref table.Values[Id];

    internal ref long Units => ref table.Units[Id];

    internal ref MoneyLink Link => ref table.Links[Id];

    internal int InstrumentIndex { get; }

    /// <summary>For a liability, the issuer's total in this instrument.</summary>
    internal ControlTotal? Total => Side == Side.Liability ? Owner.TotalOf(Instrument) : null;

    /// <summary>For money, the account from which its issuer settles in turn.</summary>
    internal Account? Upstream { get; set; }

    /// <summary>
    /// For money, what is at the top of its chain of settlement: an issuer's number, or the complement of a
    /// commodity's.
    /// </summary>
    internal int FinalMoney { get; set; }

    internal bool IsMoneyHeld => Side == Side.Asset && Instrument.IsMoney;

    internal ulong Key => table.Headings[Id].Key;

    /// <summary>Whether the balance is below its limit. The first test settles nearly every payment.</summary>
    internal bool IsShort => Value < Reserved.MinorUnits && Shortfall > 0;

    internal long Shortfall => ShortfallAfterPaying(0);

    /// <inheritdoc/>
    public override string ToString() =>
        Counterparty is null ? $"{Owner} {Name}" : $"{Owner} {Name} with {Counterparty}";

    /// <summary>How far below its limit it would be; zero or less if it would be within it.</summary>
    internal long ShortfallAfterPaying(long amount)
    {
        Int128 limit = (Int128)Reserved.MinorUnits - Overdraft.MinorUnits - IntradayCredit.MinorUnits;
        return long.CreateSaturating(limit - Value + amount);
    }

    /// <summary>
    /// Gives up its number when the transaction that opened it is rolled back, so that it never shows a later account's
    /// figures.
    /// </summary>
    internal void Detach()
    {
        table = new AccountTable();
        Id = 0;
        table.OpenAccount(Id, heading: default, cell: 0);
    }

    private static string PrefixOf(Side side) =>
        side switch
        {
            Side.Asset => "assets:",
            Side.Liability => "liabilities:",
            _ => "equity:",
        };
}

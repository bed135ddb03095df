using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>A holding's account, by number, and its units by the register.</summary>
internal record struct RegisterLine(int Account, Quantity Units);

/// <summary>Something held in units: a kind of good, or one issuer's shares, bonds or fund units.</summary>
public abstract class Asset
{
    private readonly List<Holding> holdings = [];
    private readonly List<RegisterLine> lines = [];
    private readonly Dictionary<Agent, Holding> byHolder = [];

    private protected Asset(Ledger books, Instrument instrument, Agent? issuer, Price? price)
    {
        Books = books;
        Instrument = instrument;
        IssuedBy = issuer;
        Price = price;
        books.Undo.Remember(this, static added => added.IsRolledBack = true);
    }

    /// <summary>Its instrument.</summary>
    public Instrument Instrument { get; }

    /// <summary>The price at which every holding is carried (R51); null for goods carried at cost.</summary>
    public Price? Price { get; private set; }

    /// <summary>
    /// The units in existence, by the register, at the instrument's <see cref="Sfc.Instrument.Scale"/>.
    /// </summary>
    public Quantity Outstanding { get; internal set; }

    /// <summary>Its holdings, empty ones included.</summary>
    public IReadOnlyList<Holding> Holdings => holdings;

    /// <summary>One for each holding, in a flat list for the passes over them all.</summary>
    internal Span<RegisterLine> Lines => CollectionsMarshal.AsSpan(lines);

    internal Ledger Books { get; }

    internal Agent? IssuedBy { get; }

    internal bool IsRolledBack { get; private set; }

    /// <summary>An agent's holding, opened empty on first use.</summary>
    /// <exception cref="ArgumentException">
    /// The holder is the issuer, or it or this asset is not in the ledger.
    /// </exception>
    public Holding HeldBy(Agent holder) => byHolder.TryGetValue(holder, out Holding? holding) ? holding : Open(holder);

    /// <summary>The units that an agent holds; zero if it has no holding, and none is opened.</summary>
    public Quantity UnitsOf(Agent holder) =>
        byHolder.TryGetValue(holder, out Holding? holding) ? holding.Units : Quantity.Zero;

    /// <summary>
    /// Sets the price and revalues every holding, and the issuer's liability with it, in one entry. Goods that were
    /// carried at cost are carried at this price from then on.
    /// </summary>
    /// <exception cref="ArgumentException">The transaction that added this asset was rolled back.</exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    public void Mark(Price price)
    {
        Books.Directory.Require(this);
        Entry entry = Books.Poster.Rent(Flow.Revaluation);
        long[] values = Books.Table.Values;
        foreach ((int account, Quantity units) in Lines)
        {
            entry.Revalue(account, price.ValueOf(units).MinorUnits - values[account]);
        }

        entry.TryPost().OrThrow();
        SetPrice(price);
        Books.Journal.FlushIfFull();
    }

    /// <inheritdoc/>
    public override string ToString() => IssuedBy is null ? Instrument.Name : $"{Instrument} of {IssuedBy}";

    internal Holding? FindHolding(Agent holder) => byHolder.GetValueOrDefault(holder);

    internal void SetPrice(Price price)
    {
        Books.Undo.Remember(this, Price, static (asset, old) => asset.Price = old);
        Price = price;
    }

    private Holding Open(Agent holder)
    {
        Books.Directory.Require(this);
        Account account = Books.Directory.Asset(holder, Instrument, IssuedBy);
        Books.Undo.Append(lines, new RegisterLine(account.Id, Quantity.Zero));
        Holding holding = Books.Undo.Append(holdings, new Holding(this, account, holdings.Count));
        byHolder[holder] = holding;
        account.Holding = holding;
        Books.Undo.Remember(byHolder, account, static (all, opened) =>
        {
            all.Remove(opened.Owner);
            opened.Holding!.Detach();
            opened.Holding = null;
        });
        return holding;
    }
}

/// <summary>A kind of good or of fixed capital.</summary>
public sealed class Good : Asset
{
    internal Good(Ledger books, Instrument instrument, Price? price)
        : base(books, instrument, null, price) { }
}

/// <summary>
/// One issuer's shares, bonds or fund units. They are its liability, at the same value as they are the holders' asset.
/// </summary>
public sealed class Security : Asset
{
    internal Security(Ledger books, Instrument instrument, Agent issuer, Price price)
        : base(books, instrument, issuer, price) { }

    /// <summary>Whose liability it is.</summary>
    public Agent Issuer => IssuedBy!;

    /// <summary>The value of all holdings.</summary>
    public Amount MarketValue => Issuer.Owes(Instrument);

    /// <summary>The value of some units at the current price, rounded half to even.</summary>
    /// <exception cref="OverflowException">It does not fit in 64 bits.</exception>
    public Amount ValueOf(Quantity units) => Price.GetValueOrDefault().ValueOf(units);
}

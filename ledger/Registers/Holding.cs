namespace Crisis.Sfc;

/// <summary>One agent's units of one asset, as the register has them.</summary>
public sealed class Holding
{
    // Its place in Asset.Lines.
    private int line;

    internal Holding(Asset asset, Account account, int line)
    {
        this.line = line;
        Asset = asset;
        Account = account;
        AccountId = account.Id;
    }

    /// <summary>What is held.</summary>
    public Asset Asset { get; }

    /// <summary>The account that carries it.</summary>
    public Account Account { get; }

    /// <summary>Who holds it.</summary>
    public Agent Holder => Account.Owner;

    /// <summary>
    /// The units held, at the instrument's <see cref="Instrument.Scale"/>. Only a clearing pool's can be negative.
    /// </summary>
    public Quantity Units
    {
        get => IsRolledBack ? default : Asset.Lines[line].Units;
        private set => Asset.Lines[line].Units = value;
    }

    /// <summary>Units set aside by reservations; zero or more.</summary>
    public Quantity Reserved { get; internal set; }

    /// <summary>Units pledged as collateral; zero or more.</summary>
    public Quantity Pledged { get; internal set; }

    /// <summary>Units that can be sold or used: those that are neither reserved nor pledged.</summary>
    public Quantity Free => Units - Reserved - Pledged;

    /// <summary>Its value on the books.</summary>
    public Amount Value => Account.Balance;

    /// <summary>Saves the rules a visit to the account.</summary>
    internal int AccountId { get; }

    internal bool IsRolledBack => line < 0;

    /// <inheritdoc/>
    public override string ToString() => $"{Holder}'s {Asset}";

    /// <summary>Gives up its line when the transaction that opened it is rolled back.</summary>
    internal void Detach() => line = Ids.None;

    /// <summary>Changes the register, to go with an entry that has changed the account.</summary>
    internal void Register(Quantity change)
    {
        if (Asset.Books.Undo.IsRecording)
        {
            Asset.Books.Undo.Remember(this, (Units, Asset.Outstanding), static (holding, old) =>
            {
                holding.Units = old.Units;
                holding.Asset.Outstanding = old.Outstanding;
            });
        }

        // Both sums come first, so that an overflow changes neither.
        Quantity units = Units + change;
        Quantity outstanding = Asset.Outstanding + change;
        Units = units;
        Asset.Outstanding = outstanding;
    }

    /// <summary>Throws now if <see cref="Register"/> would overflow after the entry is posted.</summary>
    internal void RequireRoomFor(Quantity change) => _ = Asset.Outstanding + change;

    /// <summary>
    /// What the holding's value would change by: at the asset's price if it has one, else at cost in and average cost
    /// out.
    /// </summary>
    internal Amount ValueChange(Quantity change, Amount cost)
    {
        if (Asset.Price is { } price)
        {
            return price.ValueOf(Units + change) - Value;
        }

        bool isLeaving = change < Quantity.Zero && Units.IsPositive;
        return isLeaving ? new Price(Value, Units).ValueOf(change) : cost;
    }

    /// <summary>
    /// Adds the revaluation that brings the holding to its price after <paramref name="units"/> change hands at
    /// <paramref name="value"/>.
    /// </summary>
    internal void Remark(Entry entry, Quantity units, Amount value)
    {
        RequireRoomFor(units);
        Amount gain = ValueChange(units, value) - value;
        if (!gain.IsZero)
        {
            entry.As(Flow.Revaluation).Gain(Account, gain);
        }
    }
}

namespace Crisis.Sfc.Model;

/// <summary>
/// What all the actors of an economy share. Derive a class that holds your populations, markets and lifecycles, and
/// give it to each actor. The base has the run's context, and the doors between behaviour's numbers and the ledger's
/// exact amounts.
/// </summary>
/// <param name="context">What the run gave the economy.</param>
public abstract class WorldBase(EconomyContext context)
{
    /// <summary>What the run gave the economy: its seed, shocks and random streams.</summary>
    public EconomyContext Context => context;

    /// <summary>The ledger.</summary>
    public Ledger Books { get; } = context.Books;

    /// <summary>The parameters in force. A policy change alters them between ticks.</summary>
    public ParameterValues Parameters { get; } = context.Parameters;

    /// <summary>A parameter that is given in units of the currency, rounded half to even to an amount.</summary>
    /// <exception cref="OverflowException">It is infinite, or does not fit an amount.</exception>
    public Amount Money(RealParameter parameter) => Money(Parameters[parameter]);

    /// <summary>Units of the currency, of either sign, rounded half to even to an amount.</summary>
    /// <exception cref="NotFiniteNumberException">It is NaN.</exception>
    /// <exception cref="OverflowException">It is infinite, or does not fit an amount.</exception>
    public Amount Money(double value) => Books.Currency.Round(value);

    /// <summary>A rule's wish as an amount, from nothing to a limit.</summary>
    /// <param name="wish">In units of the currency. It may be negative or infinite.</param>
    /// <param name="limit">The most that can be had. If that is negative, so is the result.</param>
    /// <exception cref="NotFiniteNumberException">The wish is NaN.</exception>
    public Amount AtMost(double wish, Amount limit) =>
        wish >= Number(limit) ? limit : Amount.Min(Money(Math.Max(wish, 0)), limit);

    /// <summary>
    /// A price or wage as an amount of at least one minor unit, so that any budget buys a finite quantity.
    /// </summary>
    /// <param name="price">In units of the currency.</param>
    /// <exception cref="NotFiniteNumberException">It is NaN.</exception>
    /// <exception cref="OverflowException">It is infinite, or does not fit an amount.</exception>
    public Amount Quote(double price) => Amount.Max(Money(price), new Amount(1));

    /// <summary>
    /// An amount in units of the currency, for behaviour to compute with. Beyond 2^53 minor units it is not exact.
    /// </summary>
    public double Number(Amount amount) => Books.Currency.ToDouble(amount);
}

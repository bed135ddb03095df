namespace Crisis.Sfc.Model;

/// <summary>What the agents of any economy share: the run's context, and the doors between behaviour's numbers and the ledger's amounts.</summary>
internal abstract class WorldBase(EconomyContext context)
{
    public EconomyContext Context => context;

    public Ledger Books { get; } = context.Books;

    public ParameterValues Parameters { get; } = context.Parameters;

    public Amount Money(RealParameter parameter) => Money(Parameters[parameter]);

    public Amount Money(double value) => Books.Currency.Round(value);

    /// <summary>A rule's wish as money, from nothing to a limit.</summary>
    public Amount AtMost(double wish, Amount limit) => wish >= Number(limit) ? limit : Amount.Min(Money(Math.Max(wish, 0)), limit);

    /// <summary>A price or wage is at least one minor unit, so that any budget buys a finite quantity.</summary>
    public Amount Quote(double price) => Amount.Max(Money(price), new Amount(1));

    public double Number(Amount amount) => Books.Currency.ToDouble(amount);

    protected static string NameOf(string prefix, int index) => FormattableString.Invariant($"{prefix}{index + 1}");

    protected List<T> Create<T>(string kind, IntegerParameter count, Func<AgentContext, T> create) =>
        [.. Enumerable.Range(0, Parameters[count]).Select(i => create(new AgentContext(context, NameOf(kind + "-", i), i)))];
}

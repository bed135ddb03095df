namespace Crisis.Sfc;

/// <summary>A sum of money that an economy can declare for a tick.</summary>
public enum Figure
{
    /// <summary>Dividends, by payer (R16).</summary>
    Dividends,

    /// <summary>Sales of capital goods, by producer (R17).</summary>
    CapitalGoodsSales,

    /// <summary>Gross wages, by employer (R18).</summary>
    Payroll,

    /// <summary>Turnover of the consumption market before tax, by seller (R19).</summary>
    ConsumptionTurnover,

    /// <summary>Published GDP, by expenditure (R20).</summary>
    Gdp,

    /// <summary>Published investment, by buyer (R23).</summary>
    Investment,

    /// <summary>Taxes assessed, by the agent that bears them (R24).</summary>
    Taxes,

    /// <summary>Benefits awarded less restitution, by recipient (R25).</summary>
    Benefits,

    /// <summary>The central bank's profit to remit (R31).</summary>
    CentralBankProfit,

    /// <summary>Gross value added at market prices, by producer; a government's is its wage bill (R41).</summary>
    ValueAdded,

    /// <summary>Commodity money that was produced or recovered, by holder (R66).</summary>
    CommodityProduced,
}

/// <summary>
/// What an economy says happened in the open tick, from its own working and never read back from the ledger.
/// Declarations add up, and are cleared when the tick closes. Once a figure has been declared, silence means zero.
/// </summary>
public sealed class DeclaredFigures
{
    /// <summary>The subject of a figure declared for the whole economy.</summary>
    private const int Everyone = -1;

    private readonly Ledger books;
    private readonly Tally[] money = [.. Enum.GetValues<Figure>().Select(_ => new Tally())];

    internal DeclaredFigures(Ledger books) => this.books = books;

    internal Tally Produced { get; } = new();

    internal Tally Sold { get; } = new();

    internal Tally LabourHired { get; } = new();

    /// <summary>Keyed by <see cref="AgentStatus"/>.</summary>
    internal Tally Firms { get; } = new();

    internal Tally this[Figure figure] => money[(int)figure];

    /// <summary>
    /// Declares a figure for the economy as a whole. Only totals are then compared, so prefer to declare by agent.
    /// </summary>
    /// <exception cref="IndexOutOfRangeException">There is no such figure.</exception>
    public void Declare(Figure figure, Amount amount) => Add(this[figure], Everyone, amount.MinorUnits);

    /// <summary>Declares one agent's part of a figure. Each <see cref="Figure"/> says which agent that is.</summary>
    /// <exception cref="ArgumentException">The agent is not in this ledger.</exception>
    /// <exception cref="IndexOutOfRangeException">There is no such figure.</exception>
    public void Declare(Figure figure, Agent agent, Amount amount) =>
        Add(this[figure], Subject(agent), amount.MinorUnits);

    /// <summary>Declares output added to a stock, at the good's scale (R42).</summary>
    /// <exception cref="ArgumentException">The holding is not in this ledger.</exception>
    public void DeclareProduced(Holding stock, Quantity quantity) => Add(Produced, Subject(stock), quantity.MinorUnits);

    /// <summary>Declares the quantity sold from a stock, at the good's scale (R22).</summary>
    /// <exception cref="ArgumentException">The holding is not in this ledger.</exception>
    public void DeclareSold(Holding stock, Quantity quantity) => Add(Sold, Subject(stock), quantity.MinorUnits);

    /// <summary>
    /// Declares the labour that an employer has in this tick, at <see cref="JobRegister.Scale"/> (R43).
    /// </summary>
    /// <exception cref="ArgumentException">The employer is not in this ledger.</exception>
    public void DeclareLabour(Agent employer, Quantity labour) =>
        Add(LabourHired, Subject(employer), labour.MinorUnits);

    /// <summary>Declares the published number of firms (R21).</summary>
    /// <param name="active">How many are <see cref="AgentStatus.Active"/>.</param>
    /// <param name="idle">How many are <see cref="AgentStatus.Idle"/>.</param>
    public void DeclareFirms(int active, int idle = 0)
    {
        Add(Firms, (int)AgentStatus.Active, active);
        Add(Firms, (int)AgentStatus.Idle, idle);
    }

    internal void EndTick()
    {
        foreach (Tally tally in (ReadOnlySpan<Tally>)[.. money, Produced, Sold, LabourHired, Firms])
        {
            tally.BySubject.Clear();
            tally.ForEveryone = null;
        }
    }

    private int Subject(Agent agent)
    {
        books.Directory.Require(agent);
        return agent.Id;
    }

    private int Subject(Holding stock)
    {
        books.Directory.Require(stock);
        return stock.AccountId;
    }

    private void Add(Tally tally, int subject, long value)
    {
        if (books.Undo.IsRecording)
        {
            bool wasListed = subject == Everyone || tally.BySubject.Keys.Contains(subject);
            var addition = new Addition(subject, value, tally.ForEveryone, tally.IsInUse, wasListed);
            books.Undo.Remember(tally, addition, static (changed, added) => added.TakeBack(changed));
        }

        tally.Add(subject, value);
    }

    /// <summary>One declaration, with what its tally was like before it.</summary>
    private readonly record struct Addition(
        int Subject,
        long Value,
        Int128? OldForEveryone,
        bool WasInUse,
        bool WasListed
    )
    {
        public void TakeBack(Tally tally)
        {
            tally.Add(Subject, -(Int128)Value);
            tally.ForEveryone = OldForEveryone;
            tally.IsInUse = WasInUse;
            if (!WasListed)
            {
                tally.BySubject.Keys.Remove(Subject);
            }
        }
    }

    /// <summary>What has been declared of one figure in the open tick, in minor units.</summary>
    internal sealed class Tally
    {
        public SparseSums BySubject { get; } = new();

        /// <summary>What was declared for the whole economy, if anything was.</summary>
        public Int128? ForEveryone { get; set; }

        /// <summary>Whether the figure has ever been declared, in this tick or an earlier one.</summary>
        public bool IsInUse { get; set; }

        public Int128 Total => BySubject.Total + (ForEveryone ?? 0);

        public Int128 this[int subject] => BySubject[subject];

        public void Add(int subject, Int128 value)
        {
            IsInUse = true;
            if (subject == Everyone)
            {
                ForEveryone = (ForEveryone ?? 0) + value;
            }
            else
            {
                BySubject.Add(subject, value);
            }
        }
    }
}

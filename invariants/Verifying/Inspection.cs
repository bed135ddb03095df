using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// One rule's look at a closing tick: the records that it can read, and the comparisons that it makes.
/// </summary>
/// <remarks>
/// It is good only while the rule's check runs. A comparison that fails does not throw: the first ten of each rule are
/// kept, and <see cref="Ledger.CloseTick"/> throws when every rule has run.
/// </remarks>
public sealed class Inspection
{
    private readonly Rule rule;
    private readonly List<Violation> violations;
    private int reported;

    internal Inspection(Ledger books, Records records, Rule rule, List<Violation> violations)
    {
        Books = books;
        Records = records;
        this.rule = rule;
        this.violations = violations;
    }

    /// <summary>The ledger, with the tick's registers still in place.</summary>
    public Ledger Books { get; }

    /// <summary>The verifier's own sums. The properties that follow are short ways into them.</summary>
    internal Records Records { get; }

    internal AccountIndex Index => Records.Index;

    internal JournalSums Journal => Records.Journal;

    internal Timeline Timeline => Records.Timeline;

    internal HashSet<Agent> Resolved => Records.Resolved;

    internal AccountMovements Movements => Records.Journal.Accounts;

    internal BalanceSums Opening => Records.Opening;

    internal BalanceSums Closing => Records.Closing;

    internal ReadOnlySpan<Agent> Agents => CollectionsMarshal.AsSpan(Books.Directory.Agents);

    internal ReadOnlySpan<Account> Accounts => CollectionsMarshal.AsSpan(Books.Directory.Accounts);

    /// <summary>The stored balances in minor units, by account.</summary>
    internal ReadOnlySpan<long> Values => Books.Table.Values.AsSpan(0, Accounts.Length);

    /// <summary>The stored units, by account.</summary>
    internal ReadOnlySpan<long> Units => Books.Table.Units.AsSpan(0, Accounts.Length);

    /// <summary>Set by any comparison of figures that are not both zero, and by rules that look for a zero.</summary>
    internal bool HasExamined { get; set; }

    /// <summary>
    /// Set where something happened that the rule would have examined, had the economy made a declaration.
    /// </summary>
    internal bool LacksDeclaration { get; set; }

    /// <summary>The tick that violations name, where that is not the ledger's open one.</summary>
    internal int? Tick { get; init; }

    /// <summary>
    /// What an agent paid in this tick under a flow and its variants, by the verifier's own sum of the entries.
    /// </summary>
    /// <returns>
    /// An amount in the currency, not in minor units; zero or more. What it received is not taken off.
    /// </returns>
    public decimal Paid(Agent agent, Flow flow) => Money(Journal.Of(flow).Paid[agent.Id]);

    /// <summary>
    /// What an agent received in this tick under a flow and its variants, by the verifier's own sum of the entries.
    /// </summary>
    /// <returns>An amount in the currency, not in minor units; zero or more. What it paid is not taken off.</returns>
    public decimal Received(Agent agent, Flow flow) => Money(Journal.Of(flow).Received[agent.Id]);

    /// <summary>
    /// Reports a violation unless the two sides are exactly equal. Any call counts as having examined something, so the
    /// rule is no longer idle.
    /// </summary>
    /// <param name="agent">Whose books the sides come from; null for the whole economy.</param>
    /// <param name="leftLabel">What the left side is, as the violation should show it.</param>
    /// <param name="left">The left side, in any units.</param>
    /// <param name="rightLabel">What the right side is.</param>
    /// <param name="right">The right side, in the units of the left.</param>
    public void RequireEqual(Agent? agent, string leftLabel, decimal left, string rightLabel, decimal right) =>
        Require(left == right, agent, leftLabel, left, rightLabel, right);

    /// <summary>
    /// Reports a violation if the left side is above the right. Any call counts as having examined something.
    /// </summary>
    /// <inheritdoc cref="RequireEqual" path="/param"/>
    public void RequireAtMost(Agent? agent, string leftLabel, decimal left, string rightLabel, decimal right) =>
        Require(left <= right, agent, leftLabel, left, rightLabel, right);

    /// <summary>Sides are in minor units, here and below: of money, or of <paramref name="scale"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Equal(
        Place place,
        string leftLabel,
        Int128 left,
        string rightLabel,
        Int128 right,
        Scale? scale = null
    )
    {
        HasExamined |= left != 0;
        if (left != right)
        {
            Fail(place, leftLabel, left, rightLabel, right, scale);
        }
    }

    /// <summary>For an agent known by its number, whose object is visited only if the sides differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void EqualFor(
        int agent,
        string leftLabel,
        Int128 left,
        string rightLabel,
        Int128 right,
        Scale? scale = null
    )
    {
        if (left != right)
        {
            Fail(Agents[agent], leftLabel, left, rightLabel, right, scale);
        }
        else if (!HasExamined)
        {
            HasExamined = left != 0;
        }
    }

    /// <summary>The same for an account's balance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void EqualOn(int account, string leftLabel, Int128 left, string rightLabel, Int128 right)
    {
        if (left != right)
        {
            FailOn(account, leftLabel, left, rightLabel, right);
        }
        else if (!HasExamined)
        {
            HasExamined = left != 0;
        }
    }

    /// <summary>The same for quantities of an account's instrument.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void EqualUnitsOn(int account, string leftLabel, Int128 left, string rightLabel, Int128 right)
    {
        if (left != right)
        {
            FailUnitsOn(account, leftLabel, left, rightLabel, right);
        }
        else if (!HasExamined)
        {
            HasExamined = left != 0;
        }
    }

    /// <summary>Compares every agent that either side has a sum for.</summary>
    internal void EqualByAgent(
        string leftLabel,
        SparseSums left,
        string rightLabel,
        SparseSums right,
        Scale? scale = null
    )
    {
        foreach (int agent in Union(left, right))
        {
            EqualFor(agent, leftLabel, left[agent], rightLabel, right[agent], scale);
        }
    }

    /// <summary>Whether the agents of a sector, known by its position in the chart, play any of some roles.</summary>
    internal bool SectorIs(int sector, Roles roles) => (Books.Chart.Sectors[sector].Role & roles) != 0;

    /// <inheritdoc cref="Records.NewSums"/>
    internal SparseSums NewSums() => Records.NewSums();

    /// <summary>
    /// The keys of either. The set is good only until the next is asked for, so such loops cannot nest.
    /// </summary>
    internal IndexSet Union(SparseSums first, SparseSums second) => Records.NewSet().With(first.Keys).With(second.Keys);

    /// <summary>For counts and ticks, which have no decimals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void EqualCounts(Place place, string leftLabel, Int128 left, string rightLabel, Int128 right) =>
        Equal(place, leftLabel, left, rightLabel, right, Rounding.Whole);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void AtMost(
        Place place,
        string leftLabel,
        Int128 left,
        string rightLabel,
        Int128 right,
        Scale? scale = null
    )
    {
        HasExamined |= left != 0 || right != 0;
        if (left > right)
        {
            Fail(place, leftLabel, left, rightLabel, right, scale);
        }
    }

    internal void FailOn(int account, string leftLabel, Int128 left, string rightLabel, Int128 right) =>
        Fail(Accounts[account], leftLabel, left, rightLabel, right);

    internal void FailUnitsOn(int account, string leftLabel, Int128 left, string rightLabel, Int128 right) =>
        Fail(Accounts[account], leftLabel, left, rightLabel, right, Accounts[account].Instrument.Scale);

    internal void FailCounts(Place place, string leftLabel, Int128 left, string rightLabel, Int128 right) =>
        Fail(place, leftLabel, left, rightLabel, right, Rounding.Whole);

    /// <summary>Reports a violation, whatever the sides are.</summary>
    internal void Fail(Place place, string leftLabel, Int128 left, string rightLabel, Int128 right, Scale? scale = null)
    {
        int decimals = scale?.Decimals ?? Books.Currency.Decimals;
        decimal leftSide = FixedPoint.ToDecimal(left, decimals);
        decimal rightSide = FixedPoint.ToDecimal(right, decimals);
        Report(place, leftLabel, leftSide, rightLabel, rightSide);
    }

    private decimal Money(Int128 minorUnits) => FixedPoint.ToDecimal(minorUnits, Books.Currency.Decimals);

    private void Require(bool holds, Agent? agent, string leftLabel, decimal left, string rightLabel, decimal right)
    {
        HasExamined = true;
        if (!holds)
        {
            Report(new Place(agent), leftLabel, left, rightLabel, right);
        }
    }

    private void Report(Place place, string leftLabel, decimal left, string rightLabel, decimal right)
    {
        if (reported == Verifier.ViolationsPerRule)
        {
            return;
        }

        reported++;
        Touch last = place.Touch ?? LastEntryAt(place);
        var violation = new Violation(rule, Tick ?? Books.Tick, place.Agent?.Name, leftLabel, left, rightLabel, right)
        {
            Where = place.Describe(),
            LastEntry = last.IsNone ? null : last.Entry,
            LastFlow = last.IsNone ? null : Books.Chart.Flows[last.Flow].Name,
        };
        violations.Add(violation);
    }

    private Touch LastEntryAt(Place place) =>
        place.Account is { } account ? Movements.Last(account.Id) : Movements.LastOf(place.Agent);
}

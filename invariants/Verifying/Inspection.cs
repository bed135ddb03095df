using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// One rule's look at a closing tick: the records that it can read, and the comparisons that it makes.
/// </summary>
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

    /// <summary>The stored balances, by account.</summary>
    internal ReadOnlySpan<long> Values => Books.Table.Values.AsSpan(0, Accounts.Length);

    /// <summary>The stored units, by account.</summary>
    internal ReadOnlySpan<long> Units => Books.Table.Units.AsSpan(0, Accounts.Length);

    /// <summary>Set by any comparison of figures that are not both zero, and by rules that look for a zero.</summary>
    internal bool HasExamined { get; set; }

    /// <summary>
    /// Set where something happened that the rule would have examined, had the economy made a declaration.
    /// </summary>
    internal bool LacksDeclaration { get; set; }

    /// <summary>The tick that violations name.</summary>
    internal int? Tick { get; init; }

    /// <summary>
    /// What an agent paid in this tick under a flow and its variants, by the verifier's own sum of the entries.
    /// </summary>
    public decimal Paid(Agent agent, Flow flow) => Money(Journal.Of(flow).Paid[agent.Id]);

    /// <summary>
    /// What an agent received in this tick under a flow and its variants, by the verifier's own sum of the entries.
    /// </summary>
    public decimal Received(Agent agent, Flow flow) => Money(Journal.Of(flow).Received[agent.Id]);

    /// <summary>
    /// Reports a violation unless the two sides are equal. <paramref name="agent"/> is null for the whole economy.
    /// </summary>
    public void RequireEqual(Agent? agent, string leftLabel, decimal left, string rightLabel, decimal right) =>
        Require(left == right, agent, leftLabel, left, rightLabel, right);

    /// <summary>Reports a violation if the left side is above the right.</summary>
    public void RequireAtMost(Agent? agent, string leftLabel, decimal left, string rightLabel, decimal right) =>
        Require(left <= right, agent, leftLabel, left, rightLabel, right);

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

    /// <summary>The same for an account.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void EqualOn(
        int account,
        string leftLabel,
        Int128 left,
        string rightLabel,
        Int128 right,
        bool inUnits = false
    )
    {
        if (left != right)
        {
            FailOn(account, leftLabel, left, rightLabel, right, inUnits);
        }
        else if (!HasExamined)
        {
            HasExamined = left != 0;
        }
    }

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

    /// <inheritdoc cref="Records.NewSums"/>
    internal SparseSums NewSums() => Records.NewSums();

    internal IndexSet Union(SparseSums first, SparseSums second) => Records.NewSet().With(first.Keys).With(second.Keys);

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

    internal void FailOn(
        int account,
        string leftLabel,
        Int128 left,
        string rightLabel,
        Int128 right,
        bool inUnits = false
    ) =>
        Fail(
            Accounts[account],
            leftLabel,
            left,
            rightLabel,
            right,
            inUnits ? Accounts[account].Instrument.Scale : null
        );

    /// <summary>Sides are in minor units: of money, or of <paramref name="scale"/>.</summary>
    internal void Fail(Place place, string leftLabel, Int128 left, string rightLabel, Int128 right, Scale? scale = null)
    {
        int decimals = scale?.Decimals ?? Books.Currency.Decimals;
        Report(
            place,
            leftLabel,
            FixedPoint.ToDecimal(left, decimals),
            rightLabel,
            FixedPoint.ToDecimal(right, decimals)
        );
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
        if (reported++ >= Verifier.ViolationsPerRule)
        {
            return;
        }

        Touch last = place.Touch
            ?? (place.Account is { } account ? Movements.Last(account.Id) : Movements.LastOf(place.Agent));
        string? where = place.Account?.Counterparty is { } other
            ? $"{place.Account.Name} with {other}"
            : place.Account?.Name;
        violations.Add(
            new Violation(rule, Tick ?? Books.Tick, place.Agent?.Name, leftLabel, left, rightLabel, right)
            {
                Where = place.Note?.ToString() ?? where,
                LastEntry = last.IsNone ? null : last.Entry,
                LastFlow = last.IsNone ? null : Books.Chart.Flows[last.Flow].Name,
            }
        );
    }
}

/// <summary>What a comparison is about. <paramref name="Note"/> becomes text only if the comparison fails.</summary>
internal readonly record struct Place(Agent? Agent, Account? Account = null, object? Note = null, Touch? Touch = null)
{
    public static Place Economy => default;

    public static implicit operator Place(Agent agent) => new(agent);

    public static implicit operator Place(Account account) => new(account.Owner, account);
}

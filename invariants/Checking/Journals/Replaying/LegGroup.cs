namespace Crisis.Sfc.Invariants;

/// <summary>
/// All the legs of a journal that share an agent, an account, a flow and, for assets and liabilities, a counterparty.
/// </summary>
internal sealed class LegGroup
{
    // Fields, since every row updates them in place.
    internal Terms Amounts;
    internal Terms Quantities;

    public LegGroup(in JournalRow row, Side side, JournalChart chart)
    {
        Agent = row.Agent;
        Sector = row.Sector;
        Account = row.Account;
        FlowName = row.Flow;
        Side = side;
        Counterparty = row.Counterparty.IsBlank ? null : row.Counterparty.Text;
        Instrument =
            side == Side.NetWorth ? "" : Account.Text[(Account.Text.IndexOf(':', StringComparison.Ordinal) + 1)..];
        Role = chart.Sectors.GetValueOrDefault(Sector.Text);
        Flow = chart.Flows.GetValueOrDefault(FlowName.Text);
        Kind = chart.Instruments.TryGetValue(Instrument, out InstrumentKind kind) ? kind : null;
        IsExpense = Account.Text.StartsWith("expenses:", StringComparison.OrdinalIgnoreCase);
    }

    public Name Agent { get; }

    public Name Sector { get; }

    public Name Account { get; }

    public Name FlowName { get; }

    public Side Side { get; }

    /// <summary>For income and expenses, that of the first leg only.</summary>
    public string? Counterparty { get; }

    public string Instrument { get; }

    public bool IsExpense { get; }

    /// <summary>None, and the next two null, where the chart does not know the name.</summary>
    public Roles Role { get; }

    public Flow? Flow { get; }

    public InstrumentKind? Kind { get; }

    /// <summary>Shared by all groups in the instrument; null for net worth.</summary>
    public InstrumentTally? Tally { get; init; }

    public bool IsFinancial => Tally?.IsFinancial == true;

    /// <summary>Whether it shows its instrument to be financial: by its kind, or else by having another side.</summary>
    public bool ShowsClaim =>
        Kind is { } kind ? kind < InstrumentKind.Inventory : Side == Side.Liability || Counterparty is not null;

    public bool IsMoney => Kind is InstrumentKind.Money or InstrumentKind.CommodityMoney;

    public string? Holder => Side == Side.Asset ? Agent.Text : Counterparty;

    public string? Issuer => Side == Side.Asset ? Counterparty : Agent.Text;

    /// <summary>The sums of the identities that it enters, found when its first tick closes.</summary>
    public (IdentitySum Sum, bool Negated)[]? Sums { get; set; }

    public bool IsTouched { get; set; }

    public long LastLine { get; set; }

    /// <summary>Its amount and quantity over all closed ticks.</summary>
    public (decimal Amount, decimal Quantity) Total { get; private set; }

    /// <summary>For a caller that recomputes the digest.</summary>
    public ulong Key { get; set; }

    /// <summary>For a caller that rebuilds the books: a leg that names the group's account and flow there.</summary>
    public Leg? Template { get; set; }

    /// <summary>Moves the tick's sums into <see cref="Total"/>.</summary>
    public void CloseTick()
    {
        Total = (Total.Amount + Amounts.Sum, Total.Quantity + Quantities.Sum);
        Amounts = default;
        Quantities = default;
        IsTouched = false;
    }
}

/// <summary>One instrument's legs in the entry being read.</summary>
internal sealed class InstrumentTally(string name)
{
    internal Terms InEntry;

    public string Name => name;

    /// <summary>By the chart, or because it has been seen with a counterparty or as a liability.</summary>
    public bool IsFinancial { get; set; }
}

namespace Crisis.Sfc.Invariants;

/// <summary>The sum of each account's movements over one run of a journal.</summary>
internal sealed class RunTotals
{
    private Moment? latest;

    public Dictionary<BalanceKey, Terms> Sums { get; } = [];

    /// <summary>The latest tick, or the last that was read if ticks have no order.</summary>
    public string LastTick { get; private set; } = "";

    public void Reach(string tick)
    {
        Moment? reached = Moment.Parse(tick);
        if (reached is null || latest is null || reached.CompareTo(latest) > 0)
        {
            latest = reached;
            LastTick = tick;
        }
    }
}

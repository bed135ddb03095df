namespace Crisis.Sfc.Invariants;

/// <summary>What is due under one flow in the open tick, by agent and in minor units.</summary>
internal sealed class Dues
{
    public SparseSums Owed { get; } = new();

    public SparseSums Earned { get; } = new();

    /// <summary>Everyone who has ever owed anything in this way. For them, silence means zero.</summary>
    public IndexSet Payers { get; } = new();

    public void Owe(int payer, Int128 amount)
    {
        Owed.Add(payer, amount);
        Payers.Add(payer);
    }

    /// <summary>Starts a new tick, and remembers the payers.</summary>
    public void Clear()
    {
        Owed.Clear();
        Earned.Clear();
    }
}

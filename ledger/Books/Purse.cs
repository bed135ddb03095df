namespace Crisis.Sfc;

/// <summary>All that a payment reads of an agent, kept together so that it spans as few cache lines as can be.</summary>
internal struct Purse
{
    /// <summary>Null once the transaction that added the agent is rolled back.</summary>
    public Ledger? Books;

    /// <summary>The issuer or commodity at the top of its chain of settlement. Two agents can pay each other only if they share it.</summary>
    public object FinalMoney;

    public SectorFlows SectorFlows;

    /// <summary>The fingerprint of its name.</summary>
    public ulong Key;

    /// <summary>The fingerprint of its net-worth account.</summary>
    public ulong NetWorthKey;

    public int Id;

    /// <summary>The number of the account that it pays from, or -1.</summary>
    public int Money;

    /// <summary>The number of its net-worth account.</summary>
    public int NetWorth;
}

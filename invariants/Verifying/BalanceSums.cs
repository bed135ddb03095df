namespace Crisis.Sfc.Invariants;

/// <summary>Each agent's stored balances (record B), summed once a tick for the rules that need them.</summary>
internal sealed class BalanceSums
{
    private readonly Int128[] assets;
    private readonly Int128[] liabilities;

    public BalanceSums(Ledger books)
    {
        assets = new Int128[books.Agents.Count];
        liabilities = new Int128[books.Agents.Count];
        foreach (Account account in books.Directory.Accounts)
        {
            if (account.Side != Side.NetWorth)
            {
                (account.Side == Side.Asset ? assets : liabilities)[account.Owner.Id] += account.Value;
            }
        }
    }

    /// <summary>An issuer's money liabilities by its control totals (record T).</summary>
    public static Int128 MoneyIssued(Agent issuer) => issuer.Totals.Total(total => total.Instrument.IsMoney ? total.Value : 0);

    /// <summary>An issuer's other liabilities by its control totals (record T).</summary>
    public static Int128 OtherDebts(Agent issuer) => issuer.Totals.Total(total => total.Instrument.IsMoney ? 0 : total.Value);

    /// <summary>An issuer's money, by the holders' own accounts.</summary>
    public static Int128 MoneyHeldWith(Agent issuer) => issuer.LiabilityAccounts.Total(owed => owed.Instrument.IsMoney ? owed.Mirror!.Value : 0);

    public Int128 Assets(Agent agent) => assets[agent.Id];

    public Int128 Liabilities(Agent agent) => liabilities[agent.Id];
}

using System.Numerics;

namespace Crisis.Sfc.Tests;

/// <summary>
/// A slow model of a two-tier banking system that shares nothing with the ledger. It stores only who holds what claim on whom,
/// in numbers that cannot overflow, and derives liabilities and net worth.
/// </summary>
internal sealed class ReferenceLedger
{
    private const string CentralBank = "central-bank";

    private bool isOverspent;

    public Dictionary<(string Holder, string Instrument, string? Issuer), BigInteger> Assets { get; private set; } = [];

    public Dictionary<string, string> BankOf { get; private set; } = [];

    public BigInteger NetWorth(string agent) =>
        Assets.Aggregate(BigInteger.Zero, (sum, asset) => sum + (asset.Key.Holder == agent ? asset.Value : 0) - (asset.Key.Issuer == agent ? asset.Value : 0));

    public void Add(string holder, string instrument, string? issuer, BigInteger change) =>
        Assets[(holder, instrument, issuer)] = Assets.GetValueOrDefault((holder, instrument, issuer)) + change;

    public void Receive(string agent, BigInteger change)
    {
        if (agent != CentralBank)
        {
            string bank = BankOf[agent];
            Add(agent, bank != CentralBank ? "deposits" : agent == "government" ? "public-accounts" : "reserves", bank, change);
            Receive(bank, change);
        }
    }

    public void Pay(string payer, string payee, BigInteger amount)
    {
        Receive(payer, -amount);
        isOverspent |= payer == payee && Assets.Any(asset => asset.Key.Holder == payer && asset.Value < 0);
        Receive(payee, amount);
    }

    /// <summary>Returns an action that puts everything back as it is now.</summary>
    public Action Checkpoint()
    {
        (var assets, var banks) = (Assets.ToDictionary(), BankOf.ToDictionary());
        return () => (Assets, BankOf) = (assets, banks);
    }

    /// <summary>Keeps a change only if it leaves no asset negative.</summary>
    public bool Try(Action change)
    {
        Action undo = Checkpoint();
        isOverspent = false;
        change();
        bool stands = !isOverspent && Assets.Values.All(value => value >= 0);
        if (!stands)
        {
            undo();
        }

        return stands;
    }
}

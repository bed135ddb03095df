namespace Crisis.Sfc.Invariants;

/// <summary>How finely a file states balances.</summary>
internal sealed record BalanceDetail
{
    /// <summary>Whether it has our own accounts, and so lists every balance that is not zero.</summary>
    public bool IsOwn { get; init; }

    public bool IsByAccountOnly { get; init; }

    public bool HasAccounts { get; init; }

    public bool HasCounterparties { get; init; }

    public bool HasCurrencies { get; init; }

    /// <summary>A key at this level of detail. In our own accounts, income and expenses end in net worth.</summary>
    public BalanceKey Coarsen(in BalanceKey key)
    {
        string currency = HasCurrencies ? key.Currency : "";
        if (IsOwn && JournalReplay.SideOf(key.Account) == Side.NetWorth)
        {
            return new BalanceKey(BalanceKey.Tidy(key.Agent), StatedBalances.NetWorth) { Currency = currency };
        }

        string owner = IsByAccountOnly && key.Account.Length > 0 ? key.Account : key.Agent;
        string account = HasAccounts ? BalanceKey.Tidy(key.Account) : "";
        string counterparty = HasAccounts && HasCounterparties ? BalanceKey.Tidy(key.Counterparty) : "";
        return new BalanceKey(BalanceKey.Tidy(owner), account, counterparty) { Currency = currency };
    }
}

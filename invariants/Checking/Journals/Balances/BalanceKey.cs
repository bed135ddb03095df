namespace Crisis.Sfc.Invariants;

/// <summary>An account in a journal. A part that the file does not have is empty.</summary>
internal readonly record struct BalanceKey(string Agent, string Account = "", string Counterparty = "")
{
    public string Currency { get; init; } = "";

    /// <summary>A party's name in one form. pandas writes the id 7 as 7.0 if its column has a gap.</summary>
    public static string Tidy(string name)
    {
        bool isWholeFloat = name is [_, .., '.', '0'] && !name.AsSpan(..^2).ContainsAnyExceptInRange('0', '9');
        return isWholeFloat ? name[..^2] : Headings.Tidy(name);
    }

    public override string ToString() =>
        string.Join(' ', new[] { Agent, Account, Counterparty }.Where(part => part.Length > 0));

    /// <summary>All that a finding at its agent does not say; null if that is nothing.</summary>
    public string? Detail(string what = "")
    {
        string account =
            Account.Length == 0 ? "" : $"{what}{Account}{(Counterparty.Length == 0 ? "" : $" with {Counterparty}")}";
        string detail = Currency.Length == 0 ? account : $"{account} in {Currency}".Trim();
        return detail.Length == 0 ? null : detail;
    }
}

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

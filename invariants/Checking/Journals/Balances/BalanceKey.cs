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
        string partner = Counterparty.Length == 0 ? "" : $" with {Counterparty}";
        string account = Account.Length == 0 ? "" : $"{what}{Account}{partner}";
        string detail = Currency.Length == 0 ? account : $"{account} in {Currency}".Trim();
        return detail.Length == 0 ? null : detail;
    }
}

namespace Crisis.Sfc.Invariants;

/// <summary>What a comparison is about, for the violation to name.</summary>
/// <param name="Agent">Whose books; null for the whole economy.</param>
/// <param name="Account">The account, where there is just one.</param>
/// <param name="Note">Shown in place of the account. It becomes text only if the comparison fails.</param>
/// <param name="Touch">The entry at fault, where that is known. Otherwise the last one on the account is named.</param>
internal readonly record struct Place(Agent? Agent, Account? Account = null, object? Note = null, Touch? Touch = null)
{
    public static Place Economy => default;

    public static implicit operator Place(Agent agent) => new(agent);

    public static implicit operator Place(Account account) => new(account.Owner, account);

    /// <summary>Something that is on no one agent's books, such as a flow, a sector or a cell of a matrix.</summary>
    public static Place About(object? subject) => new(Agent: null, Note: subject);

    /// <summary>The text of <see cref="Violation.Where"/>.</summary>
    public string? Describe()
    {
        string? account = Account?.Counterparty is { } other ? $"{Account.Name} with {other}" : Account?.Name;
        return Note?.ToString() ?? account;
    }
}

using static System.FormattableString;

namespace Crisis.Sfc.Invariants;

internal static class EntryHints
{
    public const int LegsKept = 100;

    /// <summary>A likely cause of an entry's gap, from its legs.</summary>
    public static string? For(decimal gap, IReadOnlyList<(string Account, decimal Amount)> legs) =>
        legs.FirstOrDefault(leg => 2 * leg.Amount == gap) is { Account: not null } swapped
            ? Invariant($"a swapped sign: a leg of {swapped.Amount}, as on {swapped.Account}")
        : legs.FirstOrDefault(leg => leg.Amount == gap) is { Account: not null } lone
            ? Invariant($"the {lone.Amount} on {lone.Account} has no counterpart: a row is dropped or repeated")
        : null;
}

using static System.FormattableString;

namespace Crisis.Sfc.Invariants;

/// <summary>Guesses why an entry does not balance.</summary>
internal static class EntryHints
{
    /// <summary>How many of an entry's legs are searched for a cause.</summary>
    public const int LegsKept = 100;

    /// <summary>A likely cause of an entry's gap, from its legs.</summary>
    public static string? For(decimal gap, IReadOnlyList<(string Account, decimal Amount)> legs)
    {
        if (legs.FirstOrDefault(leg => 2 * leg.Amount == gap) is { Account: not null } swapped)
        {
            return Invariant($"a swapped sign: a leg of {swapped.Amount}, as on {swapped.Account}");
        }

        if (legs.FirstOrDefault(leg => leg.Amount == gap) is { Account: not null } lone)
        {
            return Invariant($"the {lone.Amount} on {lone.Account} has no counterpart: a row is dropped or repeated");
        }

        return null;
    }
}

namespace Crisis.Sfc.Invariants;

/// <summary>Where a group of legs counts in an identity, and whose books that is, if anyone's.</summary>
internal readonly record struct LegPlace(string Where, string? Agent = null);

/// <summary>
/// A rule, as far as a journal can show it: some groups of legs that must sum to zero, apart for each place.
/// </summary>
/// <param name="Rule">Its id.</param>
/// <param name="IsStock">Whether the sum runs from the opening, rather than over one tick.</param>
/// <param name="PlaceOf">Where a group counts; null if it does not.</param>
internal sealed record JournalIdentity(string Rule, bool IsStock, Func<LegGroup, LegPlace?> PlaceOf)
{
    /// <summary>Whether a group enters the sum with its sign turned.</summary>
    public Func<LegGroup, bool> IsNegated { get; init; } = _ => false;

    /// <summary>Whether quantities are summed, and not amounts.</summary>
    public bool IsInUnits { get; init; }
}

/// <summary>One identity's running sum at one place.</summary>
internal sealed class IdentitySum(JournalIdentity identity, LegPlace place)
{
    // A field, since it is updated in place.
    internal Terms Terms;

    public JournalIdentity Identity => identity;

    public string Where => place.Where;

    public string? Agent => place.Agent;

    public bool IsTouched { get; set; }

    public long LastLine { get; set; }

    /// <summary>A stock that stays wrong by the same amount is reported once.</summary>
    public decimal ReportedGap { get; set; }
}

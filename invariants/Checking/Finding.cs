namespace Crisis.Sfc.Invariants;

/// <summary>An identity that does not hold.</summary>
/// <param name="Check">Which identity.</param>
/// <param name="Where">The account, row, entry or agent.</param>
/// <param name="Left">One side, in the file's own units. Of a sum that should be zero, its positive terms.</param>
/// <param name="Right">The other side. Of a sum that should be zero, the size of its negative terms.</param>
public sealed record Finding(string Check, string Where, decimal Left, decimal Right)
{
    /// <summary>Left less right, in the file's own units.</summary>
    public decimal Gap => Left - Right;

    /// <summary>The tick, in a journal or series that numbers them.</summary>
    public long? Tick { get; internal init; }

    /// <summary>The tick as the file writes it, where that is a date or anything else but a whole number.</summary>
    public string? Time { get; internal init; }

    /// <summary>The agent concerned, in a journal.</summary>
    public string? Agent { get; internal init; }

    /// <summary>The place in the file, where there is one.</summary>
    public Location? Location { get; internal init; }

    /// <summary>A likely cause, where the gaps show one.</summary>
    public string? Hint { get; internal init; }
}

namespace Crisis.Sfc.Invariants;

/// <summary>What an earlier pass through a journal has shown, that its first rows did not.</summary>
internal readonly record struct Rereading
{
    /// <summary>The column that seemed to number lines does number entries.</summary>
    public bool TrustEntryHeading { get; init; }

    /// <summary>Its ticks are out of order, so each tick's sums must be kept until the end.</summary>
    public bool IsUnsorted { get; init; }

    public Rereading And(Rereading other) =>
        new()
        {
            TrustEntryHeading = TrustEntryHeading || other.TrustEntryHeading,
            IsUnsorted = IsUnsorted || other.IsUnsorted,
        };
}

/// <summary>A journal must be read again another way. A pipe cannot be, and gets the refusal.</summary>
internal sealed class MisjudgedException(Rereading remedy, InputException refusal) : Exception(refusal.Message)
{
    public Rereading Remedy => remedy;

    public InputException Refusal => refusal;
}

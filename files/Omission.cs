namespace Crisis.Sfc.Invariants;

/// <summary>Something that could not be checked.</summary>
/// <param name="Check">Which identity.</param>
/// <param name="Where">Where.</param>
/// <param name="Why">What was missing.</param>
public sealed record Omission(string Check, string Where, string Why);

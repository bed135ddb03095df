namespace Crisis.Sfc.Invariants;

/// <summary>Something that could not be checked.</summary>
/// <param name="Check">The name of the identity, or <c>layout</c> for a part of a file that was not read.</param>
/// <param name="Where">The account, row, column or agent that was left out.</param>
/// <param name="Why">What was missing, and the option that would supply it if there is one.</param>
public sealed record Omission(string Check, string Where, string Why);

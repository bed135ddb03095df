namespace Crisis.Sfc.Scenarios;

/// <summary>Whether an audit checked a rule at all, and why it left out any of it.</summary>
internal readonly record struct Coverage(bool IsChecked, string? Limit);

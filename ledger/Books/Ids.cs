namespace Crisis.Sfc;

/// <summary>
/// Agents, accounts and control totals are numbered from zero in the flat columns and the journal's records.
/// </summary>
internal static class Ids
{
    /// <summary>Stands for none. Since no other number is negative, hot paths test the sign.</summary>
    public const int None = -1;
}

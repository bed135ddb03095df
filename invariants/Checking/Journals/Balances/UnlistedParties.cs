namespace Crisis.Sfc.Invariants;

/// <summary>
/// Warns of a journal's parties that no file of balances knows, which are most often slips of the pen.
/// </summary>
internal static class UnlistedParties
{
    private const int MostNamed = 10;

    public static void Warn(IEnumerable<string> parties, HashSet<string> listed, Findings findings)
    {
        List<string> strangers = [.. parties.Distinct().Where(party => !listed.Contains(party))];
        foreach (string stranger in strangers.Take(MostNamed))
        {
            string nearest = InputException.NearMiss(stranger, listed);
            findings.Warn($"{InputException.Quote(stranger)} is in the journal but in no file of balances.{nearest}");
        }

        if (strangers.Count > MostNamed)
        {
            findings.Warn($"{strangers.Count - MostNamed:N0} more parties are in no file of balances.");
        }
    }
}

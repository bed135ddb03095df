namespace Crisis.Sfc.Invariants;

/// <summary>Holds each restatement of a fund's units against the holdings just before it, for R61.</summary>
internal sealed class RestatementWatch(Ledger books, RunningBalances balances, Evidence evidence)
{
    private const string UnitsAfter = "units after the restatement";

    /// <summary>In the order of <see cref="RunningBalances.ClaimsOn"/>, where a new holding comes last.</summary>
    private readonly List<Int128> unitsBefore = [];
    private Int128 allBefore;

    public void Read(RestatementNotice notice)
    {
        ReadOnlySpan<int> holdings = balances.ClaimsOn(notice.Units.Issuer, notice.Units.Instrument);
        if (notice.IsDone)
        {
            Judge(notice, holdings);
        }
        else
        {
            Remember(holdings);
        }
    }

    private void Remember(ReadOnlySpan<int> holdings)
    {
        unitsBefore.Clear();
        allBefore = 0;
        foreach (int holding in holdings)
        {
            Int128 units = balances.UnitsOf(holding);
            unitsBefore.Add(units);
            allBefore += units;
        }
    }

    private void Judge(RestatementNotice notice, ReadOnlySpan<int> holdings)
    {
        Int128 netAssets = notice.NetAssets.MinorUnits;
        Scale scale = notice.Units.Instrument.Scale;
        Int128 allAfter = 0;
        for (int i = 0; i < holdings.Length; i++)
        {
            Int128 before = i < unitsBefore.Count ? unitsBefore[i] : 0;
            Int128 after = balances.UnitsOf(holdings[i]);
            allAfter += after;

            // Holdings that were all empty have no proportions to keep.
            if (allBefore == 0)
            {
                continue;
            }

            // The distance from the exact share, times allBefore, which saves a division for each holding.
            Int128 scaledError = Int128.Abs(unchecked((after * allBefore) - (netAssets * before)));
            if (scaledError >= allBefore)
            {
                Account holding = books.Directory.Accounts[holdings[i]];
                Int128 fair = FairShare.Of(netAssets, before, allBefore).Nearest(after);
                evidence.Equal(holding, UnitsAfter, after, "its share of them", fair, scale);
            }
        }

        evidence.Equal(notice.Units.Issuer, UnitsAfter, allAfter, "the net assets stated", netAssets, scale);
    }
}

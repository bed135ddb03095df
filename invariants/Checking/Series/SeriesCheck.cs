namespace Crisis.Sfc.Invariants;

/// <summary>Checks identities on each row of a table.</summary>
internal sealed class SeriesCheck
{
    private readonly TableSource source;
    private readonly Findings findings;
    private readonly HeadedTable table;
    private readonly List<BoundIdentity> identities;
    private readonly int[] used;
    private readonly SeriesColumns columns;
    private readonly int longestLag;

    // The columns that name each row's run outright.
    private int[] keys = [];

    private SeriesCheck(TableSource source, SeriesRules rules, Findings findings)
    {
        this.source = source;
        this.findings = findings;
        table = new HeadedTable(source, heading => rules.VariableOf(heading) is not null);
        identities = rules.Identities.ConvertAll(identity => new BoundIdentity(identity, table, source));
        used = [.. identities.SelectMany(identity => identity.Columns.Values).Distinct()];
        columns = new SeriesColumns(table, used);
        longestLag = identities.Max(identity => identity.LongestLag);
    }

    public static CheckResult Run(TableSource source, SeriesRules rules, IReadOnlyList<string>? by, Findings findings)
    {
        rules.Notes.ForEach(source.Note);
        SeriesShape.PutVariablesInColumns(source, rules);
        return new SeriesCheck(source, rules, findings).Run(by);
    }

    private static string? HintFor(decimal[] left, decimal[] right, decimal gap)
    {
        IEnumerable<decimal> terms = left.Concat(right.Select(term => -term));
        bool IsHalfTheGap(decimal term) => Findings.Rough(term) != 0 && Findings.Rough(term - (gap / 2)) == 0;
        decimal doubled = terms.FirstOrDefault(IsHalfTheGap);
        return doubled == 0
            ? null
            : FormattableString.Invariant($"a swapped sign: the gap is twice the term of {Math.Abs(doubled)}");
    }

    private static IEnumerable<(Row Row, Row? Next)> WithNext(IEnumerable<Row> rows)
    {
        Row? waiting = null;
        foreach (Row? row in rows.Append<Row?>(null))
        {
            if (waiting is not null)
            {
                yield return (waiting, row);
            }

            waiting = row;
        }
    }

    private CheckResult Run(IReadOnlyList<string>? by)
    {
        source.Numbers.Learn(table.Sample.SelectMany(row => used.Select(column => row[column])));
        keys = by is null ? KeysOfInterleavedRuns() : [.. by.Select(Require)];
        var runs = new SeriesRuns(table, columns, keys, longestLag, by is null ? source.Note : null);
        source.Keep([0, .. used, .. columns.Times, .. keys, .. runs.Watched]);
        long tested = TestRows(runs);

        if (tested == 0)
        {
            string cause = findings.Result([]).Unchecked is [{ Check: not "all" } first, ..]
                ? $": {first.Why}"
                : "; it has no rows";
            throw source.Refuse($"nothing in it could be checked{cause}.");
        }

        foreach (BoundIdentity idle in identities.Where(identity => !identity.CanFail))
        {
            findings.Omit(idle.Name, "every row", "the rule holds whatever the table says");
        }

        findings.Include(source);
        return findings.Result(source.Notes);
    }

    /// <summary>Returns how many tests had the values that they need.</summary>
    private long TestRows(SeriesRuns runs)
    {
        var totals = new SeriesTotals(source, used);
        long tested = 0;
        foreach ((Row row, Row? next) in WithNext(InOrderOfTime(table.Rows(used))))
        {
            if (totals.IsTotal(row))
            {
                TestTotals(row);
                continue;
            }

            IReadOnlyList<Row> recent = runs.Add(row, next);
            foreach (BoundIdentity identity in identities)
            {
                if (Test(identity, recent))
                {
                    tested++;
                }
            }
        }

        return tested;
    }

    private int Require(string heading) =>
        table.Find(heading)
        ?? throw InputException.Unknown(new Location("--by"), $"column of {source.Name}", heading, table.Names);

    /// <summary>
    /// Rows that share a period may be different runs, or steps within the period. The reading under which fewer lags
    /// fail is taken.
    /// </summary>
    private int[] KeysOfInterleavedRuns()
    {
        int[] found = longestLag == 0 ? [] : columns.Interleaving();
        if (found.Length == 0)
        {
            return [];
        }

        bool fitBetter = Failures(table.Sample, runKeys: found) < Failures(table.Sample, runKeys: []);
        if (!fitBetter && !found.All(key => RunHeadings.Is(table.NameOf(key))))
        {
            return [];
        }

        string headings = string.Join(" and ", found.Select(key => InputException.Quote(table.NameOf(key))));
        source.Note($"runs told apart by {headings}; --by none reads one series");
        return found;
    }

    /// <summary>
    /// Rules may have been written for a table as it stands, so one with its newest period first is turned only if
    /// fewer lags then fail.
    /// </summary>
    private IEnumerable<Row> InOrderOfTime(IEnumerable<Row> rows)
    {
        if (longestLag == 0 || !columns.AreNewestFirst)
        {
            return rows;
        }

        if (Failures(Enumerable.Reverse(table.Sample), runKeys: []) > Failures(table.Sample, runKeys: []))
        {
            source.Omit(
                "the order of the rows",
                "the newest period comes first, so each lag reads a later one; sort the rows oldest first"
            );
            return rows;
        }

        source.Note("the newest period first");
        ILookup<bool, Row> byDated = rows.ToLookup(row => Moment.Parse(columns.TimeOf(row)) is not null);
        return byDated[true].Reverse().Concat(byDated[false]);
    }

    /// <summary>The share of some rows' lagged identities that fail.</summary>
    private double Failures(IEnumerable<Row> rows, int[] runKeys)
    {
        var runs = new SeriesRuns(table, columns, runKeys, longestLag, note: null);
        List<bool> failures = [];
        foreach (Row row in rows.Where(row => used.All(column => !row[column].IsWord)))
        {
            IReadOnlyList<Row> recent = runs.Add(row);
            foreach (BoundIdentity identity in identities.Where(identity => identity.LongestLag > 0))
            {
                if (identity.Evaluate(recent) is (var left, var right, Missing: null))
                {
                    failures.Add(findings.Exceeds(Terms.Of(left).Less(Terms.Of(right))));
                }
            }
        }

        return failures.Count == 0 ? 1 : failures.Average(fails => fails ? 1.0 : 0.0);
    }

    /// <summary>
    /// A total has no earlier row, and a product or ratio need not hold for sums. Any other identity must hold for the
    /// totals too.
    /// </summary>
    private void TestTotals(Row row)
    {
        source.Note($"the row of totals on line {row.Line} left out of the series");
        foreach (BoundIdentity identity in identities.Where(identity => identity.LongestLag == 0))
        {
            if (
                identity.Evaluate([row]) is (var left, var right, Missing: null)
                && (identity.IsLinear || !findings.Exceeds(Terms.Of(left).Less(Terms.Of(right))))
            )
            {
                Test(identity, [row]);
            }
        }
    }

    private string WhereIs(Row row) => string.Join(' ', keys.Prepend(0).Distinct().Select(column => row[column].Text));

    /// <summary>Returns whether it had the values to test.</summary>
    private bool Test(BoundIdentity identity, IReadOnlyList<Row> recent)
    {
        Row row = recent[0];
        long shortFloats = source.Numbers.ShortFloats;
        (decimal[] leftTerms, decimal[] rightTerms, string? missing) = identity.Evaluate(recent);
        if (missing is not null)
        {
            findings.Omit(identity.Name, WhereIs(row), missing);
            return false;
        }

        bool hasShortFloats = source.Numbers.ShortFloats > shortFloats;
        findings.HasShortFloats = hasShortFloats ? static () => true : static () => false;
        Terms left = Terms.Of(leftTerms);
        Terms right = Terms.Of(rightTerms);
        if (findings.Fails(left.Less(right), identity.CanFail))
        {
            var finding = new Finding(identity.Name, WhereIs(row), left.Sum, right.Sum)
            {
                Location = source.At(row),
                Hint = HintFor(leftTerms, rightTerms, left.Sum - right.Sum),
            };
            findings.Add(Moment.Stamp(finding, columns.TimeOf(row)));
        }

        return true;
    }
}

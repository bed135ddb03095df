using Crisis.Sfc.Invariants;
using static System.FormattableString;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Replays a stored journal under the rules that it can support, and holds each tick's rows against their hash and the
/// digest.
/// </summary>
internal sealed class JournalAudit(StoredRun run, Findings findings, Action<long> progress) : IDisposable
{
    private const string JournalIsDamaged = "the journal is damaged";

    private readonly JournalReplay replay = new(run.JournalPath, run.Chart, findings) { IsConsecutive = true };
    private readonly RowDigest digest = new(run.Chart);
    private readonly TermsAudit terms = new(run, findings);
    private int tick;
    private long firstLineOfTick;
    private long lastLine;
    private bool isDamaged;

    public AuditResult Run()
    {
        using var hasher = new RowHasher();
        try
        {
            ReadRows(hasher);
        }
        catch (InputException unreadable) when (unreadable.Location.Line is not null)
        {
            return StopAt(unreadable.Location, unreadable.Cause);
        }
        catch (OverflowException)
        {
            return StopAt(new Location(run.JournalPath, lastLine), "its amount is beyond what a ledger can hold.");
        }

        replay.CloseTick();
        EndTicksBefore(run.Ticks.Count, hasher);
        terms.Finish();
        var replayedBalances = JournalCheck.BalancesOf(replay, moneyOnly: false);
        bool hasBalances = Auditor.CompareClosingBalances(run, replayedBalances, findings);
        return Result(hasBalances);
    }

    public void Dispose() => terms.Dispose();

    private AuditResult StopAt(Location row, string cause)
    {
        findings.AddDefect(Auditor.Damage("row", tick, row, $"{cause} The audit stopped here."));
        terms.Stop(JournalIsDamaged);
        return Result(hasBalances: false);
    }

    private void ReadRows(RowHasher hasher)
    {
        long wanted = MostRowsToRead();
        using IEnumerator<JournalRow> stored = run.StoredRows(new NamePool()).GetEnumerator();
        for (long read = 0; read < wanted && stored.MoveNext(); read++)
        {
            JournalRow row = stored.Current;

            // One row with a wild tick must not end every tick up to it.
            if (row.Tick > tick && (hasher.Rows >= run.Ticks[tick].Rows || row.Tick == tick + 1))
            {
                EndTicksBefore((int)Math.Min(row.Tick, run.Ticks.Count - 1), hasher);
            }

            if (hasher.Rows == 0)
            {
                firstLineOfTick = row.Line;
            }

            lastLine = row.Line;
            hasher.Add(row);
            LegGroup legs = replay.Add(row);
            digest.Add(row, legs);
            terms.Add(row, legs);
        }
    }

    /// <summary>The tail of a killed run may be cut anywhere, so it is not even read.</summary>
    private long MostRowsToRead()
    {
        if (!run.MayHaveTail)
        {
            return long.MaxValue;
        }

        // The counts in a damaged ticks.csv may overflow a long.
        decimal listed = run.Ticks.Sum(stored => (decimal)stored.Rows!.Value);
        return (long)Math.Min(listed, long.MaxValue);
    }

    private void EndTicksBefore(int next, RowHasher hasher)
    {
        for (; tick < next; tick++)
        {
            (long rows, string sha256) = hasher.Finish();
            StoredTick stored = run.Ticks[tick];
            digest.CloseTick(tick);
            if (rows != stored.Rows || sha256 != stored.Sha256)
            {
                ReportOtherRows(rows, stored.Rows!.Value);
            }

            // The digest is a chain, so only the first tick that differs says anything.
            if (!isDamaged && (digest.Value != stored.Digest || digest.Entries != stored.Entries))
            {
                ReportOtherDigest(stored.Digest);
            }

            terms.CloseTick();
            progress(tick);
        }
    }

    private void ReportOtherRows(long found, long stated)
    {
        string what = found.CompareTo(stated) switch
        {
            < 0 => "rows are missing",
            > 0 => "rows are repeated or added",
            0 => "a row is edited or out of order",
        };
        long line = found == 0 ? lastLine + 1 : firstLineOfTick;
        string hint = found == 0 ? what : Invariant($"{what}, between here and {lastLine}");
        Finding damage = Auditor.Damage("sha256", tick, new Location(run.JournalPath, line), hint);
        findings.AddDefect(damage with { Left = found, Right = stated });
        terms.Stop(JournalIsDamaged);
        isDamaged = true;
    }

    private void ReportOtherDigest(string stated)
    {
        var line = new Location(run.In(RunFiles.Ticks), StoredRun.LineOf(tick));
        string what = $"the rows give {digest.Value}, not {InputException.Quote(stated)}";
        findings.AddDefect(Auditor.Damage("digest", tick, line, what));
        isDamaged = true;
    }

    /// <summary>
    /// A run that stopped at a violation is not consistent, even if that was in a record that it never stored.
    /// </summary>
    private void AddWhatOnlyTheRunSaw()
    {
        HashSet<string> foundAgain = [.. findings.Result([]).Findings.Select(finding => finding.Check)];
        foreach (Finding recorded in run.RecordedViolations().Where(recorded => !foundAgain.Contains(recorded.Check)))
        {
            findings.AddDefect(recorded);
        }
    }

    private AuditResult Result(bool hasBalances)
    {
        AddWhatOnlyTheRunSaw();
        var verdicts = new JournalVerdicts(replay, terms, findings.Result([]).Findings);
        if (hasBalances)
        {
            verdicts.JudgeByClosingBalances();
        }

        return new AuditResult
        {
            FromJournal = true,
            Ticks = Math.Min(tick, run.Ticks.Count - 1),
            Entries = replay.Entries,
            Digest = digest.Value,
            Rules = [.. Rule.Standard.Select(rule => verdicts.Of(rule.Id))],
        };
    }
}

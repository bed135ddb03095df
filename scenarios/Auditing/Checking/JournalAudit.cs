using Crisis.Sfc.Invariants;
using static System.FormattableString;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Replays a stored journal under the rules that it can support, and holds each tick's rows against their hash and the
/// digest.
/// </summary>
internal sealed class JournalAudit(StoredRun run, Findings findings, Action<long> progress) : IDisposable
{
    private readonly JournalReplay replay = new(run.JournalPath, run.Chart, findings) { IsConsecutive = true };
    private readonly RowDigest digest = new(run.Chart);
    private readonly TermsAudit terms = new(run, findings);
    private (long First, long Last) lines;
    private int tick;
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
            findings.AddDefect(
                Auditor.Damage("row", tick, unreadable.Location, $"{unreadable.Cause} The audit stopped here.")
            );
            terms.Stop("the journal is damaged");
            return Result(hasBalances: false);
        }
        catch (OverflowException)
        {
            findings.AddDefect(
                Auditor.Damage(
                    "row",
                    tick,
                    new Location(run.JournalPath, lines.Last),
                    "its amount is beyond what a ledger can hold. The audit stopped here."
                )
            );
            terms.Stop("the journal is damaged");
            return Result(hasBalances: false);
        }

        replay.CloseTick();
        EndTicksBefore(run.Ticks.Count, hasher);
        terms.Finish();
        return Result(Auditor.CompareClosingBalances(run, JournalCheck.BalancesOf(replay, moneyOnly: false), findings));
    }

    public void Dispose() => terms.Dispose();

    private void ReadRows(RowHasher hasher)
    {
        // The tail of a killed run may be cut anywhere, so it is not even read.
        long wanted = run.MayHaveTail
            ? run.Ticks.Sum(stored => (decimal)stored.Rows!.Value) is var rows && rows < long.MaxValue
                ? (long)rows
                : long.MaxValue
            : long.MaxValue;
        using IEnumerator<JournalRow> stored = run.StoredRows(new NamePool()).GetEnumerator();
        for (long read = 0; read < wanted && stored.MoveNext(); read++)
        {
            JournalRow row = stored.Current;

            // One row with a wild tick must not end every tick up to it.
            if (row.Tick > tick && (hasher.Rows >= run.Ticks[tick].Rows || row.Tick == tick + 1))
            {
                EndTicksBefore((int)Math.Min(row.Tick, run.Ticks.Count - 1), hasher);
            }

            lines = (hasher.Rows == 0 ? row.Line : lines.First, row.Line);
            hasher.Add(row);
            LegGroup legs = replay.Add(row);
            digest.Add(row, legs);
            terms.Add(row, legs);
        }
    }

    private void EndTicksBefore(int next, RowHasher hasher)
    {
        for (; tick < next; tick++)
        {
            (long rows, string sha256) = hasher.Finish();
            StoredTick stored = run.Ticks[tick];
            digest.CloseTick(tick);
            if ((rows, sha256) != (stored.Rows, stored.Sha256))
            {
                string what =
                    rows == stored.Rows ? "a row is edited or out of order"
                    : rows < stored.Rows ? "rows are missing"
                    : "rows are repeated or added";
                Finding damage = Auditor.Damage(
                    "sha256",
                    tick,
                    new Location(run.JournalPath, rows == 0 ? lines.Last + 1 : lines.First),
                    rows == 0 ? what : Invariant($"{what}, between here and {lines.Last}")
                );
                findings.AddDefect(damage with { Left = rows, Right = stored.Rows!.Value });
                terms.Stop("the journal is damaged");
                isDamaged = true;
            }

            // The digest is a chain, so only the first tick that differs says anything.
            if (!isDamaged && (digest.Value, digest.Entries) != (stored.Digest, stored.Entries))
            {
                findings.AddDefect(
                    Auditor.Damage(
                        "digest",
                        tick,
                        new Location(run.In("ticks.csv"), tick + 2),
                        $"the rows give {digest.Value}, not {InputException.Quote(stored.Digest)}"
                    )
                );
                isDamaged = true;
            }

            terms.CloseTick();
            progress(tick);
        }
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
        IReadOnlyList<Finding> found = findings.Result([]).Findings;
        HashSet<string> supported = [.. replay.Supported];
        HashSet<string> examined = [.. replay.Examined];
        HashSet<string> broken = [.. found.Select(finding => finding.Check)];
        foreach ((string rule, Roles? role) in hasBalances ? JournalIdentities.ByClosingBalances : [])
        {
            HashSet<string?> holders =
            [
                .. replay
                    .Groups.Where(legs =>
                        role is null || (legs.Role == role && legs is { Side: Side.Asset, IsMoney: true })
                    )
                    .Select(legs => legs.Agent.Text),
            ];
            supported.Add(rule);
            examined.UnionWith(holders.Count > 0 ? [rule] : []);
            broken.UnionWith(
                found.Any(finding =>
                    finding.Check == StatedBalances.Check && (role is null || holders.Contains(finding.Agent))
                )
                    ? [rule]
                    : []
            );
        }

        return new AuditResult
        {
            FromJournal = true,
            Ticks = Math.Min(tick, run.Ticks.Count - 1),
            Entries = replay.Entries,
            Digest = digest.Value,
            Rules = [.. Rule.Standard.Select(rule => Verdict(rule.Id))],
        };

        (string, RuleStatus?, string?) Verdict(string rule)
        {
            Coverage coverage = CoverageOf(rule, supported.Contains(rule));
            bool hasExamined = examined.Contains(rule) || terms.HasExamined(rule);
            RuleStatus? unbroken =
                !coverage.IsChecked ? null
                : hasExamined ? RuleStatus.Held
                : RuleStatus.Idle;
            return (rule, broken.Contains(rule) ? RuleStatus.Broken : unbroken, coverage.Limit);
        }
    }

    private Coverage CoverageOf(string rule, bool isInJournal)
    {
        if (terms.CoverageOf(rule) is { } byTerms)
        {
            return byTerms with { IsChecked = byTerms.IsChecked || isInJournal };
        }

        bool needsBalances = JournalIdentities.ByClosingBalances.ContainsKey(rule);
        string lack = needsBalances ? "the run stored no closing balances" : JournalIdentities.Registers;
        return new Coverage(isInJournal, JournalIdentities.LimitOf(rule) ?? (isInJournal ? null : lack));
    }
}

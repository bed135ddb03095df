using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Re-checks a run folder.</summary>
public static class Auditor
{
    /// <summary>
    /// Replays the folder's journal without running the model. If there is none, it runs the scenario again and
    /// compares digests.
    /// </summary>
    /// <param name="folder">A run folder.</param>
    /// <param name="models">Models of your own, for a re-run. A journal needs none.</param>
    /// <exception cref="InputException">
    /// The folder cannot be read, or a run from another version or machine cannot be reproduced.
    /// </exception>
    public static AuditResult Audit(string folder, IEnumerable<ModelDefinition>? models = null) =>
        Audit(new StoredRun(folder, models), _ => { });

    internal static AuditResult Audit(StoredRun run, Action<long> progress)
    {
        if (run.Ticks.Count == 0)
        {
            throw new InputException(
                new Location(run.Folder),
                "the run stopped before it had stored any tick, so there is nothing to audit."
            );
        }

        var findings = new Findings(tolerance: 0);
        AuditResult result = run.Journal is null ? Rerun(run, findings, progress) : Replay(run, findings, progress);
        CompareEnd(run, findings);
        IEnumerable<Finding> found = findings.Result([]).Findings;
        IEnumerable<Finding> inOrder = found
            .OrderBy(finding => finding.Tick ?? long.MaxValue)
            .ThenByDescending(IsRootCause);
        return result with { IsComplete = run.IsComplete, Violations = [.. inOrder] };
    }

    internal static Finding Damage(string check, long tick, Location location, string what) =>
        new(check, FormattableString.Invariant($"tick {tick}"), 0, 0)
        {
            Tick = tick,
            Location = location,
            Hint = what,
        };

    internal static Finding FindingOf(Violation broken) =>
        new(broken.Rule.Id, broken.Where ?? broken.Agent ?? "the whole economy", broken.Left, broken.Right)
        {
            Tick = broken.Tick,
            Agent = broken.Agent,
            Hint = $"{broken.LeftLabel}, against {broken.RightLabel}",
        };

    /// <summary>Returns whether there were any to compare. A run that did not finish its last tick has none.</summary>
    internal static bool CompareClosingBalances(
        StoredRun run,
        List<(BalanceKey, Terms, decimal)> replayed,
        Findings findings
    )
    {
        if (run.MayHaveTail)
        {
            return false;
        }

        var stated = new StatedBalances(
            run.In(RunFiles.Balances),
            "closing",
            new JournalCheckOptions(),
            new NamePool(),
            _ => { },
            isOwn: true
        );
        stated.Compare(replayed, findings);
        return true;
    }

    /// <summary>An unbalanced entry or a damaged row explains whatever else fails in its tick.</summary>
    private static bool IsRootCause(Finding finding) => finding.Check is "R34" or JournalReplay.Order or "row";

    private static void CompareEnd(StoredRun run, Findings findings)
    {
        StoredTick last = run.Ticks[^1];
        if (run.End is { } end && (end.Tick != last.Tick || end.Entries != last.Entries || end.Digest != last.Digest))
        {
            const string what = "its last tick, entries or digest are not those in ticks.csv";
            findings.AddDefect(Damage("digest", end.Tick, new Location(run.In(RunFiles.Run)), what));
        }
    }

    private static AuditResult Replay(StoredRun run, Findings findings, Action<long> progress)
    {
        using var audit = new JournalAudit(run, findings, progress);
        return audit.Run();
    }

    private static AuditResult Rerun(StoredRun run, Findings findings, Action<long> progress)
    {
        var repetition = new Repetition(run);
        RunResult result = repetition.Run(run.Ticks[^1].Tick, verify: true, progress: progress).RequireVerdict();
        if (repetition.Divergence is { } first)
        {
            bool isDamage = repetition.MustRepeat || repetition.ReachesStoredEnd(progress);
            if (!isDamage)
            {
                repetition.RequireSame();
            }

            string when = repetition.MustRepeat ? "from this tick on" : "in this tick, and yet the same one in the end";
            var line = new Location(run.In(RunFiles.Ticks), StoredRun.LineOf(first.Tick));
            findings.AddDefect(
                Damage("digest", first.Tick, line, $"a re-run of scenario.toml gives another digest {when}")
            );
        }
        else if (result.Ticks == run.Ticks[^1].Tick)
        {
            CompareClosingBalances(run, [.. BalanceRow.All(result.Books).Select(AsReplayed)], findings);
        }

        foreach (Violation broken in result.Violations)
        {
            findings.Add(FindingOf(broken));
        }

        return new AuditResult
        {
            Ticks = result.Ticks,
            Entries = result.Entries,
            Digest = result.Digest,
            Rules = [.. result.Rules.Select(rule => (rule.Rule.Id, (RuleStatus?)rule.Status, (string?)null))],
        };
    }

    private static (BalanceKey, Terms, decimal) AsReplayed(BalanceRow row) =>
        (new BalanceKey(row.Agent, row.Account, row.Counterparty), Terms.Of([row.Amount]), row.Quantity);
}

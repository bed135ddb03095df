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
    /// <param name="models">Models of your own, for a re-run.</param>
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
        if (
            run.End is { } end
            && (end.Tick, end.Entries, end.Digest) != (run.Ticks[^1].Tick, run.Ticks[^1].Entries, run.Ticks[^1].Digest)
        )
        {
            findings.AddDefect(
                Damage(
                    "digest",
                    end.Tick,
                    new Location(run.In("run.json")),
                    "its last tick, entries or digest are not those in ticks.csv"
                )
            );
        }

        IEnumerable<Finding> found = findings.Result([]).Findings;
        return result with
        {
            IsComplete = run.IsComplete,
            Violations =
            [
                .. found
                    .OrderBy(finding => finding.Tick ?? long.MaxValue)
                    .ThenBy(finding => finding.Check is not ("R34" or JournalReplay.Order or "row")),
            ],
        };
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
        bool exist = !run.MayHaveTail;
        if (exist)
        {
            new StatedBalances(
                run.In("balances.csv"),
                "closing",
                new JournalCheckOptions(),
                new NamePool(),
                _ => { },
                isOwn: true
            ).Compare(replayed, findings);
        }

        return exist;
    }

    /// <summary>
    /// A digest is a chain, so a machine that computes otherwise never gets back to the stored one. If this one does,
    /// ticks.csv is wrong.
    /// </summary>
    private static bool ReachesStoredEnd(StoredRun run, Action<long> progress)
    {
        StoredTick end = run.End ?? run.Ticks[^1];
        var options = new RunOptions { Verify = false, OnTick = row => progress(row.Tick) };
        RunResult result = Simulation.Run(run.LoadScenario() with { Ticks = run.Ticks[^1].Tick }, options);
        return result.Digest == end.Digest;
    }

    private static AuditResult Replay(StoredRun run, Findings findings, Action<long> progress)
    {
        using var audit = new JournalAudit(run, findings, progress);
        return audit.Run();
    }

    private static AuditResult Rerun(StoredRun run, Findings findings, Action<long> progress)
    {
        (RunResult result, StoredTick? divergence) = run.Rerun(run.Ticks[^1].Tick, verify: true, progress: progress);
        if (divergence is not null)
        {
            bool isDamage = run.IsFromHere || ReachesStoredEnd(run, progress);
            run.RequireSame(isDamage ? null : divergence);
            string what = run.IsFromHere ? "from this tick on" : "in this tick, and yet the same one in the end";
            var line = new Location(run.In("ticks.csv"), divergence.Tick + 2);
            findings.AddDefect(
                Damage("digest", divergence.Tick, line, $"a re-run of scenario.toml gives another digest {what}")
            );
        }
        else if (result.Ticks == run.Ticks[^1].Tick)
        {
            CompareClosingBalances(
                run,
                [
                    .. BalanceRow
                        .All(result.Books)
                        .Select(row =>
                            (
                                new BalanceKey(row.Agent, row.Account, row.Counterparty),
                                Terms.Of([row.Amount]),
                                row.Quantity
                            )
                        ),
                ],
                findings
            );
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
}

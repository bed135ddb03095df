using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Says how each rule fared, once the audit of a journal has ended.</summary>
/// <param name="replay">Has checked the identities that a journal's rows support alone.</param>
/// <param name="terms">Has run the rules that work from the files beside the journal.</param>
/// <param name="found">All that the audit found.</param>
internal sealed class JournalVerdicts(JournalReplay replay, TermsAudit terms, IReadOnlyList<Finding> found)
{
    private readonly HashSet<string> supported = [.. replay.Supported];
    private readonly HashSet<string> examined = [.. replay.Examined];
    private readonly HashSet<string> broken = [.. found.Select(finding => finding.Check)];

    /// <summary>
    /// Adds the rules that hold if the closing balances are the sums of the rows. One with a role is about the agents
    /// in that role who hold money, and one without is about every agent.
    /// </summary>
    public void JudgeByClosingBalances()
    {
        Finding[] wrongBalances = [.. found.Where(finding => finding.Check == StatedBalances.Check)];
        foreach ((string rule, Roles? role) in JournalIdentities.ByClosingBalances)
        {
            supported.Add(rule);
            HashSet<string?> subjects = SubjectsOf(role);
            if (subjects.Count > 0)
            {
                examined.Add(rule);
            }

            if (wrongBalances.Any(finding => role is null || subjects.Contains(finding.Agent)))
            {
                broken.Add(rule);
            }
        }
    }

    /// <summary>A rule's item of <see cref="AuditResult.Rules"/>.</summary>
    public (string Id, RuleStatus? Status, string? Limit) Of(string rule)
    {
        Coverage coverage = CoverageOf(rule);
        return (rule, StatusOf(rule, coverage), coverage.Limit);
    }

    private HashSet<string?> SubjectsOf(Roles? role)
    {
        bool IsOfSubject(LegGroup legs) =>
            role is null || (legs.Role == role && legs is { Side: Side.Asset, IsMoney: true });

        return [.. replay.Groups.Where(IsOfSubject).Select(legs => legs.Agent.Text)];
    }

    private RuleStatus? StatusOf(string rule, Coverage coverage)
    {
        if (broken.Contains(rule))
        {
            return RuleStatus.Broken;
        }

        if (!coverage.IsChecked)
        {
            return null;
        }

        return examined.Contains(rule) || terms.HasExamined(rule) ? RuleStatus.Held : RuleStatus.Idle;
    }

    private Coverage CoverageOf(string rule)
    {
        bool isInJournal = supported.Contains(rule);
        if (terms.CoverageOf(rule) is { } byTerms)
        {
            return byTerms with { IsChecked = byTerms.IsChecked || isInJournal };
        }

        string? limit = JournalIdentities.LimitOf(rule);
        if (limit is null && !isInJournal)
        {
            bool needsBalances = JournalIdentities.ByClosingBalances.ContainsKey(rule);
            limit = needsBalances ? "the run stored no closing balances" : JournalIdentities.Registers;
        }

        return new Coverage(isInJournal, limit);
    }
}

using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Runs the verifier's own rules on books that are rebuilt, tick by tick, from a journal and the files beside it.
/// </summary>
internal sealed class TermsAudit : IDisposable
{
    private static readonly int AgentColumn = Array.IndexOf(RunFiles.EventHeadings, "agent");

    /// <summary>The rules that it runs on a folder of version 1.0.0, which has no terms.csv.</summary>
    private static readonly string[] WithoutTerms = ["R49", PublishedFigures.Matrices];

    /// <summary>The rules that it runs on any later folder.</summary>
    private static readonly string[] WithTerms =
    [
        .. WithoutTerms,
        "R20",
        "R50",
        "R53",
        "R54",
        "R55",
        "R56",
        "R57",
        "R61",
        "R62",
        "R63",
        "R64",
        "R65",
        "R66",
        "R67",
        PublishedFigures.Series,
        "R72",
    ];

    private readonly StoredRun run;
    private readonly Findings findings;
    private readonly Rule[] rules;
    private readonly TickFiles files;
    private readonly ReplayedBooks books;
    private readonly EntryFeed entries;
    private readonly ResolutionReader resolutions;
    private readonly TermsReader terms;
    private readonly PublishedFigures published;
    private readonly HashSet<string> examined = [];
    private readonly HashSet<Rule> undeclared = [];
    private bool isTickOpen;
    private string? stoppedBecause;

    public TermsAudit(StoredRun run, Findings findings)
    {
        this.run = run;
        this.findings = findings;
        string[] supported = run.HasTerms ? WithTerms : WithoutTerms;
        rules = [.. Rule.Standard.Where(rule => supported.Contains(rule.Id))];
        files = new TickFiles(run, findings);
        books = new ReplayedBooks(run.Chart);
        entries = new EntryFeed(books, run.JournalPath);
        resolutions = new ResolutionReader(books, files.Resolutions);
        terms = new TermsReader(books, resolutions);
        published = new PublishedFigures(run, books, findings);
    }

    private int Tick => books.Ledger.Tick;

    /// <summary>
    /// It catches damage itself, since <see cref="UnlessDamaged"/> would cost a delegate for each row.
    /// </summary>
    public void Add(in JournalRow row, LegGroup legs)
    {
        try
        {
            if (!OpenTick())
            {
                return;
            }

            if (!entries.IsInEntry(row.Entry))
            {
                EndEntriesUpTo(row.Entry - 1);
            }

            entries.Add(row, legs);
        }
        catch (Exception error) when (IsDamage(error))
        {
            StopAt(error);
        }
    }

    public void CloseTick() => UnlessDamaged(CheckTick);

    public void Finish()
    {
        if (stoppedBecause is null && !run.MayHaveTail)
        {
            UnlessDamaged(files.RequireEnd);
        }
    }

    /// <summary>Rules that are run on damaged input would blame the economy for it.</summary>
    public void Stop(string because) => stoppedBecause ??= because;

    public bool HasExamined(string rule) => examined.Contains(rule) || published.Examined.Contains(rule);

    /// <summary>Null for a rule that is not this audit's to run.</summary>
    public Coverage? CoverageOf(string id)
    {
        if (Array.Find(rules, rule => rule.Id == id) is not { } rule)
        {
            return WithTerms.Contains(id)
                ? new Coverage(IsChecked: false, $"version 1.0.0 stored no {RunFiles.Terms}")
                : null;
        }

        if (stoppedBecause is not null)
        {
            return new Coverage(IsChecked: false, stoppedBecause);
        }

        if (id != PublishedFigures.Matrices)
        {
            return new Coverage(IsChecked: true, LimitOf(rule));
        }

        return run.IsComplete
            ? new Coverage(IsChecked: true, "a run stores the matrices of its last tick only")
            : new Coverage(IsChecked: false, "the run stored no matrices");
    }

    public void Dispose() => files.Dispose();

    /// <summary>
    /// The rules assume figures that a ledger can hold and a procedure can give, which edited files need not be.
    /// </summary>
    private static bool IsDamage(Exception error) =>
        error is InputException or ArithmeticException or ArgumentException;

    private string? LimitOf(Rule rule)
    {
        if (undeclared.Contains(rule))
        {
            // The advice goes on to name the method to call, which is of no use to the reader of an audit.
            string lacking = rule.Declare.Split(", with ")[0];
            return $"the economy does not declare {lacking} for {rule.Id}";
        }

        bool hasUncheckedFigure = books.Ledger.Terms.Series.Values.Any(source =>
            source is SeriesSource.Declared { Figure: not (Figure.Gdp or Figure.CommodityProduced) }
        );
        return rule.Id == PublishedFigures.Series && hasUncheckedFigure
            ? "a series publishes a figure that only a run checks"
            : null;
    }

    private void UnlessDamaged(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (IsDamage(error))
        {
            StopAt(error);
        }
    }

    private void StopAt(Exception error)
    {
        if (error is InputException damage)
        {
            ReportDamage(damage.Location, damage.Cause);
            Stop($"{Path.GetFileName(damage.Location.File)} is missing or damaged");
        }
        else
        {
            ReportDamage(new Location(run.Folder), "this tick has figures that no run can give.");
            Stop("the folder is damaged");
        }
    }

    private void ReportDamage(Location location, string cause)
    {
        int tick = Math.Min(Tick, run.Ticks.Count - 1);
        string what = $"{cause} The rules that work from terms stopped here.";
        findings.AddDefect(Auditor.Damage("row", tick, location, what));
    }

    /// <summary>Declares the tick's terms, unless that is done already. Returns whether the audit goes on.</summary>
    private bool OpenTick()
    {
        if (!isTickOpen && stoppedBecause is null)
        {
            isTickOpen = true;
            if (files.Read(Tick))
            {
                terms.OpenTick(files.Terms.Rows);
            }
            else
            {
                Stop($"{RunFiles.Terms} is missing or damaged");
            }
        }

        return stoppedBecause is null;
    }

    private void EndEntriesUpTo(long entry)
    {
        entries.EndEntry();
        if (terms.HasNoticeUpTo(entry))
        {
            entries.Flush();
            terms.GiveNoticesUpTo(entry);
        }
    }

    private void CheckTick()
    {
        if (!OpenTick())
        {
            return;
        }

        EndEntriesUpTo(long.MaxValue);
        entries.Flush();
        resolutions.Restore();
        foreach (StoredLine step in files.Events.Rows)
        {
            step.At(AgentColumn).Apply(TakeStep);
        }

        books.Records.CloseTick();
        Array.ForEach(rules, Check);
        if (files.SeriesRow is { } row)
        {
            published.CompareSeries(files.Series.Headings, row);
        }

        books.StartNextTick();
        resolutions.StartTick();
        isTickOpen = false;
    }

    /// <summary>
    /// A ledger cannot record a step from a state that its agent is not in. A file can, so R56 has that to check too.
    /// </summary>
    private void TakeStep(StoredLine step)
    {
        Agent agent = books.ReadAgent(step);
        string from = step.Text();
        if (from != agent.State)
        {
            string stated = InputException.Quote(from);
            string actual = InputException.Quote(agent.State);
            string what = $"{agent} leaves the state {stated}, but was in {actual}";
            findings.AddDefect(Auditor.Damage("R56", Tick, step.Location, what) with { Agent = agent.Name });
            agent.State = from;
        }

        string to = step.Text();
        string trigger = step.Text();
        books.Ledger.ChangeState(agent, to, trigger, terms.Statuses.GetValueOrDefault(agent));
    }

    private void Check(Rule rule)
    {
        List<Violation> violations = [];
        var inspection = new Inspection(books.Ledger, books.Records, rule, violations);
        books.Records.StartRule();
        if (rule.Id != PublishedFigures.Matrices)
        {
            rule.Check(inspection);
        }
        else if (run.IsComplete && Tick == run.Ticks.Count - 1)
        {
            published.CompareMatrices(inspection);
        }

        violations.ForEach(Report);
        if (inspection.HasExamined)
        {
            examined.Add(rule.Id);
        }

        if (inspection.LacksDeclaration)
        {
            undeclared.Add(rule);
        }
    }

    private void Report(Violation broken)
    {
        Finding finding = Auditor.FindingOf(broken);
        if (broken is { Agent: { } agent, Where: { } where })
        {
            finding = finding with { Where = $"{agent}, {where}" };
        }

        findings.AddDefect(finding);
    }
}

using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>How a run ended.</summary>
public enum Outcome
{
    /// <summary>It ran all its ticks.</summary>
    Completed,

    /// <summary>The economy could not go on, with its books sound.</summary>
    Collapsed,

    /// <summary>A rule was broken.</summary>
    Violation,

    /// <summary>An amount or quantity outgrew 64 bits.</summary>
    OutOfRange,

    /// <summary>It was asked to stop, and did so at the close of a tick.</summary>
    Interrupted,
}

/// <summary>What a run came to.</summary>
public sealed record RunResult
{
    /// <summary>The series that summaries show first, of those that an economy has.</summary>
    internal static readonly string[] HeadlineSeries =
    [
        "gdp",
        "output",
        "unemployment_rate",
        "loans",
        "loan_rate",
        "bank_equity",
    ];

    internal RunResult(Scenario scenario, Ledger books)
    {
        Scenario = scenario;
        Books = books;
    }

    /// <summary>What was run.</summary>
    public Scenario Scenario { get; }

    /// <summary>The ledger as the run left it.</summary>
    public Ledger Books { get; }

    /// <summary>How it ended.</summary>
    public Outcome Outcome { get; internal init; }

    /// <summary>
    /// Whether every closed tick kept every rule; null if none was verified, or if the economy acted where no rule
    /// could see it, as <see cref="Advice"/> then says.
    /// </summary>
    public bool? Consistent { get; internal init; }

    /// <summary>The last tick closed.</summary>
    public int Ticks { get; internal init; }

    /// <summary>The entries posted up to then.</summary>
    public long Entries { get; internal init; }

    /// <summary>The digest at that point, as 16 hexadecimal digits.</summary>
    public string Digest { get; internal init; } = "";

    /// <summary>How each rule fared; empty if the run was not verified.</summary>
    public IReadOnlyList<(Rule Rule, RuleStatus Status)> Rules { get; internal init; } = [];

    /// <summary>
    /// The rules that let something pass unexamined for want of a declaration. <see cref="Rule.Declare"/> says which.
    /// </summary>
    public IReadOnlyList<Rule> Undeclared { get; internal init; } = [];

    /// <summary>What the last tick broke.</summary>
    public IReadOnlyList<Violation> Violations { get; internal init; } = [];

    /// <summary>For a run that went out of range or escaped the rules: where, and what to change.</summary>
    public string? Advice { get; internal init; }

    /// <summary>
    /// How often each lifecycle step happened, keyed as <c>LIFECYCLE: FROM -> TO (TRIGGER)</c>, with zero for those
    /// that never did.
    /// </summary>
    public IReadOnlyDictionary<string, int> Transitions { get; internal init; } = new Dictionary<string, int>();

    /// <summary>The resolutions, summed by procedure in the order first used.</summary>
    public IReadOnlyList<ResolutionTotals> Resolutions { get; internal init; } = [];

    /// <summary>The economy's own files, such as trained networks, by name.</summary>
    public IReadOnlyDictionary<string, string> Files { get; internal init; } = new Dictionary<string, string>();

    /// <summary>The run folder, if one was written.</summary>
    public string? Folder { get; internal init; }

    /// <summary>How the journal was stored there, if it was.</summary>
    public JournalFormat? Journal { get; internal init; }

    /// <summary>How it ended, for people.</summary>
    internal string Ending
    {
        get
        {
            string how = Outcome switch
            {
                Outcome.Completed => "completed at",
                Outcome.Collapsed => "the economy collapsed at",
                Outcome.Violation => "stopped at",
                Outcome.OutOfRange => "out of range after",
                _ => "interrupted after",
            };
            return FormattableString.Invariant($"{how} tick {Ticks:N0}, {Entries:N0} entries, digest {Digest}");
        }
    }

    /// <summary>A sentence for each declaration that the economy lacks, with the rules that wait for it.</summary>
    public IEnumerable<string> WhatToDeclare =>
        Undeclared
            .GroupBy(rule => rule.Declare, rule => rule.Id)
            .Select(ids => $"Something went unexamined by {string.Join(' ', ids)}: declare {ids.Key}.");

    /// <summary>The agent that a planted fault should be blamed on.</summary>
    internal string? PlantedOn { get; init; }

    /// <summary>Whether the economy acted where no rule could see it. <see cref="Advice"/> then says how.</summary>
    internal bool HasEscapedRules { get; init; }

    /// <summary>For whatever counts a verified run as consistent unless it broke a rule.</summary>
    /// <exception cref="InputException">The economy acted where no rule could see it.</exception>
    internal RunResult RequireVerdict()
    {
        if (HasEscapedRules)
        {
            throw new InputException(new Location(Scenario.Name), Advice!);
        }

        return this;
    }
}

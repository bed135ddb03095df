namespace Crisis.Sfc.Invariants;

/// <summary>Checks every rule, at zero tolerance, each time a ledger closes a tick.</summary>
public sealed class Verifier
{
    /// <summary>
    /// The most violations that one rule reports for a tick; one fault can upset thousands of accounts.
    /// </summary>
    internal const int ViolationsPerRule = 10;

    /// <summary>
    /// The number of rules in version 1.0.0. Programs written for it may have numbered their own from there on.
    /// </summary>
    private const int RulesInFirstRelease = 52;

    private readonly Ledger books;
    private readonly Records records;
    private readonly List<Rule> rules = [.. Rule.Standard];
    private readonly Dictionary<Rule, RuleStatus> statuses = [];
    private readonly HashSet<Rule> undeclared = [];

    private Verifier(Ledger books)
    {
        this.books = books;
        records = new Records(books);
        books.Journal.Attach(records.Timeline);
        books.Notices.IsRead = true;
        books.TickClosing += Verify;
    }

    /// <summary>The rules that it checks: the standard ones, then those added.</summary>
    public IReadOnlyList<Rule> Rules => rules;

    /// <summary>
    /// The rules that let something pass unexamined for want of a declaration. <see cref="Rule.Declare"/> says which.
    /// </summary>
    public IReadOnlyList<Rule> Undeclared => [.. rules.Where(undeclared.Contains)];

    /// <summary>The last tick in which every rule ran to its end.</summary>
    internal int? LastVerifiedTick { get; private set; }

    /// <summary>Whether some tick closed before every rule had run to its end.</summary>
    internal bool HasUnverifiedTick { get; private set; }

    /// <summary>What the first tick that broke a rule broke, whoever caught the exception.</summary>
    internal IReadOnlyList<Violation>? FirstViolations { get; private set; }

    /// <summary>
    /// Starts to verify a ledger, before the first entry of a tick. From then on <see cref="Ledger.CloseTick"/> may
    /// throw <see cref="InconsistencyException"/>.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The open tick already has entries, or the call comes from inside a transaction or a subscriber to the journal.
    /// </exception>
    public static Verifier Watch(Ledger books)
    {
        if (books.Journal.HasEntriesThisTick)
        {
            throw new InvalidOperationException(
                "This tick has entries that the verifier would miss. "
                    + "Watch the ledger before posting, or just after a tick closes."
            );
        }

        return new Verifier(books);
    }

    /// <summary>
    /// Adds a rule of your own, which runs after the others from the next close on. It may share its id with a standard
    /// rule after R52, and then both are checked.
    /// </summary>
    /// <exception cref="ArgumentException">The rule is checked already, or any other rule has its id.</exception>
    public void Add(Rule rule)
    {
        IEnumerable<Rule> mayShareAnId = Rule.Standard.Skip(RulesInFirstRelease);
        bool isIdTaken = rules.Except(mayShareAnId).Any(other => other.Id == rule.Id);
        if (rules.Contains(rule) || isIdTaken)
        {
            throw new ArgumentException($"There is already a rule {rule.Id}.", nameof(rule));
        }

        rules.Add(rule);
    }

    /// <summary>
    /// How a rule has fared in all ticks so far. Once broken it stays so. A rule that was never added has examined
    /// nothing, and so is idle or not applicable.
    /// </summary>
    public RuleStatus StatusOf(Rule rule)
    {
        if (statuses.TryGetValue(rule, out RuleStatus status))
        {
            return status;
        }

        return rule.AppliesTo(books) ? RuleStatus.Idle : RuleStatus.NotApplicable;
    }

    /// <summary>
    /// Holds a series that is published for the tick just closed against what
    /// <see cref="DeclaredTerms.DeclareSeries(string, Figure)"/> says it is (R69). A series that was not declared
    /// passes. A run does this for each series by itself.
    /// </summary>
    /// <param name="name">The name under which the series was declared.</param>
    /// <param name="published">
    /// Its value as an amount in the currency, which must match to the last minor unit.
    /// </param>
    /// <exception cref="InconsistencyException">They differ.</exception>
    public void CheckSeries(string name, decimal published)
    {
        if (!records.Series.TryGetValue(name, out Int128 minorUnits))
        {
            return;
        }

        decimal expected = FixedPoint.ToDecimal(minorUnits, books.Currency.Decimals);
        List<Violation> violations = [];
        var inspection = new Inspection(books, records, PublicationRules.Series, violations)
        {
            Tick = books.LastTick.Tick,
        };
        if (published != expected)
        {
            string label = $"{name} as published";
            inspection.RequireEqual(agent: null, label, published, "the figure that was checked", expected);
        }

        inspection.HasExamined = expected != 0;
        NoteStatus(PublicationRules.Series, inspection, isBroken: violations.Count > 0);
        if (violations.Count > 0)
        {
            throw new InconsistencyException(violations);
        }
    }

    private void NoteStatus(Rule rule, Inspection inspection, bool isBroken)
    {
        if (isBroken)
        {
            statuses[rule] = RuleStatus.Broken;
        }
        else if (inspection.HasExamined)
        {
            statuses.TryAdd(rule, RuleStatus.Held);
        }

        if (inspection.LacksDeclaration)
        {
            undeclared.Add(rule);
        }
    }

    private void Verify()
    {
        List<Violation> violations = [];
        try
        {
            records.CloseTick();
            foreach (Rule rule in rules)
            {
                Check(rule, violations);
            }

            LastVerifiedTick = books.Tick;
        }
        catch (OverflowException) when (violations.Count > 0)
        {
            // Books that are already wrong can give a later rule figures beyond any range. What was found must still be
            // told.
        }
        finally
        {
            HasUnverifiedTick |= LastVerifiedTick != books.Tick;
            records.StartTick();
        }

        if (violations.Count > 0)
        {
            FirstViolations ??= violations;

            throw new InconsistencyException(violations);
        }
    }

    private void Check(Rule rule, List<Violation> violations)
    {
        int foundBefore = violations.Count;
        var inspection = new Inspection(books, records, rule, violations);
        records.StartRule();
        rule.Check(inspection);
        NoteStatus(rule, inspection, isBroken: violations.Count > foundBefore);
    }
}

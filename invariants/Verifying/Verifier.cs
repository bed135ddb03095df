namespace Crisis.Sfc.Invariants;

/// <summary>Checks every rule, at zero tolerance, each time a ledger closes a tick.</summary>
public sealed class Verifier
{
    /// <summary>The most violations that one rule reports for a tick; one fault can upset thousands of accounts.</summary>
    internal const int ViolationsPerRule = 10;

    private readonly Ledger books;
    private readonly Records records;
    private readonly List<Rule> rules = [.. Rule.Standard];
    private readonly Dictionary<Rule, RuleStatus> statuses = [];

    private Verifier(Ledger books)
    {
        this.books = books;
        records = new Records(books);
        books.Journal.Attach(records.Journal);
        books.Notices.IsRead = true;
        books.TickClosing += Verify;
    }

    /// <summary>The rules that it checks: the standard ones, then those added.</summary>
    public IReadOnlyList<Rule> Rules => rules;

    /// <summary>Starts to verify a ledger, before the first entry of a tick. From then on <see cref="Ledger.CloseTick"/> may throw <see cref="InconsistencyException"/>.</summary>
    public static Verifier Watch(Ledger books) => books.Journal.HasEntriesThisTick
        ? throw new InvalidOperationException("This tick has entries that the verifier would miss. Watch the ledger before posting, or just after a tick closes.")
        : new Verifier(books);

    /// <summary>Adds a rule of your own.</summary>
    public void Add(Rule rule) =>
        rules.Add(rules.Exists(other => other.Id == rule.Id) ? throw new ArgumentException($"There is already a rule {rule.Id}.", nameof(rule)) : rule);

    /// <summary>How a rule has fared in all ticks so far.</summary>
    public RuleStatus StatusOf(Rule rule) =>
        statuses.TryGetValue(rule, out RuleStatus status) ? status : rule.AppliesTo(books) ? RuleStatus.Idle : RuleStatus.NotApplicable;

    private void Verify()
    {
        List<Violation> violations = [];
        records.CloseTick();
        try
        {
            foreach (Rule rule in rules)
            {
                int before = violations.Count;
                var inspection = new Inspection(books, records, rule, violations);
                records.StartRule();
                rule.Check(inspection);
                if (violations.Count > before)
                {
                    statuses[rule] = RuleStatus.Broken;
                }
                else if (inspection.HasExamined)
                {
                    statuses.TryAdd(rule, RuleStatus.Held);
                }
            }
        }
        finally
        {
            records.StartTick();
        }

        if (violations.Count > 0)
        {
            throw new InconsistencyException(violations);
        }
    }
}

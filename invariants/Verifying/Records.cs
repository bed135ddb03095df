namespace Crisis.Sfc.Invariants;

/// <summary>
/// The verifier's own sums of a ledger, from one tick's close to the next, and the room in which rules work.
/// </summary>
internal sealed class Records
{
    private readonly Ledger books;
    private readonly List<SparseSums> scratch = [];
    private readonly IndexSet set = new();
    private int scratchInUse;

    public Records(Ledger books)
    {
        this.books = books;
        Index = new AccountIndex(books);
        Journal = new JournalSums(books, Index);
        (Opening, Closing) = (new BalanceSums(books, Index), new BalanceSums(books, Index));
        Timeline = new Timeline(books, Index, Journal);
        Taxes = new TaxAccounts(books, Journal);
        Journal.StartTick();
        Opening.Refresh();
    }

    public AccountIndex Index { get; }

    public JournalSums Journal { get; }

    public Timeline Timeline { get; }

    public TaxAccounts Taxes { get; }

    /// <summary>For each agent that passes money on after a delay, its income in each of the latest ticks.</summary>
    public Dictionary<Agent, Queue<Int128>> RecentIncome { get; } = [];

    /// <summary>What each declared series must show for the tick that closed last.</summary>
    public Dictionary<string, Int128> Series { get; } = [];

    /// <summary>The debtors of this tick's resolutions.</summary>
    public HashSet<Agent> Resolved { get; } = [];

    /// <summary>The numbers of active and of idle firms when they were last counted.</summary>
    public (int Active, int Idle)? FirmCount { get; set; }

    public BalanceSums Opening { get; private set; }

    public BalanceSums Closing { get; private set; }

    /// <summary>By the lender's account, the principal of the contracts at the tick's close.</summary>
    public ExactSums Principal { get; } = new();

    /// <summary>The collateral of the live contracts then.</summary>
    public List<Pledge> Pledges { get; } = [];

    public SamCells StoredSam { get; } = [];

    public SamCells RebuiltSam { get; } = [];

    public MatrixCells RebuiltMatrix { get; } = [];

    public void CloseTick()
    {
        Timeline.Finish();
        Journal.Finish();
        Taxes.CloseTick(Timeline.Dues.Payouts.GetValueOrDefault(Flow.IncomeTax));
        Resolved.Clear();
        Resolved.UnionWith(books.Resolutions.ThisTick.Select(resolution => resolution.Debtor));
        Closing.Refresh();
        Principal.Reset();
        Pledges.Clear();
        foreach (Loan loan in books.Loans.Contracts)
        {
            Principal.Add(loan.AccountId, loan.Principal.MinorUnits);
            if (loan.Pledges.Length > 0 && !loan.Principal.IsZero)
            {
                Pledges.AddRange(loan.Pledges);
            }
        }
    }

    public void StartTick()
    {
        Journal.StartTick();
        Timeline.StartTick();
        (Opening, Closing) = (Closing, Opening);
    }

    /// <summary>Empty sums that last until the next rule starts.</summary>
    public SparseSums NewSums()
    {
        if (scratchInUse == scratch.Count)
        {
            scratch.Add(new SparseSums());
        }

        scratch[scratchInUse].Clear();
        return scratch[scratchInUse++];
    }

    /// <summary>An empty set that lasts until the next call.</summary>
    public IndexSet NewSet()
    {
        set.Clear();
        return set;
    }

    public void StartRule() => scratchInUse = 0;
}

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
        Opening = new BalanceSums(books, Index);
        Closing = new BalanceSums(books, Index);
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

    /// <summary>The firms when they were last counted; null until then.</summary>
    public FirmCount? FirmCount { get; set; }

    /// <summary>The stored balances as the last tick left them.</summary>
    public BalanceSums Opening { get; private set; }

    /// <summary>The stored balances at this tick's close.</summary>
    public BalanceSums Closing { get; private set; }

    /// <summary>By the lender's account, the principal of the contracts at the tick's close.</summary>
    public ExactSums Principal { get; } = new();

    /// <summary>The collateral of the live contracts then.</summary>
    public List<Pledge> Pledges { get; } = [];

    /// <summary>Room for the matrices. They are drawn up in every tick, so their tables are used again.</summary>
    public SamCells StoredSam { get; } = [];

    public SamCells RebuiltSam { get; } = [];

    public MatrixCells RebuiltMatrix { get; } = [];

    /// <summary>Completes every sum, before the first rule runs.</summary>
    public void CloseTick()
    {
        Timeline.Finish();
        Journal.Finish();
        Taxes.CloseTick(Timeline.Dues.Payouts.GetValueOrDefault(Flow.IncomeTax));
        Resolved.Clear();
        Resolved.UnionWith(books.Resolutions.ThisTick.Select(resolution => resolution.Debtor));
        Closing.Refresh();
        SumContracts();
    }

    public void StartTick()
    {
        Journal.StartTick();
        Timeline.StartTick();

        // The closing sums open the next tick, and the old opening sums are room for its close.
        (Opening, Closing) = (Closing, Opening);
    }

    /// <summary>Empty sums that last until the next rule starts.</summary>
    public SparseSums NewSums()
    {
        if (scratchInUse == scratch.Count)
        {
            scratch.Add(new SparseSums());
        }

        SparseSums sums = scratch[scratchInUse];
        scratchInUse++;
        sums.Clear();
        return sums;
    }

    /// <summary>An empty set that lasts until the next call.</summary>
    public IndexSet NewSet()
    {
        set.Clear();
        return set;
    }

    /// <summary>Takes back the sums that <see cref="NewSums"/> lent to the last rule.</summary>
    public void StartRule() => scratchInUse = 0;

    private void SumContracts()
    {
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
}

/// <summary>The numbers of firms that have not closed, by their status.</summary>
internal readonly record struct FirmCount(int Active, int Idle);

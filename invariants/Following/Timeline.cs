namespace Crisis.Sfc.Invariants;

/// <summary>
/// Reads the entries and the notices in the order in which they happened. Each batch is cut where a notice stands, so
/// that whoever acts on the notice finds the verifier's sums as they were at that moment.
/// </summary>
internal sealed class Timeline : IJournalSink
{
    private readonly Ledger books;
    private readonly JournalSums sums;
    private int noticesRead;

    public Timeline(Ledger books, AccountIndex index, JournalSums sums)
    {
        this.books = books;
        this.sums = sums;
        noticesRead = books.Notices.All.Count;
        Balances = new RunningBalances(books, index, sums);
        Loans = new LoanBook(books);
        Resolutions = new ResolutionWatch(books, index, Balances, Loans);
        Choices = new ChoiceWatch(Balances, Loans);
        Failures = new FailureWatch(books, Balances);
        Owners = new OwnerWatch(books, index, Balances);
        Restatements = new RestatementWatch(books, Balances, Owners.Shares);
        Withholding = new WithholdingWatch(books);
        Dues = new DuesWatch(Balances);
        Classes = new ClassWatch(books, index);
    }

    public RunningBalances Balances { get; }

    public LoanBook Loans { get; }

    public ResolutionWatch Resolutions { get; }

    public ChoiceWatch Choices { get; }

    public FailureWatch Failures { get; }

    public OwnerWatch Owners { get; }

    public RestatementWatch Restatements { get; }

    public WithholdingWatch Withholding { get; }

    public DuesWatch Dues { get; }

    public ClassWatch Classes { get; }

    public void Receive(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        sums.Grow();
        IReadOnlyList<Notice> notices = books.Notices.All;
        while (noticesRead < notices.Count && !(payments.IsEmpty && legs.IsEmpty))
        {
            Notice next = notices[noticesRead];
            if (NeedsBalances(next))
            {
                int earlierPayments = CountUpTo(payments, next.AfterEntry);
                int earlierLegs = CountUpTo(legs, next.AfterEntry);
                Add(payments[..earlierPayments], legs[..earlierLegs]);
                payments = payments[earlierPayments..];
                legs = legs[earlierLegs..];
                if (payments.IsEmpty && legs.IsEmpty)
                {
                    // The next batch may hold more entries from before the notice, so it waits.
                    return;
                }
            }

            noticesRead++;
            Read(next);
        }

        Add(payments, legs);
    }

    /// <summary>Reads the notices that came after the tick's last entry.</summary>
    public void Finish()
    {
        sums.Grow();
        while (noticesRead < books.Notices.All.Count)
        {
            Notice next = books.Notices.All[noticesRead];
            noticesRead++;
            Read(next);
        }

        Resolutions.Finish();
        Choices.Finish();
        Owners.Finish();
    }

    public void StartTick()
    {
        noticesRead = 0;
        Loans.StartTick();
        Resolutions.StartTick();
        Choices.StartTick();
        Failures.StartTick();
        Owners.StartTick();
        Withholding.StartTick();
        Dues.StartTick();
        Classes.StartTick();
    }

    /// <summary>
    /// The contracts follow from the notices alone, so the many notices about loans do not cut the batches.
    /// </summary>
    private static bool NeedsBalances(Notice notice) =>
        notice is not (LoanNotice or MissedInstalmentNotice or LoanSaleNotice or ReschedulingNotice);

    private static int CountUpTo(ReadOnlySpan<Payment> payments, long entry)
    {
        int count = 0;
        while (count < payments.Length && payments[count].Entry <= entry)
        {
            count++;
        }

        return count;
    }

    private static int CountUpTo(ReadOnlySpan<Leg> legs, long entry)
    {
        int count = 0;
        while (count < legs.Length && legs[count].Entry <= entry)
        {
            count++;
        }

        return count;
    }

    private void Add(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        if (payments.IsEmpty && legs.IsEmpty)
        {
            return;
        }

        sums.Add(payments, legs);
        Withholding.Check(payments);
        Owners.Add(payments, legs);
        Classes.Add(legs);
        Resolutions.Add(payments, legs);
    }

    private void Read(Notice notice)
    {
        switch (notice)
        {
            case LoanNotice action:
                Loans.Read(action);
                break;
            case MissedInstalmentNotice missed:
                Loans.Missed.Add(missed);
                break;
            case LoanSaleNotice sale:
                Loans.Read(sale);
                break;
            case ReschedulingNotice rescheduling:
                Loans.Read(rescheduling);
                break;
            case ProceduresNotice procedures:
                Choices.Read(procedures);
                break;
            case ResolutionOpened opened:
                Choices.Read(opened);
                Resolutions.Open(opened);
                break;
            case ResolutionConcluded concluded:
                Resolutions.Conclude(concluded.Resolution);
                break;
            case SolvencyNotice test:
                Failures.Read(test);
                break;
            case DividendNotice dividend:
                Owners.Read(dividend);
                break;
            case RestatementNotice restatement:
                Restatements.Read(restatement);
                break;
            case WithholdingNotice rate:
                Withholding.Read(rate);
                break;
            case AccountInterestNotice interest:
                Dues.Read(interest);
                break;
            case IssuerInterestNotice interest:
                Dues.Read(interest);
                break;
            case PayoutNotice payout:
                Dues.Read(payout);
                break;
            default:
                throw new InvalidOperationException($"The verifier cannot read a {notice.GetType().Name}.");
        }
    }
}

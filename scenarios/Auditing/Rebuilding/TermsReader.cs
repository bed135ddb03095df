namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Declares a tick's terms again: most when it opens, and each notice after the entry that it followed.
/// </summary>
internal sealed class TermsReader(ReplayedBooks books, ResolutionReader resolutions)
{
    private static readonly int EntryColumn = Array.IndexOf(RunFiles.TermHeadings, "after_entry");
    private static readonly int TermColumn = Array.IndexOf(RunFiles.TermHeadings, "term");

    private readonly Ledger ledger = books.Ledger;
    private readonly StandingTermsReader standing = new(books);
    private readonly Queue<(long AfterEntry, StoredLine Line)> notices = [];

    /// <summary>At the tick's close, of the agents that took a step in it.</summary>
    public Dictionary<Agent, AgentStatus> Statuses { get; } = [];

    public void OpenTick(IReadOnlyList<StoredLine> lines)
    {
        Statuses.Clear();
        foreach (StoredLine line in lines)
        {
            if (line.At(EntryColumn).SkipBlank())
            {
                line.Apply(ReadTerm);
            }
            else
            {
                notices.Enqueue((line.Whole(), line));
            }
        }

        standing.FinishLists();
    }

    public bool HasNoticeUpTo(long entry) => notices.Count > 0 && notices.Peek().AfterEntry <= entry;

    public void GiveNoticesUpTo(long entry)
    {
        while (HasNoticeUpTo(entry))
        {
            StoredLine notice = notices.Dequeue().Line;
            notice.At(TermColumn).Apply(ReadNotice);
        }
    }

    private void ReadTerm(StoredLine line)
    {
        string term = line.Text();
        switch (term)
        {
            case Term.Tax:
                ReadTax(line);
                break;
            case Term.Figure:
                ReadFigure(line);
                break;
            case Term.Loans:
                ReadLoanMove(line);
                break;
            case Term.Status:
                Statuses.Add(books.ReadAgent(line), line.Member<AgentStatus>());
                break;
            case Term.Resolution or Term.Remedy or Term.Claim:
                resolutions.Note(term, line);
                break;
            case Term.End:
                break;
            default:
                standing.Read(term, line);
                break;
        }
    }

    private void ReadNotice(StoredLine line)
    {
        string term = line.Text();
        switch (term)
        {
            case Term.Opened:
                resolutions.Open(line);
                break;
            case Term.Concluded:
                resolutions.Conclude(line);
                break;
            case Term.Tested:
                ReadSolvencyTest(line);
                break;
            case Term.RecordDate:
                ledger.Terms.DeclareDividend(books.ReadSecurity(line));
                break;
            case Term.Restating or Term.Restated:
                ReadRestatement(line, isDone: term == Term.Restated);
                break;
            case Term.Withholding:
                ReadWithholding(line);
                break;
            case Term.Interest:
                ledger.Terms.DeclareInterest(books.ReadAccount(line), books.ReadFlow(line), line.Rate());
                break;
            case Term.IssuerInterest:
                ReadIssuerInterest(line);
                break;
            case Term.Coupon:
                ReadCoupon(line);
                break;
            case Term.Payout:
                ReadPayout(line);
                break;
            default:
                throw line.Refuse("a term that this version knows");
        }
    }

    private void ReadSolvencyTest(StoredLine line)
    {
        Agent agent = books.ReadAgent(line);
        string state = line.Text();
        AgentStatus status = line.Member<AgentStatus>();
        Amount offBooks = line.Amount(ledger.Currency);
        ledger.Notices.Add(new SolvencyNotice(agent, state, status, offBooks));
    }

    private void ReadRestatement(StoredLine line, bool isDone)
    {
        Security units = books.ReadSecurity(line);
        Amount netAssets = line.Amount(ledger.Currency);
        ledger.Notices.Add(new RestatementNotice(units, netAssets, isDone));
    }

    private void ReadWithholding(StoredLine line)
    {
        Flow payment = books.ReadFlow(line);
        Flow tax = books.ReadFlow(line);
        ledger.Terms.DeclareWithholding(payment, tax, line.Rate());
    }

    private void ReadIssuerInterest(StoredLine line)
    {
        Agent issuer = books.ReadAgent(line);
        Instrument instrument = books.ReadInstrument(line);
        Flow flow = books.ReadFlow(line);
        double rate = line.Rate();
        Roles holders = line.Roles();
        ledger.Terms.DeclareInterest(issuer, instrument, flow, rate, holders);
    }

    private void ReadCoupon(StoredLine line)
    {
        Security bond = books.ReadSecurity(line);
        var face = new Price(line.Amount(ledger.Currency), new Quantity(line.Whole()));
        Flow flow = books.ReadFlow(line);
        ledger.Terms.DeclareCoupon(bond, face, flow, line.Rate());
    }

    private void ReadTax(StoredLine line) =>
        ledger.Terms.DeclareTax(
            taxpayer: books.ReadAgent(line),
            taxBase: ledger.Terms.TaxBases[line.Integer()],
            rate: line.Rate(),
            atMost: line.AmountOrNone(ledger.Currency)
        );

    private void ReadPayout(StoredLine line) =>
        ledger.Terms.DeclarePayout(
            payer: books.ReadAgent(line),
            flow: books.ReadFlow(line),
            share: line.Rate(),
            keepOwnFunds: line.AmountOrNone(ledger.Currency),
            keepMoney: line.AmountOrNone(ledger.Currency)
        );

    private void ReadFigure(StoredLine line)
    {
        DeclaredFigures.Tally tally = ledger.Figures[line.Member<Figure>()];
        Agent? agent = books.ReadAgentOrNone(line);
        tally.IsInUse = true;
        if (agent is not null)
        {
            tally.Add(agent.Id, line.MinorUnits(ledger.Currency));
        }
        else if (!line.SkipBlank())
        {
            tally.ForEveryone = line.MinorUnits(ledger.Currency);
        }
    }

    private void ReadLoanMove(StoredLine line)
    {
        Account account = books.ReadAccount(line);
        Flow flow = books.ReadFlow(line);
        SparseSums moves = books.Records.Timeline.Loans.Moves.Under(flow) ?? throw line.Refuse("a flow of loans");
        moves.Add(account.Id, line.MinorUnits(ledger.Currency));
    }
}

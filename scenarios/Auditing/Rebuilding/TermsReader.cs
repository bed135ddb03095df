namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Declares a tick's terms again: most when it opens, and each notice after the entry that it followed.
/// </summary>
internal sealed class TermsReader(ReplayedBooks books, ResolutionReader resolutions)
{
    private const int EntryColumn = 1;
    private const int TermColumn = 2;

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
            notices.Dequeue().Line.At(TermColumn).Apply(ReadNotice);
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
        DeclaredTerms terms = ledger.Terms;
        Currency currency = ledger.Currency;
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
                ledger.Notices.Add(
                    new SolvencyNotice(
                        books.ReadAgent(line),
                        line.Text(),
                        line.Member<AgentStatus>(),
                        line.Amount(currency)
                    )
                );
                break;
            case Term.RecordDate:
                terms.DeclareDividend(books.ReadSecurity(line));
                break;
            case Term.Restating or Term.Restated:
                ledger.Notices.Add(
                    new RestatementNotice(
                        books.ReadSecurity(line),
                        line.Amount(currency),
                        IsDone: term == Term.Restated
                    )
                );
                break;
            case Term.Withholding:
                terms.DeclareWithholding(books.ReadFlow(line), books.ReadFlow(line), line.Rate());
                break;
            case Term.Interest:
                terms.DeclareInterest(books.ReadAccount(line), books.ReadFlow(line), line.Rate());
                break;
            case Term.IssuerInterest:
                terms.DeclareInterest(
                    books.ReadAgent(line),
                    books.ReadInstrument(line),
                    books.ReadFlow(line),
                    line.Rate(),
                    line.Roles()
                );
                break;
            case Term.Coupon:
                terms.DeclareCoupon(
                    books.ReadSecurity(line),
                    new Price(line.Amount(currency), new Quantity(line.Whole())),
                    books.ReadFlow(line),
                    line.Rate()
                );
                break;
            case Term.Payout:
                ReadPayout(line);
                break;
            default:
                throw line.Refuse("a term that this version knows");
        }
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
        SparseSums moves = books.Records.Timeline.Loans.Moves.Under(books.ReadFlow(line))
            ?? throw line.Refuse("a flow of loans");
        moves.Add(account.Id, line.MinorUnits(ledger.Currency));
    }
}

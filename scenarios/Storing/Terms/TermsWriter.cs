using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Writes terms.csv: what the economy declared in each tick, so that an audit can run the rules that work from it.
/// </summary>
internal sealed class TermsWriter : IDisposable
{
    private static readonly Flow[] LoanFlows = [Flow.Lending, Flow.WriteOff, Flow.AssetSale];

    private readonly Ledger books;
    private readonly TermsFile file;
    private readonly StandingTermsWriter standing;
    private readonly LoanBook loans;

    public TermsWriter(string path, Ledger books, CellHasher hasher)
    {
        this.books = books;
        file = new TermsFile(path, books, hasher);
        standing = new StandingTermsWriter(file, books);
        loans = new LoanBook(books);
        books.Notices.IsRead = true;
    }

    public void CloseTick()
    {
        standing.Write();
        foreach (Resolution resolution in books.Resolutions.ThisTick)
        {
            file.Write(Term.Resolution, resolution.Id, resolution.Debtor, resolution.Procedure, resolution.Sharing);
        }

        foreach (Notice notice in books.Notices.All)
        {
            Write(notice);
        }

        foreach (TaxAssessment tax in books.Terms.Assessments)
        {
            file.Write(Term.Tax, tax.Taxpayer, books.Terms.TaxBases.IndexOf(tax.Base), tax.Rate, tax.AtMost);
        }

        foreach (Agent agent in books.Transitions.Select(step => step.Agent).Distinct())
        {
            file.Write(Term.Status, agent, agent.Status);
        }

        WriteLoanMoves();
        WriteFigures();
        file.Write(Term.End);
        file.Flush();
        loans.StartTick();
    }

    public void Dispose() => file.Dispose();

    private void Write(Notice notice)
    {
        switch (notice)
        {
            case LoanNotice action:
                loans.Read(action);
                break;
            case LoanSaleNotice sale:
                loans.Read(sale);
                break;
            case ReschedulingNotice rescheduling:
                loans.Read(rescheduling);
                break;
            case MissedInstalmentNotice or ProceduresNotice:
                // Only rules that an audit cannot run read these.
                break;
            case ResolutionOpened opened:
                WriteOpening(opened);
                break;
            case ResolutionConcluded concluded:
                WriteConclusion(concluded);
                break;
            case SolvencyNotice test:
                WriteNotice(test, Term.Tested, test.Agent, test.State, test.Status, test.OffBooks);
                break;
            case DividendNotice dividend:
                WriteNotice(dividend, Term.RecordDate, dividend.Shares.Issuer, dividend.Shares.Instrument);
                break;
            case RestatementNotice fund:
                WriteRestatement(fund);
                break;
            case WithholdingNotice tax:
                WriteNotice(tax, Term.Withholding, tax.Payment, tax.Tax, tax.Rate);
                break;
            case AccountInterestNotice interest:
                WriteInterest(interest);
                break;
            case IssuerInterestNotice interest:
                WriteIssuerInterest(interest);
                break;
            case PayoutNotice payout:
                WritePayout(payout);
                break;
            default:
                throw new InvalidOperationException($"A {notice.GetType().Name} cannot be stored.");
        }
    }

    private void WriteNotice(Notice notice, string term, params ReadOnlySpan<object?> fields) =>
        file.WriteAfter(notice.AfterEntry, term, fields);

    private void WriteRestatement(RestatementNotice fund)
    {
        string term = fund.IsDone ? Term.Restated : Term.Restating;
        WriteNotice(fund, term, fund.Units.Issuer, fund.Units.Instrument, fund.NetAssets);
    }

    private void WriteInterest(AccountInterestNotice interest)
    {
        Account claim = interest.Account;
        Flow flow = interest.Flow.CountsAs;
        WriteNotice(interest, Term.Interest, claim.Owner, claim.Instrument, claim.Counterparty, flow, interest.Rate);
    }

    /// <summary>Interest on a face value is a coupon.</summary>
    private void WriteIssuerInterest(IssuerInterestNotice interest)
    {
        Agent issuer = interest.Issuer;
        Instrument instrument = interest.Instrument;
        Flow flow = interest.Flow.CountsAs;
        if (interest.Face is { } face)
        {
            WriteNotice(
                interest,
                Term.Coupon,
                issuer,
                instrument,
                face.Amount,
                face.Per.MinorUnits,
                flow,
                interest.Rate
            );
        }
        else
        {
            WriteNotice(interest, Term.IssuerInterest, issuer, instrument, flow, interest.Rate, interest.Holders);
        }
    }

    private void WritePayout(PayoutNotice payout)
    {
        Flow flow = payout.Flow.CountsAs;
        WriteNotice(payout, Term.Payout, payout.Payer, flow, payout.Share, payout.KeepOwnFunds, payout.KeepMoney);
    }

    private void WriteOpening(ResolutionOpened opened)
    {
        WriteRemedy(opened.Resolution, opened.Terms);
        WriteRanks(opened.Resolution, opened.Terms.Hierarchy);
        Account? money = opened.Money;
        WriteNotice(opened, Term.Opened, opened.Resolution.Id, money?.Instrument, money?.Counterparty, opened.Reserved);
    }

    /// <summary>A resolution of an earlier tick was judged when that closed.</summary>
    private void WriteConclusion(ResolutionConcluded concluded)
    {
        if (books.Resolutions.ThisTick.Contains(concluded.Resolution))
        {
            WriteNotice(concluded, Term.Concluded, concluded.Resolution.Id);
        }
    }

    private void WriteRemedy(Resolution resolution, ResolutionTerms terms) =>
        file.Write(
            Term.Remedy,
            resolution.Id,
            terms.Remedy,
            terms.Hierarchy.ProtectedRanks,
            terms.Target,
            terms.Payer,
            terms.Limit,
            terms.Share,
            terms.IsIlliquid
        );

    /// <summary>A hierarchy is code, so what is stored is the rank that it gives each debt.</summary>
    private void WriteRanks(Resolution resolution, Hierarchy hierarchy)
    {
        foreach ((int number, Claim claim) in resolution.Claims.Index().Where(filed => !filed.Item.IsShare))
        {
            bool isSecured = claim.Loan is { } loan && loans.IsSecured(loan);
            var debt = new Debt(claim.Creditor, claim.Account.Instrument, claim.Loan, isSecured, claim.Amount);
            int rank = hierarchy.RankOf(debt);
            bool isAtPar = claim.Account.Holding?.Asset.Price == Price.Par;
            file.Write(Term.Claim, resolution.Id, number, rank, isAtPar);
        }
    }

    private void WriteLoanMoves()
    {
        foreach (Flow flow in LoanFlows)
        {
            SparseSums moves = loans.Moves.Under(flow)!;
            foreach (int id in moves.Keys)
            {
                Account account = books.Directory.Accounts[id];
                file.Write(Term.Loans, account.Owner, account.Instrument, account.Counterparty, flow, moves[id]);
            }
        }
    }

    /// <summary>Only those that R20, R66 and R69 read.</summary>
    private void WriteFigures()
    {
        IEnumerable<Figure> published = books
            .Terms.Series.Values.OfType<SeriesSource.Declared>()
            .Select(source => source.Figure);
        foreach (Figure figure in published.Union([Figure.Gdp, Figure.CommodityProduced]))
        {
            DeclaredFigures.Tally tally = books.Figures[figure];
            if (figure == Figure.CommodityProduced && tally is { IsInUse: true, ForEveryone: null })
            {
                WriteByAgent(figure, tally);
            }
            else if (tally.IsInUse)
            {
                const Agent? Everyone = null;
                file.Write(Term.Figure, figure, Everyone, tally.Total);
            }
        }
    }

    /// <summary>The row with no amount says that silence means zero.</summary>
    private void WriteByAgent(Figure figure, DeclaredFigures.Tally tally)
    {
        file.Write(Term.Figure, figure);
        foreach (int agent in tally.BySubject.Keys)
        {
            file.Write(Term.Figure, figure, books.Agents[agent], tally[agent]);
        }
    }
}

using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Writes terms.csv: what the economy declared in each tick, so that an audit can run the rules that work from it.
/// </summary>
internal sealed class TermsWriter : IDisposable
{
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
        void Row(string term, params ReadOnlySpan<object?> fields) => file.WriteAfter(notice.AfterEntry, term, fields);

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
                WriteRemedy(opened.Resolution, opened.Terms);
                Row(
                    Term.Opened,
                    opened.Resolution.Id,
                    opened.Money?.Instrument,
                    opened.Money?.Counterparty,
                    opened.Reserved
                );
                break;
            case ResolutionConcluded concluded:
                WriteConclusion(concluded);
                break;
            case SolvencyNotice test:
                Row(Term.Tested, test.Agent, test.State, test.Status, test.OffBooks);
                break;
            case DividendNotice dividend:
                Row(Term.RecordDate, dividend.Shares.Issuer, dividend.Shares.Instrument);
                break;
            case RestatementNotice fund:
                Row(
                    fund.IsDone ? Term.Restated : Term.Restating,
                    fund.Units.Issuer,
                    fund.Units.Instrument,
                    fund.NetAssets
                );
                break;
            case WithholdingNotice tax:
                Row(Term.Withholding, tax.Payment, tax.Tax, tax.Rate);
                break;
            case AccountInterestNotice { Account: var claim } interest:
                Row(
                    Term.Interest,
                    claim.Owner,
                    claim.Instrument,
                    claim.Counterparty,
                    interest.Flow.CountsAs,
                    interest.Rate
                );
                break;
            case IssuerInterestNotice { Face: { } face } coupon:
                Row(
                    Term.Coupon,
                    coupon.Issuer,
                    coupon.Instrument,
                    face.Amount,
                    face.Per.MinorUnits,
                    coupon.Flow.CountsAs,
                    coupon.Rate
                );
                break;
            case IssuerInterestNotice interest:
                Row(
                    Term.IssuerInterest,
                    interest.Issuer,
                    interest.Instrument,
                    interest.Flow.CountsAs,
                    interest.Rate,
                    interest.Holders
                );
                break;
            case PayoutNotice payout:
                Row(
                    Term.Payout,
                    payout.Payer,
                    payout.Flow.CountsAs,
                    payout.Share,
                    payout.KeepOwnFunds,
                    payout.KeepMoney
                );
                break;
            default:
                throw new InvalidOperationException($"A {notice.GetType().Name} cannot be stored.");
        }
    }

    /// <summary>A resolution of an earlier tick was judged when that closed.</summary>
    private void WriteConclusion(ResolutionConcluded concluded)
    {
        if (books.Resolutions.ThisTick.Contains(concluded.Resolution))
        {
            file.WriteAfter(concluded.AfterEntry, Term.Concluded, concluded.Resolution.Id);
        }
    }

    /// <summary>A hierarchy is code, so what is stored is the rank that it gives each debt.</summary>
    private void WriteRemedy(Resolution resolution, ResolutionTerms terms)
    {
        Hierarchy hierarchy = terms.Hierarchy;
        file.Write(
            Term.Remedy,
            resolution.Id,
            terms.Remedy,
            hierarchy.ProtectedRanks,
            terms.Target,
            terms.Payer,
            terms.Limit,
            terms.Share,
            terms.IsIlliquid
        );
        foreach ((int number, Claim claim) in resolution.Claims.Index().Where(filed => !filed.Item.IsShare))
        {
            bool isSecured = claim.Loan is { } loan && loans.IsSecured(loan);
            int rank = hierarchy.RankOf(
                new Debt(claim.Creditor, claim.Account.Instrument, claim.Loan, isSecured, claim.Amount)
            );
            bool isAtPar = claim.Account.Holding?.Asset.Price == Price.Par;
            file.Write(Term.Claim, resolution.Id, number, rank, isAtPar);
        }
    }

    private void WriteLoanMoves()
    {
        foreach (Flow flow in (ReadOnlySpan<Flow>)[Flow.Lending, Flow.WriteOff, Flow.AssetSale])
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
                file.Write(Term.Figure, figure, null, tally.Total);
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

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Rebuilds a tick's resolutions: their records from resolutions.csv, and their terms from terms.csv.
/// </summary>
internal sealed class ResolutionReader(ReplayedBooks books, TickReader records)
{
    /// <summary>A hierarchy has a test for each rank, so a damaged number must not ask for billions.</summary>
    private const int MostRanks = 1_000_000;

    private const int NoRank = -1;

    private static readonly int NumberColumn = Array.IndexOf(RunFiles.ResolutionHeadings, "resolution");
    private static readonly int CreditorColumn = Array.IndexOf(RunFiles.ResolutionHeadings, "creditor");
    private static readonly int SupportColumn = Array.IndexOf(RunFiles.ResolutionHeadings, "support");

    private readonly Ledger ledger = books.Ledger;
    private readonly OrderedDictionary<long, Draft> drafts = [];
    private bool isRestored;

    /// <summary>Keeps a row of terms.csv until its resolution is built.</summary>
    public void Note(string term, StoredLine line)
    {
        long id = line.Whole();
        if (term == Term.Resolution)
        {
            drafts.Add(id, new Draft(books.ReadAgent(line), line.Text(), line.Member<Sharing>()));
        }
        else if (term == Term.Remedy)
        {
            DraftOf(id, line).Remedy = line;
        }
        else
        {
            DraftOf(id, line).Ranks.Add(line);
        }
    }

    public void Open(StoredLine line)
    {
        Restore();
        Draft draft = DraftOf(line.Whole(), line);
        ResolutionTerms terms = draft.Terms ?? throw line.Damaged("this resolution has no terms");
        Instrument? instrument = line.SkipBlank() ? null : books.ReadInstrument(line);
        Agent? issuer = books.ReadAgentOrNone(line);
        Account? money = instrument is null ? null : books.AccountOf(draft.Debtor, instrument, issuer);
        Amount reserved = line.Amount(ledger.Currency);
        ledger.Notices.Add(new ResolutionOpened(draft.Record!, terms, money, reserved));
    }

    public void Conclude(StoredLine line)
    {
        Restore();
        Draft draft = DraftOf(line.Whole(), line);
        draft.Record!.Conclude();
    }

    /// <summary>Done as late as can be, since without terms.csv an agent is known only from its first entry.</summary>
    public void Restore()
    {
        if (isRestored)
        {
            return;
        }

        isRestored = true;
        foreach (StoredLine line in records.Rows)
        {
            line.At(NumberColumn).Apply(ReadRecord);
        }

        foreach ((long id, Draft draft) in drafts)
        {
            Build(id, draft);
        }
    }

    public void StartTick()
    {
        drafts.Clear();
        isRestored = false;
    }

    private void Build(long id, Draft draft)
    {
        var record = new Resolution(ledger, id, draft.Debtor, draft.Procedure, draft.Sharing, [.. draft.Claims]);
        draft.Support.ForEach(gift => record.RestoreSupport(gift.Payer, gift.Amount));
        ledger.Resolutions.Restore(record);
        draft.Record = record;
        draft.Ranks.ForEach(line => ReadRank(draft, line));
        draft.Remedy?.Apply(line => draft.Terms = ReadTerms(draft, line));
    }

    private Draft DraftOf(long id, StoredLine line) =>
        drafts.GetValueOrDefault(id) ?? throw line.Refuse("a resolution of this tick");

    /// <summary>A row of resolutions.csv is a claim, or public support if it has no instrument.</summary>
    private void ReadRecord(StoredLine line)
    {
        long id = line.Whole();
        if (!drafts.TryGetValue(id, out Draft? draft))
        {
            draft = new Draft(books.ReadAgent(line), line.Text(), Sharing.ProRata);
            drafts.Add(id, draft);
        }

        Agent party = books.ReadAgent(line.At(CreditorColumn));
        if (line.Text() != party.Sector.Name)
        {
            throw line.Refuse($"the sector of {party}");
        }

        if (line.SkipBlank())
        {
            draft.Support.Add((party, line.At(SupportColumn).Amount(ledger.Currency)));
        }
        else
        {
            Account account = books.AccountOf(party, books.ReadInstrument(line), draft.Debtor);
            draft.Claims.Add(ReadClaim(line, account));
        }
    }

    private Claim ReadClaim(StoredLine line, Account account)
    {
        Amount Next() => line.Amount(ledger.Currency);

        // Loans on one account may rank apart, so each needs an identity. Its terms are not stored, and no rule here
        // reads them.
        Loan? loan =
            account.Instrument.Kind == InstrumentKind.Loan ? new Loan(id: 0, account, new LoanTerms(Rate: 0)) : null;
        return new Claim(account, loan)
        {
            Rank = line.Integer(),
            Amount = Next(),
            Outcome = new Claim.Outcomes
            {
                Paid = Next(),
                Converted = Next(),
                Transferred = Next(),
                Loss = Next(),
                Retained = Next(),
            },
        };
    }

    /// <summary>A claim that resolutions.csv lacks is passed over here, so that R54 can name it.</summary>
    private void ReadRank(Draft draft, StoredLine line)
    {
        Claim? claim = draft.Claims.ElementAtOrDefault(line.Integer());
        int rank = line.Integer();
        if (rank is < 0 or > MostRanks)
        {
            throw line.Refuse("a rank");
        }

        bool isAtPar = line.Flag();
        if (claim is not null)
        {
            draft.RankOf[(claim.Creditor, claim.Account.Instrument, claim.Loan)] = rank;
            Security? atPar = isAtPar ? new Security(ledger, claim.Account.Instrument, draft.Debtor, Price.Par) : null;
            claim.Account.Holding = atPar?.HeldBy(claim.Creditor);
        }
    }

    private ResolutionTerms ReadTerms(Draft draft, StoredLine line)
    {
        Remedy remedy = line.Member<Remedy>();
        Hierarchy hierarchy = HierarchyOf(draft, protectedRanks: line.Integer());
        Amount target = line.Amount(ledger.Currency);
        Agent? payer = books.ReadAgentOrNone(line);
        Amount? limit = line.AmountOrNone(ledger.Currency);
        double share = line.Rate();
        bool isIlliquid = line.Flag();
        return remedy switch
        {
            Remedy.BailIn => ResolutionTerms.BailIn(hierarchy, target),
            Remedy.DebtForShares => ResolutionTerms.DebtForShares(hierarchy),
            Remedy.Bailout when payer is not null => ResolutionTerms.Bailout(hierarchy, payer, target, limit),
            Remedy.Rescue when payer is not null => ResolutionTerms.Rescue(hierarchy, payer, target),
            Remedy.WindUp => ResolutionTerms.WindUp(hierarchy, payer, limit),
            Remedy.PartPayment => ResolutionTerms.PartPayment(hierarchy, share),
            Remedy.ShareTransfer => ResolutionTerms.ShareTransfer(hierarchy),
            Remedy.WriteDown => ResolutionTerms.WriteDown(hierarchy, share, isIlliquid),
            _ => throw line.Damaged("these are no resolution's terms"),
        };
    }

    private static Hierarchy HierarchyOf(Draft draft, int protectedRanks)
    {
        int RankOf(Debt debt) => draft.RankOf.GetValueOrDefault((debt.Creditor, debt.Instrument, debt.Loan), NoRank);
        Func<Debt, bool> TestFor(int rank) => debt => RankOf(debt) == rank;

        int ranks = draft.RankOf.Values.DefaultIfEmpty().Max() + 1;
        return new Hierarchy([.. Enumerable.Range(0, ranks).Select(TestFor)]) { ProtectedRanks = protectedRanks };
    }

    /// <summary>What the two files have said of one resolution so far, and then what is built from that.</summary>
    private sealed record Draft(Agent Debtor, string Procedure, Sharing Sharing)
    {
        public List<Claim> Claims { get; } = [];

        public List<(Agent Payer, Amount Amount)> Support { get; } = [];

        /// <summary>This row and the next have been read as far as the resolution's number.</summary>
        public StoredLine? Remedy { get; set; }

        public List<StoredLine> Ranks { get; } = [];

        public Dictionary<(Agent Creditor, Instrument Instrument, Loan? Loan), int> RankOf { get; } = [];

        public Resolution? Record { get; set; }

        public ResolutionTerms? Terms { get; set; }
    }
}

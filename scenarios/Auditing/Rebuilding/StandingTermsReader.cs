namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Declares the standing terms of terms.csv again. A list is a row that starts it, and then a row for each item.
/// </summary>
internal sealed class StandingTermsReader(ReplayedBooks books)
{
    private readonly DeclaredTerms terms = books.Ledger.Terms;
    private readonly Dictionary<Agent, List<Agent>> owners = [];
    private readonly List<Agent> newlyOwned = [];

    public void Read(string term, StoredLine line)
    {
        switch (term)
        {
            case Term.Agent:
                books.AddAgent(name: line.Text(), sector: line.Text());
                break;
            case Term.Lifecycle:
                terms.DeclareLifecycle(books.ReadSector(line), []);
                break;
            case Term.Step:
                ReadStep(line);
                break;
            case Term.Failure:
                terms.DeclareFailure(books.ReadSector(line), line.Text(), line.Integer());
                break;
            case Term.SolvencyTest:
                terms.DeclareSolvencyTest(books.ReadAgent(line), ReadSchedule(line));
                break;
            case Term.PassThrough:
                terms.DeclarePassThrough(books.ReadSector(line), ReadSchedule(line), line.Integer());
                break;
            case Term.Revalued:
                ReadRevalued(line);
                break;
            case Term.Priced:
                books.GivePrice(books.ReadInstrument(line));
                break;
            case Term.Owners:
                ReadOwners(line);
                break;
            case Term.Owner:
                ReadOwnersOf(line).Add(books.ReadAgent(line));
                break;
            case Term.Holders:
                terms.DeclareHolders(books.ReadInstrument(line), line.Roles());
                break;
            case Term.TaxBase:
                terms.AddTaxBase();
                break;
            case Term.TaxedFlow:
                ReadTaxedFlow(line);
                break;
            case Term.FigureSeries:
                terms.DeclareSeries(line.Text(), line.Member<Figure>());
                break;
            case Term.FlowSeries:
                terms.DeclareSeries(line.Text(), flows: []);
                break;
            case Term.SeriesFlow:
                ReadSeriesFlow(line);
                break;
            case Term.StockSeries:
                terms.DeclareSeries(line.Text(), books.ReadInstrument(line), line.Roles());
                break;
            case Term.OwnFundsSeries:
                terms.DeclareOwnFundsSeries(line.Text(), line.Roles());
                break;
            default:
                throw line.Refuse("a term that this version knows");
        }
    }

    /// <summary>Declares the lists of owners, once all their rows are read.</summary>
    public void FinishLists()
    {
        newlyOwned.ForEach(company => terms.DeclareOwners(company, owners[company]));
        newlyOwned.Clear();
    }

    private static Schedule ReadSchedule(StoredLine line) => new(first: line.Integer(), every: line.Integer());

    private void ReadStep(StoredLine line)
    {
        Sector sector = books.ReadSector(line);
        var step = new AllowedStep(
            From: line.Text(),
            Trigger: line.Text(),
            To: line.Text(),
            line.Member<AgentStatus>()
        );
        terms.DeclareLifecycle(sector, [.. terms.Lifecycles.GetValueOrDefault(sector, []), step]);
    }

    /// <summary>A row with no instrument says that the list is declared, though it may be empty.</summary>
    private void ReadRevalued(StoredLine line)
    {
        Instrument[] instruments = line.SkipBlank() ? [] : [books.ReadInstrument(line)];
        terms.DeclareRevaluations(instruments);
    }

    /// <summary>The row starts a new list, or names an earlier company whose list this one shares.</summary>
    private void ReadOwners(StoredLine line)
    {
        Agent company = books.ReadAgent(line);
        owners[company] = line.SkipBlank() ? [] : ReadOwnersOf(line);
        newlyOwned.Add(company);
    }

    private List<Agent> ReadOwnersOf(StoredLine line) =>
        owners.GetValueOrDefault(books.ReadAgent(line)) ?? throw line.Refuse("a company with declared owners");

    private void ReadTaxedFlow(StoredLine line)
    {
        int number = line.Integer();
        terms.TaxBases[number] = new TaxBase([.. terms.TaxBases[number].Flows, books.ReadFlow(line)]);
    }

    private void ReadSeriesFlow(StoredLine line)
    {
        string name = line.Text();
        SeriesSource.Paid paid =
            terms.Series.GetValueOrDefault(name) as SeriesSource.Paid ?? throw line.Refuse("a series of flows");
        terms.DeclareSeries(name, flows: [.. paid.Flows, books.ReadFlow(line)]);
    }
}

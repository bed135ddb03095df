namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Writes the terms that stand until they are declared again, each in the tick in which it is new or has changed.
/// </summary>
internal sealed class StandingTermsWriter(TermsFile file, Ledger books)
{
    // What the file has been told so far.
    private readonly Dictionary<Sector, AllowedStep[]> lifecycles = [];
    private readonly Dictionary<(Sector Sector, string State), int> failures = [];
    private readonly Dictionary<Agent, Schedule> solvencyTests = [];
    private readonly Dictionary<Sector, PassThrough> passThroughs = [];
    private readonly Dictionary<string, SeriesSource> series = [];
    private readonly Dictionary<Agent, Agent[]> owners = [];
    private readonly Dictionary<Instrument, Roles> holders = [];
    private readonly HashSet<Instrument> revalued = [];
    private readonly HashSet<Good> priced = [];
    private Agent? lastOwned;
    private bool hasRevaluations;
    private int agentsWritten;
    private int taxBasesWritten;

    public void Write()
    {
        DeclaredTerms terms = books.Terms;
        WriteAgents();
        WriteChanges(terms.Lifecycles, lifecycles, WriteLifecycle);
        WriteChanges(terms.Failures, failures, WriteFailure);
        WriteChanges(terms.SolvencyTests, solvencyTests, WriteSolvencyTest);
        WriteChanges(terms.PassThroughs, passThroughs, WritePassThrough);
        WriteChanges(terms.Series, series, WriteSeries);
        WriteChanges(terms.Owners, owners, WriteOwners);
        WriteChanges(terms.Holders, holders, WriteHolders);
        WriteTaxBases();
        WriteRevaluations();
        WritePricedGoods();
    }

    private static void WriteChanges<TKey, TValue>(
        OrderedDictionary<TKey, TValue> declared,
        Dictionary<TKey, TValue> written,
        Action<TKey, TValue> write
    )
        where TKey : notnull
    {
        foreach ((TKey key, TValue value) in declared)
        {
            if (!written.TryGetValue(key, out TValue? old) || !EqualityComparer<TValue>.Default.Equals(old, value))
            {
                write(key, value);
                written[key] = value;
            }
        }
    }

    private void WriteAgents()
    {
        for (; agentsWritten < books.Agents.Count; agentsWritten++)
        {
            Agent agent = books.Agents[agentsWritten];
            file.Write(Term.Agent, agent, agent.Sector);
        }
    }

    private void WriteLifecycle(Sector sector, AllowedStep[] steps)
    {
        file.Write(Term.Lifecycle, sector);
        foreach (AllowedStep step in steps)
        {
            file.Write(Term.Step, sector, step.From, step.Trigger, step.To, step.Status);
        }
    }

    private void WriteFailure((Sector Sector, string State) failure, int wait) =>
        file.Write(Term.Failure, failure.Sector, failure.State, wait);

    private void WriteSolvencyTest(Agent agent, Schedule when) =>
        file.Write(Term.SolvencyTest, agent, when.First, when.Every);

    private void WriteHolders(Instrument instrument, Roles roles) => file.Write(Term.Holders, instrument, roles);

    private void WritePassThrough(Sector sector, PassThrough terms) =>
        file.Write(Term.PassThrough, sector, terms.When.First, terms.When.Every, terms.Delay);

    /// <summary>Every firm may belong to every household, so a list that repeats is written once.</summary>
    private void WriteOwners(Agent company, Agent[] list)
    {
        bool isRepeated = lastOwned is not null && owners[lastOwned] == list;
        if (isRepeated)
        {
            file.Write(Term.Owners, company, lastOwned);
        }
        else
        {
            file.Write(Term.Owners, company);
            foreach (Agent owner in list)
            {
                file.Write(Term.Owner, company, owner);
            }
        }

        lastOwned = company;
    }

    private void WriteSeries(string name, SeriesSource source)
    {
        switch (source)
        {
            case SeriesSource.Declared declared:
                file.Write(Term.FigureSeries, name, declared.Figure);
                break;
            case SeriesSource.Paid paid:
                file.Write(Term.FlowSeries, name);
                foreach (Flow flow in paid.Flows)
                {
                    file.Write(Term.SeriesFlow, name, flow);
                }

                break;
            case SeriesSource.Stock stock:
                file.Write(Term.StockSeries, name, stock.Instrument, stock.Holders);
                break;
            case SeriesSource.OwnFunds ownFunds:
                file.Write(Term.OwnFundsSeries, name, ownFunds.Roles);
                break;
            default:
                throw new InvalidOperationException($"The source of the series '{name}' cannot be stored.");
        }
    }

    private void WriteTaxBases()
    {
        for (; taxBasesWritten < books.Terms.TaxBases.Count; taxBasesWritten++)
        {
            file.Write(Term.TaxBase, taxBasesWritten);
            foreach (Flow flow in books.Terms.TaxBases[taxBasesWritten].Flows)
            {
                file.Write(Term.TaxedFlow, taxBasesWritten, flow);
            }
        }
    }

    private void WriteRevaluations()
    {
        if (books.Terms.Revalued is null)
        {
            return;
        }

        // The row with no instrument says that the list is declared, though it may be empty.
        if (!hasRevaluations)
        {
            file.Write(Term.Revalued);
            hasRevaluations = true;
        }

        foreach (Instrument instrument in books.Terms.Revalued)
        {
            if (revalued.Add(instrument))
            {
                file.Write(Term.Revalued, instrument);
            }
        }
    }

    private void WritePricedGoods()
    {
        foreach (Good good in books.Goods.All)
        {
            if (good.Price is not null && priced.Add(good))
            {
                file.Write(Term.Priced, good.Instrument);
            }
        }
    }
}

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Writes the terms that stand until they are declared again, each in the tick in which it is new or has changed.
/// </summary>
internal sealed class StandingTermsWriter(TermsFile file, Ledger books)
{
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
    private int agents;
    private int taxBases;

    public void Write()
    {
        for (; agents < books.Agents.Count; agents++)
        {
            file.Write(Term.Agent, books.Agents[agents], books.Agents[agents].Sector);
        }

        DeclaredTerms terms = books.Terms;
        WriteChanges(terms.Lifecycles, lifecycles, WriteLifecycle);
        WriteChanges(terms.Failures, failures, (failure, wait) =>
            file.Write(Term.Failure, failure.Sector, failure.State, wait)
        );
        WriteChanges(terms.SolvencyTests, solvencyTests, (agent, when) =>
            file.Write(Term.SolvencyTest, agent, when.First, when.Every)
        );
        WriteChanges(terms.PassThroughs, passThroughs, WritePassThrough);
        WriteChanges(terms.Series, series, WriteSeries);
        WriteChanges(terms.Owners, owners, WriteOwners);
        WriteChanges(terms.Holders, holders, (instrument, roles) => file.Write(Term.Holders, instrument, roles));
        WriteTaxBases();
        WriteRevaluations();
    }

    private static void WriteChanges<TKey, TValue>(
        OrderedDictionary<TKey, TValue> now,
        Dictionary<TKey, TValue> written,
        Action<TKey, TValue> write
    )
        where TKey : notnull
    {
        foreach ((TKey key, TValue value) in now)
        {
            if (!written.TryGetValue(key, out TValue? old) || !EqualityComparer<TValue>.Default.Equals(old, value))
            {
                write(key, value);
                written[key] = value;
            }
        }
    }

    private void WriteLifecycle(Sector sector, AllowedStep[] steps)
    {
        file.Write(Term.Lifecycle, sector);
        Array.ForEach(steps, step => file.Write(Term.Step, sector, step.From, step.Trigger, step.To, step.Status));
    }

    private void WritePassThrough(Sector sector, PassThrough terms) =>
        file.Write(Term.PassThrough, sector, terms.When.First, terms.When.Every, terms.Delay);

    /// <summary>Every firm may belong to every household, so a list that repeats is written once.</summary>
    private void WriteOwners(Agent company, Agent[] list)
    {
        bool isRepeated = lastOwned is not null && owners[lastOwned] == list;
        file.Write(Term.Owners, company, isRepeated ? lastOwned : null);
        foreach (Agent owner in isRepeated ? [] : list)
        {
            file.Write(Term.Owner, company, owner);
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
        for (; taxBases < books.Terms.TaxBases.Count; taxBases++)
        {
            file.Write(Term.TaxBase, taxBases);
            foreach (Flow flow in books.Terms.TaxBases[taxBases].Flows)
            {
                file.Write(Term.TaxedFlow, taxBases, flow);
            }
        }
    }

    private void WriteRevaluations()
    {
        if (books.Terms.Revalued is not null && !hasRevaluations)
        {
            file.Write(Term.Revalued);
            hasRevaluations = true;
        }

        foreach (Instrument instrument in books.Terms.Revalued ?? [])
        {
            if (revalued.Add(instrument))
            {
                file.Write(Term.Revalued, instrument);
            }
        }

        foreach (Good good in books.Goods.All)
        {
            if (good.Price is not null && priced.Add(good))
            {
                file.Write(Term.Priced, good.Instrument);
            }
        }
    }
}

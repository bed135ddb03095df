namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Writes the declared owners of companies that have no shares. A list may change without being declared again, so it is read when the
/// verifier reads it: at the company's first dividend of a tick.
/// </summary>
internal sealed class OwnersWriter(TermsFile file, Ledger books) : IJournalSink
{
    private readonly Dictionary<Agent, Agent[]> known = [];
    private readonly IndexSet seenThisTick = new();
    private readonly List<Agent> changed = [];

    public void Receive(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        if (books.Terms.Owners.Count == 0)
        {
            return;
        }

        foreach (ref readonly Payment payment in payments)
        {
            if (IsDividend(payment.Flow))
            {
                Note(books.Agents[payment.Payer.Agent]);
            }
        }

        foreach (ref readonly Leg leg in legs)
        {
            if (leg.Change > 0 && IsDividend(leg.Flow) && PayerOf(leg) is { } payer)
            {
                Note(payer);
            }
        }
    }

    public void Write()
    {
        foreach (Agent company in books.Terms.Owners.Keys.Where(company => !known.ContainsKey(company)))
        {
            Note(company);
        }

        Agent? previous = null;
        foreach (Agent company in changed)
        {
            // Every firm may belong to every household, so a list that repeats is written once.
            bool isRepeated = previous is not null && known[previous] == known[company];
            file.Write(Term.Owners, company, isRepeated ? previous : null);
            foreach (Agent owner in isRepeated ? [] : known[company])
            {
                file.Write(Term.Owner, company, owner);
            }

            previous = company;
        }

        changed.Clear();
        seenThisTick.Clear();
    }

    private bool IsDividend(int flow) => books.Chart.Flows[flow].CountsAs == Flow.Dividends;

    private Agent? PayerOf(in Leg leg) =>
        leg.Counterparty >= 0 ? books.Agents[leg.Counterparty] : books.Directory.Accounts[leg.Account].Counterparty;

    private void Note(Agent company)
    {
        if (seenThisTick.Contains(company.Id) || !books.Terms.Owners.TryGetValue(company, out IReadOnlyList<Agent>? owners))
        {
            return;
        }

        seenThisTick.Add(company.Id);
        if (!known.TryGetValue(company, out Agent[]? before) || !before.SequenceEqual(owners))
        {
            Agent[]? previous = changed.Count > 0 ? known[changed[^1]] : null;
            known[company] = previous is not null && previous.SequenceEqual(owners) ? previous : [.. owners];
            changed.Add(company);
        }
    }
}

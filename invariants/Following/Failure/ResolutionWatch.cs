namespace Crisis.Sfc.Invariants;

/// <summary>Follows each resolution that has terms, from its opening to its conclusion.</summary>
internal sealed class ResolutionWatch(Ledger books, AccountIndex index, RunningBalances balances, LoanBook loans)
{
    private readonly List<ResolutionCase> open = [];

    /// <summary>The cases of this tick, open or concluded, in the order in which they opened.</summary>
    public List<ResolutionCase> Cases { get; } = [];

    public void Open(ResolutionOpened opened)
    {
        var found = new ResolutionCase(opened, balances, loans);
        Cases.Add(found);
        open.Add(found);
    }

    public void Conclude(Resolution resolution)
    {
        if (open.Find(found => found.Record == resolution) is { } concluded)
        {
            concluded.Conclude(balances);
            open.Remove(concluded);
        }
    }

    public void Add(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        foreach (ResolutionCase found in open)
        {
            AddSurplus(found, payments);
            AddShares(found, legs);
            AddRevaluations(found, legs);
            AddDepositsTaken(found, legs);
        }
    }

    /// <summary>A resolution that was never concluded is judged as it stands when the tick closes.</summary>
    public void Finish()
    {
        open.ForEach(found => found.Conclude(balances));
        open.Clear();
    }

    public void StartTick()
    {
        open.Clear();
        Cases.Clear();
    }

    /// <summary>Claims are paid leg by leg, so a plain payment by the debtor goes beyond them.</summary>
    private void AddSurplus(ResolutionCase found, ReadOnlySpan<Payment> payments)
    {
        foreach (ref readonly Payment payment in payments)
        {
            if (payment.Payer.Agent == found.Debtor.Id)
            {
                found.SurplusPaid.Accumulate(books.Agents[payment.Payee.Agent], payment.Amount);
            }
        }
    }

    private void AddShares(ResolutionCase found, ReadOnlySpan<Leg> legs)
    {
        while (!legs.IsEmpty)
        {
            int length = 1;
            while (length < legs.Length && legs[length].Entry == legs[0].Entry)
            {
                length++;
            }

            AddSharesOfEntry(found, legs[..length]);
            legs = legs[length..];
        }
    }

    private void AddSharesOfEntry(ResolutionCase found, ReadOnlySpan<Leg> entry)
    {
        Int128 created = 0;
        foreach (ref readonly Leg leg in entry)
        {
            created += IsShareOf(found.Debtor, leg) ? leg.Quantity : 0;
        }

        // An entry that leaves the number of shares as it was only moves them between holders, as to an intermediary.
        if (created == 0)
        {
            return;
        }

        foreach (ref readonly Leg leg in entry)
        {
            if (IsShareOf(found.Debtor, leg))
            {
                Agent holder = books.Agents[index.Rows[leg.Account].Owner];
                Dictionary<Agent, Int128> byHolder = leg.Quantity > 0 ? found.SharesIssued : found.SharesCancelled;
                byHolder.Accumulate(holder, Int128.Abs(leg.Quantity));
            }
        }
    }

    private void AddRevaluations(ResolutionCase found, ReadOnlySpan<Leg> legs)
    {
        foreach (ref readonly Leg leg in legs)
        {
            AccountRow row = index.Rows[leg.Account];
            if (row.Side != Side.Asset || books.Chart.Flows[leg.Flow].Class != FlowClass.Revaluation)
            {
                continue;
            }

            if (row.Owner == found.Debtor.Id)
            {
                found.Revalued += leg.Change;
            }
            else if (row.Counterparty == found.Debtor.Id && row.Kind != InstrumentKind.Share)
            {
                found.Revalued -= leg.Change;
                found.DebtsRevalued.TryAdd(books.Directory.Accounts[leg.Account], leg.Change);
            }
        }
    }

    /// <summary>The reserves that go with a deposit move under the same flow, and are left out.</summary>
    private void AddDepositsTaken(ResolutionCase found, ReadOnlySpan<Leg> legs)
    {
        foreach (ref readonly Leg leg in legs)
        {
            AccountRow row = index.Rows[leg.Account];
            bool isTaken =
                books.Chart.Flows[leg.Flow] == Flow.Assumption
                && leg.Change > 0
                && row is { Side: Side.Asset, Counterparty: >= 0 };
            if (isTaken && !books.Agents[row.Owner].Is(Roles.Bank))
            {
                found.DepositsTaken.Accumulate(books.Agents[row.Counterparty], leg.Change);
            }
        }
    }

    private bool IsShareOf(Agent debtor, in Leg leg) =>
        index.Rows[leg.Account] is { Side: Side.Asset, Kind: InstrumentKind.Share } row
        && row.Counterparty == debtor.Id;
}

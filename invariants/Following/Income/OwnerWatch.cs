namespace Crisis.Sfc.Invariants;

/// <summary>Holds each dividend against the holdings on its record date, or else against the declared owners.</summary>
internal sealed class OwnerWatch(Ledger books, AccountIndex index, RunningBalances balances)
{
    // This tick's dividends, by payer.
    private readonly OrderedDictionary<int, Dividend> withRecordDate = [];
    private readonly OrderedDictionary<int, Dividend> withoutRecordDate = [];

    // Room for judging one dividend, by agent.
    private readonly SparseSums weights = new();
    private readonly SparseSums received = new();

    /// <summary>What owners got, against their shares of it.</summary>
    public Evidence Shares { get; } = new();

    /// <summary>By payer, the dividends that had neither a record date nor declared owners.</summary>
    public SparseSums Unowned { get; } = new();

    /// <summary>In any tick so far.</summary>
    public bool HasSeenRecordDate { get; private set; }

    /// <summary>Notes the holdings on a record date. It ends any earlier dividend of that issuer.</summary>
    public void Read(DividendNotice notice)
    {
        HasSeenRecordDate = true;
        Agent issuer = notice.Shares.Issuer;
        if (withRecordDate.Remove(issuer.Id, out Dividend? earlier))
        {
            Judge(earlier);
        }

        var dividend = new Dividend(issuer);
        foreach (int holding in balances.ClaimsOn(issuer, notice.Shares.Instrument))
        {
            dividend.Owners.Add(new Owner(balances.HolderOf(holding), balances.UnitsOf(holding)));
        }

        withRecordDate.Add(issuer.Id, dividend);
    }

    public void Add(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        // Entries of one flow come in long runs, so the chart is asked only when the flow changes.
        int flow = -1;
        bool isDividend = false;
        foreach (ref readonly Payment payment in payments)
        {
            if (payment.Flow != flow)
            {
                flow = payment.Flow;
                isDividend = IsDividend(flow);
            }

            if (isDividend)
            {
                Add(payment.Payer.Agent, payment.Payee.Agent, payment.Amount);
            }
        }

        foreach (ref readonly Leg leg in legs)
        {
            if (leg.Flow != flow)
            {
                flow = leg.Flow;
                isDividend = IsDividend(flow);
            }

            if (isDividend && leg.Change > 0)
            {
                AddAccrued(leg);
            }
        }
    }

    public void Finish()
    {
        foreach (Dividend dividend in withRecordDate.Values)
        {
            Judge(dividend);
        }

        foreach (Dividend dividend in withoutRecordDate.Values)
        {
            JudgeByOwners(dividend);
        }
    }

    public void StartTick()
    {
        withRecordDate.Clear();
        withoutRecordDate.Clear();
        Shares.Clear();
        Unowned.Clear();
    }

    private bool IsDividend(int flow) => books.Chart.Flows[flow].CountsAs == Flow.Dividends;

    /// <summary>A dividend that is booked as a claim, or written leg by leg.</summary>
    private void AddAccrued(in Leg leg)
    {
        AccountRow row = index.Rows[leg.Account];
        bool isClaim = leg.Kind == LegKind.Gain;
        if (!isClaim && row.Side != Side.NetWorth)
        {
            return;
        }

        int payer = isClaim ? row.Counterparty : leg.Counterparty;
        if (payer >= 0)
        {
            Add(payer, row.Owner, leg.Change);
        }
    }

    private void Add(int payer, int payee, long amount) => DividendOf(payer).Receipts.Add(new Receipt(payee, amount));

    private Dividend DividendOf(int payer)
    {
        if (withRecordDate.TryGetValue(payer, out Dividend? dividend))
        {
            return dividend;
        }

        if (!withoutRecordDate.TryGetValue(payer, out dividend))
        {
            dividend = new Dividend(books.Agents[payer]);
            withoutRecordDate.Add(payer, dividend);
        }

        return dividend;
    }

    /// <summary>Declared owners share equally.</summary>
    private void JudgeByOwners(Dividend dividend)
    {
        if (books.Terms.Owners.TryGetValue(dividend.Payer, out Agent[]? owners))
        {
            dividend.Owners.AddRange(owners.Select(owner => new Owner(owner.Id, Weight: 1)));
            Judge(dividend);
        }
        else
        {
            Unowned.Add(dividend.Payer.Id, dividend.Receipts.Total(receipt => receipt.Amount));
        }
    }

    private void Judge(Dividend dividend)
    {
        weights.Clear();
        received.Clear();
        dividend.Owners.ForEach(owner => weights.Add(owner.Agent, owner.Weight));
        dividend.Receipts.ForEach(receipt => received.Add(receipt.Payee, receipt.Amount));
        Int128 total = received.Total;
        Int128 allWeights = weights.Total;
        Shares.HasExamined |= total != 0;
        foreach (int agent in weights.Keys.With(received.Keys))
        {
            Int128 fair = FairShare.Of(total, weights[agent], allWeights).Nearest(received[agent]);
            if (fair != received[agent])
            {
                var place = new Place(dividend.Payer, Note: $"dividend to {books.Agents[agent]}");
                Shares.Equal(place, "paid to one holder", received[agent], "that holder's share", fair);
            }
        }
    }

    private readonly record struct Owner(int Agent, Int128 Weight);

    private readonly record struct Receipt(int Payee, long Amount);

    /// <summary>Who was entitled to one payer's dividend, and who got it.</summary>
    private sealed class Dividend(Agent payer)
    {
        public Agent Payer => payer;

        public List<Owner> Owners { get; } = [];

        public List<Receipt> Receipts { get; } = [];
    }
}

namespace Crisis.Sfc.Invariants;

/// <summary>Holds each dividend, and each restatement of a fund's units, against the holdings of that moment.</summary>
internal sealed class OwnerWatch(Ledger books, AccountIndex index, RunningBalances balances)
{
    private readonly OrderedDictionary<int, Dividend> dividends = [];
    private readonly OrderedDictionary<int, Dividend> withoutRecordDate = [];
    private readonly List<Int128> unitsBefore = [];
    private readonly SparseSums weights = new();
    private readonly SparseSums received = new();
    private Int128 allBefore;

    public Evidence Shares { get; } = new();

    /// <summary>By payer, the dividends that had neither a record date nor declared owners.</summary>
    public SparseSums Unowned { get; } = new();

    public bool HasSeenRecordDate { get; private set; }

    public void Read(DividendNotice notice)
    {
        HasSeenRecordDate = true;
        Agent issuer = notice.Shares.Issuer;
        if (dividends.Remove(issuer.Id, out Dividend? earlier))
        {
            Judge(earlier);
        }

        var dividend = new Dividend(issuer);
        foreach (int holding in balances.ClaimsOn(issuer, notice.Shares.Instrument))
        {
            dividend.Owners.Add((balances.HolderOf(holding), balances.UnitsOf(holding)));
        }

        dividends.Add(issuer.Id, dividend);
    }

    public void Read(RestatementNotice notice)
    {
        ReadOnlySpan<int> holdings = balances.ClaimsOn(notice.Units.Issuer, notice.Units.Instrument);
        if (notice.IsDone)
        {
            JudgeRestatement(notice, holdings);
            return;
        }

        unitsBefore.Clear();
        allBefore = 0;
        foreach (int holding in holdings)
        {
            unitsBefore.Add(balances.UnitsOf(holding));
            allBefore += unitsBefore[^1];
        }
    }

    public void Add(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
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
        foreach (Dividend dividend in dividends.Values)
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
        dividends.Clear();
        withoutRecordDate.Clear();
        Shares.Clear();
        Unowned.Clear();
    }

    private bool IsDividend(int flow) => books.Chart.Flows[flow].CountsAs == Flow.Dividends;

    /// <summary>A dividend that is booked as a claim, or written leg by leg.</summary>
    private void AddAccrued(in Leg leg)
    {
        AccountRow row = index.Rows[leg.Account];
        int payer =
            leg.Kind == LegKind.Gain ? row.Counterparty
            : row.Side == Side.NetWorth ? leg.Counterparty
            : -1;
        if (payer >= 0)
        {
            Add(payer, row.Owner, leg.Change);
        }
    }

    private void Add(int payer, int payee, long amount)
    {
        if (
            !dividends.TryGetValue(payer, out Dividend? dividend) && !withoutRecordDate.TryGetValue(payer, out dividend)
        )
        {
            dividend = new Dividend(books.Agents[payer]);
            withoutRecordDate.Add(payer, dividend);
        }

        dividend.Payments.Add((payee, amount));
    }

    private void JudgeByOwners(Dividend dividend)
    {
        if (books.Terms.Owners.TryGetValue(dividend.Payer, out Agent[]? owners))
        {
            dividend.Owners.AddRange(owners.Select(owner => (owner.Id, Int128.One)));
            Judge(dividend);
        }
        else
        {
            Unowned.Add(dividend.Payer.Id, dividend.Payments.Total(payment => payment.Amount));
        }
    }

    private void Judge(Dividend dividend)
    {
        weights.Clear();
        received.Clear();
        dividend.Owners.ForEach(owner => weights.Add(owner.Agent, owner.Weight));
        dividend.Payments.ForEach(payment => received.Add(payment.Payee, payment.Amount));
        Int128 total = received.Total;
        Int128 allWeights = weights.Total;
        Shares.HasExamined |= total != 0;
        foreach (int agent in weights.Keys.With(received.Keys))
        {
            Int128 fair = FairShare.Of(total, weights[agent], allWeights).Nearest(received[agent]);
            if (fair != received[agent])
            {
                var place = new Place(dividend.Payer, null, $"dividend to {books.Agents[agent]}");
                Shares.Equal(place, "paid to one holder", received[agent], "that holder's share", fair);
            }
        }
    }

    private void JudgeRestatement(RestatementNotice notice, ReadOnlySpan<int> holdings)
    {
        Int128 total = notice.NetAssets.MinorUnits;
        Int128 allAfter = 0;
        Scale scale = notice.Units.Instrument.Scale;
        for (int i = 0; i < holdings.Length; i++)
        {
            Int128 before = i < unitsBefore.Count ? unitsBefore[i] : 0;
            Int128 after = balances.UnitsOf(holdings[i]);
            allAfter += after;

            // Within one unit of the exact share, found without a division. Holdings that were all empty have no
            // proportions to keep.
            if (allBefore != 0 && Int128.Abs(unchecked((after * allBefore) - (total * before))) >= allBefore)
            {
                Int128 fair = FairShare.Of(total, before, allBefore).Nearest(after);
                Shares.Equal(
                    books.Directory.Accounts[holdings[i]],
                    "units after the restatement",
                    after,
                    "its share of them",
                    fair,
                    scale
                );
            }
        }

        Shares.Equal(
            notice.Units.Issuer,
            "units after the restatement",
            allAfter,
            "the net assets stated",
            total,
            scale
        );
    }

    private sealed class Dividend(Agent payer)
    {
        public Agent Payer => payer;

        public List<(int Agent, Int128 Weight)> Owners { get; } = [];

        public List<(int Payee, long Amount)> Payments { get; } = [];
    }
}

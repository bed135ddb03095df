namespace Crisis.Sfc.Invariants;

/// <summary>What is due under one flow in the open tick, by agent.</summary>
internal sealed class Dues
{
    public SparseSums Owed { get; } = new();

    public SparseSums Earned { get; } = new();

    /// <summary>Everyone who has ever owed anything in this way. For them, silence means zero.</summary>
    public IndexSet Payers { get; } = new();

    public void Owe(int payer, Int128 amount)
    {
        Owed.Add(payer, amount);
        Payers.Add(payer);
    }

    public void Clear()
    {
        Owed.Clear();
        Earned.Clear();
    }
}

/// <summary>Works out interest and payouts from their declared rates and the balances of the moment.</summary>
internal sealed class DuesWatch(RunningBalances balances)
{
    public OrderedDictionary<Flow, Dues> Interest { get; } = [];

    public OrderedDictionary<Flow, Dues> Payouts { get; } = [];

    public void Read(AccountInterestNotice notice) =>
        AddInterest(notice.Account.Counterparty!, [notice.Account.Id], notice.Flow, notice.Rate);

    public void Read(IssuerInterestNotice notice)
    {
        ReadOnlySpan<int> claims = balances.ClaimsOn(notice.Issuer, notice.Instrument, notice.Holders);
        AddInterest(notice.Issuer, claims, notice.Flow, notice.Rate, notice.Face);
    }

    public void Read(PayoutNotice notice)
    {
        Int128 surplus = Int128.MaxValue;
        if (notice.KeepOwnFunds is { } ownFunds)
        {
            surplus = balances.OwnFunds(notice.Payer) - ownFunds.MinorUnits;
        }

        if (notice.KeepMoney is { } money)
        {
            surplus = Int128.Min(surplus, balances.Money(notice.Payer) - money.MinorUnits);
        }

        Under(Payouts, notice.Flow).Owe(notice.Payer.Id, Rounding.Times(Int128.Max(surplus, 0), notice.Share));
    }

    public void StartTick()
    {
        foreach (Dues dues in Interest.Values.Concat(Payouts.Values))
        {
            dues.Clear();
        }
    }

    /// <summary>A variant is counted with its flow, as the entries are.</summary>
    private static Dues Under(OrderedDictionary<Flow, Dues> all, Flow flow) =>
        all.TryGetValue(flow.CountsAs, out Dues? dues) ? dues : all[flow.CountsAs] = new Dues();

    private void AddInterest(Agent issuer, ReadOnlySpan<int> claims, Flow flow, double rate, Price? face = null)
    {
        Dues dues = Under(Interest, flow);
        (SparseSums ofHolders, SparseSums ofIssuer) = rate < 0 ? (dues.Owed, dues.Earned) : (dues.Earned, dues.Owed);
        Int128 total = 0;
        foreach (int claim in claims)
        {
            Int128 principal = face is { } price
                ? Rounding.ValueAt(price, (long)balances.UnitsOf(claim))
                : balances.Of(claim);
            if (principal > 0)
            {
                Int128 interest = Rounding.QuickTimes(principal, Math.Abs(rate));
                ofHolders.Add(balances.HolderOf(claim), interest);
                total += interest;
            }
        }

        ofIssuer.Add(issuer.Id, total);
    }
}

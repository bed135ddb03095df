namespace Crisis.Sfc.Invariants;

/// <summary>
/// Finds the entries that do not balance (R34) as they stream by. A compact gain or claim names one amount for all its
/// legs, and balances just when it stands on the right kind of account. How the ledger spreads it over the accounts is
/// checked by R36.
/// </summary>
internal sealed class EntryBalances(Ledger books, AccountIndex index)
{
    private PaymentBalances? compactPayments;
    private Int128[] byAgent = [];
    private Int128[] byInstrument = [];

    public List<(Place Place, Int128 Debits, Int128 Credits)> Faults { get; } = [];

    public bool HasSeenAny { get; private set; }

    public void StartTick()
    {
        Faults.Clear();
        HasSeenAny = false;
    }

    public void Check(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        (compactPayments ??= new PaymentBalances(books, index, Faults)).Check(payments);
        ReadOnlySpan<AccountRow> rows = index.Rows;
        Arrays.Fit(ref byAgent, index.Agents.Length);
        Arrays.Fit(ref byInstrument, books.Chart.Instruments.Count);
        HasSeenAny |= !legs.IsEmpty || !payments.IsEmpty;
        for (int start = 0, end = 0; start < legs.Length; start = end)
        {
            bool isAllGains = true;
            for (; end < legs.Length && legs[end].Entry == legs[start].Entry; end++)
            {
                ref readonly Leg leg = ref legs[end];
                isAllGains &= leg.Kind == LegKind.Gain;
                if (leg.Kind != LegKind.Single && rows[leg.Account].Side != Side.Asset)
                {
                    RecordMisplaced(leg);
                }
            }

            if (!isAllGains && !Balances(legs[start..end]))
            {
                Record(legs[start..end].ToArray());
            }
        }
    }

    private static Int128 Debit(Side side, long change) => side == Side.Asset ? change : unchecked(-(Int128)change);

    /// <summary>An entry that balances leaves both arrays at zero, ready for the next.</summary>
    private bool Balances(ReadOnlySpan<Leg> entry)
    {
        ReadOnlySpan<AccountRow> rows = index.Rows;
        Int128[] agents = byAgent;
        Int128 gaps = 0;
        unchecked
        {
            foreach (ref readonly Leg leg in entry)
            {
                ref readonly AccountRow row = ref rows[leg.Account];
                if (leg.Kind == LegKind.Claim)
                {
                    agents[row.Owner] += Debit(row.Side, leg.Change);
                    agents[row.Counterparty] -= Debit(row.Side, leg.Change);
                }
                else if (leg.Kind == LegKind.Single)
                {
                    agents[row.Owner] += Debit(row.Side, leg.Change);
                    byInstrument[row.Instrument] += row.Mirror < 0 ? 0 : Debit(row.Side, leg.Change);
                }
            }
        }

        foreach (ref readonly Leg leg in entry)
        {
            ref readonly AccountRow row = ref rows[leg.Account];
            gaps |=
                agents[row.Owner]
                | (leg.Kind == LegKind.Claim ? agents[row.Counterparty] : byInstrument[row.Instrument]);
        }

        return gaps == 0;
    }

    private void RecordMisplaced(in Leg leg)
    {
        if (Faults.Count < Verifier.ViolationsPerRule)
        {
            Account account = books.Directory.Accounts[leg.Account];
            Faults.Add(
                (
                    new Place(account.Owner, account, "a gain or claim on no asset", new Touch(leg.Entry, leg.Flow)),
                    0,
                    leg.Change
                )
            );
        }
    }

    private void Record(Leg[] entry)
    {
        Array.Clear(byAgent);
        Array.Clear(byInstrument);
        (Account Account, Int128 Debit, Touch Touch)[] lines =
        [
            .. from leg in entry
            where leg.Kind != LegKind.Gain
            let first = books.Directory.Accounts[leg.Account]
            from account in leg.Kind == LegKind.Claim ? new[] { first, first.Mirror! } : [first]
            select (account, Debit(account.Side, leg.Change), new Touch(leg.Entry, leg.Flow)),
        ];
        Record(lines.GroupBy(line => (object)line.Account.Owner));
        Record(
            lines.Where(line => line.Account.Counterparty is not null).GroupBy(line => (object)line.Account.Instrument)
        );
    }

    private void Record(IEnumerable<IGrouping<object, (Account Account, Int128 Debit, Touch Touch)>> groups)
    {
        foreach (IGrouping<object, (Account Account, Int128 Debit, Touch Touch)> lines in groups)
        {
            Int128 debited = lines.Total(line => Int128.Max(line.Debit, 0));
            Int128 credited = -lines.Total(line => Int128.Min(line.Debit, 0));
            if (debited != credited && Faults.Count < Verifier.ViolationsPerRule)
            {
                Faults.Add(
                    (
                        new Place(
                            lines.First().Account.Owner,
                            null,
                            lines.Key is Agent ? "its own legs" : $"all legs in {lines.Key}",
                            lines.First().Touch
                        ),
                        debited,
                        credited
                    )
                );
            }
        }
    }
}

namespace Crisis.Sfc.Invariants;

/// <summary>The part of an entry that does not balance, in minor units.</summary>
internal readonly record struct Imbalance(Place Place, Int128 Debits, Int128 Credits);

/// <summary>
/// Finds the entries that do not balance (R34) as they stream by. A compact gain or claim names one amount for all its
/// legs, and balances just when it stands on the right kind of account. How the ledger spreads it over the accounts is
/// checked by R36.
/// </summary>
internal sealed class EntryBalances
{
    private readonly Ledger books;
    private readonly AccountIndex index;
    private readonly PaymentBalances compactPayments;

    // Debits less credits of the entry in hand. Both are all zero between entries.
    private Int128[] byAgent = [];
    private Int128[] byInstrument = [];

    public EntryBalances(Ledger books, AccountIndex index)
    {
        this.books = books;
        this.index = index;
        compactPayments = new PaymentBalances(books, index, Faults);
    }

    /// <summary>The first of this tick, as many as a rule reports.</summary>
    public List<Imbalance> Faults { get; } = [];

    public bool HasSeenAny { get; private set; }

    public void StartTick()
    {
        Faults.Clear();
        HasSeenAny = false;
    }

    public void Check(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        HasSeenAny |= !legs.IsEmpty || !payments.IsEmpty;
        compactPayments.Check(payments);
        CheckLegs(legs);
    }

    /// <summary>A credit is a negative debit.</summary>
    private static Int128 Debit(Side side, long change) => side == Side.Asset ? change : unchecked(-(Int128)change);

    private void CheckLegs(ReadOnlySpan<Leg> legs)
    {
        ReadOnlySpan<AccountRow> rows = index.Rows;
        Arrays.Fit(ref byAgent, index.Agents.Length);
        Arrays.Fit(ref byInstrument, books.Chart.Instruments.Count);
        int start = 0;
        while (start < legs.Length)
        {
            bool isAllGains = true;
            int end = start;
            for (; end < legs.Length && legs[end].Entry == legs[start].Entry; end++)
            {
                ref readonly Leg leg = ref legs[end];
                isAllGains &= leg.Kind == LegKind.Gain;
                if (leg.Kind != LegKind.Single && rows[leg.Account].Side != Side.Asset)
                {
                    RecordMisplaced(leg);
                }
            }

            if (!isAllGains)
            {
                CheckEntry(legs[start..end]);
            }

            start = end;
        }
    }

    private void CheckEntry(ReadOnlySpan<Leg> entry)
    {
        ReadOnlySpan<AccountRow> rows = index.Rows;
        Int128[] agents = byAgent;
        unchecked
        {
            foreach (ref readonly Leg leg in entry)
            {
                ref readonly AccountRow row = ref rows[leg.Account];
                Int128 debit = Debit(row.Side, leg.Change);
                if (leg.Kind == LegKind.Claim)
                {
                    agents[row.Owner] += debit;
                    agents[row.Counterparty] -= debit;
                }
                else if (leg.Kind == LegKind.Single)
                {
                    agents[row.Owner] += debit;

                    // Real assets and net worth have no issuer, and so need not balance by instrument.
                    byInstrument[row.Instrument] += row.Mirror < 0 ? 0 : debit;
                }
            }
        }

        Int128 anyGap = 0;
        foreach (ref readonly Leg leg in entry)
        {
            ref readonly AccountRow row = ref rows[leg.Account];
            Int128 otherGap = leg.Kind == LegKind.Claim ? agents[row.Counterparty] : byInstrument[row.Instrument];
            anyGap |= agents[row.Owner] | otherGap;
        }

        // An entry that balances leaves both arrays at zero by itself.
        if (anyGap != 0)
        {
            Array.Clear(byAgent);
            Array.Clear(byInstrument);
            RecordUnbalanced(entry);
        }
    }

    private void RecordMisplaced(in Leg leg)
    {
        Account account = books.Directory.Accounts[leg.Account];
        var place = new Place(account.Owner, account, "a gain or claim on no asset", new Touch(leg.Entry, leg.Flow));
        Record(new Imbalance(place, Debits: 0, Credits: leg.Change));
    }

    /// <summary>Names each agent, and then each financial instrument, whose legs do not balance.</summary>
    private void RecordUnbalanced(ReadOnlySpan<Leg> entry)
    {
        List<Line> lines = LinesOf(entry);
        foreach (IGrouping<Agent, Line> own in lines.GroupBy(line => line.Account.Owner))
        {
            RecordIfUnbalanced([.. own], "its own legs");
        }

        IEnumerable<Line> financial = lines.Where(line => line.Account.Counterparty is not null);
        foreach (IGrouping<Instrument, Line> alike in financial.GroupBy(line => line.Account.Instrument))
        {
            RecordIfUnbalanced([.. alike], $"all legs in {alike.Key}");
        }
    }

    /// <summary>Writes out both sides of each compact claim. Gains balance by themselves, and are left out.</summary>
    private List<Line> LinesOf(ReadOnlySpan<Leg> entry)
    {
        List<Line> lines = [];
        foreach (Leg leg in entry)
        {
            if (leg.Kind == LegKind.Gain)
            {
                continue;
            }

            Account account = books.Directory.Accounts[leg.Account];
            lines.Add(LineOn(account, leg));
            if (leg.Kind == LegKind.Claim)
            {
                lines.Add(LineOn(account.Mirror!, leg));
            }
        }

        return lines;

        static Line LineOn(Account account, Leg leg) =>
            new(account, Debit(account.Side, leg.Change), new Touch(leg.Entry, leg.Flow));
    }

    private void RecordIfUnbalanced(Line[] lines, string note)
    {
        Int128 debits = lines.Total(line => Int128.Max(line.Debit, 0));
        Int128 credits = -lines.Total(line => Int128.Min(line.Debit, 0));
        if (debits != credits)
        {
            var place = new Place(lines[0].Account.Owner, Note: note, Touch: lines[0].Touch);
            Record(new Imbalance(place, debits, credits));
        }
    }

    private void Record(Imbalance fault)
    {
        if (Faults.Count < Verifier.ViolationsPerRule)
        {
            Faults.Add(fault);
        }
    }

    /// <summary>What one leg does to one account.</summary>
    private readonly record struct Line(Account Account, Int128 Debit, Touch Touch);
}

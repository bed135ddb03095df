namespace Crisis.Sfc.Invariants;

/// <summary>
/// Finds the entries that do not balance (R34) as they stream by. A compact payment or gain names one amount for both sides
/// and so cannot be out of balance; how the ledger spreads it over accounts is checked by R36.
/// </summary>
internal sealed class EntryBalances(Ledger books)
{
    private readonly List<(int Account, Int128 Debit, int Flow)> debits = [];
    private Int128[] byAgent = [];
    private Int128[] byInstrument = [];

    public List<(Place Place, Int128 Debits, Int128 Credits)> Faults { get; } = [];

    public bool HasSeenAny { get; private set; }

    public void StartTick()
    {
        Faults.Clear();
        HasSeenAny = false;
    }

    public void Check(ReadOnlySpan<Leg> legs)
    {
        Arrays.Fit(ref byAgent, books.Agents.Count);
        Arrays.Fit(ref byInstrument, books.Chart.Instruments.Count);
        HasSeenAny |= !legs.IsEmpty;
        for (int start = 0, end = 0; start < legs.Length; start = end)
        {
            while (end < legs.Length && legs[end].Entry == legs[start].Entry)
            {
                end++;
            }

            CheckEntry(legs[start..end]);
        }
    }

    private void CheckEntry(ReadOnlySpan<Leg> entry)
    {
        debits.Clear();
        foreach (ref readonly Leg leg in entry)
        {
            if (leg.Kind != LegKind.Gain)
            {
                Account account = books.Directory.Accounts[leg.Account];
                Add(account, leg);
                if (leg.Kind == LegKind.Claim)
                {
                    Add(account.Mirror!, leg);
                }
            }
        }

        foreach ((int id, _, int flow) in debits)
        {
            Account account = books.Directory.Accounts[id];
            if (byAgent[account.Owner.Id] != 0 || byInstrument[account.InstrumentIndex] != 0)
            {
                Record(account, new Touch(entry[0].Entry, flow));
            }
        }
    }

    private void Add(Account account, in Leg leg)
    {
        unchecked
        {
            Int128 debit = account.Side == Side.Asset ? leg.Change : -(Int128)leg.Change;
            debits.Add((account.Id, debit, leg.Flow));
            byAgent[account.Owner.Id] += debit;
            if (account.Counterparty is not null)
            {
                byInstrument[account.InstrumentIndex] += debit;
            }
        }
    }

    private void Record(Account account, Touch touch)
    {
        bool ofAgent = byAgent[account.Owner.Id] != 0;
        (ofAgent ? ref byAgent[account.Owner.Id] : ref byInstrument[account.InstrumentIndex]) = 0;
        (Int128 debited, Int128 credited) = (0, 0);
        foreach ((int id, Int128 debit, _) in debits)
        {
            Account other = books.Directory.Accounts[id];
            if (ofAgent ? other.Owner == account.Owner : other.Instrument == account.Instrument)
            {
                debited += Int128.Max(debit, 0);
                credited -= Int128.Min(debit, 0);
            }
        }

        if (Faults.Count < Verifier.ViolationsPerRule)
        {
            Faults.Add((new Place(account.Owner, null, ofAgent ? "its own legs" : $"all legs in {account.Instrument}", touch), debited, credited));
        }

        if (byInstrument[account.InstrumentIndex] != 0)
        {
            Record(account, touch);
        }
    }
}

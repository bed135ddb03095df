namespace Crisis.Sfc.Invariants;

/// <summary>
/// Finds the entries that do not balance (R34) as they stream by. A compact payment names one amount for both sides
/// and so cannot be out of balance; how the ledger spreads it over accounts is checked by R36.
/// </summary>
internal sealed class EntryBalances(Ledger books)
{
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

    private static Int128 Debit(Account account, in Leg leg) => account.Side == Side.Asset ? leg.Change : -(Int128)leg.Change;

    private void CheckEntry(ReadOnlySpan<Leg> entry)
    {
        List<Account> accounts = books.Directory.Accounts;
        foreach (ref readonly Leg leg in entry)
        {
            Account account = accounts[leg.Account];
            byAgent[account.Owner.Id] += Debit(account, leg);
            if (account.Counterparty is not null)
            {
                byInstrument[account.InstrumentIndex] += Debit(account, leg);
            }
        }

        foreach (ref readonly Leg leg in entry)
        {
            Account account = accounts[leg.Account];
            if (byAgent[account.Owner.Id] != 0 || byInstrument[account.InstrumentIndex] != 0)
            {
                Record(entry, account, new Touch(leg.Entry, leg.Flow));
            }
        }
    }

    private void Record(ReadOnlySpan<Leg> entry, Account account, Touch touch)
    {
        bool ofAgent = byAgent[account.Owner.Id] != 0;
        (ofAgent ? ref byAgent[account.Owner.Id] : ref byInstrument[account.InstrumentIndex]) = 0;
        (Int128 debits, Int128 credits) = (0, 0);
        foreach (Leg leg in entry)
        {
            Account other = books.Directory.Accounts[leg.Account];
            if (ofAgent ? other.Owner == account.Owner : other.Instrument == account.Instrument)
            {
                debits += Int128.Max(Debit(other, leg), 0);
                credits -= Int128.Min(Debit(other, leg), 0);
            }
        }

        if (Faults.Count < Verifier.ViolationsPerRule)
        {
            Faults.Add((new Place(account.Owner, null, ofAgent ? "its own legs" : $"all legs in {account.Instrument}", touch), debits, credits));
        }

        if (byInstrument[account.InstrumentIndex] != 0)
        {
            Record(entry, account, touch);
        }
    }
}

using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>A run's digest, from its journal's rows alone.</summary>
internal sealed class RowDigest(JournalChart chart)
{
    private readonly int decimals = chart.Currency!.Decimals;
    private ulong chain;
    private ulong fingerprint;
    private long? entry;

    public long Entries { get; private set; }

    public string Value => Fingerprint.Format(chain);

    public void Add(in JournalRow row, LegGroup legs)
    {
        if (row.Entry != entry)
        {
            CloseEntry();
            entry = row.Entry;
        }

        long debit = MinorUnits(row.Amount, decimals);
        if (legs.Key == 0)
        {
            legs.Key =
                legs.Side == Side.NetWorth
                    ? Fingerprint.Of(row.Agent.Text, StatedBalances.NetWorth, null)
                    : Fingerprint.Of(row.Agent.Text, row.Account.Text, row.Counterparty.Text);
        }

        ulong key =
            legs.Side == Side.NetWorth
                ? Fingerprint.NetWorthKey(
                    legs.Key,
                    row.Counterparty.IsBlank ? 1 : row.Counterparty.Key,
                    isDebit: debit > 0
                )
                : legs.Key;
        long units =
            row.Quantity == 0
                ? 0
                : MinorUnits(row.Quantity, chart.Scales.GetValueOrDefault(legs.Instrument)?.Decimals ?? 0);
        fingerprint = unchecked(fingerprint + Fingerprint.Term(key, row.Flow.Key, debit, units));
    }

    public void CloseTick(int tick)
    {
        CloseEntry();
        chain = Fingerprint.Extend(chain, (ulong)tick);
    }

    /// <summary>A digit finer than the currency is dropped here, and caught by the tick's SHA-256.</summary>
    public static long MinorUnits(decimal value, int decimals) =>
        value.Scale <= decimals && FixedPoint.TryDigits(value, out long digits)
            ? digits * FixedPoint.PowerOfTen(decimals - value.Scale)
            : (long)(value * FixedPoint.PowerOfTen(decimals));

    private void CloseEntry()
    {
        if (entry is not null)
        {
            chain = Fingerprint.Extend(chain, fingerprint);
            fingerprint = 0;
            entry = null;
            Entries = Entries + 1;
        }
    }
}

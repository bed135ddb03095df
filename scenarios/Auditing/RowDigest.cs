using System.Runtime.CompilerServices;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A run's digest, from its journal's rows alone. Each row is one leg, hashed as <see cref="Fingerprint"/> defines.
/// </summary>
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

        // A key is odd, so zero means that the group has none yet.
        if (legs.Key == 0)
        {
            legs.Key = AccountKeyOf(row, legs.Side);
        }

        fingerprint = Fingerprint.Add(fingerprint, FingerprintOf(row, legs));
    }

    public void CloseTick(int tick)
    {
        CloseEntry();
        chain = Fingerprint.CloseTick(chain, tick);
    }

    /// <summary>A digit finer than the currency is dropped here, and caught by the tick's SHA-256.</summary>
    public static long MinorUnits(decimal value, int decimals) =>
        value.Scale <= decimals && FixedPoint.TryDigits(value, out long digits)
            ? digits * FixedPoint.PowerOfTen(decimals - value.Scale)
            : (long)(value * FixedPoint.PowerOfTen(decimals));

    /// <summary>
    /// A row names net worth after its flow and gives it a counterparty, but the account has neither.
    /// </summary>
    private static ulong AccountKeyOf(in JournalRow row, Side side) =>
        side == Side.NetWorth
            ? Fingerprint.AccountKey(row.Agent.Text, StatedBalances.NetWorth, counterparty: null)
            : Fingerprint.AccountKey(row.Agent.Text, row.Account.Text, row.Counterparty.Text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong FingerprintOf(in JournalRow row, LegGroup legs)
    {
        long debit = MinorUnits(row.Amount, decimals);
        long units = row.Quantity == 0 ? 0 : MinorUnits(row.Quantity, DecimalsOfUnits(legs));
        if (legs.Side != Side.NetWorth)
        {
            return Fingerprint.OfLeg(legs.Key, row.Flow.Key, debit, units);
        }

        ulong counterpartyKey = row.Counterparty.IsBlank ? Fingerprint.NoCounterparty : row.Counterparty.Key;
        return Fingerprint.OfNetWorthLeg(legs.Key, counterpartyKey, row.Flow.Key, debit, units);
    }

    private int DecimalsOfUnits(LegGroup legs) => chart.Scales.GetValueOrDefault(legs.Instrument)?.Decimals ?? 0;

    private void CloseEntry()
    {
        if (entry is not null)
        {
            chain = Fingerprint.Extend(chain, fingerprint);
            fingerprint = 0;
            entry = null;
            Entries++;
        }
    }
}

using System.Globalization;
using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// The digest's hashing. An entry's fingerprint is linear in its legs, with weights drawn from names alone. So a
/// compact payment can be hashed without expanding it, and a stored journal gives the same digest as the run that wrote
/// it.
/// </summary>
internal static class Fingerprint
{
    private const ulong QuantityWeight = 0x9E3779B97F4A7C15;
    private const ulong ExpenseWeight = 0xD6E8FEB86659FD93;

    /// <summary>FNV-1a, then mixed. Odd, so that multiplying by it loses nothing modulo 2^64.</summary>
    public static ulong Of(params ReadOnlySpan<string?> names)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (string? name in names)
        {
            foreach (char c in name ?? "")
            {
                hash = unchecked((hash ^ c) * 0x100000001B3);
            }

            hash = Extend(hash, 0);
        }

        return hash | 1;
    }

    /// <summary>One link of the chain, using the SplitMix64 finaliser (Steele, Lea and Flood 2014).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Extend(ulong chain, ulong value)
    {
        unchecked
        {
            ulong z = (chain ^ value) + QuantityWeight;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            return z ^ (z >> 31);
        }
    }

    /// <summary>One leg's part of its entry's fingerprint, debits positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Term(ulong accountKey, ulong flowKey, long debit, long quantity) =>
        unchecked(accountKey * flowKey * ((ulong)debit + ((ulong)quantity * QuantityWeight)));

    /// <summary>Expenses weigh differently from income, or a payment to oneself would cancel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NetWorthKey(ulong accountKey, ulong counterpartyKey, bool isDebit) =>
        unchecked(accountKey * counterpartyKey * (isDebit ? ExpenseWeight : 1));

    /// <summary>Stands for the two net-worth legs of a payment, as one debit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong IncomeKey(in Purse payer, in Purse payee) =>
        unchecked(
            NetWorthKey(payer.NetWorthKey, payee.Key, isDebit: true)
            - NetWorthKey(payee.NetWorthKey, payer.Key, isDebit: false)
        );

    public static string Format(ulong chain) => chain.ToString("x16", CultureInfo.InvariantCulture);
}

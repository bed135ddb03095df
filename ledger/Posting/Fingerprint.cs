using System.Globalization;
using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// All the algebra of the digest. Names give keys, keys weigh each leg, an entry's fingerprint is the sum of its legs'
/// modulo 2^64, and each fingerprint extends a chain.
/// </summary>
/// <remarks>
/// <see cref="OfLeg"/> and <see cref="OfNetWorthLeg"/> are the definition. The functions after them are sums of those
/// two with common factors taken out, so that a route can hash an entry without expanding it. Since keys come from
/// names alone, a stored journal gives the same digest as the run that wrote it.
/// </remarks>
internal static class Fingerprint
{
    /// <summary>Stands for the counterparty of a net-worth leg that has none.</summary>
    public const ulong NoCounterparty = 1;

    // The parameters of 64-bit FNV-1a.
    private const ulong FnvOffsetBasis = 0xCBF29CE484222325;
    private const ulong FnvPrime = 0x100000001B3;

    // The parameters of SplitMix64 (Steele, Lea and Flood 2014).
    private const ulong MixIncrement = 0x9E3779B97F4A7C15;
    private const ulong FirstMixMultiplier = 0xBF58476D1CE4E5B9;
    private const ulong SecondMixMultiplier = 0x94D049BB133111EB;

    /// <summary>Keeps a minor unit of an asset from hashing as one of money does.</summary>
    private const ulong QuantityWeight = MixIncrement;

    /// <summary>Expenses weigh differently from income, or a payment to oneself would cancel.</summary>
    private const ulong ExpenseWeight = 0xD6E8FEB86659FD93;

    /// <summary>
    /// The key of some names: FNV-1a, mixed after each. It is odd, so that multiplying by it loses nothing modulo 2^64.
    /// </summary>
    public static ulong Of(params ReadOnlySpan<string?> names)
    {
        ulong hash = FnvOffsetBasis;
        foreach (string? name in names)
        {
            foreach (char letter in name ?? "")
            {
                hash = unchecked((hash ^ letter) * FnvPrime);
            }

            hash = Extend(hash, 0);
        }

        return hash | 1;
    }

    /// <summary>The key of an account. That of net worth has no counterparty, since each leg names its own.</summary>
    public static ulong AccountKey(string owner, string account, string? counterparty) =>
        Of(owner, account, counterparty);

    /// <summary>
    /// The key of a whole chain of settlement: money that arrives in an account debits it, credits its issuer's
    /// liability, and arrives in the issuer's own account in turn.
    /// </summary>
    /// <param name="assetKey">The money account's key.</param>
    /// <param name="liabilityKey">Its mirror's; 0 for commodity money.</param>
    /// <param name="upstreamChainKey">The chain key of the issuer's money account; 0 if it has none.</param>
    public static ulong ChainKey(ulong assetKey, ulong liabilityKey, ulong upstreamChainKey) =>
        unchecked(assetKey - liabilityKey + upstreamChainKey);

    /// <summary>
    /// A leg on an asset or a liability. Its amount and quantity are in minor units, debits positive.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfLeg(ulong accountKey, ulong flowKey, long debit, long quantity) =>
        unchecked(accountKey * flowKey * ((ulong)debit + ((ulong)quantity * QuantityWeight)));

    /// <summary>A leg on net worth, where an expense or a loss is a debit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfNetWorthLeg(
        ulong accountKey,
        ulong counterpartyKey,
        ulong flowKey,
        long debit,
        long quantity = 0
    ) => OfLeg(NetWorthKey(accountKey, counterpartyKey, isDebit: debit > 0), flowKey, debit, quantity);

    /// <summary>Two parts of one entry together. Their order does not matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Add(ulong some, ulong others) => unchecked(some + others);

    /// <summary>
    /// A leg that is given as the change in its account's own balance, which for a liability is a credit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfPosition(in AccountHeading account, ulong flowKey, long change, long quantity)
    {
        ulong asDebit = OfLeg(account.Key, flowKey, change, quantity);
        return account.Side == Side.Asset ? asDebit : unchecked(0 - asDebit);
    }

    /// <summary>
    /// All the legs of a change in one party's money, up its chain of settlement. What two parties' chains share
    /// cancels.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfMoney(ulong chainKey, ulong flowKey, long change) =>
        OfLeg(chainKey, flowKey, change, quantity: 0);

    /// <summary>The payer's expense and the payee's income, for an amount of zero or more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfIncome(in Purse payer, in Purse payee, ulong flowKey, long amount) =>
        OfLeg(IncomeKey(payer, payee), flowKey, amount, quantity: 0);

    /// <summary>
    /// A whole payment with no tax: <see cref="OfMoney"/> for each party, and <see cref="OfIncome"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfPayment(
        in Purse payer,
        ulong payerChainKey,
        in Purse payee,
        ulong payeeChainKey,
        ulong flowKey,
        long amount
    ) => OfLeg(unchecked(payeeChainKey - payerChainKey + IncomeKey(payer, payee)), flowKey, amount, quantity: 0);

    /// <summary>
    /// The four legs that revalue one claim: the holder's asset, the issuer's liability and the net worth of each. On a
    /// gain the issuer bears the expense, and on a loss the holder.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfRevaluation(
        ulong assetKey,
        ulong liabilityKey,
        in Purse holder,
        in Purse issuer,
        long gain,
        long quantity
    )
    {
        unchecked
        {
            ulong flowKey = Flow.Revaluation.Key;
            ulong incomeKey = gain > 0 ? IncomeKey(issuer, holder) : 0 - IncomeKey(holder, issuer);
            ulong claim = OfLeg(assetKey - liabilityKey, flowKey, gain, quantity);
            return claim + OfLeg(incomeKey, flowKey, gain, quantity: 0);
        }
    }

    /// <summary>One link of the chain, using the finaliser of SplitMix64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Extend(ulong chain, ulong value)
    {
        unchecked
        {
            ulong mixed = (chain ^ value) + MixIncrement;
            mixed = (mixed ^ (mixed >> 30)) * FirstMixMultiplier;
            mixed = (mixed ^ (mixed >> 27)) * SecondMixMultiplier;
            return mixed ^ (mixed >> 31);
        }
    }

    /// <summary>The link that ends a tick, so that the digest tells in which tick each entry fell.</summary>
    public static ulong CloseTick(ulong chain, int tick) => Extend(chain, (ulong)tick);

    /// <summary>The digest as users see it: 16 hexadecimal digits.</summary>
    public static string Format(ulong chain) => chain.ToString("x16", CultureInfo.InvariantCulture);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong NetWorthKey(ulong accountKey, ulong counterpartyKey, bool isDebit) =>
        unchecked(accountKey * counterpartyKey * (isDebit ? ExpenseWeight : 1));

    /// <summary>Stands for the two net-worth legs of a payment, as one debit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong IncomeKey(in Purse payer, in Purse payee)
    {
        ulong expenseKey = NetWorthKey(payer.NetWorthKey, payee.Key, isDebit: true);
        ulong incomeKey = NetWorthKey(payee.NetWorthKey, payer.Key, isDebit: false);
        return unchecked(expenseKey - incomeKey);
    }

    /// <summary>
    /// The sales from one stock to buyers who consume at once. A sale is a payment, a tax that the seller passes on,
    /// and goods that leave at their cost. The last two are the same for every buyer but for their size, so they are
    /// hashed once, for one minor unit.
    /// </summary>
    internal readonly struct TaxedSales
    {
        private readonly Purse seller;
        private readonly ulong sellerChainKey;
        private readonly ulong flowKey;
        private readonly ulong perTax;
        private readonly ulong perCost;
        private readonly ulong perUnit;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TaxedSales(
            in Purse seller,
            ulong sellerChainKey,
            ulong stockKey,
            ulong flowKey,
            in Purse collector,
            ulong collectorChainKey,
            ulong taxFlowKey
        )
        {
            this.seller = seller;
            this.sellerChainKey = sellerChainKey;
            this.flowKey = flowKey;
            unchecked
            {
                // The tax's money moves under the sale's flow. Only its income is booked under the tax's.
                ulong taxMoney = OfMoney(collectorChainKey - sellerChainKey, flowKey, change: 1);
                perTax = taxMoney + OfIncome(seller, collector, taxFlowKey, amount: 1);

                ulong costKey = Flow.CostOfSales.Key;
                ulong expense = OfNetWorthLeg(seller.NetWorthKey, NoCounterparty, costKey, debit: 1);
                perCost = expense + OfLeg(stockKey, costKey, debit: -1, quantity: 0);
                perUnit = OfLeg(stockKey, costKey, debit: 0, quantity: -1);
            }
        }

        /// <summary>One whole sale. All four figures are in minor units, and zero or more.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong OfSale(in Purse buyer, ulong buyerChainKey, long amount, long tax, long cost, long quantity)
        {
            ulong payment = OfPayment(buyer, buyerChainKey, seller, sellerChainKey, flowKey, amount);
            return unchecked(payment + (perTax * (ulong)tax) + (perCost * (ulong)cost) + (perUnit * (ulong)quantity));
        }
    }
}

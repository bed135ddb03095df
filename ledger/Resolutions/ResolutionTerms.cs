namespace Crisis.Sfc;

/// <summary>The kinds of procedure whose outcome the verifier can work out.</summary>
internal enum Remedy
{
    BailIn,
    DebtForShares,
    Bailout,
    Rescue,
    WindUp,
    PartPayment,
    ShareTransfer,
    WriteDown,
}

/// <summary>
/// What a resolution is meant to do. From these terms and its own sums, the verifier works out the losses, the public
/// money and the new shares (R53 to R55). The <i>hole</i> is the debtor's negative own funds when the resolution opens.
/// </summary>
public sealed class ResolutionTerms
{
    private ResolutionTerms(Remedy remedy, Hierarchy hierarchy)
    {
        ArgumentNullException.ThrowIfNull(hierarchy);
        Remedy = remedy;
        Hierarchy = hierarchy;
    }

    internal Remedy Remedy { get; }

    internal Hierarchy Hierarchy { get; }

    /// <summary>The own funds that the debtor ends with.</summary>
    internal Amount Target { get; private init; }

    /// <summary>Who gives public money, if anyone does.</summary>
    internal Agent? Payer { get; private init; }

    /// <summary>The most that the payer spends.</summary>
    internal Amount? Limit { get; private init; }

    /// <summary>The share of its money that the debtor pays out, or that a write-down keeps.</summary>
    internal double Share { get; private init; }

    internal bool IsIlliquid { get; private init; }

    internal bool ToSoundBanks { get; private init; }

    /// <summary>
    /// The old shares are cancelled. Debts that are not protected lose the hole, and as much more is converted as
    /// brings own funds to <paramref name="target"/>. The new shares go to the creditors in proportion to their cuts.
    /// </summary>
    /// <param name="hierarchy">The order in which debts are honoured.</param>
    /// <param name="target">The own funds that the debtor ends with.</param>
    /// <exception cref="ArgumentNullException">The hierarchy is null.</exception>
    public static ResolutionTerms BailIn(Hierarchy hierarchy, Amount target) =>
        new(Remedy.BailIn, hierarchy) { Target = target };

    /// <summary>As a bail-in, but every debt is cut in full, so that the creditors own the debtor.</summary>
    /// <exception cref="ArgumentNullException">The hierarchy is null.</exception>
    public static ResolutionTerms DebtForShares(Hierarchy hierarchy) => new(Remedy.DebtForShares, hierarchy);

    /// <summary>
    /// The old shares are cancelled, and every debt stands. The payer gives the hole, and buys all the new shares for
    /// what brings own funds to <paramref name="target"/>. Both together are within <paramref name="limit"/>.
    /// </summary>
    /// <param name="hierarchy">The order in which debts are honoured.</param>
    /// <param name="payer">Who gives the public money.</param>
    /// <param name="target">The own funds that the debtor ends with.</param>
    /// <param name="limit">The most that the payer spends; null for no limit.</param>
    /// <exception cref="ArgumentNullException">The hierarchy or the payer is null.</exception>
    public static ResolutionTerms Bailout(Hierarchy hierarchy, Agent payer, Amount target, Amount? limit = null) =>
        new(Remedy.Bailout, hierarchy)
        {
            Payer = payer ?? throw new ArgumentNullException(nameof(payer)),
            Target = target,
            Limit = limit,
        };

    /// <summary>
    /// Every debt and share stands, and the payer gives what brings own funds to <paramref name="target"/>.
    /// </summary>
    /// <param name="hierarchy">The order in which debts are honoured.</param>
    /// <param name="payer">Who gives the public money.</param>
    /// <param name="target">The own funds that the debtor ends with; zero by default.</param>
    /// <exception cref="ArgumentNullException">The hierarchy or the payer is null.</exception>
    public static ResolutionTerms Rescue(Hierarchy hierarchy, Agent payer, Amount target = default) =>
        new(Remedy.Rescue, hierarchy)
        {
            Payer = payer ?? throw new ArgumentNullException(nameof(payer)),
            Target = target,
        };

    /// <summary>
    /// The debtor's claims on others leave at their book value, its goods and provisions are written off, and it closes
    /// with nothing. A guarantor gives what the protected ranks would lack. Debts lose what is still missing, and any
    /// surplus goes to the owners by their shares.
    /// </summary>
    /// <param name="hierarchy">The order in which debts are honoured.</param>
    /// <param name="guarantor">Who makes the protected ranks whole; null if nobody does.</param>
    /// <param name="limit">The most that the guarantor spends; null for no limit.</param>
    /// <param name="toSoundBanks">
    /// Whether deposits move only to banks that operate and are solvent when it opens, if there are any, and otherwise
    /// to any that are open (R71).
    /// </param>
    /// <exception cref="ArgumentNullException">The hierarchy is null.</exception>
    public static ResolutionTerms WindUp(
        Hierarchy hierarchy,
        Agent? guarantor = null,
        Amount? limit = null,
        bool toSoundBanks = false
    ) =>
        new(Remedy.WindUp, hierarchy)
        {
            Payer = guarantor,
            Limit = limit,
            ToSoundBanks = toSoundBanks,
        };

    /// <summary>
    /// A share of the debtor's unreserved money repays its debts, as far as they go. Nothing is lost, and the rest
    /// stands.
    /// </summary>
    /// <param name="hierarchy">The order in which debts are honoured.</param>
    /// <param name="shareOfMoney">Zero or more: 0.5 for half.</param>
    /// <exception cref="ArgumentNullException">The hierarchy is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The share is negative or not finite.</exception>
    public static ResolutionTerms PartPayment(Hierarchy hierarchy, double shareOfMoney) =>
        new(Remedy.PartPayment, hierarchy) { Share = Checked(shareOfMoney) };

    /// <summary>
    /// Every debt is settled with shares of the same value, taken from the owners who are not creditors.
    /// </summary>
    /// <exception cref="ArgumentNullException">The hierarchy is null.</exception>
    public static ResolutionTerms ShareTransfer(Hierarchy hierarchy) => new(Remedy.ShareTransfer, hierarchy);

    /// <summary>
    /// The debts that are not protected are cut to a share of the debtor's assets, and its owners keep their shares.
    /// Those of an illiquid debtor are cut to that share of themselves, and further only if it would still be
    /// insolvent.
    /// </summary>
    /// <param name="hierarchy">The order in which debts are honoured.</param>
    /// <param name="shareKept">Zero or more: 0.5 for half.</param>
    /// <param name="isIlliquid">Whether the debtor has failed for lack of money, rather than of own funds.</param>
    /// <exception cref="ArgumentNullException">The hierarchy is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The share is negative or not finite.</exception>
    public static ResolutionTerms WriteDown(Hierarchy hierarchy, double shareKept, bool isIlliquid = false) =>
        new(Remedy.WriteDown, hierarchy) { Share = Checked(shareKept), IsIlliquid = isIlliquid };

    /// <summary>In all but the hierarchy, which is code and cannot be compared.</summary>
    internal bool IsSameAs(ResolutionTerms other) =>
        Remedy == other.Remedy
        && Target == other.Target
        && Payer == other.Payer
        && Limit == other.Limit
        && Share == other.Share
        && IsIlliquid == other.IsIlliquid
        && ToSoundBanks == other.ToSoundBanks;

    private static double Checked(double share)
    {
        if (!double.IsFinite(share) || share < 0)
        {
            throw new ArgumentOutOfRangeException(
                nameof(share),
                share,
                "A share must be a finite number, zero or more."
            );
        }

        return share;
    }
}

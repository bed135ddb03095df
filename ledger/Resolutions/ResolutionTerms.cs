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

    internal double Share { get; private init; }

    internal bool IsIlliquid { get; private init; }

    internal bool ToSoundBanks { get; private init; }

    /// <summary>
    /// The old shares are cancelled. Debts that are not protected lose the hole, and as much more is converted as
    /// brings own funds to <paramref name="target"/>. The new shares go to the creditors in proportion to their cuts.
    /// </summary>
    public static ResolutionTerms BailIn(Hierarchy hierarchy, Amount target) =>
        new(Remedy.BailIn, hierarchy) { Target = target };

    /// <summary>As a bail-in, but every debt is cut in full, so that the creditors own the debtor.</summary>
    public static ResolutionTerms DebtForShares(Hierarchy hierarchy) => new(Remedy.DebtForShares, hierarchy);

    /// <summary>
    /// The old shares are cancelled, and every debt stands. The payer gives the hole, and buys all the new shares for
    /// what brings own funds to <paramref name="target"/>. Both together are within <paramref name="limit"/>.
    /// </summary>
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
    public static ResolutionTerms Rescue(Hierarchy hierarchy, Agent payer, Amount target = default) =>
        new(Remedy.Rescue, hierarchy)
        {
            Payer = payer ?? throw new ArgumentNullException(nameof(payer)),
            Target = target,
        };

    /// <summary>
    /// The debtor's claims on others leave at their book value, its goods and provisions are written off, and it closes
    /// with nothing. A guarantor gives what the protected ranks would lack, within <paramref name="limit"/>. Debts lose
    /// what is still missing, and any surplus goes to the owners by their shares. With <paramref name="toSoundBanks"/>,
    /// deposits move only to banks that operate and are solvent when it opens, if there are any, and otherwise to any
    /// that are open (R71).
    /// </summary>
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
    /// <exception cref="ArgumentOutOfRangeException">The share is negative or not finite.</exception>
    public static ResolutionTerms PartPayment(Hierarchy hierarchy, double shareOfMoney) =>
        new(Remedy.PartPayment, hierarchy) { Share = Checked(shareOfMoney) };

    /// <summary>
    /// Every debt is settled with shares of the same value, taken from the owners who are not creditors.
    /// </summary>
    public static ResolutionTerms ShareTransfer(Hierarchy hierarchy) => new(Remedy.ShareTransfer, hierarchy);

    /// <summary>
    /// The debts that are not protected are cut to a share of the debtor's assets, and its owners keep their shares.
    /// Those of an illiquid debtor are cut to that share of themselves, and further only if it would still be
    /// insolvent.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The share is negative or not finite.</exception>
    public static ResolutionTerms WriteDown(Hierarchy hierarchy, double shareKept, bool isIlliquid = false) =>
        new(Remedy.WriteDown, hierarchy) { Share = Checked(shareKept), IsIlliquid = isIlliquid };

    /// <summary>In all but the hierarchy, which is code and cannot be compared.</summary>
    internal bool IsSameAs(ResolutionTerms other) =>
        (Remedy, Target, Payer, Limit, Share, IsIlliquid, ToSoundBanks)
        == (other.Remedy, other.Target, other.Payer, other.Limit, other.Share, other.IsIlliquid, other.ToSoundBanks);

    private static double Checked(double share) =>
        double.IsFinite(share) && share >= 0
            ? share
            : throw new ArgumentOutOfRangeException(
                nameof(share),
                share,
                "A share must be a finite number, zero or more."
            );
}

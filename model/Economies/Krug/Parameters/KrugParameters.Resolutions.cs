namespace Crisis.Sfc.Model.Economies.Krug;

internal static partial class KrugParameters
{
    /// <summary>What happens when a lender fails.</summary>
    public static class Resolutions
    {
        public static readonly RealParameter BailoutShare = new(
            "resolution.bailout_share",
            0.25,
            0,
            1,
            "share",
            "The share of all banks' assets from which an insolvent bank is bailed out. The last bank always "
                + "is. The default is from the thesis's listing."
        );

        public static readonly ChoiceParameter DepositGap = new(
            "resolution.deposit_gap",
            ["insurance", "bail-in", "levy"],
            "Who bears what a closing bank lacks to back its retail deposits: the government (insurance), the "
                + "depositors (bail-in), or, as in effect in the thesis's listing, the banks that receive them "
                + "(levy)."
        );

        public static readonly ChoiceParameter Loans = new(
            "resolution.loans",
            ["sold", "called"],
            "What becomes of a closing lender's loans: each goes at par to the borrower's bank (sold), or, as "
                + "in the thesis's listing, the firm pays what it can at once and is forgiven the rest (called)."
        );

        public static readonly RealParameter MostDiscount = new(
            "resolution.most_discount",
            0.5,
            0,
            1,
            "share",
            "The largest discount on bonds in a fire sale. Up to this, it is the share of banks, funds and "
                + "dealers that have failed and not returned."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Krug;

internal static partial class KrugParameters
{
    /// <summary>Money-market funds and broker-dealers (chapter 5).</summary>
    public static class Shadow
    {
        public static readonly IntegerParameter Funds = new(
            "shadow.funds",
            5,
            0,
            1000,
            "agents",
            "The number of money-market funds."
        )
        {
            IsFixed = true,
            IsSize = true,
        };

        public static readonly IntegerParameter Dealers = new(
            "shadow.dealers",
            5,
            0,
            1000,
            "agents",
            "The number of broker-dealers."
        )
        {
            IsFixed = true,
            IsSize = true,
        };

        public static readonly ChoiceParameter Securitisation = new(
            "shadow.securitisation",
            ["swap", "pledge"],
            "How a dealer gets collateral for repos: it gives the government its loans for new bonds (swap), or "
                + "keeps the loans and pledges them (pledge)."
        )
        {
            IsFixed = true,
        };

        public static readonly SwitchParameter Regulated = new(
            "shadow.regulated",
            false,
            "Whether dealers face capital tests as banks do, with market share taken among dealers."
        );

        public static readonly RealParameter CapitalRatio = new(
            "shadow.capital_ratio",
            0.045,
            0,
            1,
            "× risk-weighted assets",
            "The least equity with which a regulated dealer may lend, against its risk-weighted assets."
        );

        public static readonly RealParameter LeverageRatio = new(
            "shadow.leverage_ratio",
            0.03,
            0,
            1,
            "× assets",
            "The least equity with which a regulated dealer may lend, against all its assets."
        );

        public static readonly RealParameter Surcharges = new(
            "shadow.surcharges",
            1,
            0,
            10,
            "×",
            "A multiple of the capital surcharges on large regulated dealers, which run from 1% to 3.5%."
        );

        public static readonly SwitchParameter CentralBankAccess = new(
            "shadow.central_bank_access",
            false,
            "Whether the central bank lends a dealer what it lacks to pay on a repo, with no interest and no "
                + "collateral."
        );

        public static readonly RealParameter SmallestDeal = new(
            "shadow.smallest_deal",
            1000,
            0,
            MostMoney,
            Money,
            "The smallest repo, and the smallest part of a firm's demand that a dealer lends. A dealer keeps "
                + "this much money back, and a fund a tenth of it. The default is from the thesis's listing."
        );

        public static readonly RealParameter Confidence = new(
            "shadow.confidence",
            0.9,
            0,
            10,
            "ratio",
            "Households invest in funds while sentiment is at least this share of its level a year before "
                + "(equation 5.5)."
        );

        public static readonly RealParameter Panic = new(
            "shadow.panic",
            0.5,
            0,
            10,
            "ratio",
            "Households redeem their units when sentiment is below this share of its level a year before "
                + "(equation 5.5)."
        );
    }
}

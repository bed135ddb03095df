namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    internal static class Clearing
    {
        public static readonly ChoiceParameter GoodsRationing = new(
            "markets.goods_rationing",
            [.. Rationings.Keys],
            "How the long side of the goods market is cut."
        );
        public static readonly ChoiceParameter GoodsMatching = new(
            "markets.goods_matching",
            [.. Matchings.Keys],
            "How its buyers meet its sellers."
        );
        public static readonly ChoiceParameter LabourRationing = new(
            "markets.labour_rationing",
            [.. Rationings.Keys],
            "How the long side of the labour market is cut."
        );
        public static readonly ChoiceParameter LabourMatching = new(
            "markets.labour_matching",
            [.. Matchings.Keys],
            "How its buyers meet its sellers."
        );
        public static readonly RealParameter Scatter = new(
            "markets.rationing_scatter",
            0.05,
            0,
            1,
            "",
            "Ω of inhomogeneous rationing."
        );
        public static readonly ChoiceParameter LoanRates = new(
            "markets.loan_rates",
            ["pairwise", "single", "order-book", "gbcl"],
            "A loan rate for each lender and borrower; one for all; a limit order book; or one for each of three grades, cleared with gilts and bank bonds."
        );
        public static readonly RealParameter RateSensitivity = new(
            "markets.rate_sensitivity",
            2,
            0,
            20,
            "",
            "How strongly each side of a pair turns to better rates."
        );
        public static readonly RealParameter MaxRate = new(
            "markets.max_loan_rate",
            10,
            0,
            10,
            "per tick",
            "Highest loan rate."
        );
        public static readonly RealParameter ShareFloor = new(
            "markets.share_floor",
            1,
            0,
            Most,
            Money,
            "The least that an issuer's shares can together be worth on the exchange."
        );
    }

    internal static class Gbcl
    {
        public static readonly RealParameter SafePremium = new(
            "gbcl.safe_premium",
            1.1,
            0.01,
            100,
            "",
            "Divides the rate on loans to the third of firms with most own funds."
        );
        public static readonly RealParameter MiddlePremium = new(
            "gbcl.middle_premium",
            1.12,
            0.01,
            100,
            "",
            "The same for the middle third."
        );
        public static readonly RealParameter RiskyPremium = new(
            "gbcl.risky_premium",
            1.14,
            0.01,
            100,
            "",
            "The same for the rest."
        );
        public static readonly RealParameter GiltPremium = new(
            "gbcl.gilt_premium",
            1,
            0.01,
            100,
            "",
            "The same for gilts."
        );
        public static readonly RealParameter BondPremium = new(
            "gbcl.bond_premium",
            1.05,
            0.01,
            100,
            "",
            "The same for bank bonds, as funds see them."
        );
        public static readonly RealParameter Slope = new(
            "gbcl.slope",
            0.05,
            0.001,
            10,
            "per tick",
            "How far a bank expects a rate to move against it, if it puts its whole loan target there."
        );
        public static readonly RealParameter GiltTarget = new(
            "gbcl.gilt_target",
            3.4e10,
            0,
            Most,
            Money,
            "The debt in gilts that the government aims for."
        );
        public static readonly RealParameter GiltTopRate = new(
            "gbcl.gilt_top_rate",
            0.2,
            0.001,
            10,
            "per tick",
            "Its offer falls in a line to nothing at this rate."
        );
        public static readonly IntegerParameter GiltTicks = new(
            "gbcl.gilt_ticks",
            4,
            1,
            1000,
            "ticks",
            "A gilt pays a coupon each tick for this many, and its principal with the last."
        );
    }

    internal static class Interbank
    {
        public static readonly ChoiceParameter Market = new(
            "interbank.market",
            ["none", "single-rate", "network"],
            "How banks with spare reserves lend to those in debt to the central bank."
        );
        public static readonly RealParameter Offered = new(
            "interbank.offered",
            0.5,
            0,
            1,
            "share",
            "Share of its reserves that such a bank offers."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Density = new(
            "interbank.density",
            0.5,
            0,
            1,
            "probability",
            "That two banks are linked in the network."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter FirmDefault = new(
            "interbank.firm_default",
            0.01,
            1e-6,
            0.5,
            "probability",
            "p: that a firm defaults, as banks believe."
        );
        public static readonly RealParameter Correlation = new(
            "interbank.correlation",
            0.2,
            0.001,
            0.999,
            "",
            "ρ of the Vasicek model, which turns that into a bank's probability of default."
        );
        public static readonly RealParameter Recovery = new(
            "interbank.recovery",
            0,
            0,
            1,
            "share",
            "γ: what lenders expect back from a default."
        );
        public static readonly RealParameter OpeningSpread = new(
            "interbank.opening_spread",
            0.001,
            0,
            1,
            "per tick",
            "What a borrower first bids above the lenders' reservation rate."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter Learning = new(
            "interbank.learning",
            0.1,
            0,
            1,
            "share",
            "ε: the largest step of that spread."
        );
        public static readonly RealParameter Daring = new(
            "interbank.daring",
            0.5,
            0,
            1,
            "probability",
            "That a borrower who got all it wanted tries a lower spread."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>How the markets for goods (4.8), labour (4.11), loans (5.8.2) and shares (4.12.5) clear.</summary>
    internal static class Clearing
    {
        public static readonly ChoiceParameter GoodsRationing = new(
            "markets.goods_rationing",
            [.. Rationings.Keys],
            "How the long side of a goods market is cut down to the short one."
        );

        public static readonly ChoiceParameter GoodsMatching = new(
            "markets.goods_matching",
            [.. Matchings.Keys],
            "How buyers meet sellers in a goods market."
        );

        public static readonly ChoiceParameter LabourRationing = new(
            "markets.labour_rationing",
            [.. Rationings.Keys],
            "How the long side of the labour market is cut down to the short one."
        );

        public static readonly ChoiceParameter LabourMatching = new(
            "markets.labour_matching",
            [.. Matchings.Keys],
            "How employers meet households in the labour market."
        );

        public static readonly RealParameter Scatter = new(
            "markets.rationing_scatter",
            defaultValue: 0.05,
            min: 0,
            max: 1,
            unit: "",
            "How unevenly inhomogeneous rationing cuts the orders: its Ω. At 0 it cuts all alike."
        );

        public static readonly ChoiceParameter LoanRates = new(
            "markets.loan_rates",
            ["pairwise", "single", "order-book", "gbcl"],
            "How loans clear: at a rate for each lender and borrower (pairwise); at one rate "
                + "(single); in a limit order book (order-book); or at a rate for each of three "
                + "grades, together with gilts and bank bonds (gbcl)."
        );

        public static readonly RealParameter RateSensitivity = new(
            "markets.rate_sensitivity",
            defaultValue: 2,
            min: 0,
            max: 20,
            unit: "",
            "How strongly lenders and borrowers turn to better rates, under pairwise clearing."
        );

        public static readonly RealParameter MaxRate = new(
            "markets.max_loan_rate",
            defaultValue: 10,
            min: 0,
            max: 10,
            unit: "per tick",
            "The highest rate at which loans clear."
        );

        public static readonly RealParameter ShareFloor = new(
            "markets.share_floor",
            defaultValue: 1,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The least that all of an issuer's shares can be worth on the exchange."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>
    /// The settings of firms' rules for credit (4.4.6) and dividends (4.4.5), and of their bankruptcy (4.4.7).
    /// </summary>
    internal static class FirmFinance
    {
        public static readonly RealParameter CreditAffinity = new(
            "firms.credit_affinity",
            defaultValue: 1.5,
            min: 0.01,
            max: 10,
            unit: "",
            "The exponent a of the concave and affinity rules for credit demand."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter FullCreditRate = new(
            "firms.full_credit_rate",
            defaultValue: 0,
            min: 0,
            max: 1,
            unit: "per tick",
            "The rate ν up to which a firm borrows all that it needs under the concave "
                + "and affinity rules, whose r and M count from it."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter FullCreditShare = new(
            "firms.full_credit_share",
            defaultValue: 0,
            min: 0,
            max: 1,
            unit: "× markup",
            "The share κ of its markup that a firm adds to firms.full_credit_rate."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter AverseRate = new(
            "firms.averse_rate",
            defaultValue: 0.02,
            min: 0,
            max: 10,
            unit: "per tick",
            "The highest rate at which a firm borrows under the risk-averse rule."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter LiquidityStart = new(
            "firms.liquidity_start",
            defaultValue: 1e9,
            min: 0,
            max: MostMoney,
            unit: Money,
            "A firm's first liquidity target: the money that it keeps back from dividends, on top of what it owes."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter LiquidityEnd = new(
            "firms.liquidity_end",
            defaultValue: 1e8,
            min: 0,
            max: MostMoney,
            unit: Money,
            "A firm's liquidity target in the long run."
        )
        {
            IsPerAgent = true,
        };

        public static readonly IntegerParameter LiquidityTicks = new(
            "firms.liquidity_ticks",
            defaultValue: 150,
            min: 1,
            max: 100_000,
            unit: "ticks",
            "The time T in which the liquidity target moves from its first value to its last. "
                + "By tick t it has gone the share (t/T)^0.2 of the way."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter LiquidityWeight = new(
            "firms.liquidity_weight",
            defaultValue: 0.1,
            min: 0,
            max: 1,
            unit: "share",
            "The weight of the latest liquidity target in the smoothed one, under the smoothed dividend rule."
        )
        {
            IsPerAgent = true,
        };

        public static readonly IntegerParameter StickyFrom = new(
            "firms.sticky_from",
            defaultValue: 100,
            min: 0,
            max: 1_000_000,
            unit: "tick",
            "The first tick in which the sticky rule holds dividends within their envelope."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter StickyWeight = new(
            "firms.sticky_weight",
            defaultValue: 0.4,
            min: 0,
            max: 1,
            unit: "share",
            "The weight of the affordable dividend in the sticky rule's next envelope."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter StickyBand = new(
            "firms.sticky_band",
            defaultValue: 0.02,
            min: 0,
            max: 1,
            unit: "share",
            "The most that the sticky rule's envelope moves in a tick, as a share of itself."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter BankruptcyCash = new(
            "firms.bankruptcy_cash_share",
            defaultValue: 0.9,
            min: 0,
            max: 1,
            unit: "share",
            "The share of a bankrupt firm's deposit that can be paid to its creditors."
        );
    }
}

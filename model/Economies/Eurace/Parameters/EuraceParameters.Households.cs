namespace Crisis.Sfc.Model.Economies.Eurace;

internal static partial class EuraceParameters
{
    /// <summary>Spending and saving (sections 3.2.1, 3.6 and 4.4).</summary>
    public static class Households
    {
        public static readonly IntegerParameter Count = new(
            "households.count",
            1600,
            1,
            10_000_000,
            "agents",
            "The number of households."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly RealParameter Cash = new(
            "households.cash",
            15,
            0,
            MostMoney,
            Money,
            "A household's deposit at the opening."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter ShareValue = new(
            "households.share_value",
            10,
            0,
            MostMoney,
            Money,
            "The value of each household's 81 index shares at the opening."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter WealthSensitivity = new(
            "households.wealth_sensitivity",
            0.01,
            0,
            1,
            "per month",
            "κ: the share of wealth above its target that a household spends. The paper's table has 0.1, which is"
                + " its saving rate."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter WealthTarget = new(
            "households.wealth_target",
            16.67,
            0,
            100,
            "× monthly income",
            "Φ: the wealth that a household aims to hold as a buffer."
        )
        {
            IsPerAgent = true,
        };
        public static readonly IntegerParameter IncomeMemory = new(
            "households.income_memory",
            6,
            1,
            120,
            "months",
            "The time over which a household averages its net income."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter PriceSensitivity = new(
            "households.price_sensitivity",
            12,
            0,
            100,
            "",
            "γC: a household picks a product with a probability in proportion to price^−γC."
        );
        public static readonly RealParameter IndexSpeed = new(
            "households.index_speed",
            1,
            0,
            10,
            "",
            "λ: the index price is multiplied each day by (demand/supply)^λ."
        );
        public static readonly RealParameter IndexLimit = new(
            "households.index_limit",
            0.1,
            0,
            0.5,
            "share",
            "The most that the index price moves in a day."
        );
    }
}

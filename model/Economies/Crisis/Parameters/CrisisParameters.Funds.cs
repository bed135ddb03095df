namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>Mutual funds (4.5).</summary>
    internal static class Funds
    {
        public static readonly IntegerParameter Count = new(
            "funds.count",
            defaultValue: 8,
            min: 1,
            max: 1000,
            unit: "agents",
            "The number of funds. Households are dealt to them in turn."
        )
        {
            IsFixed = true,
            IsSize = true,
        };

        public static readonly RealParameter SharePremium = new(
            "funds.share_premium",
            defaultValue: 1,
            min: 0.01,
            max: 100,
            unit: "",
            "The premium by which a fund divides a share's dividend yield."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Chartism = new(
            "funds.chartism",
            defaultValue: 0,
            min: 0,
            max: 1,
            unit: "share",
            "The weight of the price trend in the return that a fund expects of a "
                + "share: 0 for a fundamentalist, 1 for a chartist."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter DepositRate = new(
            "funds.deposit_rate",
            defaultValue: 0,
            min: 0,
            max: 0.2,
            unit: "per tick",
            "The interest rate that a fund's bank pays on its deposit."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Adaptation = new(
            "funds.adaptation",
            defaultValue: 0.1,
            min: 0,
            max: 10,
            unit: "",
            "The speed ε of a fund's exponential rule, under which a weight grows by ε × its return above the mean."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter BuyingSpeed = new(
            "funds.buying_speed",
            defaultValue: 0.1,
            min: 0,
            max: 1,
            unit: "share",
            "The part of the gap that a fund closes in a tick, when it holds less of a share than it wants."
        )
        {
            IsPerAgent = true,
        };
    }
}

namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>The joint market for gilts, bank bonds and commercial loans (2.5, dashboard 9).</summary>
    internal static class Gbcl
    {
        public static readonly RealParameter SafePremium = new(
            "gbcl.safe_premium",
            defaultValue: 1.1,
            min: 0.01,
            max: 100,
            unit: "",
            "The premium by which banks divide the rate on loans to the third of firms with most own funds."
        );

        public static readonly RealParameter MiddlePremium = new(
            "gbcl.middle_premium",
            defaultValue: 1.12,
            min: 0.01,
            max: 100,
            unit: "",
            "The premium by which banks divide the rate on loans to the middle third of firms."
        );

        public static readonly RealParameter RiskyPremium = new(
            "gbcl.risky_premium",
            defaultValue: 1.14,
            min: 0.01,
            max: 100,
            unit: "",
            "The premium by which banks divide the rate on loans to the third of firms with least own funds."
        );

        public static readonly RealParameter GiltPremium = new(
            "gbcl.gilt_premium",
            defaultValue: 1,
            min: 0.01,
            max: 100,
            unit: "",
            "The premium by which banks and funds divide the rate on gilts."
        );

        public static readonly RealParameter BondPremium = new(
            "gbcl.bond_premium",
            defaultValue: 1.05,
            min: 0.01,
            max: 100,
            unit: "",
            "The premium by which funds divide the rate on bank bonds."
        );

        public static readonly RealParameter Slope = new(
            "gbcl.slope",
            defaultValue: 0.05,
            min: 0.001,
            max: 10,
            unit: "per tick",
            "How far a bank expects a rate to move against it, if it puts its whole loan target into that market."
        );

        public static readonly RealParameter GiltTarget = new(
            "gbcl.gilt_target",
            defaultValue: 3.4e10,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The debt in gilts that the government aims for."
        );

        public static readonly RealParameter GiltTopRate = new(
            "gbcl.gilt_top_rate",
            defaultValue: 0.2,
            min: 0.001,
            max: 10,
            unit: "per tick",
            "The rate at which the government sells no gilts. Its offer falls in a straight line up to that rate."
        );

        public static readonly IntegerParameter GiltTicks = new(
            "gbcl.gilt_ticks",
            defaultValue: 4,
            min: 1,
            max: 1000,
            unit: "ticks",
            "The life of a gilt. It pays a coupon in each tick, and its principal with the last."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>The settings of firms' rules for output (4.4.1) and price (4.4.2).</summary>
    internal static class Planning
    {
        public static readonly RealParameter OutputAdaptation = new(
            "firms.adaptation",
            defaultValue: 0.05,
            min: 0,
            max: 1,
            unit: "share",
            "The largest step ε of a firm's output target, as a share of the target or of its gap to demand."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter OutputOptimism = new(
            "firms.optimism",
            defaultValue: 0.04,
            min: 0,
            max: 0.9,
            unit: "share",
            "The share φ of its output target that a firm is content to leave unsold."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter RemoteOutput = new(
            "firms.remote_output",
            defaultValue: 32,
            min: 0,
            max: 10_000,
            unit: "goods",
            "A firm's next output target under the remote rule."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter PriceExponent = new(
            "firms.price_exponent",
            defaultValue: 1.0 / 3,
            min: 0,
            max: 2,
            unit: "",
            "The elasticity of a firm's price to its output target, under the coupled rule."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter PriceSmoothing = new(
            "firms.price_smoothing",
            defaultValue: 0.01,
            min: 1e-6,
            max: 100,
            unit: "goods",
            "The quantity ξ that the coupled rule adds to the old and the new output "
                + "target, to calm the price when they are near zero."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter PriceFloor = new(
            "firms.price_floor",
            defaultValue: 1.1,
            min: 0,
            max: 10,
            unit: "× unit cost",
            "The lowest price that the coupled rule sets."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter PriceCap = new(
            "firms.price_cap",
            defaultValue: 100,
            min: 1,
            max: 1000,
            unit: "× opening price",
            "The highest price that the coupled and optimistic rules set. It overrides their floors."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter PriceAdaptation = new(
            "firms.price_adaptation",
            defaultValue: 0.04,
            min: 0,
            max: 1,
            unit: "share",
            "The largest step ε of a price under the optimistic rule, which "
                + "keeps it from 1.01 to 1,000 times unit cost."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter PriceOptimism = new(
            "firms.price_optimism",
            defaultValue: 1e-5,
            min: 0,
            max: 1,
            unit: "share",
            "The share φ of its output target that a firm must leave unsold "
                + "before the optimistic rule lowers its price."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter RemotePrice = new(
            "firms.remote_price",
            defaultValue: 8.25e7,
            min: 0,
            max: MostMoney,
            unit: Money,
            "A firm's next price under the remote rule."
        )
        {
            IsPerAgent = true,
        };
    }
}

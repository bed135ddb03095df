namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>Firms' technology (4.4.3).</summary>
    internal static class Production
    {
        public static readonly ChoiceParameter Technology = new(
            "firms.technology",
            ["cobb-douglas", "leontief", "labour-only"],
            "The production function of a firm. In a sector that buys no inputs it is always labour-only."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Productivity = new(
            "firms.productivity",
            defaultValue: 21,
            min: 0.01,
            max: 1000,
            unit: "",
            "The productivity Z of Cobb-Douglas and Leontief technology."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter LabourShare = new(
            "firms.labour_share",
            defaultValue: 0.7,
            min: 0.05,
            max: 1,
            unit: "share",
            "The share α of labour in Cobb-Douglas and Leontief technology."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter LabourOnlyProductivity = new(
            "firms.labour_only_productivity",
            defaultValue: 1.2,
            min: 0.01,
            max: 1000,
            unit: "",
            "The productivity Z in labour-only output Z·L^α."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter LabourOnlyExponent = new(
            "firms.labour_only_exponent",
            defaultValue: 1,
            min: 0.05,
            max: 1,
            unit: "",
            "The exponent α of labour in labour-only output Z·L^α."
        )
        {
            IsPerAgent = true,
        };

        public static readonly SwitchParameter AutoTune = new(
            "firms.auto_tune",
            defaultValue: true,
            "Whether Leontief's Z and α are set to meet firms.tuned_employment and "
                + "firms.tuned_inputs. Z then moves in proportion to firms.productivity."
        );

        public static readonly RealParameter TunedEmployment = new(
            "firms.tuned_employment",
            defaultValue: 0.95,
            min: 0.01,
            max: 1,
            unit: "share",
            "The share of all labour that the opening output needs, under a tuned Leontief technology."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter TunedInputs = new(
            "firms.tuned_inputs",
            defaultValue: 0.25,
            min: 0.01,
            max: 1,
            unit: "share",
            "The goods used for each good made, under a tuned Leontief technology."
        )
        {
            IsFixed = true,
        };
    }
}

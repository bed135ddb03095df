namespace Crisis.Sfc.Model.Economies.Krug;

internal static partial class KrugParameters
{
    /// <summary>The central bank's rule, and the loss by which it is judged.</summary>
    public static class Policy
    {
        public static readonly RealParameter OpeningRate = new(
            "central_bank.opening_rate",
            0.01,
            0.0001,
            0.2,
            "per year",
            "The policy rate until the burn-in ends."
        )
        {
            IsFixed = true,
        };

        public static readonly IntegerParameter BurnIn = new(
            "central_bank.burn_in",
            600,
            0,
            1_000_000,
            "ticks",
            "The time before the policy rate starts to move and the figures behind the loss start to count."
        );

        public static readonly ChoiceParameter Rule = new(
            "central_bank.rule",
            ["listing", "text"],
            "How the policy rate is set: in steps of 25 basis points, as in the thesis's listing (listing), or "
                + "as a level, by the Taylor rule of equation 4.24 (text)."
        );

        public static readonly RealParameter InflationTarget = new(
            "central_bank.inflation_target",
            0.02,
            0,
            0.2,
            "per year",
            "The inflation that the central bank aims at (π* in equation 4.24)."
        );

        public static readonly RealParameter Credibility = new(
            "central_bank.credibility",
            0.25,
            0,
            1,
            "share",
            "The weight of the inflation target in expected inflation (equation 4.8)."
        );

        public static readonly RealParameter InflationResponse = new(
            "central_bank.inflation_response",
            1.25,
            0,
            10,
            "",
            "How strongly the policy rate responds to inflation above its target (δπ in equation 4.24)."
        );

        public static readonly RealParameter OutputResponse = new(
            "central_bank.output_response",
            0.25,
            0,
            10,
            "",
            "How strongly the policy rate responds to the output gap (δx in equation 4.24)."
        );

        public static readonly RealParameter StabilityResponse = new(
            "central_bank.stability_response",
            0,
            0,
            10,
            "",
            "How strongly the policy rate leans against the indicator of financial instability (δs in equations "
                + "4.29 and 4.31)."
        );

        public static readonly ChoiceParameter Indicator = new(
            "central_bank.indicator",
            ["credit-gap", "cfsi"],
            "What the policy rate leans against: credit over GDP less its trend (credit-gap), or the composite "
                + "financial stability indicator (cfsi)."
        );

        public static readonly RealParameter LeastRate = new(
            "central_bank.least_rate",
            0.0025,
            0.0001,
            0.2,
            "per year",
            "The lowest policy rate that the rule may set. The default is from the thesis's listing."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter MostRate = new(
            "central_bank.most_rate",
            0.1,
            0.0001,
            0.2,
            "per year",
            "The highest policy rate that the rule may set. The default is from the thesis's listing."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter MacroWeight = new(
            "central_bank.macro_weight",
            0.5,
            0,
            1,
            "share",
            "The weight of macroeconomic against financial stability in the loss (αL in equation 5.18)."
        );
    }
}

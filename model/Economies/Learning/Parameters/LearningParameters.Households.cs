namespace Crisis.Sfc.Model.Economies.Learning;

internal static partial class LearningParameters
{
    /// <summary>The savers and workers.</summary>
    public static class Households
    {
        public static readonly ChoiceParameter Policy = PolicyOf("households");
        public static readonly IntegerParameter Count = new(
            "households.count",
            100,
            1,
            1_000_000,
            "agents",
            "The number of households."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly RealParameter Deposit = new(
            "households.deposit",
            1.5,
            0,
            100,
            Wages,
            "A household's deposit at the opening."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
    }

    /// <summary>The utility of consumption, for households and owners alike.</summary>
    public static class Preferences
    {
        public static readonly RealParameter Discount = new(
            "preferences.discount",
            0.95,
            0,
            0.999,
            "per period",
            "β: the factor by which every agent discounts its utility."
        );
        public static readonly RealParameter Curvature = new(
            "preferences.curvature",
            0.1,
            0,
            0.95,
            "",
            "σ: utility is c^(1−σ)/(1−σ), with c in reference wages. It is below 1 because consumption is often nil."
        );
    }
}

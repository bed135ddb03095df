namespace Crisis.Sfc.Model.Economies.Eurace;

internal static partial class EuraceParameters
{
    /// <summary>Vintages of capital, and the choice among them (sections 3.2.4 and 3.5).</summary>
    public static class Capital
    {
        public static readonly RealParameter Price = new(
            "capital.price",
            20,
            0,
            MostMoney,
            Money,
            "The price of a unit of every vintage at the opening."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter Depreciation = new(
            "capital.depreciation",
            0.01,
            0,
            0.5,
            "per month",
            "δ: the share of capital that wears out."
        );
        public static readonly IntegerParameter TransitionDays = new(
            "capital.transition_days",
            1000,
            0,
            1_000_000,
            "days",
            "The opening phase, in which nothing is invented and firms keep to their first vintage [A]."
        );
        public static readonly RealParameter InnovationChance = new(
            "capital.innovation_chance",
            0.025,
            0,
            1,
            "per month",
            "The probability that a new vintage is invented."
        );
        public static readonly RealParameter InnovationStep = new(
            "capital.innovation_step",
            0.025,
            0,
            0.5,
            "share",
            "Δq: a new vintage's gain in productivity on the best before it."
        );
        public static readonly RealParameter BargainingWeight = new(
            "capital.bargaining_weight",
            0.5,
            0,
            1,
            "share",
            "λ: the weight of value, against cost, in a vintage's price."
        );
        public static readonly RealParameter VintageSensitivity = new(
            "capital.vintage_sensitivity",
            30,
            0,
            200,
            "",
            "γv: a firm picks a vintage with a probability in proportion to (effective productivity/price)^γv."
        )
        {
            IsPerAgent = true,
        };
        public static readonly IntegerParameter Horizon = new(
            "capital.horizon",
            24,
            1,
            120,
            "months",
            "The time over which a vintage's effective productivity is summed."
        );
        public static readonly RealParameter Discount = new(
            "capital.discount",
            0.02,
            0,
            1,
            "per month",
            "ρ: the rate of discount in a vintage's effective productivity."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Krug;

internal static partial class KrugParameters
{
    /// <summary>Households' skill, spending and saving.</summary>
    public static class Households
    {
        public static readonly IntegerParameter Count = new(
            "households.count",
            125,
            1,
            1_000_000,
            "agents",
            "The number of households."
        )
        {
            IsFixed = true,
            IsSize = true,
        };

        public static readonly RealParameter MeanSkill = new(
            "households.mean_skill",
            1,
            0.5,
            10,
            "",
            "The mean of the normal distribution from which a household's skill ψ is drawn. The deviation is 1, "
                + "and a draw below 0.5 is repeated. The default is from the thesis's listing; its text has 2."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };

        public static readonly RealParameter Grant = new(
            "households.grant",
            15_000,
            0,
            MostMoney,
            Money,
            "What the government gives a household at the opening, for each unit of its skill. The default is "
                + "from the thesis's listing."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };

        public static readonly RealParameter Cushion = new(
            "households.cushion",
            1000,
            0,
            MostMoney,
            Money,
            "The money that a household keeps back when it founds the first companies or invests in a fund. The "
                + "default is from the thesis's listing."
        );

        public static readonly RealParameter Persistence = new(
            "households.persistence",
            0.9,
            0,
            1,
            "share",
            "The weight of a household's old spending plan in its new one (η in equation 4.19)."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Propensity = new(
            "households.propensity",
            0.9,
            0,
            2,
            "share",
            "The share of its weekly income that a household aims to spend (equation 4.19)."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Autonomous = new(
            "households.autonomous",
            0.18,
            0,
            2,
            "× mean wage",
            "What a household aims to spend each week whatever its income (equation 4.18)."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter ReservationWage = new(
            "households.reservation_wage",
            100,
            0,
            MostMoney,
            Money,
            "A household takes a job only at a wage of at least this × (8 − its skill), as in the thesis's listing."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Fee = new(
            "households.fee",
            20,
            0,
            MostMoney,
            Money,
            "The quarterly fee for a household's bank account. The default is from the thesis's listing."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Krug;

internal static partial class KrugParameters
{
    /// <summary>Firms' production, prices, wages and turnover.</summary>
    public static class Firms
    {
        public static readonly IntegerParameter Count = new(
            "firms.count",
            25,
            1,
            100_000,
            "agents",
            "The number of firms."
        )
        {
            IsFixed = true,
            IsSize = true,
        };

        public static readonly RealParameter OpeningPrice = new(
            "firms.opening_price",
            200,
            0,
            MostMoney,
            Money,
            "The price at which firms open. Each takes up to 5% off it at random."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter OpeningWage = new(
            "firms.opening_wage",
            1000,
            0,
            MostMoney,
            Money,
            "The weekly wage for a unit of skill at which firms open. Each adds up to 0.1% at random."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter LabourShare = new(
            "firms.labour_share",
            0.8,
            0.3,
            1,
            "share",
            "The elasticity of a firm's output to the skill that it employs (1 − α in equation 4.16)."
        );

        public static readonly RealParameter Progress = new(
            "firms.progress",
            0.003,
            0,
            0.05,
            "per quarter",
            "The rate at which the productivity of labour grows (equation 4.15)."
        );

        public static readonly RealParameter Utilisation = new(
            "firms.utilisation",
            0.75,
            0.1,
            1,
            "share",
            "The share of its output that a firm plans to sell: its target is its past sales over this (equation 4.7)."
        )
        {
            IsPerAgent = true,
        };

        public static readonly ChoiceParameter Target = new(
            "firms.target",
            ["weekly", "literal"],
            "The past sales from which a firm sets its weekly target: last quarter's weekly mean (weekly), or "
                + "that quarter's sum, as equation 4.7 and the thesis's listing have it (literal)."
        );

        public static readonly RealParameter MarkUp = new(
            "firms.mark_up",
            1.1,
            1,
            5,
            "× unit cost",
            "A firm's price over its unit cost, before expected inflation is added (μ in equation 4.17)."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter FinanceMargin = new(
            "firms.finance_margin",
            0.1,
            0,
            2,
            "× payroll",
            "The margin that a firm wants to hold beyond a quarter's wages, and borrows for (κ − 1 in equation 4.12)."
        )
        {
            IsPerAgent = true,
        };

        public static readonly ChoiceParameter Indexation = new(
            "firms.indexation",
            ["quarterly", "literal"],
            "How much of expected yearly inflation is added to wages each quarter: a quarter of it (quarterly), "
                + "or all of it, as equation 4.10 and the thesis's listing have it (literal)."
        );

        public static readonly RealParameter WagePressure = new(
            "firms.wage_pressure",
            0.005,
            0,
            0.5,
            "",
            "The extra quarterly rise in wages at a firm with none of the staff that it needs (ω in equation 4.10)."
        );

        public static readonly RealParameter Payout = new(
            "firms.payout",
            0.9,
            0,
            1,
            "share",
            "The share of its profit after tax that a firm pays as a dividend. The default is from the thesis's "
                + "listing; its text has 0.1."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Fee = new(
            "firms.fee",
            50,
            0,
            MostMoney,
            Money,
            "The quarterly fee for a firm's bank account. The default is from the thesis's listing."
        );

        public static readonly IntegerParameter EntryDelay = new(
            "firms.entry_delay",
            24,
            1,
            4800,
            "ticks",
            "The time from a firm's failure to its successor's founding. The default is from the thesis's listing."
        );

        public static readonly RealParameter Subscription = new(
            "firms.subscription",
            2500,
            0,
            MostMoney,
            Money,
            "What each household that can afford it pays in when a firm is founded again. The default is from "
                + "the thesis's listing."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Eurace;

internal static partial class EuraceParameters
{
    /// <summary>The makers of the consumption good (sections 3.2 and 3.3).</summary>
    public static class Firms
    {
        public const string BySurvey = "survey";
        public const string ForItsStaff = "staffed";

        public static readonly IntegerParameter Count = new(
            "firms.count",
            80,
            1,
            100_000,
            "agents",
            "The number of firms."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly RealParameter OpeningCapital = new(
            "firms.opening_capital",
            1,
            0.01,
            10,
            "× households per firm",
            "A firm's units of capital at the opening. One worker runs one unit."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter OpeningCash = new(
            "firms.opening_cash",
            1,
            0,
            10,
            "× capital value",
            "A firm's deposit at the opening."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter OpeningDebt = new(
            "firms.opening_debt",
            2.0 / 3,
            0,
            2,
            "× assets",
            "A firm's first loan, which it repays over 24 months."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly ChoiceParameter Pricing = new(
            "firms.pricing",
            [BySurvey, "mark-up"],
            "How a firm sets its price: yearly from market research, as in the paper; or monthly as a mark-up on "
                + "unit cost, with demand from its own sales, as in the manual."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter MarkUp = new(
            "firms.mark_up",
            0.2,
            0,
            10,
            "share",
            "The mark-up on unit cost under mark-up pricing. It also sets every firm's first price [A]."
        )
        {
            IsPerAgent = true,
        };
        public static readonly IntegerParameter PricingInterval = new(
            "firms.pricing_interval",
            240,
            1,
            2400,
            "days",
            "The time from one of a firm's surveys to the next."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter PriceRange = new(
            "firms.price_range",
            0.2,
            0.01,
            0.9,
            "share",
            "How far either side of its own price a firm spreads the 41 prices of a survey [A]."
        );
        public static readonly IntegerParameter SurveySize = new(
            "firms.survey_size",
            1500,
            1,
            5000,
            "answers",
            "The answers that a survey collects for each price [A]."
        );
        public static readonly RealParameter ProfitDiscount = new(
            "firms.profit_discount",
            0.02,
            0,
            1,
            "per month",
            "The rate at which a firm discounts the profits that it projects for a price."
        );
        public static readonly RealParameter ServiceLevel = new(
            "firms.service_level",
            0.8,
            0.01,
            0.99,
            "probability",
            "χ: the probability with which a firm wants its stock to last the month."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter WageMargin = new(
            "firms.wage_margin",
            0.04,
            0,
            1,
            "share",
            "The margin that a firm adds to the wage bill that it plans for [A]."
        );
        public static readonly RealParameter PlanCut = new(
            "firms.plan_cut",
            0.02,
            0.01,
            1,
            "share",
            "The step by which a firm cuts planned output that it cannot pay for [A]."
        );
        public static readonly RealParameter InvestmentCap = new(
            "firms.investment_cap",
            10,
            0,
            1000,
            "× depreciation",
            "The most capital that a firm buys in a month [A]."
        )
        {
            IsPerAgent = true,
        };
        public static readonly ChoiceParameter Investment = new(
            "firms.investment",
            [ForItsStaff, "planned"],
            "What a firm with unfilled vacancies buys: only the capital that its staff can run, or all that it "
                + "planned."
        );
        public static readonly RealParameter Payout = new(
            "firms.payout",
            0.7,
            0,
            1,
            "share",
            "d: the share of its net profit that a firm pays as a dividend."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter HoardingThreshold = new(
            "firms.hoarding_threshold",
            0.5,
            0,
            1000,
            "× monthly revenue",
            "The deposit above which a firm pays out all of its mean net earnings of the last four months."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter DebtRescaling = new(
            "firms.debt_rescaling",
            0.3,
            0,
            1,
            "share",
            "φ: the debt that a failed firm keeps, as a share of its assets if insolvent, or of its debts if "
                + "illiquid."
        );
        public static readonly IntegerParameter IdleDays = new(
            "firms.idle_days",
            240,
            0,
            24_000,
            "days",
            "The least time for which a failed firm stands idle."
        );
    }
}

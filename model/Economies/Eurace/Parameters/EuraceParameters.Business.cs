namespace Crisis.Sfc.Model.Economies.Eurace;

internal static partial class EuraceParameters
{
    public static class Firms
    {
        public static readonly IntegerParameter Count = new("firms.count", 80, 1, 100_000, "agents", "Number of firms.")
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
            "Its capital at first. One worker runs one unit."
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
            "Its deposit at first."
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
            "Its first loan, repaid over 24 months."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly ChoiceParameter Pricing = new(
            "firms.pricing",
            ["survey", "mark-up"],
            "A yearly price from market research, as in the paper; or a monthly mark-up on unit cost, with demand from its own sales, as in the manual."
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
            "That mark-up, which also sets every firm's first price [A]."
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
            "From one survey to the next."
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
            "A survey tries 41 prices within this much of the firm's own [A]."
        );
        public static readonly IntegerParameter SurveySize = new(
            "firms.survey_size",
            1500,
            1,
            5000,
            "answers",
            "For each of them [A]."
        );
        public static readonly RealParameter ProfitDiscount = new(
            "firms.profit_discount",
            0.02,
            0,
            1,
            "per month",
            "The discount on projected profits."
        );
        public static readonly RealParameter ServiceLevel = new(
            "firms.service_level",
            0.8,
            0.01,
            0.99,
            "probability",
            "χ: that its stock lasts the month."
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
            "Added to the wage bill that it plans for [A]."
        );
        public static readonly RealParameter PlanCut = new(
            "firms.plan_cut",
            0.02,
            0.01,
            1,
            "share",
            "The step by which it cuts a plan that it cannot pay for [A]."
        );
        public static readonly RealParameter InvestmentCap = new(
            "firms.investment_cap",
            10,
            0,
            1000,
            "× depreciation",
            "The most capital that it buys in a month [A]."
        )
        {
            IsPerAgent = true,
        };
        public static readonly ChoiceParameter Investment = new(
            "firms.investment",
            ["staffed", "planned"],
            "With vacancies unfilled, it buys only the capital that its staff can run, or all that it planned."
        );
        public static readonly RealParameter Payout = new(
            "firms.payout",
            0.7,
            0,
            1,
            "share",
            "d: the dividend, of net profit."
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
            "With a larger deposit, it pays out its mean net earnings of four months."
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
            "φ: a failed firm keeps debts of this share of its assets if insolvent, or of its debts if illiquid."
        );
        public static readonly IntegerParameter IdleDays = new(
            "firms.idle_days",
            240,
            0,
            24_000,
            "days",
            "It then stands idle at least this long."
        );
    }

    public static class Capital
    {
        public static readonly RealParameter Price = new(
            "capital.price",
            20,
            0,
            Most,
            Money,
            "Every vintage's price at first."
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
            "δ."
        );
        public static readonly IntegerParameter TransitionDays = new(
            "capital.transition_days",
            1000,
            0,
            1_000_000,
            "days",
            "Until then nothing is invented, and firms keep to their first vintage [A]."
        );
        public static readonly RealParameter InnovationChance = new(
            "capital.innovation_chance",
            0.025,
            0,
            1,
            "per month",
            "That a new vintage appears."
        );
        public static readonly RealParameter InnovationStep = new(
            "capital.innovation_step",
            0.025,
            0,
            0.5,
            "share",
            "Δq: its gain on the best before it."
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
            "Over which effective productivity is summed."
        );
        public static readonly RealParameter Discount = new(
            "capital.discount",
            0.02,
            0,
            1,
            "per month",
            "ρ: the discount in that sum."
        );
    }

    public static class Banks
    {
        public static readonly IntegerParameter Count = new("banks.count", 20, 1, 1000, "agents", "Number of banks.")
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly RealParameter OpeningEquity = new(
            "banks.opening_equity",
            0.2 * (1 - Math.Exp(-2)),
            0,
            10,
            "× loans",
            "Its own funds at first [A]."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly IntegerParameter Asked = new(
            "banks.asked",
            2,
            1,
            1000,
            "banks",
            "How many a firm asks for a loan [A]."
        );
        public static readonly IntegerParameter LoanTerm = new(
            "banks.loan_term",
            18,
            1,
            120,
            "months",
            "T: of loans, and of the amortisation of capital in profits."
        );
        public static readonly RealParameter DefaultSensitivity = new(
            "banks.default_sensitivity",
            0.1,
            0,
            10,
            "",
            "ν: a firm's probability of default is 1 − exp(−ν·debt/equity)."
        );
        public static readonly RealParameter RiskPremium = new(
            "banks.risk_premium",
            3,
            0,
            100,
            "",
            "λB: the loan rate is the policy rate × (1 + λB·PD + ε), with ε drawn from 0 to 1."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter LeverageCap = new(
            "banks.leverage_cap",
            10,
            0,
            100,
            "× own funds",
            "α: the most that its risk-weighted loans may be."
        )
        {
            IsPerAgent = true,
        };
        public static readonly ChoiceParameter CapitalRationing = new(
            "banks.capital_rationing",
            ["full", "partial"],
            "A request beyond that cap is refused, as in the paper, or cut to fit, as in the manual."
        );
        public static readonly RealParameter ReserveRatio = new(
            "banks.reserve_ratio",
            0.1,
            0,
            1,
            "× deposits",
            "β: it lends only reserves above this, and draws an advance to keep to it."
        );
        public static readonly RealParameter DepositMarkdown = new(
            "banks.deposit_markdown",
            0.1,
            0,
            1,
            "share",
            "e: deposits earn the policy rate less this share of it."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Payout = new(
            "banks.payout",
            0.7,
            0,
            1,
            "share",
            "The dividend, of net profit."
        )
        {
            IsPerAgent = true,
        };
    }

    public static class CentralBank
    {
        public static readonly RealParameter Rate = new(
            "central_bank.rate",
            0.05,
            0,
            1,
            "per year",
            "The policy rate, which advances to banks cost."
        );
        public static readonly RealParameter ReservePay = new(
            "central_bank.reserve_pay",
            1,
            0,
            1,
            "× policy rate",
            "What reserves earn. Only below 1 can it make a profit."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The parameters of Krug's economy. Defaults are those of its table 4.4; [A] marks those that only the thesis's
/// program listing gives.
/// </summary>
internal static partial class KrugParameters
{
    private const string Money = Parameter.Money;
    private const double Most = 1e15;

    public static IEnumerable<(Parameter, string)> Conflicts(ParameterValues values)
    {
        if (values[Policy.LeastRate] > values[Policy.MostRate])
        {
            yield return (Policy.LeastRate, "it cannot be above central_bank.most_rate");
        }
    }

    public static class Households
    {
        public static readonly IntegerParameter Count = new(
            "households.count",
            125,
            1,
            1_000_000,
            "agents",
            "Number of households."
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
            "Skill ψ is normal with this mean and a deviation of 1, redrawn until it is at least 0.5 [A]."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter Grant = new(
            "households.grant",
            15_000,
            0,
            Most,
            Money,
            "What the government gives each at first, for a unit of skill [A]."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter Cushion = new(
            "households.cushion",
            1000,
            0,
            Most,
            Money,
            "What it keeps back from founding companies and from funds [A]."
        );
        public static readonly RealParameter Persistence = new(
            "households.persistence",
            0.9,
            0,
            1,
            "share",
            "η: the weight of the old spending plan in the new."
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
            "Of weekly income, that it aims to spend."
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
            "What it aims to spend besides."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter ReservationWage = new(
            "households.reservation_wage",
            100,
            0,
            Most,
            Money,
            "It takes a wage of at least this × (8 − ψ) [A]."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Fee = new(
            "households.fee",
            20,
            0,
            Most,
            Money,
            "Quarterly account fee [A]."
        );
    }

    public static class Firms
    {
        public static readonly IntegerParameter Count = new("firms.count", 25, 1, 100_000, "agents", "Number of firms.")
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly RealParameter OpeningPrice = new(
            "firms.opening_price",
            200,
            0,
            Most,
            Money,
            "Its first price, less up to 5%."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter OpeningWage = new(
            "firms.opening_wage",
            1000,
            0,
            Most,
            Money,
            "Its first weekly wage for a unit of skill."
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
            "1 − α in output (A·Ψ)^(1−α)."
        );
        public static readonly RealParameter Progress = new(
            "firms.progress",
            0.003,
            0,
            0.05,
            "per quarter",
            "The growth of A."
        );
        public static readonly RealParameter Utilisation = new(
            "firms.utilisation",
            0.75,
            0.1,
            1,
            "share",
            "Its output target is its sales over this."
        )
        {
            IsPerAgent = true,
        };
        public static readonly ChoiceParameter Target = new(
            "firms.target",
            ["weekly", "literal"],
            "Those sales are the weekly mean; or, as equation 4.7 and the listing have it, the quarter's sum."
        );
        public static readonly RealParameter MarkUp = new(
            "firms.mark_up",
            1.1,
            1,
            5,
            "× unit cost",
            "μ: its price, before expected inflation is added."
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
            "κ − 1: what it borrows beyond a quarter's wages."
        )
        {
            IsPerAgent = true,
        };
        public static readonly ChoiceParameter Indexation = new(
            "firms.indexation",
            ["quarterly", "literal"],
            "Each quarter wages gain a quarter of expected yearly inflation; or, as equation 4.10 and the listing have it, all of it."
        );
        public static readonly RealParameter WagePressure = new(
            "firms.wage_pressure",
            0.005,
            0,
            0.5,
            "",
            "ω: the quarterly rise in wages for a firm with none of the staff that it needs."
        );
        public static readonly RealParameter Payout = new(
            "firms.payout",
            0.9,
            0,
            1,
            "share",
            "The dividend, of profit after tax [A]. The text has 0.1."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Fee = new("firms.fee", 50, 0, Most, Money, "Quarterly account fee [A].");
        public static readonly IntegerParameter EntryDelay = new(
            "firms.entry_delay",
            24,
            1,
            4800,
            "ticks",
            "From its failure to its successor's founding."
        );
        public static readonly RealParameter Subscription = new(
            "firms.subscription",
            2500,
            0,
            Most,
            Money,
            "What every household that can then pays in [A]."
        );
    }

    public static class Government
    {
        public static readonly RealParameter IncomeTax = new(
            "government.income_tax",
            0.3,
            0,
            1,
            "share",
            "Withheld from wages."
        );
        public static readonly RealParameter Vat = new("government.vat", 0.2, 0, 2, "share", "Added to prices.");
        public static readonly RealParameter CorporateTax = new(
            "government.corporate_tax",
            0.6,
            0,
            1,
            "share",
            "On every company's yearly profit, less losses carried forward."
        );
        public static readonly RealParameter DividendTax = new(
            "government.dividend_tax",
            0.25,
            0,
            1,
            "share",
            "Withheld from dividends."
        );
        public static readonly RealParameter LeastBenefit = new(
            "government.least_benefit",
            1000,
            0,
            Most,
            Money,
            "The floor of the monthly benefit, which starts at 80% of it [A]."
        );
        public static readonly RealParameter BenefitGoods = new(
            "government.benefit_goods",
            4,
            0,
            20,
            "× mean skill",
            "The goods that it buys at last year's price. A household gets it × its skill, or × 1 if that is more [A]."
        );
        public static readonly RealParameter OpeningIssue = new(
            "government.opening_issue",
            75e6,
            0,
            Most,
            Money,
            "The bonds that each bank, and the central bank, buys at first [A]."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter CouponSpread = new(
            "government.coupon_spread",
            0.015,
            0,
            0.2,
            "per year",
            "A new bond's coupon above the policy rate [A]. The text has 0.0015."
        );
        public static readonly IntegerParameter BondYears = new(
            "government.bond_years",
            5,
            1,
            30,
            "years",
            "A bond's term."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter Lot = new(
            "government.lot",
            10_000,
            0,
            Most,
            Money,
            "Issues of bonds and reserve targets are rounded up to this [A]."
        );
        public static readonly RealParameter Fee = new(
            "government.fee",
            100,
            0,
            Most,
            Money,
            "Quarterly fee for each account [A]."
        );
    }
}

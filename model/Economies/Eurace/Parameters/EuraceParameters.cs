namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// The parameters of Eurace@Unibi. Defaults are those of table 7 in the 2016 paper; [A] marks those that only the
/// authors' public release (ETACE/eurace_unibi, v1.0) gives.
/// </summary>
internal static partial class EuraceParameters
{
    private const string Money = Parameter.Money;
    private const double Most = 1e15;

    public static IEnumerable<(Parameter, string)> Conflicts(ParameterValues values)
    {
        if (values[Regions.Count] > values[Households.Count])
        {
            yield return (
                Regions.Count,
                $"each region needs a household, but households.count is {values[Households.Count]}"
            );
        }

        if (
            Enumerable
                .Range(0, values[Regions.Count])
                .Any(region => Regions.SkillShares.All(share => values[share, region] == 0))
        )
        {
            yield return (Regions.SkillShare3, "the five skill shares of a region cannot all be 0");
        }
    }

    /// <summary>Where a formula varies these by agent, it counts regions.</summary>
    public static class Regions
    {
        public static readonly IntegerParameter Count = new(
            "regions.count",
            1,
            1,
            100,
            "regions",
            "Households, firms and banks are dealt to them in turn. In a formula for a regions key, i is the region."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly SwitchParameter OwnGovernments = new(
            "regions.own_governments",
            false,
            "Whether each has a government of its own, rather than one for all."
        )
        {
            IsFixed = true,
        };
        public static readonly SwitchParameter Commuting = new(
            "regions.commuting",
            true,
            "Whether households apply for jobs in other regions."
        );
        public static readonly RealParameter CommutingCost = new(
            "regions.commuting_cost",
            1,
            0,
            Most,
            Money,
            "What a month's commuting takes off an offer in the worker's eyes. Nobody is paid it."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter SkillShare1 = SkillShare(1, 10);
        public static readonly RealParameter SkillShare2 = SkillShare(2, 30);
        public static readonly RealParameter SkillShare3 = SkillShare(3, 40);
        public static readonly RealParameter SkillShare4 = SkillShare(4, 15);
        public static readonly RealParameter SkillShare5 = SkillShare(5, 5);
        public static readonly RealParameter[] SkillShares =
        [
            SkillShare1,
            SkillShare2,
            SkillShare3,
            SkillShare4,
            SkillShare5,
        ];
        public static readonly RealParameter OpeningSkill = new(
            "regions.opening_skill",
            1.5,
            0.1,
            10,
            "goods a month",
            "Its households' specific skill at first."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly IntegerParameter OpeningVintage = new(
            "regions.opening_vintage",
            6,
            1,
            CapitalProducer.OpeningVintages,
            "",
            "Its firms' capital at first, of the vintages with productivity 1.0, 1.1, … 1.7."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter OpeningWage = new(
            "regions.opening_wage",
            1,
            0,
            Most,
            Money,
            "Its firms' first base wage, for a unit of skill."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter WageTax = Tax("wage", "wages");
        public static readonly RealParameter BenefitTax = Tax("benefit", "benefits");
        public static readonly RealParameter DividendTax = Tax("dividend", "households' dividends");
        public static readonly RealParameter InterestTax = Tax("interest", "households' interest");
        public static readonly RealParameter ProfitTax = Tax("profit", "firms' and banks' profits");
        public static readonly RealParameter BenefitRate = new(
            "regions.benefit_rate",
            0.7,
            0,
            1,
            "× last wage",
            "u: unemployment benefit, and the lowest reservation wage."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter BenefitFloor = new(
            "regions.benefit_floor",
            0.5,
            0,
            1,
            "× mean wage",
            "The least benefit."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Transfer = new(
            "regions.transfer",
            0,
            0,
            Most,
            Money,
            "A monthly benefit for every household."
        )
        {
            IsPerAgent = true,
        };

        private static RealParameter SkillShare(int level, double percent) =>
            new(
                $"regions.skill_share_{level}",
                percent,
                0,
                100,
                "weight",
                $"Its households with general skill {level} [A]."
            )
            {
                IsFixed = true,
                IsPerAgent = true,
            };

        private static RealParameter Tax(string key, string source) =>
            new($"regions.{key}_tax", 0.05, 0, 1, "share", $"θ: the tax on {source}.") { IsPerAgent = true };
    }

    public static class Households
    {
        public static readonly IntegerParameter Count = new(
            "households.count",
            1600,
            1,
            10_000_000,
            "agents",
            "Number of households."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly RealParameter Cash = new("households.cash", 15, 0, Most, Money, "Opening deposit.")
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter ShareValue = new(
            "households.share_value",
            10,
            0,
            Most,
            Money,
            "Opening value of each one's 81 index shares."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter WealthSensitivity = new(
            "households.wealth_sensitivity",
            0.01,
            0,
            1,
            "per month",
            "κ: the share of wealth above its target that is spent. The paper's table has 0.1, which is its saving rate."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter WealthTarget = new(
            "households.wealth_target",
            16.67,
            0,
            100,
            "× monthly income",
            "Φ: the buffer that it aims for."
        )
        {
            IsPerAgent = true,
        };
        public static readonly IntegerParameter IncomeMemory = new(
            "households.income_memory",
            6,
            1,
            120,
            "months",
            "The months over which it averages its net income."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter PriceSensitivity = new(
            "households.price_sensitivity",
            12,
            0,
            100,
            "",
            "γC: it picks a product with a probability in proportion to price^−γC."
        );
        public static readonly RealParameter IndexSpeed = new(
            "households.index_speed",
            1,
            0,
            10,
            "",
            "λ: the index price is multiplied each day by (demand/supply)^λ."
        );
        public static readonly RealParameter IndexLimit = new(
            "households.index_limit",
            0.1,
            0,
            0.5,
            "share",
            "The most that it moves in a day."
        );
    }

    public static class Labour
    {
        public static readonly IntegerParameter MonthlyApplications = new(
            "labour.monthly_applications",
            5,
            0,
            1000,
            "applications",
            "What an unemployed worker sends in a month, on average."
        );
        public static readonly IntegerParameter DailyApplications = new(
            "labour.daily_applications",
            3,
            1,
            100,
            "applications",
            "The most that it sends in one round."
        );
        public static readonly RealParameter SkillPreference = new(
            "labour.skill_preference",
            0.5,
            0,
            10,
            "",
            "γgen: a firm picks an applicant of general skill g with weight exp(γgen·g)."
        );
        public static readonly IntegerParameter VacancyThreshold = new(
            "labour.vacancy_threshold",
            2,
            0,
            1000,
            "vacancies",
            "A firm with more left open after a round raises its base wage [A]."
        );
        public static readonly RealParameter WageStep = new("labour.wage_step", 0.01, 0, 0.5, "share", "By how much.");
        public static readonly RealParameter ReservationStep = new(
            "labour.reservation_step",
            0.01,
            0,
            1,
            "share",
            "ψ: the cut in the reservation wage after a failed search."
        );
        public static readonly IntegerParameter Separations = new(
            "labour.separations",
            10,
            0,
            100,
            "percent",
            "The most of a firm's staff that leave in a month; the share is drawn evenly from 0 up."
        );
        public static readonly ChoiceParameter Dismissals = new(
            "labour.dismissals",
            ["least-skilled", "random"],
            "Who is dismissed first: the lowest general skill, as in the paper, or anyone, as in the manual."
        );
        public static readonly RealParameter Indexation = new(
            "labour.indexation",
            1,
            0,
            2,
            "share",
            "How much of the region's productivity growth incumbents' wages follow [A]."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Eurace;

internal static partial class EuraceParameters
{
    /// <summary>
    /// Each region's opening state and policies. Where a formula varies these by agent, it counts regions.
    /// </summary>
    public static class Regions
    {
        public static readonly IntegerParameter Count = new(
            "regions.count",
            1,
            1,
            100,
            "regions",
            "The number of regions. Households, firms and banks are dealt to them in turn. In a formula for a "
                + "regions key, i is the region."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly SwitchParameter OwnGovernments = new(
            "regions.own_governments",
            false,
            "Whether each region has a government of its own, rather than one for all."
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
            MostMoney,
            Money,
            "What a month's commuting takes off a wage offer in the worker's eyes. Nobody is paid it."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter SkillShare1 = SkillShare(level: 1, percent: 10);
        public static readonly RealParameter SkillShare2 = SkillShare(level: 2, percent: 30);
        public static readonly RealParameter SkillShare3 = SkillShare(level: 3, percent: 40);
        public static readonly RealParameter SkillShare4 = SkillShare(level: 4, percent: 15);
        public static readonly RealParameter SkillShare5 = SkillShare(level: 5, percent: 5);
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
            "The specific skill of a region's households at the opening."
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
            "The vintage of a region's firms at the opening, among those with productivity 1.0, 1.1, … 1.7."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter OpeningWage = new(
            "regions.opening_wage",
            1,
            0,
            MostMoney,
            Money,
            "The base wage of a region's firms at the opening, for a unit of skill."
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
            "u: the unemployment benefit, which is also the lowest reservation wage."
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
            "The least unemployment benefit."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Transfer = new(
            "regions.transfer",
            0,
            0,
            MostMoney,
            Money,
            "A monthly benefit that every household gets."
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
                $"The weight of general skill {level} among a region's households [A]."
            )
            {
                IsFixed = true,
                IsPerAgent = true,
            };

        private static RealParameter Tax(string key, string source) =>
            new($"regions.{key}_tax", 0.05, 0, 1, "share", $"θ: the rate of tax on {source}.") { IsPerAgent = true };
    }
}

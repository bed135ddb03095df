namespace Crisis.Sfc.Model.Economies.Learning;

internal static partial class LearningParameters
{
    /// <summary>The making of the consumption good (step 10).</summary>
    public static class Production
    {
        public static readonly RealParameter Wage = new(
            "production.wage",
            1,
            0,
            1e15,
            Money,
            "The reference wage, which is the wage with one unit of capital for each household and no shock."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter CapitalShare = new(
            "production.capital_share",
            0.35,
            0.01,
            0.9,
            "share",
            "α: capital's share of output, which is A·K^α·L^(1−α)."
        );
        public static readonly RealParameter Persistence = new(
            "production.persistence",
            0.9,
            0,
            0.99,
            "",
            "The coefficient of the AR(1) process that the logarithm of productivity, ln A, follows."
        );
        public static readonly RealParameter Shock = new(
            "production.shock",
            0.02,
            0,
            0.3,
            "",
            "The standard deviation of each period's shock to ln A."
        );
    }

    /// <summary>The makers of the capital good.</summary>
    public static class Firms
    {
        public static readonly ChoiceParameter Policy = PolicyOf("firms");
        public static readonly IntegerParameter Count = new(
            "firms.count",
            40,
            1,
            100_000,
            "agents",
            "The number of firms."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly RealParameter Capital = new(
            "firms.capital",
            1,
            0,
            100,
            Wages,
            "The goods that a new firm starts with."
        );
        public static readonly RealParameter BaseYield = new(
            "firms.base_yield",
            1,
            0,
            100,
            "capital",
            "The capital that a firm makes each period with no project, so that output never quite stops."
        )
        {
            IsPerAgent = true,
        };
        public static readonly IntegerParameter Delay = new(
            "firms.entry_delay",
            4,
            1,
            1000,
            "periods",
            "The time from a firm's default to its successor's opening."
        );
    }

    /// <summary>The distribution from which firms draw projects (step 5).</summary>
    public static class Projects
    {
        public static readonly IntegerParameter Drawn = new(
            "projects.drawn",
            3,
            1,
            10,
            "projects",
            "The number of projects that a firm is offered each period."
        );
        public static readonly RealParameter Cost = new(
            "projects.cost",
            10,
            0,
            1000,
            Wages,
            "The mean cost of a project. Each costs from half to one and a half times this."
        );
        public static readonly RealParameter Yield = new(
            "projects.yield",
            4,
            0.01,
            100,
            "capital",
            "The median of projects' expected total yield, for each reference wage that they cost."
        );
        public static readonly RealParameter Spread = new(
            "projects.spread",
            0.4,
            0,
            2,
            "",
            "The standard deviation, across projects, of the logarithm of expected total yield."
        );
        public static readonly RealParameter Risk = new(
            "projects.risk",
            0.5,
            0,
            2,
            "",
            "The greatest standard deviation of the logarithm of one period's yield. Each project draws its own, "
                + "from 0 up."
        );
        public static readonly RealParameter Hazard = new(
            "projects.hazard",
            0.06,
            0,
            1,
            "per period",
            "The greatest probability of a sudden stop. Each project draws its own, from 0 up."
        );
        public static readonly RealParameter Liquidation = new(
            "projects.liquidation",
            0.6,
            0,
            1,
            "× cost",
            "The greatest liquidation value. Each project draws its own, from 0 up."
        );
        public static readonly IntegerParameter Duration = new(
            "projects.duration",
            12,
            1,
            100,
            "periods",
            "The longest that a project lasts. Each draws its own life, from half of this up."
        );
    }
}

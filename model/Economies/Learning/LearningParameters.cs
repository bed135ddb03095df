namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// The parameters of the learning-banks economy. Its description gives the steps in rates and the firms' delay; every
/// other value is ours.
/// </summary>
internal static class LearningParameters
{
    private const string Money = Parameter.Money;
    private const string Wages = "× reference wage";

    private static ChoiceParameter PolicyOf(string kind) =>
        new(
            $"{kind}.policy",
            ["learned", "random", "rule"],
            $"How {kind} choose: by their networks, at random, or by a rule of thumb."
        )
        {
            IsPerAgent = true,
        };

    public static class Households
    {
        public static readonly ChoiceParameter Policy = PolicyOf("households");
        public static readonly IntegerParameter Count = new(
            "households.count",
            100,
            1,
            1_000_000,
            "agents",
            "Number of households."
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
            "Its opening deposit."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter Discount = new(
            "preferences.discount",
            0.95,
            0,
            0.999,
            "per period",
            "β, for every agent."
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

    public static class Production
    {
        public static readonly RealParameter Wage = new(
            "production.wage",
            1,
            0,
            1e15,
            Money,
            "The reference wage: that with one unit of capital for each household and no shock."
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
            "α in output A·K^α·L^(1−α)."
        );
        public static readonly RealParameter Persistence = new(
            "production.persistence",
            0.9,
            0,
            0.99,
            "",
            "ln A is an AR(1) with this coefficient."
        );
        public static readonly RealParameter Shock = new(
            "production.shock",
            0.02,
            0,
            0.3,
            "",
            "The standard deviation of its innovations."
        );
    }

    public static class Firms
    {
        public static readonly ChoiceParameter Policy = PolicyOf("firms");
        public static readonly IntegerParameter Count = new("firms.count", 40, 1, 100_000, "agents", "Number of firms.")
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
            "What it makes each period with no project, so that output never quite stops."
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
            "From its default to its successor's opening."
        );
        public static readonly IntegerParameter Drawn = new(
            "projects.drawn",
            3,
            1,
            10,
            "projects",
            "How many it is offered each period."
        );
        public static readonly RealParameter Cost = new(
            "projects.cost",
            10,
            0,
            1000,
            Wages,
            "The mean cost; each is from half to one and a half times this."
        );
        public static readonly RealParameter Yield = new(
            "projects.yield",
            4,
            0.01,
            100,
            "capital",
            "The median of a project's expected total, for each reference wage that it costs."
        );
        public static readonly RealParameter Spread = new(
            "projects.spread",
            0.4,
            0,
            2,
            "",
            "The standard deviation of its logarithm across projects."
        );
        public static readonly RealParameter Risk = new(
            "projects.risk",
            0.5,
            0,
            2,
            "",
            "The most that the logarithm of one period's yield deviates; each project draws its own."
        );
        public static readonly RealParameter Hazard = new(
            "projects.hazard",
            0.06,
            0,
            1,
            "per period",
            "The greatest chance of a sudden stop, likewise."
        );
        public static readonly RealParameter Liquidation = new(
            "projects.liquidation",
            0.6,
            0,
            1,
            "× cost",
            "The greatest liquidation value, likewise."
        );
        public static readonly IntegerParameter Duration = new(
            "projects.duration",
            12,
            1,
            100,
            "periods",
            "The longest; each lasts from half of this up."
        );
    }

    public static class Banks
    {
        public static readonly ChoiceParameter Policy = PolicyOf("banks");
        public static readonly IntegerParameter Count = new("banks.count", 5, 1, 1000, "agents", "Number of banks.")
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly IntegerParameter Seen = new(
            "banks.seen",
            3,
            1,
            10,
            "banks",
            "How many a depositor or borrower compares."
        );
        public static readonly RealParameter Capital = new(
            "banks.capital",
            10,
            0,
            1000,
            Wages,
            "The goods that a new bank starts with. Dividends never eat into them."
        );
        public static readonly RealParameter DepositRate = new(
            "banks.deposit_rate",
            0.05,
            0,
            1,
            "per period",
            "A new bank's."
        );
        public static readonly RealParameter LoanRate = new(
            "banks.loan_rate",
            0.15,
            0,
            1,
            "per period",
            "A new bank's."
        );
        public static readonly RealParameter MostRate = new(
            "banks.most_rate",
            0.4,
            0,
            1,
            "per period",
            "Neither rate goes above this, or below zero."
        );
        public static readonly RealParameter ReserveTarget = new(
            "banks.reserve_target",
            0.3,
            0,
            1,
            "× liabilities",
            "A new bank's."
        );
        public static readonly RealParameter Step = new(
            "banks.step",
            0.0005,
            0,
            0.1,
            "",
            "Each period a bank moves its rates and its target by up to two of these."
        );
        public static readonly SwitchParameter TargetDividends = new(
            "banks.target_dividends",
            true,
            "Whether it pays out reserves above its target when a period opens."
        );
        public static readonly SwitchParameter ChosenDividends = new(
            "banks.chosen_dividends",
            true,
            "Whether, after lending, it chooses how many fifths of its excess reserves to pay out."
        );
        public static readonly RealParameter OvernightRate = new(
            "banks.overnight_rate",
            0.06,
            0,
            1,
            "per period",
            "On loans between banks."
        );
        public static readonly IntegerParameter OvernightTerm = new(
            "banks.overnight_term",
            1,
            1,
            2,
            "periods",
            "Their term."
        );
        public static readonly ChoiceParameter Queue = new(
            "banks.queue",
            ["first-come", "pro-rata"],
            "How a failed bank's depositors share its goods."
        );
        public static readonly IntegerParameter Delay = new(
            "banks.entry_delay",
            12,
            1,
            100_000_000,
            "periods",
            "From its default to its successor's opening. One longer than the run means that it is gone for good."
        );
    }

    public static class Regulation
    {
        public static readonly RealParameter ReserveRatio = new(
            "regulation.reserve_ratio",
            0.2,
            0,
            1,
            "× deposits",
            "RR: the least reserves with which a bank may lend or pay out."
        );
        public static readonly RealParameter CapitalRatio = new(
            "regulation.capital_ratio",
            0.08,
            0,
            1,
            "× loans",
            "CR: the least equity, after provisions."
        );
        public static readonly RealParameter ProvisionRatio = new(
            "regulation.provision_ratio",
            0.02,
            0,
            1,
            "× loans",
            "PR: the provision against them."
        );
    }

    public static class Learning
    {
        public static readonly SwitchParameter Train = new(
            "learning.train",
            true,
            "Whether the networks learn. If not, they stay as they are and never explore."
        );
        public static readonly FileParameter Networks = new(
            "learning.networks",
            NetworkFile.Read,
            "Networks to start from: the networks.json of an earlier run."
        );
        public static readonly IntegerParameter Hidden = new(
            "learning.hidden",
            24,
            1,
            NetworkFile.MostHidden,
            "units",
            "In each of two hidden layers, unless networks are loaded."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly IntegerParameter Batch = new(
            "learning.batch",
            128,
            1,
            Network.MostRows,
            "choices",
            "In each period's step of training."
        )
        {
            IsSize = true,
        };
        public static readonly IntegerParameter Memory = new(
            "learning.memory",
            50_000,
            1,
            1_000_000,
            "choices",
            "Each network's replay buffer."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter Rate = new("learning.rate", 0.001, 0, 0.1, "", "Adam's step size.");
        public static readonly IntegerParameter TargetInterval = new(
            "learning.target_interval",
            25,
            1,
            100_000,
            "periods",
            "Between updates of the target network."
        );
        public static readonly RealParameter FirstExploration = new(
            "learning.first_exploration",
            1,
            0,
            1,
            "probability",
            "ε at first."
        );
        public static readonly RealParameter LastExploration = new(
            "learning.last_exploration",
            0.03,
            0,
            1,
            "probability",
            "What it tends to."
        );
        public static readonly IntegerParameter ExplorationHalfLife = new(
            "learning.exploration_half_life",
            400,
            1,
            100_000_000,
            "periods",
            "Of the gap between them."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Learning;

internal static partial class LearningParameters
{
    /// <summary>The networks and their training (section "Decision Making").</summary>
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
            "The networks to start from: the networks.json of an earlier run."
        );
        public static readonly IntegerParameter Hidden = new(
            "learning.hidden",
            24,
            1,
            NetworkFile.MostHidden,
            "units",
            "The width of each of a network's two hidden layers, unless networks are loaded."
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
            "The past choices that a network learns from in each period's step of training."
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
            "The most past choices that each network keeps in its replay buffer."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter Rate = new(
            "learning.rate",
            0.001,
            0,
            0.1,
            "",
            "The step size of the Adam optimiser."
        );
        public static readonly IntegerParameter TargetInterval = new(
            "learning.target_interval",
            25,
            1,
            100_000,
            "periods",
            "The time from one update of a target network to the next."
        );
        public static readonly RealParameter FirstExploration = new(
            "learning.first_exploration",
            1,
            0,
            1,
            "probability",
            "ε at the opening: the probability that a learned choice is made at random."
        );
        public static readonly RealParameter LastExploration = new(
            "learning.last_exploration",
            0.03,
            0,
            1,
            "probability",
            "The value that ε tends to."
        );
        public static readonly IntegerParameter ExplorationHalfLife = new(
            "learning.exploration_half_life",
            400,
            1,
            100_000_000,
            "periods",
            "The time in which the gap between ε and its last value halves."
        );
    }
}

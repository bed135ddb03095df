namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    internal static class Households
    {
        public static readonly IntegerParameter Count = new(
            "households.count",
            1000,
            1,
            10_000_000,
            "agents",
            "Number of households."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly RealParameter Cash = new(
            "households.cash",
            2.025e8,
            0,
            Most,
            Money,
            "Each household's opening wealth."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly ChoiceParameter Account = new(
            "households.account",
            ["bank", "outside"],
            "Where it keeps its money. An exogenous agent keeps it outside the banks, at the central bank."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter DepositRate = new(
            "households.deposit_rate",
            0,
            0,
            0.2,
            "per tick",
            "Interest that its bank pays it."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter FundShare = new(
            "households.opening_fund_share",
            0.2,
            0,
            1,
            "share",
            "Share of that wealth held in its fund."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter Labour = new(
            "households.labour",
            2.5,
            0,
            1000,
            "labour",
            "Labour that each offers in a tick."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Wage = new(
            "households.wage",
            6.75e7,
            0,
            Most,
            Money,
            "Wage asked for a unit of labour."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Confidence = new(
            "households.confidence",
            0.01,
            0,
            1,
            "",
            "ε of the confidence rule: the scale of a step, over that wage."
        )
        {
            IsPerAgent = true,
        };
        public static readonly IntegerParameter ConfidenceMemory = new(
            "households.confidence_memory",
            10,
            1,
            1000,
            "ticks",
            "Under that rule the ask moves by the mean of this many steps."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Propensity = new(
            "households.propensity",
            0.8,
            0,
            1,
            "share",
            "C in the consumption budget min(C·D^α, D), where D is free deposits."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter WealthExponent = new(
            "households.wealth_exponent",
            1,
            0,
            2,
            "",
            "α in that budget."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Budget = new(
            "households.budget",
            1.3e8,
            0,
            Most,
            Money,
            "The fixed budget, and the mean of the noisy one."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter BudgetNoise = new(
            "households.budget_noise",
            0.1,
            0,
            10,
            "× budget",
            "Standard deviation of the noisy budget."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter BudgetWeight = new(
            "households.budget_weight",
            0.1,
            0,
            1,
            "share",
            "m: the weight of the latest budget in the smoothed one."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Substitution = new(
            "households.substitution",
            0.8,
            0,
            0.99,
            "",
            "ρ of the CES basket; 0 spends equally on every good."
        )
        {
            IsPerAgent = true,
        };
        public static readonly IntegerParameter RetailSectors = new(
            "households.retail_sectors",
            1000,
            1,
            1000,
            "sectors",
            "They buy only from this many sectors, the last."
        );
        public static readonly RealParameter FundTarget = new(
            "households.fund_target",
            1.35e8,
            0,
            Most,
            Money,
            "Value that each wants in its fund."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Withdrawal = new(
            "households.withdrawal_rate",
            1,
            0,
            1,
            "share",
            "Share of any excess over that target that it asks back."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Contribution = new(
            "households.contribution_rate",
            0.9,
            0,
            1,
            "share",
            "Most of its deposits that it pays in to reach the target."
        )
        {
            IsPerAgent = true,
        };
    }
}

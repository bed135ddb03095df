namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>Households (4.6): their number, opening stocks, and the settings of their rules.</summary>
    internal static class Households
    {
        public static readonly IntegerParameter Count = new(
            "households.count",
            defaultValue: 1000,
            min: 1,
            max: 10_000_000,
            unit: "agents",
            "The number of households."
        )
        {
            IsFixed = true,
            IsSize = true,
        };

        public static readonly RealParameter Cash = new(
            "households.cash",
            defaultValue: 2.025e8,
            min: 0,
            max: MostMoney,
            unit: Money,
            "A household's opening wealth, in its deposit and its fund together."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };

        public static readonly ChoiceParameter Account = new(
            "households.account",
            ["bank", "outside"],
            "Where a household keeps its money: at a bank, or if it is exogenous, outside them at the central bank."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };

        public static readonly RealParameter DepositRate = new(
            "households.deposit_rate",
            defaultValue: 0,
            min: 0,
            max: 0.2,
            unit: "per tick",
            "The interest rate that a household's bank pays on its deposit."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter FundShare = new(
            "households.opening_fund_share",
            defaultValue: 0.2,
            min: 0,
            max: 1,
            unit: "share",
            "The share of its opening wealth that a household holds in its fund."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };

        public static readonly RealParameter Labour = new(
            "households.labour",
            defaultValue: 2.5,
            min: 0,
            max: 1000,
            unit: "labour",
            "The labour that a household offers in each tick."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Wage = new(
            "households.wage",
            defaultValue: 6.75e7,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The wage that a household asks for a unit of labour, or starts from under the confidence rule."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Confidence = new(
            "households.confidence",
            defaultValue: 0.01,
            min: 0,
            max: 1,
            unit: "",
            "The scale ε of a step in the wage asked under the confidence rule, as a share of households.wage."
        )
        {
            IsPerAgent = true,
        };

        public static readonly IntegerParameter ConfidenceMemory = new(
            "households.confidence_memory",
            defaultValue: 10,
            min: 1,
            max: 1000,
            unit: "ticks",
            "The number of recent steps whose mean moves the wage asked under the confidence rule."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Propensity = new(
            "households.propensity",
            defaultValue: 0.8,
            min: 0,
            max: 1,
            unit: "share",
            "The propensity C in a household's budget min(C·D^α, D), where D is its free deposits."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter WealthExponent = new(
            "households.wealth_exponent",
            defaultValue: 1,
            min: 0,
            max: 2,
            unit: "",
            "The exponent α of deposits in a household's budget min(C·D^α, D)."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Budget = new(
            "households.budget",
            defaultValue: 1.3e8,
            min: 0,
            max: MostMoney,
            unit: Money,
            "A household's budget under the fixed rule, and its mean under the noisy rule."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter BudgetNoise = new(
            "households.budget_noise",
            defaultValue: 0.1,
            min: 0,
            max: 10,
            unit: "× budget",
            "The standard deviation of a household's budget under the noisy rule."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter BudgetWeight = new(
            "households.budget_weight",
            defaultValue: 0.1,
            min: 0,
            max: 1,
            unit: "share",
            "The weight m of the latest budget in a household's smoothed budget."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Substitution = new(
            "households.substitution",
            defaultValue: 0.8,
            min: 0,
            max: 0.99,
            unit: "",
            "How readily a household turns to cheaper goods: ρ of its CES basket. At 0 it spends equally on every good."
        )
        {
            IsPerAgent = true,
        };

        public static readonly IntegerParameter RetailSectors = new(
            "households.retail_sectors",
            defaultValue: 1000,
            min: 1,
            max: 1000,
            unit: "sectors",
            "The number of sectors that households buy from, counted back from the last."
        );

        public static readonly RealParameter FundTarget = new(
            "households.fund_target",
            defaultValue: 1.35e8,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The value that a household wants to hold in its fund."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Withdrawal = new(
            "households.withdrawal_rate",
            defaultValue: 1,
            min: 0,
            max: 1,
            unit: "share",
            "The share of any excess over its fund target that a household asks back in a tick."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Contribution = new(
            "households.contribution_rate",
            defaultValue: 0.9,
            min: 0,
            max: 1,
            unit: "share",
            "The largest share of its deposits that a household pays in to reach its fund target."
        )
        {
            IsPerAgent = true,
        };
    }
}

namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>Banks (section 5): their number, opening stocks, and the settings of their rules.</summary>
    internal static class Banks
    {
        public static readonly IntegerParameter Count = new(
            "banks.count",
            defaultValue: 4,
            min: 1,
            max: 1000,
            unit: "agents",
            "The number of banks. Accounts are dealt to them in turn."
        )
        {
            IsFixed = true,
            IsSize = true,
        };

        public static readonly RealParameter Cash = new(
            "banks.cash",
            defaultValue: 1.7e9,
            min: 0,
            max: MostMoney,
            unit: Money,
            "A bank's opening reserves, beyond those that back its deposits."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };

        public static readonly RealParameter ShareValue = new(
            "banks.share_value",
            defaultValue: 1.7e9,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The opening value of a bank's shares, which the funds hold equally."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };

        public static readonly RealParameter EquityTarget = new(
            "banks.equity_target",
            defaultValue: 3.5e9,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The most own funds that a bank levers. It pays out any more as dividends."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Leverage = new(
            "banks.leverage",
            defaultValue: 20,
            min: 0,
            max: 100,
            unit: "× own funds",
            "The size of a bank's portfolio of loans and shares, under the constant rule and before VaR starts."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter VarLimit = new(
            "banks.var_limit",
            defaultValue: 0.03,
            min: 0,
            max: 10,
            unit: "",
            "The limit z of the VaR rule, under which leverage is z over the "
                + "standard deviation of the portfolio's return."
        )
        {
            IsPerAgent = true,
        };

        public static readonly SwitchParameter LearnVarLimit = new(
            "banks.learn_var_limit",
            defaultValue: false,
            "Whether the VaR rule learns z, as the median of leverage × deviation "
                + "before it starts, in place of banks.var_limit."
        );

        public static readonly RealParameter VarWeight = new(
            "banks.var_weight",
            defaultValue: 0.014,
            min: 0,
            max: 1,
            unit: "share",
            "The weight m of the latest share returns in the VaR rule's covariance."
        )
        {
            IsPerAgent = true,
        };

        public static readonly IntegerParameter VarFrom = new(
            "banks.var_from",
            defaultValue: 250,
            min: 0,
            max: 1_000_000,
            unit: "tick",
            "The last tick of constant leverage before the VaR rule starts."
        )
        {
            IsPerAgent = true,
        };

        public static readonly IntegerParameter VarBlend = new(
            "banks.var_blend",
            defaultValue: 50,
            min: 1,
            max: 10_000,
            unit: "ticks",
            "The number of ticks over which the VaR rule takes over from constant leverage."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter MinLeverage = new(
            "banks.min_leverage",
            defaultValue: 5,
            min: 0,
            max: 100,
            unit: "× own funds",
            "The lowest leverage under the VaR and logit rules."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter MaxLeverage = new(
            "banks.max_leverage",
            defaultValue: 50,
            min: 0,
            max: 100,
            unit: "× own funds",
            "The highest leverage under the VaR and logit rules. It overrides the lowest."
        )
        {
            IsPerAgent = true,
        };

        public static readonly IntegerParameter TrialTicks = new(
            "banks.trial_ticks",
            defaultValue: 20,
            min: 2,
            max: 1000,
            unit: "ticks",
            "The time P for which a bank keeps a leverage under the logit rule. "
                + "It judges the leverage by the second half."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter TrialIntensity = new(
            "banks.trial_intensity",
            defaultValue: 5,
            min: 0,
            max: 1000,
            unit: "",
            "How strongly the logit rule turns to the leverage with the best return on own funds: its β."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter SharePremium = new(
            "banks.share_premium",
            defaultValue: 4,
            min: 0.01,
            max: 100,
            unit: "",
            "The premium by which a bank divides a share's dividend yield, when it compares shares with loans."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Chartism = new(
            "banks.chartism",
            defaultValue: 0,
            min: 0,
            max: 1,
            unit: "share",
            "The weight of the price trend in the return that a bank expects of a "
                + "share: 0 for a fundamentalist, 1 for a chartist."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Adaptation = new(
            "banks.adaptation",
            defaultValue: 0.1,
            min: 0,
            max: 10,
            unit: "",
            "The speed ε of a bank's exponential rule, under which a weight grows by ε × its return above the mean."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter SupplyExponent = new(
            "banks.loan_supply_exponent",
            defaultValue: 0.2,
            min: 0,
            max: 2,
            unit: "",
            "The exponent of loan supply: at rate r, a bank offers the share (r / "
                + "reference rate) to this power of its loan target."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter ReferenceRate = new(
            "banks.reference_rate",
            defaultValue: 1,
            min: 0.001,
            max: 10,
            unit: "per tick",
            "The loan rate from which a bank offers its whole loan target."
        );

        public static readonly SwitchParameter BorrowForDividends = new(
            "banks.borrow_for_dividends",
            defaultValue: false,
            "Whether a bank pays out its own funds above its target even when it lacks the reserves."
        );

        public static readonly SwitchParameter HoldBankShares = new(
            "banks.hold_bank_shares",
            defaultValue: true,
            "Whether banks buy each other's shares."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    internal static class Banks
    {
        public static readonly IntegerParameter Count = new(
            "banks.count",
            4,
            1,
            1000,
            "agents",
            "Number of banks; accounts are dealt to them in turn."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly RealParameter Cash = new(
            "banks.cash",
            1.7e9,
            0,
            Most,
            Money,
            "Each bank's opening reserves, beyond those that back its deposits."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter ShareValue = new(
            "banks.share_value",
            1.7e9,
            0,
            Most,
            Money,
            "Opening value of its shares, held equally by the funds."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter EquityTarget = new(
            "banks.equity_target",
            3.5e9,
            0,
            Most,
            Money,
            "The most own funds that it levers; any more is paid out."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Leverage = new(
            "banks.leverage",
            20,
            0,
            100,
            "× own funds",
            "Size of its portfolio of loans and shares, under the constant rule and before VaR starts."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter VarLimit = new(
            "banks.var_limit",
            0.03,
            0,
            10,
            "",
            "z: under VaR, leverage is z over the standard deviation of its portfolio's return."
        )
        {
            IsPerAgent = true,
        };
        public static readonly SwitchParameter LearnVarLimit = new(
            "banks.learn_var_limit",
            false,
            "Whether z is instead the median of leverage × deviation before VaR starts."
        );
        public static readonly RealParameter VarWeight = new(
            "banks.var_weight",
            0.014,
            0,
            1,
            "share",
            "m: the weight of the latest returns in their covariance."
        )
        {
            IsPerAgent = true,
        };
        public static readonly IntegerParameter VarFrom = new(
            "banks.var_from",
            250,
            0,
            1_000_000,
            "tick",
            "VaR starts after this tick."
        )
        {
            IsPerAgent = true,
        };
        public static readonly IntegerParameter VarBlend = new(
            "banks.var_blend",
            50,
            1,
            10_000,
            "ticks",
            "It takes over from constant leverage in this many."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter MinLeverage = new(
            "banks.min_leverage",
            5,
            0,
            100,
            "× own funds",
            "The least under the VaR and logit rules."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter MaxLeverage = new(
            "banks.max_leverage",
            50,
            0,
            100,
            "× own funds",
            "The most; it overrides the least."
        )
        {
            IsPerAgent = true,
        };
        public static readonly IntegerParameter TrialTicks = new(
            "banks.trial_ticks",
            20,
            2,
            1000,
            "ticks",
            "P: under the logit rule, it keeps a leverage this long, and judges it by the second half."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter TrialIntensity = new(
            "banks.trial_intensity",
            5,
            0,
            1000,
            "",
            "β: how strongly it then turns to the leverage with the best return on own funds."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter SharePremium = new(
            "banks.share_premium",
            4,
            0.01,
            100,
            "",
            "Divides the dividend yield when it compares shares with loans."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Chartism = new(
            "banks.chartism",
            0,
            0,
            1,
            "share",
            "Weight of the price trend in the return that it expects of a share: 0 for a fundamentalist, 1 for a chartist."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Adaptation = new(
            "banks.adaptation",
            0.1,
            0,
            10,
            "",
            "ε of the exponential rule: a weight grows by ε × its return above the mean."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter SupplyExponent = new(
            "banks.loan_supply_exponent",
            0.2,
            0,
            2,
            "",
            "It offers its loan target × (r / reference rate) to this power."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter ReferenceRate = new(
            "banks.reference_rate",
            1,
            0.001,
            10,
            "per tick",
            "The rate from which it offers its whole loan target."
        );
        public static readonly SwitchParameter BorrowForDividends = new(
            "banks.borrow_for_dividends",
            false,
            "Whether it pays out own funds above its target even when it lacks the reserves."
        );
        public static readonly SwitchParameter HoldBankShares = new(
            "banks.hold_bank_shares",
            true,
            "Whether banks buy each other's shares."
        );
        public static readonly ListParameter Resolution = new(
            "banks.resolution",
            ["bail-in"],
            Procedures,
            "Procedures tried in turn on a failed bank. Liquidation follows if all decline."
        );
        public static readonly ListParameter FirstResolution = new(
            "banks.first_resolution",
            [],
            Procedures,
            "A chain for bank-1 alone; empty means the same as the others'."
        );
        public static readonly SwitchParameter PreferDepositors = new(
            "banks.prefer_depositors",
            false,
            "Whether a bail-in cuts other unsecured debts before deposits, rather than pro rata."
        );
        public static readonly RealParameter CapitalRatio = new(
            "banks.capital_ratio",
            0.08,
            0,
            1,
            "share",
            "Own funds after a bail-in or bailout, over risk-weighted assets."
        );
        public static readonly RealParameter ShareRiskWeight = new(
            "banks.share_risk_weight",
            3,
            0,
            12.5,
            "",
            "Risk weight of shares. Reserves weigh 0 and commercial loans 1."
        );
        public static readonly RealParameter InterbankRiskWeight = new(
            "banks.interbank_risk_weight",
            0.2,
            0,
            12.5,
            "",
            "Risk weight of loans to banks."
        );
    }

    internal static class Funds
    {
        public static readonly IntegerParameter Count = new(
            "funds.count",
            8,
            1,
            1000,
            "agents",
            "Number of funds; households are dealt to them in turn."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly RealParameter SharePremium = new(
            "funds.share_premium",
            1,
            0.01,
            100,
            "",
            "Divides the dividend yield that a fund expects."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Chartism = new(
            "funds.chartism",
            0,
            0,
            1,
            "share",
            "Weight of the price trend in the return that it expects of a share: 0 for a fundamentalist, 1 for a chartist."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter DepositRate = new(
            "funds.deposit_rate",
            0,
            0,
            0.2,
            "per tick",
            "Interest that its bank pays it."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Adaptation = new(
            "funds.adaptation",
            0.1,
            0,
            10,
            "",
            "ε of the exponential rule: a weight grows by ε × its return above the mean."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter BuyingSpeed = new(
            "funds.buying_speed",
            0.1,
            0,
            1,
            "share",
            "Share of an upward gap to a share target that it closes in a tick."
        )
        {
            IsPerAgent = true,
        };
    }

    internal static class Portfolios
    {
        public static readonly RealParameter MinWeight = new(
            "portfolios.min_weight",
            1e-4,
            1e-9,
            0.5,
            "share",
            "ξ: each weight is kept between ξ and 1 − ξ."
        );
        public static readonly RealParameter LinearAdaptation = new(
            "portfolios.linear_adaptation",
            0.02,
            0,
            10,
            "",
            "ε of the linear rules: a weight gains ε × its return above the mean."
        );
        public static readonly RealParameter RiskAversion = new(
            "portfolios.risk_aversion",
            10,
            0,
            1000,
            "",
            "θ: the risk-averse rule discounts a return by exp(−θ·variance)."
        );
        public static readonly RealParameter Intensity = new(
            "portfolios.logit_intensity",
            20,
            0,
            1000,
            "",
            "β: logit weights are in proportion to exp(β·return)."
        );
        public static readonly RealParameter LoanWeight = new(
            "portfolios.loan_weight",
            0.8,
            0,
            1,
            "share",
            "Weight of loans, or for a fund gilts and bonds, under the fixed-loans rule."
        );
        public static readonly RealParameter NoiseMemory = new(
            "portfolios.noise_memory",
            0.9,
            0,
            1,
            "",
            "ρ: a noise trader's log weight is ρ times its last, plus a normal draw."
        );
        public static readonly RealParameter Noise = new(
            "portfolios.noise",
            0.3,
            0,
            10,
            "",
            "The standard deviation of that draw."
        );
        public static readonly IntegerParameter ChartistLag = new(
            "portfolios.chartist_lag",
            2,
            1,
            1000,
            "ticks",
            "The price trend is over this many."
        );
        public static readonly RealParameter VarianceWeight = new(
            "portfolios.variance_weight",
            0.05,
            0,
            1,
            "share",
            "Weight of the latest return in the variance that investors see."
        );
        public static readonly RealParameter OpeningReturn = new(
            "portfolios.opening_return",
            0.1,
            0,
            10,
            "per tick",
            "Return expected of everything at first."
        )
        {
            IsFixed = true,
        };
        public static readonly IntegerParameter Memory = new(
            "portfolios.memory",
            10,
            1,
            1000,
            "ticks",
            "An expected return is the median of this many."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter BankSpeed = new(
            "portfolios.bank_speed",
            0.1,
            0,
            1,
            "share",
            "Share of the widest gap to a share target that a bank closes in a tick; it closes narrower ones faster."
        );
        public static readonly RealParameter ResaleKept = new(
            "portfolios.resale_kept",
            0.2,
            0,
            1,
            "share",
            "Share of a holding's value that government, central bank, bad bank and intermediaries keep each tick."
        );
        public static readonly RealParameter ResaleCutOff = new(
            "portfolios.resale_cut_off",
            1e-4,
            0,
            1,
            "share of the issue",
            "They sell all of a holding smaller than this."
        );
        public static readonly RealParameter IntermediaryThreshold = new(
            "portfolios.intermediary_threshold",
            0,
            0,
            Most,
            Money,
            "An intermediary closes when its shares are worth no more than this."
        );
    }
}

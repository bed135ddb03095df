namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    internal static class Firms
    {
        public static readonly IntegerParameter Count = new(
            "firms.count",
            52,
            1,
            100_000,
            "agents",
            "Number of firms, dealt to the sectors in turn."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly IntegerParameter Sectors = new(
            "firms.sectors",
            52,
            1,
            1000,
            "sectors",
            "Number of goods: the size of the table's top-left block. With no table, at most one for each firm."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly TableParameter IoTable = new(
            "firms.io_table",
            Sectors,
            "Input-output table, with a column for each buyer. It takes the place of firms.network."
        );
        public static readonly RowsParameter Listing = new(
            "firms.listing",
            ["name", "sector", "market_value"],
            "Named firms, in place of firms.count and firms.sectors. Market values are scaled to a mean of firms.share_value."
        );
        public static readonly ChoiceParameter Network = new(
            "firms.network",
            ["homogeneous", "random", "diagonal", "self-biasing", "chain"],
            "Which goods each sector uses."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter SelfBias = new(
            "firms.self_bias",
            2,
            0,
            1000,
            "weight",
            "Weight of a sector's own good in the self-biasing network."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter OtherBias = new(
            "firms.other_bias",
            1,
            0,
            1000,
            "weight",
            "Weight of each other good there."
        )
        {
            IsFixed = true,
        };
        public static readonly IntegerParameter ChainLength = new(
            "firms.chain_length",
            3,
            1,
            1000,
            "stages",
            "The first stage uses its own goods, and each later one those of the stage before."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter Cash = new(
            "firms.cash",
            8e8,
            0,
            Most,
            Money,
            "Each firm's opening deposit."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly ChoiceParameter Account = new(
            "firms.account",
            ["bank", "outside"],
            "Where it keeps its money. An exogenous agent keeps it outside the banks, at the central bank."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter DepositRate = new(
            "firms.deposit_rate",
            0,
            0,
            0.2,
            "per tick",
            "Interest that its bank pays it."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter ShareValue = new(
            "firms.share_value",
            8e8,
            0,
            Most,
            Money,
            "Opening value of its shares, held equally by the banks."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter Output = new(
            "firms.output",
            32,
            0,
            10_000,
            "goods",
            "Its opening stock and output target."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter Price = new("firms.price", 8.25e7, 0, Most, Money, "Its opening price.")
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly RealParameter Wage = new(
            "firms.wage",
            6.75e7,
            0,
            Most,
            Money,
            "Wage bid for a unit of labour."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter WageAdaptation = new(
            "firms.wage_adaptation",
            0.01,
            0,
            1,
            "share",
            "The largest step of a competing wage, which stays below 100 times that one."
        )
        {
            IsPerAgent = true,
        };
        public static readonly ChoiceParameter Technology = new(
            "firms.technology",
            ["cobb-douglas", "leontief", "labour-only"],
            "A sector that buys no inputs uses labour only."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Productivity = new(
            "firms.productivity",
            21,
            0.01,
            1000,
            "",
            "Z of Cobb-Douglas and Leontief technology."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter LabourShare = new(
            "firms.labour_share",
            0.7,
            0.05,
            1,
            "share",
            "α of both."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter LabourOnlyProductivity = new(
            "firms.labour_only_productivity",
            1.2,
            0.01,
            1000,
            "",
            "Z in labour-only output Z·L^α."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter LabourOnlyExponent = new(
            "firms.labour_only_exponent",
            1,
            0.05,
            1,
            "",
            "α in that function."
        )
        {
            IsPerAgent = true,
        };
        public static readonly SwitchParameter AutoTune = new(
            "firms.auto_tune",
            true,
            "Whether Leontief's Z and α are set from the next two targets. Z then moves in proportion to firms.productivity."
        );
        public static readonly RealParameter TunedEmployment = new(
            "firms.tuned_employment",
            0.95,
            0.01,
            1,
            "share",
            "Share of all labour that the opening output needs."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter TunedInputs = new(
            "firms.tuned_inputs",
            0.25,
            0.01,
            1,
            "share",
            "Goods used up for each good made."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter Adaptation = new(
            "firms.adaptation",
            0.05,
            0,
            1,
            "share",
            "ε: the largest step of the output target, as a share of itself or of its gap to demand."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Optimism = new(
            "firms.optimism",
            0.04,
            0,
            0.9,
            "share",
            "φ: the share of the target that a firm is content to leave unsold."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter RemoteOutput = new(
            "firms.remote_output",
            32,
            0,
            10_000,
            "goods",
            "The next output target, under remote control."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter PriceExponent = new(
            "firms.price_exponent",
            1.0 / 3,
            0,
            2,
            "",
            "Elasticity of the price to the output target."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter PriceSmoothing = new(
            "firms.price_smoothing",
            0.01,
            1e-6,
            100,
            "goods",
            "ξ: added to both targets in that rule, to calm it near zero."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter PriceFloor = new(
            "firms.price_floor",
            1.1,
            0,
            10,
            "× unit cost",
            "Lowest coupled price."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter PriceCap = new(
            "firms.price_cap",
            100,
            1,
            1000,
            "× opening price",
            "Highest coupled or optimistic price; it overrides the floor."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter PriceAdaptation = new(
            "firms.price_adaptation",
            0.04,
            0,
            1,
            "share",
            "ε: the largest step of an optimistic price, which stays from 1.01 to 1,000 times unit cost."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter PriceOptimism = new(
            "firms.price_optimism",
            1e-5,
            0,
            1,
            "share",
            "φ: it rises while less than this share of the target is unsold."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter RemotePrice = new(
            "firms.remote_price",
            8.25e7,
            0,
            Most,
            Money,
            "The next price, under remote control."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter CreditAffinity = new(
            "firms.credit_affinity",
            1.5,
            0.01,
            10,
            "",
            "a of the concave and affinity rules."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter FullCreditRate = new(
            "firms.full_credit_rate",
            0,
            0,
            1,
            "per tick",
            "ν: the rate up to which it borrows all that it needs; r and M count from here."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter FullCreditShare = new(
            "firms.full_credit_share",
            0,
            0,
            1,
            "× markup",
            "κ: added to that rate."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter AverseRate = new(
            "firms.averse_rate",
            0.02,
            0,
            10,
            "per tick",
            "The most that a risk-averse firm pays."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter LiquidityStart = new(
            "firms.liquidity_start",
            1e9,
            0,
            Most,
            Money,
            "Money kept back from dividends at first, on top of what is owed."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter LiquidityEnd = new(
            "firms.liquidity_end",
            1e8,
            0,
            Most,
            Money,
            "Money kept back in the long run."
        )
        {
            IsPerAgent = true,
        };
        public static readonly IntegerParameter LiquidityTicks = new(
            "firms.liquidity_ticks",
            150,
            1,
            100_000,
            "ticks",
            "T: the target moves from the one to the other as (t/T)^0.2."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter LiquidityWeight = new(
            "firms.liquidity_weight",
            0.1,
            0,
            1,
            "share",
            "Weight of the latest target in the smoothed one."
        )
        {
            IsPerAgent = true,
        };
        public static readonly IntegerParameter StickyFrom = new(
            "firms.sticky_from",
            100,
            0,
            1_000_000,
            "tick",
            "Dividends are sticky from this tick on."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter StickyWeight = new(
            "firms.sticky_weight",
            0.4,
            0,
            1,
            "share",
            "Weight of the affordable dividend in the sticky envelope."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter StickyBand = new(
            "firms.sticky_band",
            0.02,
            0,
            1,
            "share",
            "The most that the envelope moves in a tick."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter BankruptcyCash = new(
            "firms.bankruptcy_cash_share",
            0.9,
            0,
            1,
            "share",
            "Share of a bankrupt firm's deposit paid to its creditors."
        );
    }

    internal static class Goods
    {
        public static readonly RealParameter UseLoss = new(
            "goods.use_loss",
            1,
            0,
            1,
            "share",
            "δ_C: the share of an input that using it destroys. In a formula, i is the sector."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Decay = new(
            "goods.decay",
            1,
            0,
            1,
            "share",
            "δ_D: the share of a stock lost at the end of a tick."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter PublicWeight = new(
            "goods.public_weight",
            1,
            0,
            1000,
            "weight",
            "The sector's weight in public purchases."
        )
        {
            IsPerAgent = true,
        };
    }
}

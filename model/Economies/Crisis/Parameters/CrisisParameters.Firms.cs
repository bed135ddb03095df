namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>Firms (4.4): their number, input network (4.10), opening stocks and wage bids.</summary>
    internal static class Firms
    {
        public static readonly IntegerParameter Count = new(
            "firms.count",
            defaultValue: 52,
            min: 1,
            max: 100_000,
            unit: "agents",
            "The number of firms. They are dealt to the sectors in turn."
        )
        {
            IsFixed = true,
            IsSize = true,
        };

        public static readonly IntegerParameter Sectors = new(
            "firms.sectors",
            defaultValue: 52,
            min: 1,
            max: 1000,
            unit: "sectors",
            "The number of goods, which is the size of the table's top-left block. With "
                + "no table, there is at most one for each firm."
        )
        {
            IsFixed = true,
            IsSize = true,
        };

        public static readonly TableParameter IoTable = new(
            "firms.io_table",
            Sectors,
            "An input-output table, with a column for each buyer. It takes the place of firms.network."
        );

        public static readonly RowsParameter Listing = new(
            "firms.listing",
            ["name", "sector", "market_value"],
            "A table of named firms, in place of firms.count and firms.sectors. Market "
                + "values are scaled to a mean of firms.share_value."
        );

        public static readonly ChoiceParameter Network = new(
            "firms.network",
            ["homogeneous", "random", "diagonal", "self-biasing", "chain"],
            "The pattern of goods that each sector uses as inputs, where no table is given."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter SelfBias = new(
            "firms.self_bias",
            defaultValue: 2,
            min: 0,
            max: 1000,
            unit: "weight",
            "The weight of a sector's own good among its inputs, in the self-biasing network."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter OtherBias = new(
            "firms.other_bias",
            defaultValue: 1,
            min: 0,
            max: 1000,
            unit: "weight",
            "The weight of each other good among a sector's inputs, in the self-biasing network."
        )
        {
            IsFixed = true,
        };

        public static readonly IntegerParameter ChainLength = new(
            "firms.chain_length",
            defaultValue: 3,
            min: 1,
            max: 1000,
            unit: "stages",
            "The number of stages in the chain network. The first uses its own goods, "
                + "and each later one those of the stage before."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter Cash = new(
            "firms.cash",
            defaultValue: 8e8,
            min: 0,
            max: MostMoney,
            unit: Money,
            "A firm's opening deposit."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };

        public static readonly ChoiceParameter Account = new(
            "firms.account",
            ["bank", "outside"],
            "Where a firm keeps its money: at a bank, or if it is exogenous, outside them at the central bank."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };

        public static readonly RealParameter DepositRate = new(
            "firms.deposit_rate",
            defaultValue: 0,
            min: 0,
            max: 0.2,
            unit: "per tick",
            "The interest rate that a firm's bank pays on its deposit."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter ShareValue = new(
            "firms.share_value",
            defaultValue: 8e8,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The opening value of a firm's shares, which the banks hold equally."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };

        public static readonly RealParameter Output = new(
            "firms.output",
            defaultValue: 32,
            min: 0,
            max: 10_000,
            unit: "goods",
            "A firm's opening stock of its good, and its first output target."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };

        public static readonly RealParameter Price = new(
            "firms.price",
            defaultValue: 8.25e7,
            min: 0,
            max: MostMoney,
            unit: Money,
            "A firm's opening price for a unit of its good."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };

        public static readonly RealParameter Wage = new(
            "firms.wage",
            defaultValue: 6.75e7,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The wage that a firm bids for a unit of labour, or starts from under the competition rule."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter WageAdaptation = new(
            "firms.wage_adaptation",
            defaultValue: 0.01,
            min: 0,
            max: 1,
            unit: "share",
            "The largest step of a wage bid under the competition rule. The bid never passes 100 times firms.wage."
        )
        {
            IsPerAgent = true,
        };
    }
}

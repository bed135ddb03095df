namespace Crisis.Sfc;

// The flows that the rules know by name.
public sealed partial class Flow
{
    private static readonly List<Flow> Standard = [];

    /// <summary>Final consumption.</summary>
    public static Flow Consumption { get; } =
        Define("consumption", FlowClass.Current, Roles.Household | Roles.RestOfWorld, Roles.Producer);

    /// <summary>Goods that the government buys.</summary>
    public static Flow PublicPurchases { get; } =
        Define("public-purchases", FlowClass.Current, Roles.Government, Roles.Producer);

    /// <summary>Goods that producers buy from each other to use up.</summary>
    public static Flow Inputs { get; } = Define("inputs", FlowClass.Current, Roles.Producer, Roles.Producer);

    /// <summary>Purchases of capital goods.</summary>
    public static Flow Investment { get; } = Define("investment", FlowClass.Current, Roles.Any, Roles.Producer);

    /// <summary>Gross wages.</summary>
    public static Flow Wages { get; } =
        Define("wages", FlowClass.Current, Roles.Any & ~Roles.Household, Roles.Household);

    /// <summary>Taxes on sales, which are part of GDP.</summary>
    public static Flow ProductTax { get; } = Define("product-tax", FlowClass.Current, Roles.Any, Roles.Government);

    /// <summary>Taxes on wages, profits and dividends.</summary>
    public static Flow IncomeTax { get; } = Define("income-tax", FlowClass.Current, Roles.Any, Roles.Government);

    /// <summary>Welfare and unemployment benefit.</summary>
    public static Flow Benefits { get; } = Define("benefits", FlowClass.Current, Roles.Government, Roles.Household);

    /// <summary>Benefit paid back.</summary>
    public static Flow Restitution { get; } =
        Define("restitution", FlowClass.Current, Roles.Household, Roles.Government);

    /// <summary>Gross dividends.</summary>
    public static Flow Dividends { get; } =
        Define("dividends", FlowClass.Current, Roles.Any & ~(Roles.Household | Roles.Government), Roles.Any);

    /// <summary>Interest on deposits.</summary>
    public static Flow DepositInterest { get; } = Define("deposit-interest", FlowClass.Current, Roles.Bank, Roles.Any);

    /// <summary>Interest on contracts in the loan register, unless the central bank is the lender.</summary>
    public static Flow LoanInterest { get; } =
        Define("loan-interest", FlowClass.Current, Roles.Any, Roles.Any & ~Roles.CentralBank);

    /// <summary>Interest on the central bank's loans.</summary>
    public static Flow CentralBankInterest { get; } =
        Define("central-bank-interest", FlowClass.Current, Roles.Any, Roles.CentralBank);

    /// <summary>Interest on reserves.</summary>
    public static Flow ReserveInterest { get; } =
        Define("reserve-interest", FlowClass.Current, Roles.CentralBank, Roles.Bank);

    /// <summary>Coupons, and interest on bills.</summary>
    public static Flow BondInterest { get; } = Define("bond-interest", FlowClass.Current, Roles.Any, Roles.Any);

    /// <summary>The central bank's remitted profit.</summary>
    public static Flow CentralBankProfit { get; } =
        Define("central-bank-profit", FlowClass.Current, Roles.CentralBank, Roles.Government);

    /// <summary>A one-off gift of wealth.</summary>
    public static Flow CapitalTransfer { get; } = Define("capital-transfer", FlowClass.CapitalTransfer);

    /// <summary>Public money that fills a hole in a resolution.</summary>
    public static Flow PublicSupport { get; } =
        Define("public-support", FlowClass.CapitalTransfer, Roles.Government | Roles.CentralBank, Roles.Any);

    /// <summary>Goods entering stock from production.</summary>
    public static Flow Output { get; } = Define("output", FlowClass.Current, isInternal: true);

    /// <summary>Goods entering stock from a purchase.</summary>
    public static Flow StockBought { get; } = Define("stock-bought", FlowClass.Current, isInternal: true);

    /// <summary>Goods leaving stock in a sale.</summary>
    public static Flow CostOfSales { get; } = Define("cost-of-sales", FlowClass.Current, isInternal: true);

    /// <summary>Goods used up in production, or consumed from stock.</summary>
    public static Flow StockUsed { get; } = Define("stock-used", FlowClass.Current, isInternal: true);

    /// <summary>Goods that decay.</summary>
    public static Flow Spoilage { get; } = Define("spoilage", FlowClass.Current, isInternal: true);

    /// <summary>Fixed capital entering stock from a purchase.</summary>
    public static Flow CapitalFormation { get; } = Define("capital-formation", FlowClass.Current, isInternal: true);

    /// <summary>Fixed capital wearing out.</summary>
    public static Flow Depreciation { get; } = Define("depreciation", FlowClass.Current, isInternal: true);

    /// <summary>A new loan or advance.</summary>
    public static Flow Lending { get; } = Define("lending", FlowClass.Financial);

    /// <summary>Principal paid back.</summary>
    public static Flow Repayment { get; } = Define("repayment", FlowClass.Financial);

    /// <summary>An issue, trade or redemption of securities, or a sale of a loan.</summary>
    public static Flow AssetSale { get; } = Define("asset-sale", FlowClass.Financial);

    /// <summary>Money moving between one holder's accounts.</summary>
    public static Flow AccountMove { get; } = Define("account-move", FlowClass.Financial);

    /// <summary>A claim paid in a resolution.</summary>
    public static Flow ResolutionPayout { get; } = Define("resolution-payout", FlowClass.Financial);

    /// <summary>
    /// The money that pays such a claim, kept apart because the payee's deposit may itself be a claim in a resolution.
    /// </summary>
    public static Flow PayoutMoney { get; } = Define("payout-money", FlowClass.Financial);

    /// <summary>A claim exchanged for shares in a resolution.</summary>
    public static Flow Conversion { get; } = Define("conversion", FlowClass.Financial);

    /// <summary>A deposit taken over by another bank in a resolution.</summary>
    public static Flow Assumption { get; } = Define("assumption", FlowClass.Financial);

    /// <summary>A holding gain or loss.</summary>
    public static Flow Revaluation { get; } = Define("revaluation", FlowClass.Revaluation);

    /// <summary>The opening stocks; tick 0 only.</summary>
    public static Flow Opening { get; } = Define("opening", FlowClass.OtherChange);

    /// <summary>A claim cancelled outside a resolution.</summary>
    public static Flow WriteOff { get; } = Define("write-off", FlowClass.OtherChange);

    /// <summary>A claim cancelled in a resolution.</summary>
    public static Flow ResolutionLoss { get; } = Define("resolution-loss", FlowClass.OtherChange);

    /// <summary>Real assets lost to a catastrophe or a closure.</summary>
    public static Flow Destruction { get; } = Define("destruction", FlowClass.OtherChange);

    internal static IReadOnlyList<Flow> BuiltIn => Standard;

    private static Flow Define(
        string name,
        FlowClass flowClass,
        Roles payers = Roles.Any,
        Roles payees = Roles.Any,
        bool isInternal = false
    )
    {
        var flow = new Flow(name, flowClass, payers, payees, isInternal) { Slot = Standard.Count };
        Standard.Add(flow);
        return flow;
    }
}

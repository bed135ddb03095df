namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The parameters of the CRISIS Standard Model. Defaults are those of its master dashboard; a tick is a quarter.</summary>
internal static class CrisisParameters
{
    private const string Money = Parameter.Money;
    private const double Most = 1e18;

    private static readonly string[] Procedures = ["bail-in", "bailout", "purchase-and-assumption", "liquidation"];

    public static IEnumerable<(Parameter, string)> Conflicts(ParameterValues values)
    {
        if (values.Get(Firms.IoTable) is not "" && values[Firms.Sectors] > values[Firms.Count])
        {
            yield return (Firms.Sectors, $"each of the table's {values[Firms.Sectors]} sectors needs a firm, but firms.count is {values[Firms.Count]}");
        }

        foreach (ListParameter chain in new[] { Banks.Resolution, Banks.FirstResolution }.Where(chain => values[chain].SkipLast(1).Contains("liquidation")))
        {
            yield return (chain, "liquidation never declines, so nothing after it would be tried; put it last");
        }
    }

    internal static class Households
    {
        public static readonly IntegerParameter Count = new("households.count", 1000, 1, 10_000_000, "agents", "Number of households.") { IsFixed = true, IsSize = true };
        public static readonly RealParameter Cash = new("households.cash", 2.025e8, 0, Most, Money, "Each household's opening wealth.") { IsFixed = true };
        public static readonly RealParameter FundShare = new("households.opening_fund_share", 0.2, 0, 1, "share", "Share of that wealth held in its fund.") { IsFixed = true };
        public static readonly RealParameter Labour = new("households.labour", 2.5, 0, 1000, "labour", "Labour that each offers in a tick.");
        public static readonly RealParameter Wage = new("households.wage", 6.75e7, 0, Most, Money, "Wage asked for a unit of labour.");
        public static readonly RealParameter Propensity = new("households.propensity", 0.8, 0, 1, "share", "C in the consumption budget min(C·D^α, D), where D is free deposits.");
        public static readonly RealParameter WealthExponent = new("households.wealth_exponent", 1, 0, 2, "", "α in that budget.");
        public static readonly RealParameter Substitution = new("households.substitution", 0.8, 0, 0.99, "", "ρ of the CES basket; 0 spends equally on every good.");
        public static readonly RealParameter FundTarget = new("households.fund_target", 1.35e8, 0, Most, Money, "Value that each wants in its fund.");
        public static readonly RealParameter Withdrawal = new("households.withdrawal_rate", 1, 0, 1, "share", "Share of any excess over that target that it asks back.");
        public static readonly RealParameter Contribution = new("households.contribution_rate", 0.9, 0, 1, "share", "Most of its deposits that it pays in to reach the target.");
    }

    internal static class Firms
    {
        public static readonly IntegerParameter Count = new("firms.count", 52, 1, 100_000, "agents", "Number of firms, dealt to the sectors in turn.") { IsFixed = true, IsSize = true };
        public static readonly IntegerParameter Sectors = new("firms.sectors", 52, 1, 1000, "sectors", "Number of goods: the size of the table's top-left block. With no table, at most one for each firm.") { IsFixed = true, IsSize = true };
        public static readonly TableParameter IoTable = new("firms.io_table", Sectors, "Input-output table, with a column for each buyer. Without one, every sector uses every good equally.");
        public static readonly RealParameter Cash = new("firms.cash", 8e8, 0, Most, Money, "Each firm's opening deposit.") { IsFixed = true };
        public static readonly RealParameter ShareValue = new("firms.share_value", 8e8, 0, Most, Money, "Opening value of its shares, held equally by the banks.") { IsFixed = true };
        public static readonly RealParameter Output = new("firms.output", 32, 0, 10_000, "goods", "Its opening stock and output target.") { IsFixed = true };
        public static readonly RealParameter Price = new("firms.price", 8.25e7, 0, Most, Money, "Its opening price.") { IsFixed = true };
        public static readonly RealParameter Wage = new("firms.wage", 6.75e7, 0, Most, Money, "Wage bid for a unit of labour.");
        public static readonly RealParameter Productivity = new("firms.productivity", 21, 0.01, 1000, "", "Z in output (Z·L)^α · Π g^((1−α)·w).");
        public static readonly RealParameter LabourShare = new("firms.labour_share", 0.7, 0.05, 1, "share", "α in that function.");
        public static readonly RealParameter LabourOnlyProductivity = new("firms.labour_only_productivity", 1.2, 0.01, 1000, "", "Output for a unit of labour in a sector that buys no inputs.");
        public static readonly RealParameter Adaptation = new("firms.adaptation", 0.05, 0, 1, "share", "ε: the most of its gap to demand that the output target closes in a tick.");
        public static readonly RealParameter Optimism = new("firms.optimism", 0.04, 0, 0.9, "share", "φ: the share of the target that a firm is content to leave unsold.");
        public static readonly RealParameter PriceExponent = new("firms.price_exponent", 1.0 / 3, 0, 2, "", "Elasticity of the price to the output target.");
        public static readonly RealParameter PriceSmoothing = new("firms.price_smoothing", 0.01, 1e-6, 100, "goods", "ξ: added to both targets in that rule, to calm it near zero.");
        public static readonly RealParameter PriceFloor = new("firms.price_floor", 1.1, 0, 10, "× unit cost", "Lowest price.");
        public static readonly RealParameter PriceCap = new("firms.price_cap", 100, 1, 1000, "× opening price", "Highest price; it overrides the floor.");
        public static readonly ChoiceParameter CreditDemand = new("firms.credit_demand", ["concave", "affinity"], "Share of its need that a firm borrows at rate r and markup M: concave is 1 − (r/M)^a, as the original program behaves; affinity is (1 − r/M)^a, as its manual says.");
        public static readonly RealParameter CreditAffinity = new("firms.credit_affinity", 1.5, 0.01, 10, "", "a in that rule.");
        public static readonly RealParameter FullCreditRate = new("firms.full_credit_rate", 0, 0, 1, "per tick", "ν: the rate up to which it borrows all that it needs; r and M count from here.");
        public static readonly RealParameter LiquidityStart = new("firms.liquidity_start", 1e9, 0, Most, Money, "Money kept back from dividends at first, on top of what is owed.");
        public static readonly RealParameter LiquidityEnd = new("firms.liquidity_end", 1e8, 0, Most, Money, "Money kept back in the long run.");
        public static readonly IntegerParameter LiquidityTicks = new("firms.liquidity_ticks", 150, 1, 100_000, "ticks", "T: the target moves from the one to the other as (t/T)^0.2.");
        public static readonly IntegerParameter StickyFrom = new("firms.sticky_from", 100, 0, 1_000_000, "tick", "Dividends are sticky from this tick on.");
        public static readonly RealParameter StickyWeight = new("firms.sticky_weight", 0.4, 0, 1, "share", "Weight of the affordable dividend in the sticky envelope.");
        public static readonly RealParameter StickyBand = new("firms.sticky_band", 0.02, 0, 1, "share", "The most that the envelope moves in a tick.");
        public static readonly RealParameter BankruptcyCash = new("firms.bankruptcy_cash_share", 0.9, 0, 1, "share", "Share of a bankrupt firm's deposit paid to its creditors.");
    }

    internal static class Banks
    {
        public static readonly IntegerParameter Count = new("banks.count", 4, 1, 1000, "agents", "Number of banks; accounts are dealt to them in turn.") { IsFixed = true, IsSize = true };
        public static readonly RealParameter Cash = new("banks.cash", 1.7e9, 0, Most, Money, "Each bank's opening reserves, beyond those that back its deposits.") { IsFixed = true };
        public static readonly RealParameter ShareValue = new("banks.share_value", 1.7e9, 0, Most, Money, "Opening value of its shares, held equally by the funds.") { IsFixed = true };
        public static readonly RealParameter EquityTarget = new("banks.equity_target", 3.5e9, 0, Most, Money, "The most own funds that it levers; any more is paid out.");
        public static readonly RealParameter Leverage = new("banks.leverage", 20, 0, 100, "× own funds", "Size of its portfolio of loans and shares.");
        public static readonly RealParameter SharePremium = new("banks.share_premium", 4, 0.01, 100, "", "Divides the dividend yield when it compares shares with loans.");
        public static readonly RealParameter SupplyExponent = new("banks.loan_supply_exponent", 0.2, 0, 2, "", "It offers its loan target × (r / reference rate) to this power.");
        public static readonly RealParameter ReferenceRate = new("banks.reference_rate", 1, 0.001, 10, "per tick", "The rate from which it offers its whole loan target.");
        public static readonly RealParameter DepositRate = new("banks.deposit_rate", 0, 0, 0.2, "per tick", "Interest on deposits.");
        public static readonly SwitchParameter HoldBankShares = new("banks.hold_bank_shares", true, "Whether banks buy each other's shares.");
        public static readonly ListParameter Resolution = new("banks.resolution", ["bail-in"], Procedures, "Procedures tried in turn on a failed bank. Liquidation follows if all decline.");
        public static readonly ListParameter FirstResolution = new("banks.first_resolution", [], Procedures, "A chain for bank-1 alone; empty means the same as the others'.");
        public static readonly SwitchParameter PreferDepositors = new("banks.prefer_depositors", false, "Whether a bail-in cuts other unsecured debts before deposits, rather than pro rata.");
        public static readonly RealParameter CapitalRatio = new("banks.capital_ratio", 0.08, 0, 1, "share", "Own funds after a bail-in or bailout, over risk-weighted assets.");
        public static readonly RealParameter ShareRiskWeight = new("banks.share_risk_weight", 3, 0, 12.5, "", "Risk weight of shares. Reserves weigh 0 and commercial loans 1.");
        public static readonly RealParameter InterbankRiskWeight = new("banks.interbank_risk_weight", 0.2, 0, 12.5, "", "Risk weight of loans to banks.");
    }

    internal static class Funds
    {
        public static readonly IntegerParameter Count = new("funds.count", 8, 1, 1000, "agents", "Number of funds; households are dealt to them in turn.") { IsFixed = true, IsSize = true };
        public static readonly RealParameter SharePremium = new("funds.share_premium", 1, 0.01, 100, "", "Divides the dividend yield that a fund expects.");
        public static readonly RealParameter BuyingSpeed = new("funds.buying_speed", 0.1, 0, 1, "share", "Share of an upward gap to a share target that it closes in a tick.");
    }

    internal static class Portfolios
    {
        public static readonly RealParameter Adaptation = new("portfolios.adaptation", 0.1, 0, 10, "", "ε of the exponential rule: a weight grows by ε × its return above the mean.");
        public static readonly RealParameter MinWeight = new("portfolios.min_weight", 1e-4, 1e-9, 0.5, "share", "ξ: each weight is kept between ξ and 1 − ξ.");
        public static readonly RealParameter OpeningReturn = new("portfolios.opening_return", 0.1, 0, 10, "per tick", "Return expected of everything at first.") { IsFixed = true };
        public static readonly IntegerParameter Memory = new("portfolios.memory", 10, 1, 1000, "ticks", "An expected return is the median of this many.") { IsFixed = true };
        public static readonly RealParameter BankSpeed = new("portfolios.bank_speed", 0.1, 0, 1, "share", "Share of the widest gap to a share target that a bank closes in a tick; it closes narrower ones faster.");
        public static readonly RealParameter ResaleKept = new("portfolios.resale_kept", 0.2, 0, 1, "share", "Share of a holding's value that government, central bank, bad bank and intermediaries keep each tick.");
        public static readonly RealParameter ResaleCutOff = new("portfolios.resale_cut_off", 1e-4, 0, 1, "share of the issue", "They sell all of a holding smaller than this.");
        public static readonly RealParameter IntermediaryThreshold = new("portfolios.intermediary_threshold", 0, 0, Most, Money, "An intermediary closes when its shares are worth no more than this.");
    }

    internal static class Clearing
    {
        public static readonly ChoiceParameter LoanRates = new("markets.loan_rates", ["pairwise", "single"], "One loan rate for each lender and borrower, or one for all.");
        public static readonly RealParameter RateSensitivity = new("markets.rate_sensitivity", 2, 0, 20, "", "How strongly each side of a pair turns to better rates.");
        public static readonly RealParameter MaxRate = new("markets.max_loan_rate", 10, 0, 10, "per tick", "Highest loan rate.");
        public static readonly RealParameter ShareFloor = new("markets.share_floor", 1, 0, Most, Money, "The least that an issuer's shares can together be worth on the exchange.");
        public static readonly SwitchParameter Interbank = new("markets.interbank", false, "Whether banks with spare reserves lend to those with repos, at the policy rate.");
        public static readonly RealParameter InterbankShare = new("markets.interbank_share", 0.5, 0, 1, "share", "Share of its reserves that such a bank offers.");
    }

    internal static class Government
    {
        public static readonly RealParameter Cash = new("government.cash", 1e15, 0, Most, Money, "Its opening account at the central bank, owed back as an advance, and its target for that account.") { IsFixed = true };
        public static readonly RealParameter GoodsTax = new("government.goods_tax", 0.1, 0, 1, "share", "Withheld from every payment for goods, inputs too.");
        public static readonly RealParameter WageTax = new("government.wage_tax", 0.1, 0, 1, "share", "Withheld from wages.");
        public static readonly RealParameter DividendTax = new("government.dividend_tax", 0.075, 0, 1, "share", "Withheld from dividends.");
        public static readonly RealParameter WageWeight = new("government.wage_weight", 0.4, 0, 1, "weight", "Weight of wages in the budget.");
        public static readonly RealParameter GoodsWeight = new("government.goods_weight", 0.4, 0, 1, "weight", "Weight of goods, spent equally on every sector.");
        public static readonly RealParameter WelfareWeight = new("government.welfare_weight", 0.2, 0, 1, "weight", "Weight of welfare, all spent only if nobody works.");
        public static readonly RealParameter Wage = new("government.wage", 6.75e7, 0, Most, Money, "Wage bid for a unit of labour.");
        public static readonly RealParameter TaxSpent = new("government.tax_spent", 0.9, 0, 1, "share", "Share of last tick's taxes spent while its account is not above target.");
        public static readonly IntegerParameter RescueHorizon = new("government.rescue_horizon", 200, 1, 10_000, "ticks", "The cost of a rescue is cut from the budget over this many ticks.");
        public static readonly RealParameter RescueLimit = new("government.rescue_limit", 1e15, 0, Most, Money, "The most that it pays for one bailout or purchase and assumption.");
    }

    internal static class CentralBank
    {
        public static readonly RealParameter Rate = new("central_bank.rate", 0.0002, 0, 1, "per tick", "Base policy rate.");
        public static readonly RealParameter Spread = new("central_bank.spread", 0.00005, 0, 1, "per tick", "Added to the policy rate for repos.");
        public static readonly RealParameter OutputResponse = new("central_bank.output_response", 0.5, 0, 10, "", "η: the rate rises by η × ln(recent output / mean output).");
        public static readonly RealParameter Smoothing = new("central_bank.smoothing", 7, 1, 1000, "ticks", "β: recent output is an exponential mean with weight 2/(β + 1).");
        public static readonly IntegerParameter Window = new("central_bank.window", 20, 1, 1000, "ticks", "Both means are over this many ticks.") { IsFixed = true };
        public static readonly IntegerParameter RuleFrom = new("central_bank.rule_from", 40, 0, 1_000_000, "tick", "The rule applies from this tick on.");
        public static readonly RealParameter Floor = new("central_bank.floor", 0.001, 0, 1, "per tick", "Under the rule, the lowest policy rate less the spread.");
        public static readonly SwitchParameter Repos = new("central_bank.repos", true, "Whether it lends against collateral to a bank that cannot settle.");
        public static readonly SwitchParameter LoanCollateral = new("central_bank.loan_collateral", true, "Whether it takes commercial loans as collateral, as well as shares.");
        public static readonly RealParameter RepoLot = new("central_bank.repo_lot", 0.01, 0, 1, "share of deposits", "The least that it lends at once, collateral permitting.");
    }
}

namespace Crisis.Sfc.Model.Economies.Krug;

internal static partial class KrugParameters
{
    public static class Banks
    {
        public static readonly IntegerParameter Count = new("banks.count", 5, 1, 1000, "agents", "Number of banks.")
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly IntegerParameter LoanYears = new(
            "banks.loan_years",
            10,
            1,
            30,
            "years",
            "A loan's term. Interest is monthly, and principal yearly."
        );
        public static readonly RealParameter LoanMargin = new(
            "banks.loan_margin",
            0.02,
            0,
            0.2,
            "per year",
            "Over the policy rate."
        );
        public static readonly RealParameter RiskPremium = new(
            "banks.risk_premium",
            0.01,
            0,
            1,
            "",
            "Times a firm's debt service over its revenue, up to 15% [A]. The text has 0.1."
        );
        public static readonly RealParameter ReserveRatio = new(
            "banks.reserve_ratio",
            1.0 / 15,
            0,
            1,
            "× deposits",
            "Its reserve target."
        );
        public static readonly ChoiceParameter DayCount = new(
            "banks.day_count",
            ["weekly", "literal"],
            "A tick earns 1/48 of a year's interest and a month's reserves 1/12; or, as in the listing, 1/360 (repos 1/365) and a whole year's."
        );
        public static readonly RealParameter FreezePremium = new(
            "banks.freeze_premium",
            0.1,
            0,
            1,
            "per year",
            "Added to interbank rates while any bank is closed [A]."
        );
        public static readonly IntegerParameter EntryDelay = new(
            "banks.entry_delay",
            24,
            1,
            4800,
            "ticks",
            "A failed bank, fund or dealer is founded again after this, and up to one and a half times as much again."
        );
        public static readonly RealParameter Subscription = new(
            "banks.subscription",
            5000,
            0,
            Most,
            Money,
            "What every household that can then pays in [A]."
        );
    }

    public static class Regulation
    {
        public static readonly ChoiceParameter Accord = new(
            "regulation.accord",
            ["basel3", "basel2"],
            "Basel II has the capital ratio alone: no buffer, surcharge or leverage ratio."
        );
        public static readonly RealParameter CapitalRatio = new(
            "regulation.capital_ratio",
            0.045,
            0,
            1,
            "× risk-weighted assets",
            "The least equity with which a bank may lend."
        );
        public static readonly RealParameter ConservationBuffer = new(
            "regulation.conservation_buffer",
            0.025,
            0,
            1,
            "× risk-weighted assets",
            "Within this and the countercyclical buffer, dividends are limited."
        );
        public static readonly RealParameter CyclicalBuffer = new(
            "regulation.cyclical_buffer",
            0.025,
            0,
            1,
            "× risk-weighted assets",
            "The countercyclical buffer at a credit gap of 10 points."
        );
        public static readonly RealParameter LeverageRatio = new(
            "regulation.leverage_ratio",
            0.03,
            0,
            1,
            "× assets",
            "The least equity with which a bank may lend."
        );
        public static readonly RealParameter Surcharges = new(
            "regulation.surcharges",
            1,
            0,
            10,
            "×",
            "A multiple of the surcharges on large banks, which run from 1% to 3.5%."
        );
        public static readonly RealParameter LiquidityCoverage = new(
            "regulation.liquidity_coverage",
            0,
            0,
            10,
            "ratio",
            "The least liquidity coverage ratio with which a bank may lend; 1 in Basel III, and 0 for none."
        );
        public static readonly RealParameter StableFunding = new(
            "regulation.stable_funding",
            0,
            0,
            10,
            "ratio",
            "The same for the net stable funding ratio."
        );
        public static readonly SwitchParameter TestIncludesLoan = new(
            "regulation.test_includes_loan",
            true,
            "Whether these tests count the loan asked for. The listing's do not."
        );
        public static readonly ChoiceParameter Solvency = new(
            "regulation.solvency",
            ["ledger", "author"],
            "Equity is own funds; or, as in the listing, counts all future interest as owed and earned, and unsold output at its price for ever."
        );
    }

    public static class Resolutions
    {
        public static readonly RealParameter BailoutShare = new(
            "resolution.bailout_share",
            0.25,
            0,
            1,
            "share",
            "An insolvent bank with this share of all banks' assets is bailed out, and so is the last [A]."
        );
        public static readonly ChoiceParameter DepositGap = new(
            "resolution.deposit_gap",
            ["insurance", "bail-in", "levy"],
            "What a closing bank lacks to back its retail deposits falls on the government; on the depositors; or, as in effect in the listing, on the banks that receive them."
        );
        public static readonly ChoiceParameter Loans = new(
            "resolution.loans",
            ["sold", "called"],
            "A closing lender's loans go at par to each borrower's bank; or, as in the listing, are called, and what a firm cannot pay is forgiven."
        );
        public static readonly RealParameter MostDiscount = new(
            "resolution.most_discount",
            0.5,
            0,
            1,
            "share",
            "Bonds in a fire sale lose the share of banks, funds and dealers that are closed, up to this."
        );
    }

    public static class Shadow
    {
        public static readonly IntegerParameter Funds = new(
            "shadow.funds",
            5,
            0,
            1000,
            "agents",
            "Number of money-market funds."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly IntegerParameter Dealers = new(
            "shadow.dealers",
            5,
            0,
            1000,
            "agents",
            "Number of broker-dealers."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly ChoiceParameter Securitisation = new(
            "shadow.securitisation",
            ["swap", "pledge"],
            "A dealer swaps its loans for new bonds, and the government then holds them; or it keeps them, and pledges them itself."
        )
        {
            IsFixed = true,
        };
        public static readonly SwitchParameter Regulated = new(
            "shadow.regulated",
            false,
            "Whether dealers face the banks' capital tests, with market share taken among dealers."
        );
        public static readonly RealParameter CapitalRatio = new(
            "shadow.capital_ratio",
            0.045,
            0,
            1,
            "× risk-weighted assets",
            "A regulated dealer's."
        );
        public static readonly RealParameter LeverageRatio = new(
            "shadow.leverage_ratio",
            0.03,
            0,
            1,
            "× assets",
            "A regulated dealer's."
        );
        public static readonly RealParameter Surcharges = new(
            "shadow.surcharges",
            1,
            0,
            10,
            "×",
            "A regulated dealer's."
        );
        public static readonly SwitchParameter CentralBankAccess = new(
            "shadow.central_bank_access",
            false,
            "Whether the central bank lends a dealer any shortfall, free and unsecured."
        );
        public static readonly RealParameter SmallestDeal = new(
            "shadow.smallest_deal",
            1000,
            0,
            Most,
            Money,
            "Of repos and dealers' loans. A dealer keeps this much money back, and a fund a tenth of it [A]."
        );
        public static readonly RealParameter Confidence = new(
            "shadow.confidence",
            0.9,
            0,
            10,
            "ratio",
            "Households invest in funds while sentiment is at least this share of its level a year before."
        );
        public static readonly RealParameter Panic = new(
            "shadow.panic",
            0.5,
            0,
            10,
            "ratio",
            "They redeem when it is below this."
        );
    }

    public static class Policy
    {
        public static readonly RealParameter OpeningRate = new(
            "central_bank.opening_rate",
            0.01,
            0.0001,
            0.2,
            "per year",
            "The policy rate until the burn-in ends."
        )
        {
            IsFixed = true,
        };
        public static readonly IntegerParameter BurnIn = new(
            "central_bank.burn_in",
            600,
            0,
            1_000_000,
            "ticks",
            "The rule, and the figures that add up to the loss, start after this."
        );
        public static readonly ChoiceParameter Rule = new(
            "central_bank.rule",
            ["listing", "text"],
            "The listing's rule moves the rate in steps of 25 points; the text's Taylor rule sets its level."
        );
        public static readonly RealParameter InflationTarget = new(
            "central_bank.inflation_target",
            0.02,
            0,
            0.2,
            "per year",
            "π*."
        );
        public static readonly RealParameter Credibility = new(
            "central_bank.credibility",
            0.25,
            0,
            1,
            "share",
            "The weight of that target in expected inflation."
        );
        public static readonly RealParameter InflationResponse = new(
            "central_bank.inflation_response",
            1.25,
            0,
            10,
            "",
            "δπ."
        );
        public static readonly RealParameter OutputResponse = new(
            "central_bank.output_response",
            0.25,
            0,
            10,
            "",
            "δx."
        );
        public static readonly RealParameter StabilityResponse = new(
            "central_bank.stability_response",
            0,
            0,
            10,
            "",
            "δs: how hard it leans against the wind."
        );
        public static readonly ChoiceParameter Indicator = new(
            "central_bank.indicator",
            ["credit-gap", "cfsi"],
            "What it leans against: credit over GDP less its trend, or the composite financial stability indicator."
        );
        public static readonly RealParameter LeastRate = new(
            "central_bank.least_rate",
            0.0025,
            0.0001,
            0.2,
            "per year",
            "The floor of the policy rate [A]."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter MostRate = new(
            "central_bank.most_rate",
            0.1,
            0.0001,
            0.2,
            "per year",
            "Its ceiling [A]."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter MacroWeight = new(
            "central_bank.macro_weight",
            0.5,
            0,
            1,
            "share",
            "αL: the weight of macroeconomic against financial stability in the loss."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Krug;

internal static partial class KrugParameters
{
    /// <summary>Banks' loans, reserves and turnover.</summary>
    public static class Banks
    {
        public static readonly IntegerParameter Count = new("banks.count", 5, 1, 1000, "agents", "The number of banks.")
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
            "The term of a loan to a firm. Interest is paid monthly, and principal yearly."
        );

        public static readonly RealParameter LoanMargin = new(
            "banks.loan_margin",
            0.02,
            0,
            0.2,
            "per year",
            "What a bank adds to the policy rate on a loan to a firm, before the risk premium (equation 4.13)."
        );

        public static readonly RealParameter RiskPremium = new(
            "banks.risk_premium",
            0.01,
            0,
            1,
            "",
            "A loan's risk premium is this times the firm's debt service over its revenue, up to 15% (equation "
                + "4.13). The default is from the thesis's listing; its text has 0.1."
        );

        public static readonly RealParameter ReserveRatio = new(
            "banks.reserve_ratio",
            1.0 / 15,
            0,
            1,
            "× deposits",
            "The reserves that a bank aims to hold on average over a month (equation 4.2)."
        );

        public static readonly ChoiceParameter DayCount = new(
            "banks.day_count",
            ["weekly", "literal"],
            "How much of a year's interest is earned: 1/48 by a tick's loan and 1/12 by a month's reserves "
                + "(weekly), or, as in the thesis's listing, 1/360 by a tick's loan, 1/365 by a repo and all of it by "
                + "a month's reserves (literal)."
        );

        public static readonly RealParameter FreezePremium = new(
            "banks.freeze_premium",
            0.1,
            0,
            1,
            "per year",
            "What is added to interbank rates while any bank is closed. The default is from the thesis's listing."
        );

        public static readonly IntegerParameter EntryDelay = new(
            "banks.entry_delay",
            24,
            1,
            4800,
            "ticks",
            "The least time from the failure of a bank, fund or dealer to its successor's founding. Up to one "
                + "and a half times as much is added at random."
        );

        public static readonly RealParameter Subscription = new(
            "banks.subscription",
            5000,
            0,
            MostMoney,
            Money,
            "What each household that can afford it pays in when a bank, fund or dealer is founded again. The "
                + "default is from the thesis's listing."
        );
    }
}

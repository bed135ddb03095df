namespace Crisis.Sfc.Model.Economies.Eurace;

internal static partial class EuraceParameters
{
    /// <summary>The commercial banks (section 3.4).</summary>
    public static class Banks
    {
        public const string PartialRationing = "partial";

        public static readonly IntegerParameter Count = new(
            "banks.count",
            20,
            1,
            1000,
            "agents",
            "The number of banks."
        )
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly RealParameter OpeningEquity = new(
            "banks.opening_equity",
            0.2 * (1 - Math.Exp(-2)),
            0,
            10,
            "× loans",
            "A bank's own funds at the opening [A]."
        )
        {
            IsFixed = true,
            IsPerAgent = true,
        };
        public static readonly IntegerParameter Asked = new(
            "banks.asked",
            2,
            1,
            1000,
            "banks",
            "The number of banks that a firm asks for a loan [A]."
        );
        public static readonly IntegerParameter LoanTerm = new(
            "banks.loan_term",
            18,
            1,
            120,
            "months",
            "T: the term of a loan, which is also the time over which a firm's profit amortises new capital."
        );
        public static readonly RealParameter DefaultSensitivity = new(
            "banks.default_sensitivity",
            0.1,
            0,
            10,
            "",
            "ν: a firm's probability of default is 1 − exp(−ν·debt/equity)."
        );
        public static readonly RealParameter RiskPremium = new(
            "banks.risk_premium",
            3,
            0,
            100,
            "",
            "λB: the loan rate is the policy rate × (1 + λB·PD + ε), with ε drawn from 0 to 1."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter LeverageCap = new(
            "banks.leverage_cap",
            10,
            0,
            100,
            "× own funds",
            "α: the most that a bank's risk-weighted loans may be."
        )
        {
            IsPerAgent = true,
        };
        public static readonly ChoiceParameter CapitalRationing = new(
            "banks.capital_rationing",
            ["full", PartialRationing],
            "How a bank rations a request beyond its leverage cap: it refuses all of it, as in the paper, or cuts"
                + " it to fit, as in the manual."
        );
        public static readonly RealParameter ReserveRatio = new(
            "banks.reserve_ratio",
            0.1,
            0,
            1,
            "× deposits",
            "β: the reserves that a bank must hold. It lends only those above this, and draws an advance to keep "
                + "to it."
        );
        public static readonly RealParameter DepositMarkdown = new(
            "banks.deposit_markdown",
            0.1,
            0,
            1,
            "share",
            "e: deposits earn the policy rate less this share of it."
        )
        {
            IsPerAgent = true,
        };
        public static readonly RealParameter Payout = new(
            "banks.payout",
            0.7,
            0,
            1,
            "share",
            "The share of its net profit that a bank pays as a dividend."
        )
        {
            IsPerAgent = true,
        };
    }

    /// <summary>The central bank, whose policy is fixed.</summary>
    public static class CentralBank
    {
        public static readonly RealParameter Rate = new(
            "central_bank.rate",
            0.05,
            0,
            1,
            "per year",
            "The policy rate, which advances to banks cost."
        );
        public static readonly RealParameter ReservePay = new(
            "central_bank.reserve_pay",
            1,
            0,
            1,
            "× policy rate",
            "The interest on reserves. Only below 1 can the central bank make a profit."
        );
    }
}

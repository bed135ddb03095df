namespace Crisis.Sfc.Model.Economies.Learning;

internal static partial class LearningParameters
{
    /// <summary>The banks, and the loans between them.</summary>
    public static class Banks
    {
        public const string FirstCome = "first-come";

        public static readonly ChoiceParameter Policy = PolicyOf("banks");
        public static readonly IntegerParameter Count = new("banks.count", 5, 1, 1000, "agents", "The number of banks.")
        {
            IsFixed = true,
            IsSize = true,
        };
        public static readonly IntegerParameter Seen = new(
            "banks.seen",
            3,
            1,
            10,
            "banks",
            "The number of banks that a depositor or borrower compares."
        );
        public static readonly RealParameter Capital = new(
            "banks.capital",
            10,
            0,
            1000,
            Wages,
            "The goods that a new bank starts with. Dividends never eat into them."
        );
        public static readonly RealParameter DepositRate = new(
            "banks.deposit_rate",
            0.05,
            0,
            1,
            "per period",
            "The deposit rate that a new bank starts with."
        );
        public static readonly RealParameter LoanRate = new(
            "banks.loan_rate",
            0.15,
            0,
            1,
            "per period",
            "The loan rate that a new bank starts with."
        );
        public static readonly RealParameter MostRate = new(
            "banks.most_rate",
            0.4,
            0,
            1,
            "per period",
            "The highest deposit or loan rate that a bank can set. The lowest is zero."
        );
        public static readonly RealParameter ReserveTarget = new(
            "banks.reserve_target",
            0.3,
            0,
            1,
            "× liabilities",
            "The reserve target that a new bank starts with."
        );
        public static readonly RealParameter Step = new(
            "banks.step",
            0.0005,
            0,
            0.1,
            "",
            "The step in a bank's rates and reserve target. Each period it can move each by up to two steps."
        );
        public static readonly SwitchParameter TargetDividends = new(
            "banks.target_dividends",
            true,
            "Whether a bank pays out the reserves above its target when a period opens."
        );
        public static readonly SwitchParameter ChosenDividends = new(
            "banks.chosen_dividends",
            true,
            "Whether a bank chooses, after lending, how many fifths of its excess reserves to pay out."
        );
        public static readonly RealParameter OvernightRate = new(
            "banks.overnight_rate",
            0.06,
            0,
            1,
            "per period",
            "The interest rate on loans between banks."
        );
        public static readonly IntegerParameter OvernightTerm = new(
            "banks.overnight_term",
            1,
            1,
            2,
            "periods",
            "The term of loans between banks."
        );
        public static readonly ChoiceParameter Queue = new(
            "banks.queue",
            [FirstCome, "pro-rata"],
            "How a failed bank's depositors share its goods."
        );
        public static readonly IntegerParameter Delay = new(
            "banks.entry_delay",
            12,
            1,
            100_000_000,
            "periods",
            "The time from a bank's default to its successor's opening. If it is longer than the run, the bank is"
                + " gone for good."
        );
    }

    /// <summary>The three ratios whose effects the model is meant to show (section "Banks").</summary>
    public static class Regulation
    {
        public static readonly RealParameter ReserveRatio = new(
            "regulation.reserve_ratio",
            0.2,
            0,
            1,
            "× deposits",
            "RR: the least reserves with which a bank may lend or pay out."
        );
        public static readonly RealParameter CapitalRatio = new(
            "regulation.capital_ratio",
            0.08,
            0,
            1,
            "× loans",
            "CR: the least equity, after provisions, with which a bank may lend or pay out."
        );
        public static readonly RealParameter ProvisionRatio = new(
            "regulation.provision_ratio",
            0.02,
            0,
            1,
            "× loans",
            "PR: the provision that a bank must make against its loans to firms."
        );
    }
}

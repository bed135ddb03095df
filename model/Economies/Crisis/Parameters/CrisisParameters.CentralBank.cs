namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>The central bank (4.13): its rate and its lending.</summary>
    internal static class CentralBank
    {
        public static readonly RealParameter Rate = new(
            "central_bank.rate",
            defaultValue: 0.0002,
            min: 0,
            max: 1,
            unit: "per tick",
            "The base policy rate, which holds until a rate rule starts and which the output rule adds to."
        );

        public static readonly RealParameter Spread = new(
            "central_bank.spread",
            defaultValue: 0.00005,
            min: 0,
            max: 1,
            unit: "per tick",
            "The spread over the policy rate at which the central bank lends to banks."
        );

        public static readonly RealParameter OutputResponse = new(
            "central_bank.output_response",
            defaultValue: 0.5,
            min: 0,
            max: 10,
            unit: "",
            "The response η of the output rule, which raises the rate by η × ln(recent output / mean output)."
        );

        public static readonly RealParameter Smoothing = new(
            "central_bank.smoothing",
            defaultValue: 7,
            min: 1,
            max: 1000,
            unit: "ticks",
            "The memory β of the output rule, whose recent output is an exponential mean with weight 2/(β + 1)."
        );

        public static readonly IntegerParameter Window = new(
            "central_bank.window",
            defaultValue: 20,
            min: 1,
            max: 1000,
            unit: "ticks",
            "The number of ticks of output from which the central bank takes its means."
        )
        {
            IsFixed = true,
        };

        public static readonly IntegerParameter RuleFrom = new(
            "central_bank.rule_from",
            defaultValue: 40,
            min: 0,
            max: 1_000_000,
            unit: "tick",
            "The first tick in which the output or Taylor rule sets the rate."
        );

        public static readonly RealParameter Floor = new(
            "central_bank.floor",
            defaultValue: 0.001,
            min: 0,
            max: 1,
            unit: "per tick",
            "The floor of the output and Taylor rules, which set no rate below this plus the spread."
        );

        public static readonly SwitchParameter Repos = new(
            "central_bank.repos",
            defaultValue: true,
            "Whether the central bank lends against collateral to a bank that cannot settle."
        );

        public static readonly SwitchParameter LoanCollateral = new(
            "central_bank.loan_collateral",
            defaultValue: true,
            "Whether the central bank takes loans to firms as collateral, as well as shares."
        );

        public static readonly RealParameter RepoLot = new(
            "central_bank.repo_lot",
            defaultValue: 0.01,
            min: 0,
            max: 1,
            unit: "share of deposits",
            "The least that the central bank lends a bank at once, collateral permitting."
        );

        public static readonly RealParameter RepoMultiple = new(
            "central_bank.repo_multiple",
            defaultValue: 1,
            min: 1,
            max: 10,
            unit: "× need",
            "The size of a repo for a bank that cannot settle, collateral permitting."
        );

        public static readonly RealParameter RiskLimit = new(
            "central_bank.risk_limit",
            defaultValue: 0.1,
            min: 0,
            max: 1,
            unit: "probability",
            "The probability of default below which a bank gets an unsecured loan under the low-risk rule."
        );

        public static readonly SwitchParameter Remits = new(
            "central_bank.remits",
            defaultValue: true,
            "Whether the central bank's profit goes to the government."
        );
    }
}

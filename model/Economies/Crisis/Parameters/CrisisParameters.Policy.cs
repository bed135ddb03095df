namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    internal static class Government
    {
        public static readonly RealParameter Cash = new(
            "government.cash",
            1e15,
            0,
            Most,
            Money,
            "Its opening account at the central bank, owed back as an advance, and its target for that account."
        )
        {
            IsFixed = true,
        };
        public static readonly RealParameter GoodsTax = new(
            "government.goods_tax",
            0.1,
            0,
            1,
            "share",
            "Withheld from every payment for goods, inputs too."
        );
        public static readonly RealParameter WageTax = new(
            "government.wage_tax",
            0.1,
            0,
            1,
            "share",
            "Withheld from wages."
        );
        public static readonly RealParameter DividendTax = new(
            "government.dividend_tax",
            0.075,
            0,
            1,
            "share",
            "Withheld from dividends."
        );
        public static readonly RealParameter WageWeight = new(
            "government.wage_weight",
            0.4,
            0,
            1,
            "weight",
            "Weight of wages in the budget."
        );
        public static readonly RealParameter GoodsWeight = new(
            "government.goods_weight",
            0.4,
            0,
            1,
            "weight",
            "Weight of goods."
        );
        public static readonly RealParameter WelfareWeight = new(
            "government.welfare_weight",
            0.2,
            0,
            1,
            "weight",
            "Weight of welfare, all spent only if nobody works."
        );
        public static readonly RealParameter Wage = new(
            "government.wage",
            6.75e7,
            0,
            Most,
            Money,
            "Wage bid for a unit of labour."
        );
        public static readonly RealParameter TaxSpent = new(
            "government.tax_spent",
            0.9,
            0,
            1,
            "share",
            "Share of last tick's taxes spent while its account is not above target."
        );
        public static readonly RealParameter RemoteBudget = new(
            "government.remote_budget",
            5e10,
            0,
            Most,
            Money,
            "Its budget under remote control."
        );
        public static readonly IntegerParameter RescueHorizon = new(
            "government.rescue_horizon",
            200,
            1,
            10_000,
            "ticks",
            "The cost of a rescue is cut from the budget over this many ticks."
        );
        public static readonly RealParameter RescueLimit = new(
            "government.rescue_limit",
            1e15,
            0,
            Most,
            Money,
            "The most that it pays for one bailout or purchase and assumption."
        );
    }

    internal static class CentralBank
    {
        public static readonly RealParameter Rate = new(
            "central_bank.rate",
            0.0002,
            0,
            1,
            "per tick",
            "Base policy rate."
        );
        public static readonly RealParameter Spread = new(
            "central_bank.spread",
            0.00005,
            0,
            1,
            "per tick",
            "Added to the policy rate for repos."
        );
        public static readonly RealParameter OutputResponse = new(
            "central_bank.output_response",
            0.5,
            0,
            10,
            "",
            "η: the rate rises by η × ln(recent output / mean output)."
        );
        public static readonly RealParameter Smoothing = new(
            "central_bank.smoothing",
            7,
            1,
            1000,
            "ticks",
            "β: recent output is an exponential mean with weight 2/(β + 1)."
        );
        public static readonly IntegerParameter Window = new(
            "central_bank.window",
            20,
            1,
            1000,
            "ticks",
            "Both means are over this many ticks."
        )
        {
            IsFixed = true,
        };
        public static readonly IntegerParameter RuleFrom = new(
            "central_bank.rule_from",
            40,
            0,
            1_000_000,
            "tick",
            "The rule applies from this tick on."
        );
        public static readonly RealParameter Floor = new(
            "central_bank.floor",
            0.001,
            0,
            1,
            "per tick",
            "Under the rule, the lowest policy rate less the spread."
        );
        public static readonly SwitchParameter Repos = new(
            "central_bank.repos",
            true,
            "Whether it lends against collateral to a bank that cannot settle."
        );
        public static readonly SwitchParameter LoanCollateral = new(
            "central_bank.loan_collateral",
            true,
            "Whether it takes commercial loans as collateral, as well as shares."
        );
        public static readonly RealParameter RepoLot = new(
            "central_bank.repo_lot",
            0.01,
            0,
            1,
            "share of deposits",
            "The least that it lends at once, collateral permitting."
        );
        public static readonly RealParameter RepoMultiple = new(
            "central_bank.repo_multiple",
            1,
            1,
            10,
            "× need",
            "What it lends, collateral permitting."
        );
        public static readonly RealParameter RiskLimit = new(
            "central_bank.risk_limit",
            0.1,
            0,
            1,
            "probability",
            "Under low-risk, it lends unsecured to a bank whose probability of default is below this."
        );
        public static readonly SwitchParameter Remits = new(
            "central_bank.remits",
            true,
            "Whether its profit goes to the government."
        );
    }
}

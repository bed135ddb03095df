namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>How investors forecast (5.7), weigh (4.5.4 and 5.6) and resell (4.7.2.6) what they hold.</summary>
    internal static class Portfolios
    {
        public static readonly RealParameter MinWeight = new(
            "portfolios.min_weight",
            defaultValue: 1e-4,
            min: 1e-9,
            max: 0.5,
            unit: "share",
            "The lowest weight ξ under the exponential, linear and risk-averse rules, and the lowest that "
                + "the noise rule starts from. The exponential rule's highest is 1 − ξ."
        );

        public static readonly RealParameter LinearAdaptation = new(
            "portfolios.linear_adaptation",
            defaultValue: 0.02,
            min: 0,
            max: 10,
            unit: "",
            "The speed ε of the linear and risk-averse rules, under which a weight gains ε × its return above the mean."
        );

        public static readonly RealParameter RiskAversion = new(
            "portfolios.risk_aversion",
            defaultValue: 10,
            min: 0,
            max: 1000,
            unit: "",
            "The aversion θ of the risk-averse rule, which discounts a return by exp(−θ·variance)."
        );

        public static readonly RealParameter Intensity = new(
            "portfolios.logit_intensity",
            defaultValue: 20,
            min: 0,
            max: 1000,
            unit: "",
            "The intensity β of the logit rule, whose weights are in proportion to exp(β·return)."
        );

        public static readonly RealParameter LoanWeight = new(
            "portfolios.loan_weight",
            defaultValue: 0.8,
            min: 0,
            max: 1,
            unit: "share",
            "The weight of a bank's loans, or of a fund's gilts and bonds, under the fixed-loans rule."
        );

        public static readonly RealParameter NoiseMemory = new(
            "portfolios.noise_memory",
            defaultValue: 0.9,
            min: 0,
            max: 1,
            unit: "",
            "The persistence ρ of the noise rule, under which a log weight is ρ "
                + "times its last value plus a normal draw."
        );

        public static readonly RealParameter Noise = new(
            "portfolios.noise",
            defaultValue: 0.3,
            min: 0,
            max: 10,
            unit: "",
            "The standard deviation of the noise rule's draw."
        );

        public static readonly IntegerParameter ChartistLag = new(
            "portfolios.chartist_lag",
            defaultValue: 2,
            min: 1,
            max: 1000,
            unit: "ticks",
            "The number of ticks over which chartists measure a share's price trend."
        );

        public static readonly RealParameter VarianceWeight = new(
            "portfolios.variance_weight",
            defaultValue: 0.05,
            min: 0,
            max: 1,
            unit: "share",
            "The weight of the latest return in the variance that investors see."
        );

        public static readonly RealParameter OpeningReturn = new(
            "portfolios.opening_return",
            defaultValue: 0.1,
            min: 0,
            max: 10,
            unit: "per tick",
            "The return that investors expect of every instrument at first."
        )
        {
            IsFixed = true,
        };

        public static readonly IntegerParameter Memory = new(
            "portfolios.memory",
            defaultValue: 10,
            min: 1,
            max: 1000,
            unit: "ticks",
            "The number of recent returns whose median investors expect."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter BankSpeed = new(
            "portfolios.bank_speed",
            defaultValue: 0.1,
            min: 0,
            max: 1,
            unit: "share",
            "The part of the widest gap to its target for a share that a bank closes "
                + "in a tick. It closes narrower gaps faster."
        );

        public static readonly RealParameter ResaleKept = new(
            "portfolios.resale_kept",
            defaultValue: 0.2,
            min: 0,
            max: 1,
            unit: "share",
            "The part of a shareholding's value that the government, central bank, "
                + "bad bank and intermediaries keep in each tick."
        );

        public static readonly RealParameter ResaleCutOff = new(
            "portfolios.resale_cut_off",
            defaultValue: 1e-4,
            min: 0,
            max: 1,
            unit: "share of the issue",
            "The size below which the government, central bank, bad bank and intermediaries sell all of a shareholding."
        );

        public static readonly RealParameter IntermediaryThreshold = new(
            "portfolios.intermediary_threshold",
            defaultValue: 0,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The value of its shares at or below which an intermediary closes."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>The interbank market (section 6).</summary>
    internal static class Interbank
    {
        public static readonly ChoiceParameter Market = new(
            "interbank.market",
            ["none", "single-rate", "network"],
            "How banks with spare reserves lend to those in debt to the central bank."
        );

        public static readonly RealParameter Offered = new(
            "interbank.offered",
            defaultValue: 0.5,
            min: 0,
            max: 1,
            unit: "share",
            "The share of its reserves that a bank offers to others, if it owes the central bank nothing."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Density = new(
            "interbank.density",
            defaultValue: 0.5,
            min: 0,
            max: 1,
            unit: "probability",
            "The probability that two banks can lend to each other on the network."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter FirmDefault = new(
            "interbank.firm_default",
            defaultValue: 0.01,
            min: 1e-6,
            max: 0.5,
            unit: "probability",
            "The probability p that a firm defaults, as banks believe."
        );

        public static readonly RealParameter Correlation = new(
            "interbank.correlation",
            defaultValue: 0.2,
            min: 0.001,
            max: 0.999,
            unit: "",
            "The correlation ρ of firms' defaults in the Vasicek model, which gives a bank's probability of default."
        );

        public static readonly RealParameter Recovery = new(
            "interbank.recovery",
            defaultValue: 0,
            min: 0,
            max: 1,
            unit: "share",
            "The share γ of a loan that lenders expect to get back after a default."
        );

        public static readonly RealParameter OpeningSpread = new(
            "interbank.opening_spread",
            defaultValue: 0.001,
            min: 0,
            max: 1,
            unit: "per tick",
            "The spread that a borrower on the network first bids above the lenders' reservation rate."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter Learning = new(
            "interbank.learning",
            defaultValue: 0.1,
            min: 0,
            max: 1,
            unit: "share",
            "The largest step ε of a borrower's spread, as a share of that spread."
        );

        public static readonly RealParameter Daring = new(
            "interbank.daring",
            defaultValue: 0.5,
            min: 0,
            max: 1,
            unit: "probability",
            "The probability that a borrower who got all that it wanted tries a lower spread."
        );
    }
}

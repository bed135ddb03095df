namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>What is done with a failed bank (5.2.1 and 4.7.3).</summary>
    internal static class Resolution
    {
        public static readonly ListParameter Chain = new(
            "banks.resolution",
            defaultValue: ["bail-in"],
            choices: Procedures,
            "The procedures that are tried in turn on a failed bank. Liquidation follows if all decline."
        );

        public static readonly ListParameter FirstBanksChain = new(
            "banks.first_resolution",
            defaultValue: [],
            choices: Procedures,
            "The procedures for bank-1 alone. If there are none, it has the same as the other banks."
        );

        public static readonly SwitchParameter PreferDepositors = new(
            "banks.prefer_depositors",
            defaultValue: false,
            "Whether a bail-in cuts other unsecured debts before deposits, rather than all pro rata."
        );

        public static readonly RealParameter CapitalRatio = new(
            "banks.capital_ratio",
            defaultValue: 0.08,
            min: 0,
            max: 1,
            unit: "share",
            "The own funds that a bail-in or bailout restores, as a share of risk-weighted assets."
        );

        public static readonly RealParameter ShareRiskWeight = new(
            "banks.share_risk_weight",
            defaultValue: 3,
            min: 0,
            max: 12.5,
            unit: "",
            "The risk weight of shares. Reserves weigh 0, and loans to firms 1."
        );

        public static readonly RealParameter InterbankRiskWeight = new(
            "banks.interbank_risk_weight",
            defaultValue: 0.2,
            min: 0,
            max: 12.5,
            unit: "",
            "The risk weight of loans to other banks."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Krug;

internal static partial class KrugParameters
{
    /// <summary>The rules of capital and liquidity for banks.</summary>
    public static class Regulation
    {
        public static readonly ChoiceParameter Accord = new(
            "regulation.accord",
            ["basel3", "basel2"],
            "The capital rules for banks. Basel II has the capital ratio alone: no buffer, surcharge or leverage ratio."
        );

        public static readonly RealParameter CapitalRatio = new(
            "regulation.capital_ratio",
            0.045,
            0,
            1,
            "× risk-weighted assets",
            "The least equity with which a bank may lend, against its risk-weighted assets."
        );

        public static readonly RealParameter ConservationBuffer = new(
            "regulation.conservation_buffer",
            0.025,
            0,
            1,
            "× risk-weighted assets",
            "The equity that a bank must hold beyond the capital ratio and the countercyclical buffer to pay a "
                + "full dividend (table 4.2)."
        );

        public static readonly RealParameter CyclicalBuffer = new(
            "regulation.cyclical_buffer",
            0.025,
            0,
            1,
            "× risk-weighted assets",
            "The largest countercyclical buffer, which applies from a credit gap of 10 points of GDP (equation 4.26)."
        );

        public static readonly RealParameter LeverageRatio = new(
            "regulation.leverage_ratio",
            0.03,
            0,
            1,
            "× assets",
            "The least equity with which a bank may lend, against all its assets."
        );

        public static readonly RealParameter Surcharges = new(
            "regulation.surcharges",
            1,
            0,
            10,
            "×",
            "A multiple of the capital surcharges on large banks, which run from 1% to 3.5% (equation 4.28)."
        );

        public static readonly RealParameter LiquidityCoverage = new(
            "regulation.liquidity_coverage",
            0,
            0,
            10,
            "ratio",
            "The least liquidity coverage ratio with which a bank may lend. Basel III has 1, and 0 turns the rule off."
        );

        public static readonly RealParameter StableFunding = new(
            "regulation.stable_funding",
            0,
            0,
            10,
            "ratio",
            "The least net stable funding ratio with which a bank may lend. Basel III has 1, and 0 turns the rule off."
        );

        public static readonly SwitchParameter TestIncludesLoan = new(
            "regulation.test_includes_loan",
            true,
            "Whether the tests of capital and liquidity count the loan asked for. Those of the thesis's listing do not."
        );

        public static readonly ChoiceParameter Solvency = new(
            "regulation.solvency",
            ["ledger", "author"],
            "How equity is measured: as own funds (ledger), or as in the thesis's listing, which counts all "
                + "future interest as owed and earned, and unsold output at its price for ever (author)."
        );
    }
}

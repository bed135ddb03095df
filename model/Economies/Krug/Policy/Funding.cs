namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// What the two liquidity rules read of a bank's balance sheet, in units of the currency. The thesis does not model
/// them, so the weights are our choice, after Basel III's nearest categories.
/// </summary>
/// <param name="LiquidAssets">Reserves, facility deposits and unpledged bonds.</param>
/// <param name="Bonds">All its bonds, pledged or not.</param>
/// <param name="Loans">Its loans to firms.</param>
/// <param name="RetailDeposits">The deposits of all customers but the government.</param>
/// <param name="GovernmentDeposits">The government's deposit.</param>
/// <param name="InterbankDebt">What it has borrowed from other banks.</param>
/// <param name="OwnFunds">Its assets less its debts.</param>
internal readonly record struct Funding(
    double LiquidAssets,
    double Bonds,
    double Loans,
    double RetailDeposits,
    double GovernmentDeposits,
    double InterbankDebt,
    double OwnFunds
)
{
    // The shares of deposits that leave under stress.
    private const double RetailRunOff = 0.1;
    private const double GovernmentRunOff = 0.4;

    // The shares of deposits that count as stable funding.
    private const double RetailStability = 0.9;
    private const double GovernmentStability = 0.5;

    // The shares of assets that need stable funding.
    private const double LoanWeight = 0.85;
    private const double BondWeight = 0.05;

    /// <summary>What the liquidity coverage ratio sets liquid assets against.</summary>
    public double Outflows => (RetailRunOff * RetailDeposits) + (GovernmentRunOff * GovernmentDeposits) + InterbankDebt;

    /// <summary>The numerator of the net stable funding ratio.</summary>
    public double StableAvailable =>
        OwnFunds + (RetailStability * RetailDeposits) + (GovernmentStability * GovernmentDeposits);

    /// <summary>The denominator of the net stable funding ratio.</summary>
    public double StableRequired => (LoanWeight * Loans) + (BondWeight * Bonds);

    /// <summary>The balance sheet once a new loan has been paid into the borrower's deposit.</summary>
    public Funding AfterLending(double loan) =>
        this with
        {
            Loans = Loans + loan,
            RetailDeposits = RetailDeposits + loan,
        };
}

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>What a firm knows. Money is in whole units of the currency, here and in every view.</summary>
/// <param name="Target">Its output target; when it sets a price, the new one.</param>
/// <param name="LastTarget">The target that it last produced for.</param>
/// <param name="Demand">The bids for its sector's good, times its share of what was offered.</param>
/// <param name="Unsold">What is left of the goods that it offered.</param>
/// <param name="Price">Its price.</param>
/// <param name="UnitCost">The cost of a unit in its latest plan.</param>
/// <param name="Wage">Its latest wage bid.</param>
/// <param name="LabourWasShort">Whether demand exceeded supply when labour was last hired.</param>
/// <param name="SpareCash">Its deposit, less what it owes.</param>
public readonly record struct FirmView(
    double Target,
    double LastTarget,
    double Demand,
    double Unsold,
    double Price,
    double UnitCost,
    double Wage,
    bool LabourWasShort,
    double SpareCash
)
{
    /// <summary>Price over unit cost, less one.</summary>
    public double Markup => (Price / UnitCost) - 1;
}

/// <summary>What a household knows.</summary>
/// <param name="Deposits">Its free deposits.</param>
/// <param name="Savings">The value of its fund units.</param>
/// <param name="IsFullyEmployed">Whether it sold all the labour that it last offered.</param>
/// <param name="EmploymentRate">The share of all labour that was then sold.</param>
public readonly record struct HouseholdView(
    double Deposits,
    double Savings,
    bool IsFullyEmployed,
    double EmploymentRate
);

/// <summary>
/// What a bank or fund knows of each instrument. Shares come first; then a bank has loans, and a fund gilts and bank
/// bonds.
/// </summary>
/// <param name="Weights">Its present weights, which sum to one.</param>
/// <param name="Returns">What it expects of each; null for one that is not on offer.</param>
/// <param name="Variances">The variance of each one's recent returns.</param>
/// <param name="Shares">How many of the instruments are shares.</param>
public readonly record struct PortfolioView(
    IReadOnlyList<double> Weights,
    IReadOnlyList<double?> Returns,
    IReadOnlyList<double> Variances,
    int Shares
);

/// <summary>What a bank knows when it sets its leverage.</summary>
/// <param name="Equity">The own funds that it levers.</param>
/// <param name="Assets">All its assets, reserves too.</param>
/// <param name="Profit">The change in its own funds since it last decided, with dividends added back.</param>
/// <param name="Weights">Its weights: each share's, then that of loans.</param>
/// <param name="ShareReturns">Each share's latest log return.</param>
public readonly record struct BankView(
    double Equity,
    double Assets,
    double Profit,
    IReadOnlyList<double> Weights,
    IReadOnlyList<double> ShareReturns
);

/// <summary>What the government knows when it sets its budget.</summary>
/// <param name="Surplus">Its account, less its target for that.</param>
/// <param name="Taxes">Last tick's taxes.</param>
/// <param name="Rescues">What rescues have cost within its horizon.</param>
public readonly record struct BudgetView(double Surplus, double Taxes, double Rescues);

/// <summary>What the central bank knows when it sets its rate.</summary>
/// <param name="Outputs">Total output in each tick of its window, the oldest first.</param>
/// <param name="Inflation">The rise in the mean price over the last four ticks, as a share.</param>
public readonly record struct PolicyView(IReadOnlyCollection<double> Outputs, double Inflation);

/// <summary>A bank's request for an unsecured loan from the central bank.</summary>
/// <param name="Shortfall">What it lacks.</param>
/// <param name="Risk">Its probability of default.</param>
/// <param name="HasOne">Whether it already owes such a loan.</param>
public readonly record struct LoanRequest(double Shortfall, double Risk, bool HasOne);

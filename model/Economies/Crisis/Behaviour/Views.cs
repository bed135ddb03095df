namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>What a firm knows when it decides. Money is in whole units of the currency.</summary>
/// <param name="Target">Its output target, in goods, from 0 to 1e9. When it sets a price, this is the new one.</param>
/// <param name="LastTarget">The target that it last produced for, in goods.</param>
/// <param name="Demand">
/// The goods last bid for in its sector, filled or not, times its share of what was offered. It is 0 until it has sold
/// for a tick.
/// </param>
/// <param name="Unsold">What was left of the goods that it last offered; 0 or more.</param>
/// <param name="Price">Its price, in money for a unit of its good; 0 or more.</param>
/// <param name="UnitCost">The cost of a unit of output in its latest plan, in money; above 0.</param>
/// <param name="Wage">Its latest wage bid, in money for a unit of labour; 0 or more.</param>
/// <param name="LabourWasShort">Whether demand for labour exceeded supply before its latest wage bid.</param>
/// <param name="SpareCash">
/// Its free deposit after its latest sales, less its loans and their interest, in money. It may be negative.
/// </param>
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
    /// <summary>
    /// Price over unit cost, less one: 0.1 for 10%, and negative at a loss. No loan at a higher rate can pay (CRISIS
    /// manual, 4.4.6).
    /// </summary>
    public double Markup => (Price / UnitCost) - 1;
}

/// <summary>What a household knows when it decides. Money is in whole units of the currency.</summary>
/// <param name="Deposits">Its free deposits, in money; 0 or more.</param>
/// <param name="Savings">The value of its fund units, in money; 0 or more.</param>
/// <param name="IsFullyEmployed">
/// Whether it sold all the labour that it last offered; true before its first offer.
/// </param>
/// <param name="EmploymentRate">The share of all labour that was then sold, from 0 to 1; 1 at first.</param>
public readonly record struct HouseholdView(
    double Deposits,
    double Savings,
    bool IsFullyEmployed,
    double EmploymentRate
);

/// <summary>
/// What a bank or fund knows of each instrument. All three lists have the banks' shares first, then the firms'; after
/// those a bank has loans, and a fund has gilts and then bank bonds.
/// </summary>
/// <param name="Weights">Its present weights, each from 0 to 1. They sum to one, unless all are 0.</param>
/// <param name="Returns">
/// The return that it expects of each, per tick, with 0.01 for 1% and after any premium; null for one that is not on
/// offer.
/// </param>
/// <param name="Variances">The variance of each one's recent returns per tick; 0 or more.</param>
/// <param name="Shares">How many of the instruments are shares.</param>
public readonly record struct PortfolioView(
    IReadOnlyList<double> Weights,
    IReadOnlyList<double?> Returns,
    IReadOnlyList<double> Variances,
    int Shares
);

/// <summary>What a bank knows when it sets its leverage. Money is in whole units of the currency.</summary>
/// <param name="Equity">The own funds that it levers, in money, from 0 to <c>banks.equity_target</c>.</param>
/// <param name="Assets">All its assets, reserves too, in money.</param>
/// <param name="Profit">
/// The change in its own funds since it last decided, with its dividend added back, in money. It is negative for a
/// loss.
/// </param>
/// <param name="Weights">Its weights, from 0 to 1: each bank's shares, each firm's shares, and last loans.</param>
/// <param name="ShareReturns">The log return of each of those shares over the latest tick.</param>
public readonly record struct BankView(
    double Equity,
    double Assets,
    double Profit,
    IReadOnlyList<double> Weights,
    IReadOnlyList<double> ShareReturns
);

/// <summary>What the government knows when it sets its budget. All are in whole units of the currency.</summary>
/// <param name="Surplus">Its account less its target, <c>government.cash</c>; negative below the target.</param>
/// <param name="Taxes">The taxes of the last tick; 0 or more.</param>
/// <param name="Rescues">What rescues of banks have cost within <c>government.rescue_horizon</c>; 0 or more.</param>
public readonly record struct BudgetView(double Surplus, double Taxes, double Rescues);

/// <summary>What the central bank knows when it sets its rate.</summary>
/// <param name="Outputs">
/// Total output in goods in each tick of <c>central_bank.window</c>, the oldest first and this tick's last. It is
/// shorter early in a run, and never empty.
/// </param>
/// <param name="Inflation">
/// The rise in the mean price over the last four ticks, or as many as there have been, with 0.01 for 1%.
/// </param>
public readonly record struct PolicyView(IReadOnlyCollection<double> Outputs, double Inflation);

/// <summary>A bank's request for an unsecured loan from the central bank.</summary>
/// <param name="Shortfall">What it lacks to settle a payment, in whole units of the currency.</param>
/// <param name="Risk">Its probability of default, from 0 to 1 (CRISIS manual, equation 2.25).</param>
/// <param name="HasOne">Whether it already owes such a loan.</param>
public readonly record struct LoanRequest(double Shortfall, double Risk, bool HasOne);

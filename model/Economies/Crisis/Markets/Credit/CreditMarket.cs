using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// Banks' loans to firms, each for one tick (5.8.2). Under GBCL (gilts, bonds and commercial loans), gilts and bank
/// bonds clear with them.
/// </summary>
internal sealed class CreditMarket(World world, InterbankMarket interbank)
{
    // Per tick. Supply sets in over this range above a bank's floor, since a market cannot clear on a sheer step.
    private const double BasisPoint = 1e-4;

    // The terms of each kind of debt. A deal gives them its own rate.
    private static readonly LoanTerms FirmLoanTerms = new(Rate: 0);
    private static readonly LoanTerms BondTerms = new(Rate: 0) { Instrument = Debts.BankBonds };

    private readonly Random random = world.Context.NewStream("loan-market");
    private readonly GbclClearing gbcl = new(world);

    public DebtYield Loans { get; } = new(world);

    public DebtYield Gilts { get; } = new(world);

    public DebtYield Bonds { get; } = new(world);

    public bool IsGbcl => Parameters[P.Clearing.LoanRates] == "gbcl";

    private ParameterValues Parameters => world.Parameters;

    private LoanTerms GiltTerms =>
        new(Rate: 0, Instalments: Parameters[P.Gbcl.GiltTicks])
        {
            Instrument = Debts.Gilts,
            Amortisation = Amortisation.Bullet,
        };

    public void Clear()
    {
        if (IsGbcl)
        {
            ClearAllDebts();
        }
        else
        {
            ClearLoans();
        }
    }

    /// <summary>Bonds are paid out first, since banks lend what they raise with them.</summary>
    private void ClearAllDebts()
    {
        GbclDeals deals = gbcl.Clear();
        Bonds.Lend(deals.Bonds, BondTerms);
        Gilts.Lend(deals.Gilts, GiltTerms);
        Loans.Lend(deals.Loans, FirmLoanTerms);
    }

    private void ClearLoans()
    {
        CreditSchedule[] supply = [.. world.OpenBanks.Where(bank => bank.LoanTarget > 0).Select(SupplyOf)];
        CreditSchedule[] demand = [.. world.Firms.Select(firm => firm.CreditDemand()).OfType<CreditSchedule>()];
        var market = new LoanMarket(supply, demand, Parameters[P.Clearing.MaxRate]);
        List<LoanDeal> deals = Parameters[P.Clearing.LoanRates] switch
        {
            "single" => market.ClearAtOneRate(),
            "order-book" => market.ClearByOrderBook(random),
            _ => market.ClearPairwise(Parameters[P.Clearing.RateSensitivity]),
        };
        Loans.Lend(deals, FirmLoanTerms);
    }

    private CreditSchedule SupplyOf(Bank bank)
    {
        double target = bank.LoanTarget;
        Func<double, double> willingness = bank.Willingness();
        if (interbank.LoanRateFloor(bank) is not { } floor)
        {
            return new CreditSchedule(bank.Agent, rate => target * willingness(rate));
        }

        double OnsetAt(double rate) => Math.Clamp((rate - floor) / BasisPoint, 0, 1);
        return new CreditSchedule(bank.Agent, rate => target * willingness(rate) * OnsetAt(rate));
    }
}

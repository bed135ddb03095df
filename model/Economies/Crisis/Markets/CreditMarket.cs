using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>Banks' loans to firms, each for one tick; and under GBCL, gilts and bank bonds with them.</summary>
internal sealed class CreditMarket(World world, InterbankMarket interbank)
{
    private readonly Random random = world.Context.NewStream("loan-market");
    private readonly GbclClearing gbcl = new(world);

    public DebtYield Loans { get; } = new(world);

    public DebtYield Gilts { get; } = new(world);

    public DebtYield Bonds { get; } = new(world);

    public bool IsGbcl => world.Parameters[P.Clearing.LoanRates] == "gbcl";

    public void Clear()
    {
        ParameterValues parameters = world.Parameters;
        if (IsGbcl)
        {
            (List<LoanDeal> loans, List<LoanDeal> gilts, List<LoanDeal> bonds) = gbcl.Clear();
            Bonds.Lend(bonds, new LoanTerms(0) { Instrument = Debts.BankBonds });
            Gilts.Lend(
                gilts,
                new LoanTerms(0, parameters[P.Gbcl.GiltTicks])
                {
                    Instrument = Debts.Gilts,
                    Amortisation = Amortisation.Bullet,
                }
            );
            Loans.Lend(loans, new LoanTerms(0));
            return;
        }

        var market = new LoanMarket(
            [.. world.OpenBanks.Where(bank => bank.LoanTarget > 0).Select(Supply)],
            [.. world.Firms.Select(firm => firm.CreditDemand()).OfType<CreditSchedule>()],
            parameters[P.Clearing.MaxRate]
        );
        List<LoanDeal> deals = parameters[P.Clearing.LoanRates] switch
        {
            "single" => market.ClearAtOneRate(),
            "order-book" => market.ClearByOrderBook(random),
            _ => market.ClearPairwise(parameters[P.Clearing.RateSensitivity]),
        };
        Loans.Lend(deals, new LoanTerms(0));
    }

    /// <summary>
    /// Supply sets in over the basis point above any floor, since a market cannot clear on a sheer step.
    /// </summary>
    private CreditSchedule Supply(Bank bank)
    {
        double target = bank.LoanTarget;
        Func<double, double> willingness = bank.Willingness();
        return new CreditSchedule(
            bank.Agent,
            interbank.LoanRateFloor(bank) is { } floor
                ? rate => target * willingness(rate) * Math.Clamp((rate - floor) / 1e-4, 0, 1)
                : rate => target * willingness(rate)
        );
    }
}

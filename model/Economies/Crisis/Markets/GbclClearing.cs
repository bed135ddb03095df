using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// Five rates found together: three grades of loan, gilts and bank bonds. Banks spread their loan targets over the
/// first four and issue the fifth; funds buy the last two. Each market is cleared in turn at the others' rates, until
/// none moves.
/// </summary>
internal sealed class GbclClearing(World world)
{
    private const int Grades = 3;
    private const int Gilts = 3;
    private const int Bonds = 4;
    private const int MaxSweeps = 100;
    private const double Settled = 1e-6;

    private static readonly RealParameter[] Premia =
    [
        P.Gbcl.SafePremium,
        P.Gbcl.MiddlePremium,
        P.Gbcl.RiskyPremium,
        P.Gbcl.GiltPremium,
    ];

    // Kept from tick to tick, as the next search's start.
    private readonly double[] rates = new double[Bonds + 1];

    private ParameterValues Parameters => world.Parameters;

    public (List<LoanDeal> Loans, List<LoanDeal> Gilts, List<LoanDeal> Bonds) Clear()
    {
        List<Bank> banks = world.OpenBanks.FindAll(bank => bank.LoanTarget > 0);
        ILookup<int, CreditSchedule?> grades = world
            .Firms.OrderByDescending(firm => firm.Agent.OwnFunds)
            .Index()
            .ToLookup(firm => firm.Index * Grades / world.Firms.Count, firm => firm.Item.CreditDemand());
        LoanMarket Market(IEnumerable<CreditSchedule> supply, IEnumerable<CreditSchedule?> demand) =>
            new([.. supply], [.. demand.OfType<CreditSchedule>()], Parameters[P.Clearing.MaxRate]);
        LoanMarket[] markets =
        [
            .. Enumerable
                .Range(0, Grades)
                .Select(grade => Market(banks.Select(bank => Schedule(bank, grade)), grades[grade])),
            Market(
                [.. banks.Select(bank => Schedule(bank, Gilts)), .. world.Funds.Select(fund => Schedule(fund, Gilts))],
                [GiltOffer()]
            ),
            Market(world.Funds.Select(fund => Schedule(fund, Bonds)), banks.Select(bank => Schedule(bank, Bonds))),
        ];

        double moved = double.MaxValue;
        for (int sweep = 0; sweep < MaxSweeps && moved > Settled; sweep++)
        {
            moved = 0;
            foreach ((int k, LoanMarket market) in markets.Index())
            {
                double rate = market.CommonRate(rates[k]);
                moved = Math.Max(moved, Math.Abs(rate - rates[k]));
                rates[k] = rate;
            }
        }

        List<LoanDeal> Deals(int k) => markets[k].DealsAt(rates[k]);
        return ([.. Enumerable.Range(0, Grades).SelectMany(Deals)], Deals(Gilts), Deals(Bonds));
    }

    private CreditSchedule GiltOffer()
    {
        double gap = Math.Max(
            Parameters[P.Gbcl.GiltTarget] - world.Number(world.Government.Agent.Owes(Debts.Gilts)),
            0
        );
        double top = Parameters[P.Gbcl.GiltTopRate];
        return new CreditSchedule(world.Government.Agent, rate => gap * Math.Max(1 - (rate / top), 0));
    }

    private CreditSchedule Schedule(Bank bank, int market)
    {
        double target = bank.LoanTarget;
        double slope = Parameters[P.Gbcl.Slope];
        Func<double, double> willingness = bank.Willingness();
        double cash = world.Number(bank.Agent.FreeCash) / target;
        double[] premia = Array.ConvertAll(Premia, premium => Parameters[premium]);
        return new CreditSchedule(bank.Agent, rate =>
        {
            double[] returns = [.. premia.Select((premium, k) => (k == market ? rate : rates[k]) / premium)];
            return target
                * LendingOptimiser.Solve(
                    returns,
                    market == Bonds ? rate : rates[Bonds],
                    slope,
                    willingness(returns.Max()),
                    cash
                )[market];
        });
    }

    /// <summary>It offers the gap to its target at any rate from 1% up, as far as its cash goes.</summary>
    private CreditSchedule Schedule(Fund fund, int market)
    {
        double Gap(int place, Instrument instrument) =>
            Math.Max(
                (world.Number(fund.PortfolioSize) * fund.Portfolio.Weights[^place])
                    - world.Number(fund.Agent.Holds(instrument)),
                0
            );
        double gilts = Gap(2, Debts.Gilts);
        double bonds = Gap(1, Debts.BankBonds);
        double offer =
            gilts + bonds > 0
                ? (market == Gilts ? gilts : bonds) * Math.Min(world.Number(fund.Agent.FreeCash) / (gilts + bonds), 1)
                : 0;
        return new CreditSchedule(fund.Agent, rate => offer * Math.Min(rate / 0.01, 1));
    }
}

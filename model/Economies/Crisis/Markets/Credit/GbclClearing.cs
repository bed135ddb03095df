using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>What one clearing of gilts, bonds and commercial loans has agreed.</summary>
internal sealed record GbclDeals(List<LoanDeal> Loans, List<LoanDeal> Gilts, List<LoanDeal> Bonds);

/// <summary>
/// Five rates found together (2.5, dashboard 9): three grades of loan, gilts and bank bonds. Banks spread their loan
/// targets over the first four and issue the fifth; funds buy the last two. The method is ours: each market is cleared
/// in turn at the others' rates, until none moves.
/// </summary>
internal sealed class GbclClearing(World world)
{
    // Markets are numbered as LendingOptimiser orders its result: the grades from the safest, then gilts, then bonds.
    private const int GradeCount = 3;
    private const int GiltMarket = GradeCount;
    private const int BondMarket = GiltMarket + 1;
    private const int MarketCount = BondMarket + 1;

    private const int MaxSweeps = 100;

    // Per tick. The search ends when a sweep moves no rate by more than this.
    private const double RateTolerance = 1e-6;

    // Per tick. A fund offers all that it wants to from this rate up, and less in proportion below it.
    private const double FullFundOfferRate = 0.01;

    // What a bank divides the rate by, in each market in which it lends.
    private static readonly RealParameter[] Premia =
    [
        P.Gbcl.SafePremium,
        P.Gbcl.MiddlePremium,
        P.Gbcl.RiskyPremium,
        P.Gbcl.GiltPremium,
    ];

    // Kept from tick to tick, as the next search's start.
    private readonly double[] rates = new double[MarketCount];

    private ParameterValues Parameters => world.Parameters;

    public GbclDeals Clear()
    {
        LoanMarket[] markets = OpenMarkets();
        double largestMove = double.MaxValue;
        for (int sweep = 0; sweep < MaxSweeps && largestMove > RateTolerance; sweep++)
        {
            largestMove = ClearEachInTurn(markets);
        }

        List<LoanDeal> DealsIn(int market) => markets[market].DealsAt(rates[market]);
        List<LoanDeal> loans = [.. Enumerable.Range(0, GradeCount).SelectMany(DealsIn)];
        return new GbclDeals(loans, DealsIn(GiltMarket), DealsIn(BondMarket));
    }

    private LoanMarket[] OpenMarkets()
    {
        List<Bank> banks = world.OpenBanks.FindAll(bank => bank.LoanTarget > 0);
        CreditSchedule[] BanksIn(int market) => [.. banks.Select(bank => ScheduleOf(bank, market))];
        CreditSchedule[] FundsIn(int market) => [.. world.Funds.Select(fund => ScheduleOf(fund, market))];

        double maxRate = Parameters[P.Clearing.MaxRate];
        List<CreditSchedule>[] firmsIn = DemandByGrade();
        var markets = new LoanMarket[MarketCount];
        for (int grade = 0; grade < GradeCount; grade++)
        {
            markets[grade] = new LoanMarket(BanksIn(grade), firmsIn[grade], maxRate);
        }

        CreditSchedule[] giltBuyers = [.. BanksIn(GiltMarket), .. FundsIn(GiltMarket)];
        markets[GiltMarket] = new LoanMarket(giltBuyers, [GiltIssue()], maxRate);
        markets[BondMarket] = new LoanMarket(FundsIn(BondMarket), BanksIn(BondMarket), maxRate);
        return markets;
    }

    /// <summary>As in the original program, the grades are of equal size, and the safest has most own funds.</summary>
    private List<CreditSchedule>[] DemandByGrade()
    {
        List<CreditSchedule>[] demand = [.. Enumerable.Range(0, GradeCount).Select(_ => new List<CreditSchedule>())];
        IEnumerable<Firm> safestFirst = world.Firms.OrderByDescending(firm => firm.Agent.OwnFunds);
        foreach ((int rank, Firm firm) in safestFirst.Index())
        {
            if (firm.CreditDemand() is { } schedule)
            {
                int grade = rank * GradeCount / world.Firms.Count;
                demand[grade].Add(schedule);
            }
        }

        return demand;
    }

    /// <summary>One sweep. Returns the most that it moved any rate.</summary>
    private double ClearEachInTurn(LoanMarket[] markets)
    {
        double largestMove = 0;
        for (int market = 0; market < MarketCount; market++)
        {
            double rate = markets[market].CommonRate(rates[market]);
            largestMove = Math.Max(largestMove, Math.Abs(rate - rates[market]));
            rates[market] = rate;
        }

        return largestMove;
    }

    /// <summary>
    /// The gap to the government's target debt (4.7.2.3), falling in a line to nothing at its top rate.
    /// </summary>
    private CreditSchedule GiltIssue()
    {
        Agent government = world.Government.Agent;
        double owed = world.Number(government.Owes(Debts.Gilts));
        double gap = Math.Max(Parameters[P.Gbcl.GiltTarget] - owed, 0);
        double topRate = Parameters[P.Gbcl.GiltTopRate];
        return new CreditSchedule(government, rate => gap * Math.Max(1 - (rate / topRate), 0));
    }

    /// <summary>
    /// What a bank lends in a market, or raises in bonds, given the other markets' latest rates (5.5).
    /// </summary>
    private CreditSchedule ScheduleOf(Bank bank, int market)
    {
        double target = bank.LoanTarget;
        double slope = Parameters[P.Gbcl.Slope];
        Func<double, double> willingness = bank.Willingness();
        double cashShare = world.Number(bank.Agent.FreeCash) / target;
        double[] premia = Array.ConvertAll(Premia, premium => Parameters[premium]);

        double AmountAt(double rate)
        {
            double RateIn(int other) => other == market ? rate : rates[other];

            double[] returns = new double[premia.Length];
            for (int asset = 0; asset < returns.Length; asset++)
            {
                returns[asset] = RateIn(asset) / premia[asset];
            }

            double cap = willingness(returns.Max());
            double[] shares = LendingOptimiser.Solve(returns, RateIn(BondMarket), slope, cap, cashShare);
            return target * shares[market];
        }

        return new CreditSchedule(bank.Agent, AmountAt);
    }

    private CreditSchedule ScheduleOf(Fund fund, int market)
    {
        double offer = OfferOf(fund, market);
        return new CreditSchedule(fund.Agent, rate => offer * Math.Min(rate / FullFundOfferRate, 1));
    }

    /// <summary>
    /// A fund offers the gaps to its targets for gilts and bonds, both cut alike if its cash is short.
    /// </summary>
    private double OfferOf(Fund fund, int market)
    {
        double giltGap = GapToTarget(fund, fund.GiltWeight, Debts.Gilts);
        double bondGap = GapToTarget(fund, fund.BondWeight, Debts.BankBonds);
        double bothGaps = giltGap + bondGap;
        if (bothGaps <= 0)
        {
            return 0;
        }

        double gap = market == GiltMarket ? giltGap : bondGap;
        double affordableShare = Math.Min(world.Number(fund.Agent.FreeCash) / bothGaps, 1);
        return gap * affordableShare;
    }

    private double GapToTarget(Fund fund, double weight, Instrument debt)
    {
        double target = world.Number(fund.PortfolioSize) * weight;
        double held = world.Number(fund.Agent.Holds(debt));
        return Math.Max(target - held, 0);
    }
}

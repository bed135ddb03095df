using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The CRISIS Standard Model (Phillips et al., CRISIS: An Economics Simulation Platform and the Crisis Standard Model,
/// 2015). Section numbers in this folder are that manual's.
/// </summary>
internal sealed class CrisisEconomy : Economy
{
    private readonly World world;
    private readonly GoodsMarket goods;
    private readonly LabourMarket labour;
    private readonly CreditMarket credit;
    private readonly InterbankMarket interbank;
    private readonly StockExchange exchange;
    private readonly ResolutionAuthority authority;
    private readonly CrisisShocks shocks;
    private readonly Statistics statistics;

    public CrisisEconomy(World world)
        : base(world.Context)
    {
        this.world = world;
        goods = new GoodsMarket(world);
        labour = new LabourMarket(world);
        interbank = new InterbankMarket(world);
        credit = new CreditMarket(world, interbank);
        exchange = new StockExchange(world);
        authority = new ResolutionAuthority(world);
        shocks = new CrisisShocks(world);
        statistics = new Statistics(world, labour, credit, interbank, authority);
        Declarations.AtOpening(world);
    }

    public override bool HasCollapsed => world.OpenBanks.Count == 0;

    public override IReadOnlyList<Lifecycle> Lifecycles => [world.FirmStates, world.BankStates, world.Intermediaries];

    /// <summary>
    /// The eighteen steps, in the original program's order; the manual gives only parts of it (4.9.5). Last tick's jobs
    /// and the lock on its output ended when it closed.
    /// </summary>
    public override void Step()
    {
        Declarations.TaxRates(world);
        world.Government.SetBudget(); // 1
        world.Banks.ForEach(bank => bank.Repay(Instrument.InterbankLoans)); // 2
        world.Industries.ForEach(industry => industry.PostAsks()); // 3
        PlanProduction(); // 4
        ServiceDebts(); // 5
        SizePortfolios(); // 6
        PayDepositInterest(); // 7
        world.Funds.ForEach(fund => fund.Deal()); // 8
        ClearFinancialMarkets(); // 9
        PostBids(); // 10
        HireAndPayWelfare(); // 11
        goods.SellInputs(); // 12
        world.Firms.ForEach(firm => firm.Factory.Produce()); // 13
        goods.SellToHouseholds(); // 14
        world.Industries.ForEach(industry => industry.Review()); // 15
        PayBankDividends(); // 16
        SetPolicyAndApplyShocks(); // 17
        ResolveAndSettle(); // 18
        statistics.Publish();
    }

    public override void Report(SeriesRow row) => statistics.Report(row);

    public override IReadOnlyDictionary<string, Func<Agent, double>> AgentVariables(Sector sector) =>
        statistics.AgentVariables(sector);

    private void PlanProduction()
    {
        double[] prices = goods.Prices();
        double[] userCosts = [.. world.Industries.Select(industry => industry.UserCost)];
        world.Firms.ForEach(firm => firm.Plan(prices, userCosts, labour.WasShort));
    }

    private void ServiceDebts()
    {
        world.Banks.ForEach(bank => bank.Repay(Debts.CentralBankLoans));
        world.Firms.ForEach(firm => firm.RepayLoans());
        world.Government.ServiceGilts();
        world.Banks.ForEach(bank => bank.Repay(Debts.BankBonds));
        world.Firms.ForEach(firm => firm.PayDividend());
        world.CentralBank.Repos.Collect();
    }

    private void SizePortfolios()
    {
        double[] shareReturns = [.. world.Listings.Select(listing => listing.LogReturn)];
        world.OpenBanks.ForEach(bank => bank.SetPortfolioSize(shareReturns));
    }

    private void PayDepositInterest()
    {
        Declarations.DepositInterest(world);
        world.Households.ForEach(household => PayInterest(household.Agent, household.Me[P.Households.DepositRate]));
        world.Firms.ForEach(firm => PayInterest(firm.Agent, firm.Me[P.Firms.DepositRate]));
        world.Funds.ForEach(fund => PayInterest(fund.Agent, fund.Me[P.Funds.DepositRate]));
    }

    /// <summary>One entry, in which no reserves move (4.5.1.1). The central bank pays no interest.</summary>
    private void PayInterest(Agent depositor, double rate)
    {
        if (rate > 0 && depositor.Bank!.Is(Roles.Bank))
        {
            Amount interest = depositor.Cash.Times(rate);
            Books.Pay(depositor.Bank, depositor, interest, Flow.DepositInterest).OrThrow();
        }
    }

    private void ClearFinancialMarkets()
    {
        exchange.SetWeights(credit);
        credit.Clear();
        exchange.Clear();
        world.Funds.ForEach(fund => fund.PayWithdrawals());
        world.Intermediaries.Forward(authority.Rounding);
        world.Listings.ForEach(listing => listing.TakeSnapshot());
    }

    private void PostBids()
    {
        world.Government.Bid(labour);
        world.Firms.ForEach(firm => firm.Bid(labour));
    }

    private void HireAndPayWelfare()
    {
        labour.Clear();
        Declarations.Paydays(world);
        world.Government.PayWelfare();
        world.Firms.ForEach(firm => firm.ReleaseInputBudget());
    }

    /// <summary>All decide before any pays, since banks own each other.</summary>
    private void PayBankDividends()
    {
        Declarations.BankDividends(world);
        List<Bank> banks = world.OpenBanks;
        List<Amount> dividends = banks.ConvertAll(bank => bank.DecideDividend());
        foreach ((Bank bank, Amount dividend) in banks.Zip(dividends))
        {
            world.Dividends.Pay(bank.Listing, dividend);
        }
    }

    private void SetPolicyAndApplyShocks()
    {
        interbank.Clear();
        world.CentralBank.SetRate(statistics.Output, statistics.Price);
        foreach (Shock shock in world.Context.ShocksDue)
        {
            shocks.Apply(shock);
        }
    }

    /// <summary>Goods decay first, so that solvency is judged on what a firm really has.</summary>
    private void ResolveAndSettle()
    {
        world.Firms.ForEach(firm => firm.Factory.Decay());
        authority.ResolveAll();
        world.BadBank.Remit();
        Declarations.Remittance(world);
        world.CentralBank.SettleWithGovernment();
    }
}

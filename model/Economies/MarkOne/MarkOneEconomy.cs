using Crisis.Sfc.Model.Lifecycles;
using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.MarkOne.MarkOneParameters;

namespace Crisis.Sfc.Model.Economies.MarkOne;

/// <summary>
/// Mark One (CRISIS manual, section 3): firms borrow for capital that lasts a tick, and sell all that it makes at a
/// price of one. Section numbers in this folder are that manual's.
/// </summary>
/// <remarks>
/// The original has no buyer of output, seller of capital or funder of banks. Here households are all three, and own
/// everything equally.
/// </remarks>
internal sealed class MarkOneEconomy : Economy
{
    // Per tick. The search for the rate that clears the loans stops here.
    private const double MaxLoanRate = 10;

    private static readonly Amount Unlimited = new(long.MaxValue);

    private readonly Random rounding;
    private readonly Population<Bank> banks;
    private readonly List<Agent> households;
    private readonly Population<Firm> firms;
    private readonly Agent workshop;
    private readonly Holding newCapital;
    private double loanRate;

    private MarkOneEconomy(EconomyContext context)
        : base(context)
    {
        rounding = context.NewStream("rounding");
        Agent centralBank = Books.AddCentralBank("central-bank");
        Agent government = Books.AddAgent("government", Sector.Government, centralBank);
        var treasury = new Treasury(Books, government);

        var scale = new Scale(Books.Currency.Decimals);
        Good capital = Books.Goods.Add(new Instrument("capital", InstrumentKind.Capital, scale), Price.Par);
        Good goods = Books.Goods.Add(new Instrument("goods", InstrumentKind.Inventory, scale), Price.Par);

        banks = context.Populate("bank", Parameters[P.BankCount], me => new Bank(Books, Books.AddBank(me.Name), me));
        households = AddCustomers(
            context.NewAgentContexts("household", Parameters[P.HouseholdCount]),
            Sector.Households
        );
        firms = AddFirms(context, capital, goods);

        // Only a producer can sell capital, so households do that through a workshop that hands them its takings.
        workshop = Books.AddAgent("workshop", Sector.CapitalGoodsProducers, banks[0].Agent);
        newCapital = capital.HeldBy(workshop);

        AllowOverdrafts();
        PostOpeningStocks(treasury);
        DeclareTerms();
    }

    public static ModelDefinition Definition { get; } =
        new("mark-one", decimals: 9, Parameter.DeclaredIn(typeof(P)), context => new MarkOneEconomy(context));

    public override void Step()
    {
        firms.ForEach(ProduceAndPayOut);
        banks.ForEach(PayOutBankProfit);

        // Investing sets the next tick's output, so this tick's is summed first.
        Amount output = firms.Sum(firm => firm.NextOutput);
        Amount investment = BorrowAndInvest();
        PayDividend(workshop, investment);
        SellOutput(output);
        DeclareFigures(output, investment);
    }

    public override void Report(SeriesRow row)
    {
        TickAccounts tick = Books.LastTick;
        decimal output = tick.Paid(Flow.Consumption);
        decimal investment = tick.Paid(Flow.Investment);

        row.Add("gdp", output + investment);
        row.Add("output", output);
        row.Add("loans", banks.Sum(bank => bank.Agent.Holds(Instrument.Loans)));
        row.Add("loan_rate", loanRate);
        row.Add("bank_equity", banks.Sum(bank => bank.Agent.OwnFunds));

        // The workshop's dividend only passes on the price of the new capital.
        row.Add("profits", tick.Paid(Flow.Dividends) - investment);
    }

    /// <summary>Accounts are dealt to the banks in turn.</summary>
    private List<Agent> AddCustomers(IEnumerable<AgentContext> customers, Sector sector)
    {
        List<Agent> agents = [];
        foreach (AgentContext customer in customers)
        {
            Bank bank = banks[customer.Index % banks.Count];
            agents.Add(Books.AddAgent(customer.Name, sector, bank.Agent));
        }

        return agents;
    }

    private Population<Firm> AddFirms(EconomyContext context, Good capital, Good goods)
    {
        List<AgentContext> contexts = [.. context.NewAgentContexts("firm", Parameters[P.FirmCount])];
        List<Agent> agents = AddCustomers(contexts, Sector.Firms);
        return new Population<Firm>(contexts.Select(me => new Firm(agents[me.Index], me, capital, goods)));
    }

    /// <summary>
    /// Everything in a tick is simultaneous, so firms pay out before they are paid. Banks face no limit on their
    /// funding (5.1), so the central bank lets reserves go negative for free.
    /// </summary>
    private void AllowOverdrafts()
    {
        firms.ForEach(firm => Books.SetCreditLimits(firm.Agent, intraday: Unlimited));
        banks.ForEach(bank => Books.SetCreditLimits(bank.Agent, overdraft: Unlimited));
    }

    /// <summary>The banks' reserves are backed by the government's debt to the central bank.</summary>
    private void PostOpeningStocks(Treasury treasury)
    {
        OpeningEntry opening = Books.NewOpeningEntry();
        banks.ForEach(bank => opening.Money(bank.Agent, bank.Equity));
        opening.Claim(treasury.Advance, banks.Sum(bank => bank.Equity));
        opening.Post();
    }

    private void DeclareTerms()
    {
        banks.ForEach(bank => Books.Terms.DeclareOwners(bank.Agent, households));
        firms.ForEach(firm => Books.Terms.DeclareOwners(firm.Agent, households));
        Books.Terms.DeclareOwners(workshop, households);

        Books.Terms.DeclareDueDates(Instrument.Loans);
        Books.Terms.DeclarePassThrough(workshop.Sector, Schedule.EveryTick);
        Books.Terms.DeclareRevaluations();
        Books.Terms.DeclareSeries("gdp", Figure.Gdp);
        Books.Terms.DeclareSeries("loans", Instrument.Loans);
        Books.Terms.DeclareOwnFundsSeries("bank_equity", Roles.Bank);
    }

    /// <summary>Capital wears out at once, and all that is left after the loans is paid out (3.4).</summary>
    private void ProduceAndPayOut(Firm firm)
    {
        Amount output = firm.NextOutput;
        Books.Goods.Produce(firm.Goods, Quantity.AtPar(output));
        Books.Goods.Decay(firm.Capital, firm.Capital.Units).OrThrow();

        IReadOnlyList<Loan> loans = Books.Loans.OwedBy(firm.Agent);
        Amount profit = output - loans.Sum(loan => loan.Principal + loan.InterestDue);
        PayDividend(firm.Agent, profit);
        Books.Figures.Declare(Figure.Dividends, firm.Agent, profit);
        foreach (Loan loan in loans)
        {
            Books.Loans.PayInstalment(loan).OrThrow();
        }

        Books.Figures.DeclareProduced(firm.Goods, Quantity.AtPar(output));
        Books.Figures.Declare(Figure.ValueAdded, firm.Agent, output);
        Books.Figures.Declare(Figure.ConsumptionTurnover, firm.Agent, output);
    }

    private void PayOutBankProfit(Bank bank)
    {
        Books.Terms.DeclarePayout(bank.Agent, Flow.Dividends, share: 1, keepOwnFunds: bank.Equity);
        PayDividend(bank.Agent, bank.Agent.OwnFunds - bank.Equity);
    }

    private void PayDividend(Agent company, Amount dividend)
    {
        Stake[] owners = [.. households.Select(household => new Stake(household, Weight: 1))];
        Amount[] parts = ProRata.Split(dividend, owners, rounding);
        foreach ((Stake owner, Amount part) in owners.Zip(parts))
        {
            Books.Pay(company, owner.Agent, part, Flow.Dividends).OrThrow();
        }
    }

    /// <summary>One rate clears all loans (3.4, and equation 2.14). Returns what firms invest.</summary>
    private Amount BorrowAndInvest()
    {
        CreditSchedule[] supply = [.. banks.Select(bank => bank.CreditSupply())];
        CreditSchedule[] demand = [.. firms.Select(firm => firm.CreditDemand())];
        var market = new LoanMarket(supply, demand, MaxLoanRate);
        loanRate = market.CommonRate(loanRate);
        ILookup<Agent, LoanDeal> dealsOf = market.DealsAt(loanRate).ToLookup(deal => deal.Borrower);

        Amount investment = Amount.Zero;
        foreach (Firm firm in firms)
        {
            investment += Invest(firm, OffersIn(dealsOf[firm.Agent]));
        }

        Books.Figures.DeclareProduced(newCapital, Quantity.AtPar(investment));
        return investment;
    }

    /// <summary>The deals in exact amounts, without those that round to nothing.</summary>
    private List<Offer> OffersIn(IEnumerable<LoanDeal> deals)
    {
        IEnumerable<Offer> offers = deals.Select(deal => new Offer(deal.Lender, Books.Currency.Round(deal.Principal)));
        return [.. offers.Where(offer => offer.Principal.IsPositive)];
    }

    /// <summary>The firm takes its loans and spends them on capital. Returns what it spends.</summary>
    private Amount Invest(Firm firm, List<Offer> offers)
    {
        Amount investment = offers.Sum(offer => offer.Principal);
        Amount output = Books.Currency.Round(firm.OutputFrom(Books.Currency.ToDouble(investment)));
        Amount repayment = offers.Sum(offer => offer.Principal + offer.Principal.Times(loanRate));

        // On a loan of a few minor units, rounding can take all the profit. Nobody defaults here, so such a loan is
        // not taken.
        if (output < repayment)
        {
            firm.NextOutput = Amount.Zero;
            return Amount.Zero;
        }

        foreach (Offer offer in offers)
        {
            Books.Loans.Lend(offer.Lender, firm.Agent, offer.Principal, new LoanTerms(loanRate));
        }

        var units = Quantity.AtPar(investment);
        Books.Goods.Produce(newCapital, units);
        Books.Goods.Sell(newCapital, firm.Capital, units, investment, Flow.Investment).OrThrow();
        Books.Figures.Declare(Figure.Investment, firm.Agent, investment);
        firm.NextOutput = output;
        return investment;
    }

    /// <summary>
    /// Households buy in proportion to their deposits, which by this point hold the value of this output and of the new
    /// capital. They empty one firm's stock before they turn to the next.
    /// </summary>
    private void SellOutput(Amount output)
    {
        Stake[] buyers = [.. households.Select(household => new Stake(household, household.Cash.MinorUnits))];
        Amount[] budgets = ProRata.Split(output, buyers, rounding);
        int seller = 0;
        foreach ((Stake buyer, Amount budget) in buyers.Zip(budgets))
        {
            Amount unspent = budget;
            while (unspent.IsPositive)
            {
                Holding stock = firms[seller].Goods;
                Amount payment = Amount.Min(unspent, stock.Value);
                Books.Goods.Sell(stock, buyer.Agent, Quantity.AtPar(payment), payment, Flow.Consumption).OrThrow();
                unspent -= payment;
                if (stock.Units.IsZero)
                {
                    seller++;
                }
            }
        }
    }

    private void DeclareFigures(Amount output, Amount investment)
    {
        Books.Figures.Declare(Figure.Dividends, workshop, investment);
        Books.Figures.Declare(Figure.ValueAdded, workshop, investment);
        Books.Figures.Declare(Figure.CapitalGoodsSales, workshop, investment);
        Books.Figures.Declare(Figure.Gdp, output + investment);
    }

    /// <summary>A loan that a firm can have at this tick's rate.</summary>
    private readonly record struct Offer(Agent Lender, Amount Principal);
}

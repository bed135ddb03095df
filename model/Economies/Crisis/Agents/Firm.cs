using Crisis.Sfc.Model.Lifecycles;
using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A firm (4.4): it borrows for a tick to make one good, and sells it a tick later.</summary>
internal sealed class Firm : IActor
{
    // In goods: beyond any market, and within what a quantity can hold. A rule that only ever steps up would otherwise
    // reach infinity.
    private const double LargestTarget = 1e9;

    private readonly World world;
    private readonly Decider<FirmView, double> outputRule;
    private readonly Decider<FirmView, double> priceRule;
    private readonly Decider<FirmView, double> wageRule;
    private readonly Decider<FirmView, double> dividendRule;
    private readonly Decider<FirmView, Func<double, double>> creditRule;

    // Its memory. Each decision is written back, so that the next rule sees it.
    private FirmView view;
    private double affordableShare;
    private Amount nextDividend;
    private Reservation? inputBudget;

    public Firm(World world, Agent agent, AgentContext me, Industry industry, double shareValue)
    {
        this.world = world;
        Agent = agent;
        Me = me;
        Factory = new Factory(world, agent, me, industry);
        Listing = new Listing(world, agent, shareValue);

        outputRule = world.Decider(FirmRules.Output, me);
        priceRule = world.Decider(FirmRules.Price, me);
        wageRule = world.Decider(FirmRules.Wage, me);
        dividendRule = world.Decider(FirmRules.Dividend, me);
        creditRule = world.Decider(FirmRules.Credit, me);

        Ask = world.Quote(me[P.Firms.Price]);
        view = new FirmView
        {
            Target = me[P.Firms.Output],
            LastTarget = me[P.Firms.Output],
            Price = world.Number(Ask),
            Wage = me[P.Firms.Wage],
            UnitCost = world.Number(Ask),
        };
        industry.Firms.Add(this);
    }

    public Agent Agent { get; }

    public AgentContext Me { get; }

    public Factory Factory { get; }

    public Listing Listing { get; }

    public Holding Stock => Factory.Stock;

    public Trading Trading => Factory.Trading;

    /// <summary>The price of a unit of its good in this tick.</summary>
    public Amount Ask { get; private set; }

    private Ledger Books => world.Books;

    private Amount WageBid => world.Quote(view.Wage);

    public void PostAsk()
    {
        Factory.OpenTick();
        Ask = world.Quote(view.Price);
    }

    /// <summary>Chooses its wage bid (4.4.4), and the inputs for its target at that wage.</summary>
    public void Plan(double[] prices, double[] userCosts, bool labourWasShort)
    {
        view = view with { LabourWasShort = labourWasShort };
        view = view with { Wage = Math.Max(wageRule.Decide(view), 0) };
        Factory.Plan(view.Target, world.Number(WageBid), prices, userCosts);
        view = view with { UnitCost = Factory.UnitCost };
    }

    /// <summary>
    /// A missed payment is a default (4.4.7.1). That it pays every lender or none is our reading, so that no creditor
    /// is preferred ahead of a bankruptcy.
    /// </summary>
    public void RepayLoans()
    {
        Loan[] due = [.. Books.Loans.OwedBy(Agent).Where(loan => loan.DueTick <= Books.Tick)];
        Settlement repayment = Books.AllOrNothing(due, Books.Loans.PayInstalment);
        if (world.BankStates.Observe(repayment))
        {
            return;
        }

        foreach (Loan loan in due)
        {
            Books.Loans.Capitalise(loan);
        }

        // If it was a bank that could not settle, the firm is not at fault.
        if (repayment.Status == SettlementStatus.PayerShort)
        {
            world.FirmStates.MissPayment(Agent);
        }
    }

    /// <summary>Pays what it chose in the last tick, as far as its cash goes, unless it has defaulted since.</summary>
    public void PayDividend()
    {
        bool isOperating = world.FirmStates.StateOf(Agent) == FirmState.Operating;
        Amount dividend = isOperating ? Amount.Min(nextDividend, Agent.FreeCash) : Amount.Zero;
        world.Dividends.Pay(Listing, dividend);
        Books.Figures.Declare(Figure.Dividends, Agent, Listing.LastDividend);
    }

    /// <summary>
    /// D(r) = ℓ(r)·L_d, a share of what its plan lacks (4.4.6). Null if it needs no credit, or could make no profit
    /// with it.
    /// </summary>
    public CreditSchedule? CreditDemand()
    {
        double need = Factory.Outlay - world.Number(Agent.FreeCash);
        Func<double, double> shareAt = creditRule.Decide(view);
        bool wantsCredit = need > 0 && view.Markup > 0;
        return wantsCredit ? new CreditSchedule(Agent, rate => need * shareAt(rate)) : null;
    }

    /// <summary>It scales its whole plan to its cash (4.9.5.5), and bids for the labour in it.</summary>
    public void Bid(LabourMarket labourMarket)
    {
        Amount wage = WageBid;
        var wageRate = new Price(wage, Books.Jobs.Scale.One);
        affordableShare = AffordableShareOfPlan();
        Quantity wanted = OrderBook.Size(affordableShare * Factory.Labour, Books.Jobs.Scale);
        Quantity labour = wageRate.Affordable(wanted, Agent.FreeCash);

        // Labour is hired first, and must not eat into the money for goods.
        Amount leftForInputs = Agent.FreeCash - wageRate.ValueOf(labour);
        inputBudget = Books.Reservations.Reserve(Agent, leftForInputs, "inputs");
        labourMarket.Bid(new Order(Agent, labour, wage), hired => Trading.Labour = hired);
    }

    public void ReleaseInputBudget() => inputBudget?.Dispose();

    /// <summary>The quantity of a sector's good that it bids for.</summary>
    public double InputWanted(Industry supplier) => affordableShare * Factory.ToBuy(supplier.Index);

    /// <summary>Chooses the next dividend (4.4.5), then the output target (4.4.1), then the price (4.4.2).</summary>
    public void Review(double demand)
    {
        // Loans fall due before the goods that they paid for are sold, so their repayment is held back here.
        Amount owed = Books.Loans.OwedBy(Agent).Sum(loan => loan.Principal + loan.InterestDue);
        Amount spareCash = Agent.FreeCash - owed;
        view = view with
        {
            LastTarget = view.Target,
            Demand = demand,
            Unsold = Industry.Scale.ToDouble(Trading.Unsold),
            SpareCash = world.Number(spareCash),
        };

        nextDividend = world.AtMost(dividendRule.Decide(view), Amount.Max(spareCash, Amount.Zero));
        view = view with { Target = Math.Clamp(outputRule.Decide(view), 0, LargestTarget) };
        view = view with { Price = Math.Max(priceRule.Decide(view), 0) };
    }

    private double AffordableShareOfPlan()
    {
        bool hasPlan = view.Target > 0 && Factory.Outlay > 0;
        return hasPlan ? Math.Min(world.Number(Agent.FreeCash) / Factory.Outlay, 1) : 0;
    }
}

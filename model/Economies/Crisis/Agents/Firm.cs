using Crisis.Sfc.Model.Lifecycles;
using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A firm (4.4): it borrows for a tick to make one good, and sells it a tick later.</summary>
internal sealed class Firm : IActor
{
    // Beyond any market, and within what a quantity can hold. A rule that only ever steps up would otherwise reach
    // infinity.
    private const double LargestTarget = 1e9;

    private readonly World world;
    private readonly Decider<FirmView, double> outputRule;
    private readonly Decider<FirmView, double> priceRule;
    private readonly Decider<FirmView, double> wageRule;
    private readonly Decider<FirmView, double> dividendRule;
    private readonly Decider<FirmView, Func<double, double>> creditRule;
    private FirmView view;
    private double affordableShare;
    private Amount dividend;
    private Reservation? inputBudget;

    public Firm(World world, Agent agent, AgentContext me, Industry industry, double shareValue)
    {
        this.world = world;
        Agent = agent;
        Me = me;
        Factory = new Factory(world, agent, me, industry);
        Listing = new Listing(world, agent, shareValue);
        (outputRule, priceRule, wageRule) = (
            world.Decider(FirmRules.Output, me),
            world.Decider(FirmRules.Price, me),
            world.Decider(FirmRules.Wage, me)
        );
        (dividendRule, creditRule) = (world.Decider(FirmRules.Dividend, me), world.Decider(FirmRules.Credit, me));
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

    public Amount Ask { get; private set; }

    private Ledger Books => world.Books;

    public void PostAsk()
    {
        Factory.OpenTick();
        Ask = world.Quote(view.Price);
    }

    public void Plan(double[] prices, double[] userCosts, bool labourWasShort)
    {
        view = view with { LabourWasShort = labourWasShort };
        view = view with { Wage = Math.Max(wageRule.Decide(view), 0) };
        Factory.Plan(view.Target, world.Number(world.Quote(view.Wage)), prices, userCosts);
        view = view with { UnitCost = Factory.UnitCost };
    }

    /// <summary>It pays every lender or none, so that no creditor is preferred ahead of a bankruptcy.</summary>
    public void RepayLoans()
    {
        Loan[] due = [.. Books.Loans.OwedBy(Agent).Where(loan => loan.DueTick <= Books.Tick)];
        Settlement result = Books.AllOrNothing(due, Books.Loans.PayInstalment);
        if (!world.BankStates.Observe(result))
        {
            Array.ForEach(due, Books.Loans.Capitalise);
            if (result.Status == SettlementStatus.PayerShort)
            {
                world.FirmStates.MissPayment(Agent);
            }
        }
    }

    public void PayDividend()
    {
        world.Dividends.Pay(
            Listing,
            world.FirmStates.StateOf(Agent) == FirmState.Operating ? Amount.Min(dividend, Agent.FreeCash) : Amount.Zero
        );
        Books.Figures.Declare(Figure.Dividends, Agent, Listing.LastDividend);
    }

    /// <summary>Null if it needs no credit, or could make no profit with it.</summary>
    public CreditSchedule? CreditDemand()
    {
        double need = Factory.Outlay - world.Number(Agent.FreeCash);
        Func<double, double> share = creditRule.Decide(view);
        return need > 0 && view.Markup > 0 ? new CreditSchedule(Agent, rate => need * share(rate)) : null;
    }

    /// <summary>It scales its whole plan to its cash.</summary>
    public void Bid(LabourMarket labourMarket)
    {
        Amount wage = world.Quote(view.Wage);
        affordableShare =
            view.Target > 0 && Factory.Outlay > 0 ? Math.Min(world.Number(Agent.FreeCash) / Factory.Outlay, 1) : 0;
        var unitWage = new Price(wage, Books.Jobs.Scale.One);
        Quantity labour = unitWage.Affordable(
            OrderBook.Size(affordableShare * Factory.Labour, Books.Jobs.Scale),
            Agent.FreeCash
        );
        inputBudget = Books.Reservations.Reserve(Agent, Agent.FreeCash - unitWage.ValueOf(labour), "inputs");
        labourMarket.Bid(new Order(Agent, labour, wage), hired => Trading.Labour = hired);
    }

    public void ReleaseInputBudget() => inputBudget?.Dispose();

    public double InputWanted(Industry supplier) => affordableShare * Factory.ToBuy(supplier.Index);

    /// <summary>Chooses the next dividend, output target and price.</summary>
    public void Review(double demand)
    {
        // Loans fall due before the goods that they paid for are sold, so their repayment is held back now.
        Amount spare = Agent.FreeCash - Books.Loans.OwedBy(Agent).Sum(loan => loan.Principal + loan.InterestDue);
        view = view with
        {
            LastTarget = view.Target,
            Demand = demand,
            Unsold = Industry.Scale.ToDouble(Trading.Offered - Trading.Sold),
            SpareCash = world.Number(spare),
        };
        dividend = world.AtMost(dividendRule.Decide(view), Amount.Max(spare, Amount.Zero));
        view = view with { Target = Math.Clamp(outputRule.Decide(view), 0, LargestTarget) };
        view = view with { Price = Math.Max(priceRule.Decide(view), 0) };
    }
}

using Crisis.Sfc.Model.Lifecycles;
using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A firm's own tally of one tick, from which the model's statistics are drawn.</summary>
internal sealed class Trading(Quantity offered, int sectors)
{
    public Quantity Offered => offered;

    public Quantity Sold { get; set; }

    public Amount ToHouseholds { get; set; }

    public Amount ToGovernment { get; set; }

    public Amount ToFirms { get; set; }

    public Quantity Labour { get; set; }

    public Quantity[] Inputs { get; } = new Quantity[sectors];

    public Amount InputCost { get; set; }

    public Quantity Output { get; set; }
}

/// <summary>A firm (4.4): it borrows for a tick to make one good, and sells it a tick later.</summary>
internal sealed class Firm
{
    private readonly World world;
    private readonly Random random;
    private readonly Holding?[] inputStocks;
    private double target;
    private double price;
    private double envelope;
    private Amount dividend;
    private Reservation? inputBudget;

    public Firm(World world, Agent agent, Industry industry)
    {
        this.world = world;
        Agent = agent;
        Industry = industry;
        Stock = industry.Good.HeldBy(agent);
        Listing = new Listing(world, agent, P.Firms.ShareValue);
        random = world.Context.NewStream(agent.Name);
        inputStocks = new Holding?[industry.UnitInputs.Length];
        target = Parameters[P.Firms.Output];
        Ask = world.Quote(Parameters[P.Firms.Price]);
        price = world.Number(Ask);
        Trading = new Trading(default, inputStocks.Length);
        industry.Firms.Add(this);
    }

    public Agent Agent { get; }

    public Industry Industry { get; }

    public Holding Stock { get; }

    public Listing Listing { get; }

    public Trading Trading { get; private set; }

    public Amount Ask { get; private set; }

    /// <summary>The output that it can pay for in this tick.</summary>
    public double PlannedOutput { get; private set; }

    private Ledger Books => world.Books;

    private ParameterValues Parameters => world.Parameters;

    public Holding InputStock(Industry supplier) => inputStocks[supplier.Index] ??= supplier.Good.HeldBy(Agent);

    public void PostAsk()
    {
        Trading = new Trading(Stock.Free, inputStocks.Length);
        Ask = world.Quote(price);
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

    public void PayDividend() =>
        world.Dividends.Pay(Listing, world.FirmStates.StateOf(Agent) == FirmState.Operating ? Amount.Min(dividend, Agent.FreeCash) : Amount.Zero);

    /// <summary>Null if it needs no credit, or could make no profit with it.</summary>
    public CreditSchedule? CreditDemand()
    {
        double need = (target * Industry.UnitCost) - world.Number(Agent.FreeCash);
        double markup = (price / Industry.UnitCost) - 1;
        (double fullCreditRate, double affinity) = (Parameters[P.Firms.FullCreditRate], Parameters[P.Firms.CreditAffinity]);
        Func<double, double, double, double, double> share = Parameters[P.Firms.CreditDemand] == "concave" ? FirmRules.ConcaveCredit : FirmRules.AffinityCredit;
        return need > 0 && markup > 0 ? new CreditSchedule(Agent, rate => need * share(rate, markup, fullCreditRate, affinity)) : null;
    }

    public void Bid(LabourMarket labourMarket)
    {
        Amount wage = world.Quote(Parameters[P.Firms.Wage]);
        PlannedOutput = Math.Min(target, world.Number(Agent.FreeCash) / Industry.UnitCost);
        var unitWage = new Price(wage, Books.Jobs.Scale.One);
        Quantity labour = unitWage.Affordable(OrderBook.Size(PlannedOutput * Industry.UnitLabour, Books.Jobs.Scale), Agent.FreeCash);
        inputBudget = Books.Reservations.Reserve(Agent, Agent.FreeCash - unitWage.ValueOf(labour), "inputs");
        labourMarket.Bid(new Order(Agent, labour, wage), hired => Trading.Labour = hired);
    }

    public void ReleaseInputBudget() => inputBudget?.Dispose();

    /// <summary>Inputs perish in use. Output is locked until the next tick.</summary>
    public void Produce()
    {
        double output = Industry.Technology.Output(Books.Jobs.Scale.ToDouble(Trading.Labour), Array.ConvertAll(Trading.Inputs, Industry.Scale.ToDouble));
        for (int j = 0; j < inputStocks.Length; j++)
        {
            if (inputStocks[j] is { } stock)
            {
                Books.Goods.Use(stock, Trading.Inputs[j]).OrThrow();
            }
        }

        Trading.Output = Industry.Scale.Round(output);
        Books.Goods.Produce(Stock, Trading.Output);
        Books.Reservations.Reserve(Stock, Trading.Output, "next tick's sales");
    }

    /// <summary>Chooses the next dividend, output target and price.</summary>
    public void Review()
    {
        ChooseDividend();
        double lastTarget = target;
        target = FirmRules.FollowDemand(target, Industry.DemandFor(this), Parameters[P.Firms.Adaptation] * random.NextDouble(), Parameters[P.Firms.Optimism]);
        price = FirmRules.CoupledPrice(price, target, lastTarget, Parameters[P.Firms.PriceSmoothing], Parameters[P.Firms.PriceExponent]);
        price = Math.Min(Math.Max(price, Parameters[P.Firms.PriceFloor] * Industry.UnitCost), Parameters[P.Firms.PriceCap] * Parameters[P.Firms.Price]);
    }

    public void DiscardUnsold() => Books.Goods.Decay(Stock, Stock.Free).OrThrow();

    private void ChooseDividend()
    {
        // Loans fall due before the goods that they paid for are sold, so their repayment is held back now.
        Amount owed = Books.Loans.OwedBy(Agent).Sum(loan => loan.Principal + loan.InterestDue);
        double liquidity = FirmRules.LiquidityTarget(Parameters[P.Firms.LiquidityStart], Parameters[P.Firms.LiquidityEnd], (double)Books.Tick / Parameters[P.Firms.LiquidityTicks]);
        Amount affordable = Agent.FreeCash - owed - Books.Currency.Round(liquidity);
        envelope = Books.Tick >= Parameters[P.Firms.StickyFrom]
            ? FirmRules.StickyEnvelope(envelope, world.Number(affordable), Parameters[P.Firms.StickyWeight], Parameters[P.Firms.StickyBand])
            : Math.Max(world.Number(affordable), 0);
        dividend = Amount.Max(Amount.Min(affordable, Books.Currency.Round(envelope)), Amount.Zero);
    }
}

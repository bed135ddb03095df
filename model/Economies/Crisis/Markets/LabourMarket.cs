using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>One round for contracts of one tick (4.11). Wages are paid on hiring, less tax (4.7.2.4).</summary>
internal sealed class LabourMarket(World world)
{
    private readonly OrderBook book = new(world.Context.NewStream("labour-market"));

    // In the order of their bids, by which a match names them.
    private readonly List<Employer> employers = [];
    private readonly Dictionary<Agent, Amount> payrolls = [];

    /// <summary>Whether employers wanted more labour than was offered, when the market last cleared.</summary>
    public bool WasShort { get; private set; }

    private Ledger Books => world.Books;

    /// <summary>An employer's wage bill, before tax, when the market last cleared.</summary>
    public Amount PayrollOf(Agent employer) => payrolls.GetValueOrDefault(employer);

    /// <summary>Takes an order. Any <paramref name="onCleared"/> is told how much labour it got.</summary>
    public void Bid(Order order, Action<Quantity>? onCleared = null)
    {
        book.Bid(order);
        employers.Add(new Employer(order.Agent, order.Quantity, onCleared));
    }

    public void Clear()
    {
        world.Configure(book, P.Clearing.LabourRationing, P.Clearing.LabourMatching);
        world.Households.ForEach(household => book.Ask(household.OfferLabour()));

        double taxRate = world.Parameters[P.Government.WageTax];
        foreach (Match match in book.Clear())
        {
            var wage = new Price(match.Price, Books.Jobs.Scale.One);
            Hire(employers[match.Bid], world.Households[match.Ask], match.Quantity, wage, taxRate);
        }

        employers.ForEach(Publish);
        MeasureEmployment();
        employers.Clear();
    }

    private void Hire(Employer employer, Household worker, Quantity wanted, Price wage, double taxRate)
    {
        Quantity labour = wage.Affordable(wanted, employer.Agent.FreeCash);
        if (labour.IsZero)
        {
            return;
        }

        Amount gross = wage.ValueOf(labour);
        var tax = new Withholding(world.Government.Agent, gross.Times(taxRate), Flow.IncomeTax);
        Settlement payment = Books.Pay(employer.Agent, worker.Agent, gross, Flow.Wages, tax);
        if (!world.BankStates.Observe(payment))
        {
            return;
        }

        Job job = Books.Jobs.Hire(employer.Agent, worker.Agent, labour);
        Books.Jobs.SetWage(job, wage);
        world.Government.Assess(worker.Agent, tax.Amount);
        worker.LabourSold += labour;
        employer.Labour += labour;
        employer.Payroll += gross;
    }

    private void Publish(Employer employer)
    {
        payrolls[employer.Agent] = employer.Payroll;
        Books.Figures.Declare(Figure.Payroll, employer.Agent, employer.Payroll);
        Books.Figures.DeclareLabour(employer.Agent, employer.Labour);
        employer.OnCleared?.Invoke(employer.Labour);
    }

    private void MeasureEmployment()
    {
        double supply = world.Households.Sum(household => (double)household.LabourOffered.MinorUnits);
        double demand = employers.Sum(employer => (double)employer.Wanted.MinorUnits);
        Quantity hired = employers.Sum(employer => employer.Labour);
        world.EmploymentRate = supply > 0 ? hired.MinorUnits / supply : 1;
        WasShort = demand > supply;
    }

    /// <summary>One bid, and what it has got and cost so far.</summary>
    private sealed record Employer(Agent Agent, Quantity Wanted, Action<Quantity>? OnCleared)
    {
        public Quantity Labour { get; set; }

        public Amount Payroll { get; set; }
    }
}

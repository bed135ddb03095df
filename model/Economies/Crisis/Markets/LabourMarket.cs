using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>One round for contracts of one tick. Wages are paid on hiring, less tax.</summary>
internal sealed class LabourMarket(World world)
{
    private readonly OrderBook book = new(world.Context.NewStream("labour-market"));
    private readonly List<Employer> employers = [];
    private readonly Dictionary<Agent, Amount> payrolls = [];

    public bool WasShort { get; private set; }

    private Ledger Books => world.Books;

    public Amount PayrollOf(Agent employer) => payrolls.GetValueOrDefault(employer);

    /// <summary><paramref name="onCleared"/> is told how much labour the order got.</summary>
    public void Bid(Order order, Action<Quantity> onCleared)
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
            Hire(
                employers[match.Bid],
                world.Households[match.Ask],
                match.Quantity,
                new Price(match.Price, Books.Jobs.Scale.One),
                taxRate
            );
        }

        foreach (Employer employer in employers)
        {
            Books.Figures.Declare(Figure.Payroll, employer.Agent, payrolls[employer.Agent] = employer.Payroll);
            Books.Figures.DeclareLabour(employer.Agent, employer.Labour);
            employer.OnCleared(employer.Labour);
        }

        double supply = world.Households.Sum(household => (double)household.LabourOffered.MinorUnits);
        world.EmploymentRate = supply > 0 ? employers.Sum(employer => employer.Labour).MinorUnits / supply : 1;
        WasShort = employers.Sum(employer => (double)employer.Wanted.MinorUnits) > supply;
        employers.Clear();
    }

    private void Hire(Employer employer, Household worker, Quantity wanted, Price wage, double taxRate)
    {
        Quantity labour = wage.Affordable(wanted, employer.Agent.FreeCash);
        Amount gross = wage.ValueOf(labour);
        var tax = new Withholding(world.Government.Agent, gross.Times(taxRate), Flow.IncomeTax);
        if (labour.IsZero || !world.BankStates.Observe(Books.Pay(employer.Agent, worker.Agent, gross, Flow.Wages, tax)))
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

    private sealed record Employer(Agent Agent, Quantity Wanted, Action<Quantity> OnCleared)
    {
        public Quantity Labour { get; set; }

        public Amount Payroll { get; set; }
    }
}

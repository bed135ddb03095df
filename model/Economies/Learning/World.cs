using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>The model's population and institutions.</summary>
internal sealed class World : WorldBase
{
    /// <summary>The consumption good, which is also the money (section "Overview"). It has no issuer.</summary>
    public static readonly Instrument Goods = new("goods", InstrumentKind.CommodityMoney);

    private static readonly Flow OwnConsumption = Flow.StockUsed.Variant("goods-consumed");

    public World(EconomyContext context)
        : base(context)
    {
        Random rounding = context.NewStream("defaults");
        Wage = Number(Quote(Parameters[P.Production.Wage]));
        Statistics = new Statistics(this);
        FirmStates = new TurnoverLifecycle(Books, "firm", rounding, Failures.Illiquidity);
        BankStates = new TurnoverLifecycle(Books, "bank", rounding, Failures.Illiquidity);

        var projects = new Instrument("projects", InstrumentKind.Capital, new Scale(Books.Currency.Decimals));
        Projects = Books.Goods.Add(projects, Price.Par);
        Capital = Books.Goods.Add(new Instrument("capital-good", InstrumentKind.Inventory, Scale), price: null);

        Households = context.Populate("household", Parameters[P.Households.Count], me => new Household(this, me));
        Firms = context.Populate("firm", Parameters[P.Firms.Count], me => new Firm(this, me));
        Banks = context.Populate("bank", Parameters[P.Banks.Count], me => new Bank(this, me));
        Companies = [.. Firms, .. Banks];
        Producer = new Producer(this);
        Escrow = Books.AddAgent("escrow", new Sector("escrow", Roles.OtherFinancial), Goods);

        Open();
        DeclareTerms();
        DeclareSeries();
    }

    /// <summary>The capital good is counted in millionths.</summary>
    public static Scale Scale { get; } = new(6);

    /// <summary>The reference wage, by which agents judge every sum.</summary>
    public double Wage { get; }

    public Statistics Statistics { get; }

    public TurnoverLifecycle FirmStates { get; }

    public TurnoverLifecycle BankStates { get; }

    /// <summary>Firms' running projects, as assets at cost.</summary>
    public Good Projects { get; }

    /// <summary>The capital good, which projects yield and production uses up in the same period.</summary>
    public Good Capital { get; }

    public Population<Household> Households { get; }

    public Population<Firm> Firms { get; }

    public Population<Bank> Banks { get; }

    /// <summary>The firms and then the banks, open or closed.</summary>
    public List<Company> Companies { get; }

    public Producer Producer { get; }

    /// <summary>Holds what households pay for companies that have yet to open.</summary>
    public Agent Escrow { get; }

    /// <summary>β, for a period.</summary>
    public double Discount => Parameters[P.Preferences.Discount];

    /// <summary>The mean over the open banks, when they last set their rates.</summary>
    public double MeanDepositRate { get; private set; }

    /// <inheritdoc cref="MeanDepositRate"/>
    public double MeanLoanRate { get; private set; }

    public IEnumerable<Bank> OpenBanks => Banks.Where(bank => bank.IsOpen);

    public IEnumerable<Firm> OpenFirms => Firms.Where(firm => firm.IsOpen);

    /// <summary>Utility with a constant elasticity of substitution (section "Households").</summary>
    public static double Utility(double consumption, double curvature) =>
        Math.Pow(consumption, 1 - curvature) / (1 - curvature);

    /// <summary>A sum as a network sees it: the signed logarithm of one plus its size in reference wages.</summary>
    public float Size(Amount amount)
    {
        double wages = Math.Abs(Number(amount) / Wage);
        return (float)Math.CopySign(Math.Log(1 + wages), amount.MinorUnits);
    }

    /// <summary>With no bank open, the last means stand.</summary>
    public void PublishRates()
    {
        if (OpenBanks.Any())
        {
            MeanDepositRate = OpenBanks.Average(bank => bank.DepositRate);
            MeanLoanRate = OpenBanks.Average(bank => bank.LoanRate);
        }
    }

    /// <summary>Uses up all the goods that an agent holds, and rewards the mind that chose for it.</summary>
    public void Consume(Agent consumer, Mind mind)
    {
        Amount goods = consumer.Cash;
        if (goods.IsPositive)
        {
            Books.NewEntry(OwnConsumption).Gain(consumer.MoneyAccount!, -goods).Post().OrThrow();
            double utility = Utility(Number(goods) / Wage, Parameters[P.Preferences.Curvature]);
            mind.Enjoy(utility, Discount);
            Statistics.Consumption += goods;
        }
    }

    /// <summary>Ours: each household has a period's wage in hand and a deposit, whose goods its bank holds.</summary>
    private void Open()
    {
        OpeningEntry entry = Books.NewOpeningEntry();
        Companies.ForEach(company => entry.Money(company.Agent, company.OpeningCapital));
        foreach (Household household in Households)
        {
            Bank bank = Banks[household.Me.Index % Banks.Count];
            Amount deposit = Money(household.Me[P.Households.Deposit] * Wage);
            entry.Money(household.Agent, Money(Wage));
            entry.Claim(household.DepositWith(bank), deposit);
            entry.Money(bank.Agent, deposit);
        }

        entry.Post();
        PublishRates();
    }

    private void DeclareTerms()
    {
        FirmStates.DeclareFor(Sector.Firms);
        BankStates.DeclareFor(Sector.Banks);

        // A company fails only by missing a payment (steps 0 and 2).
        Companies.ForEach(company => Books.Terms.DeclareSolvencyTest(company.Agent, Schedule.Never));
        Companies.ForEach(company => Books.Terms.DeclareOwners(company.Agent, [company.Owner]));
        Books.Terms.DeclareDueDates(Instrument.Loans);
        Books.Terms.DeclareDueDates(Instrument.InterbankLoans);
        Books.Terms.DeclarePassThrough(Producer.Sector, Schedule.EveryTick);
        Books.Terms.DeclareRevaluations();
    }

    private void DeclareSeries()
    {
        Books.Terms.DeclareSeries("gdp", Figure.Gdp);
        Books.Terms.DeclareSeries("loans", Instrument.Loans);
        Books.Terms.DeclareSeries("deposits", Instrument.Deposits);
        Books.Terms.DeclareSeries("reserves", Goods, Roles.Bank);
        Books.Terms.DeclareSeries("interbank_loans", Instrument.InterbankLoans);
        Books.Terms.DeclareOwnFundsSeries("bank_equity", Roles.Bank);
    }
}

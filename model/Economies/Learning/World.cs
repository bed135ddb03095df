using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>The model's population and institutions.</summary>
internal sealed class World : WorldBase
{
    /// <summary>The consumption good, which is also the money. It has no issuer.</summary>
    public static readonly Instrument Goods = new("goods", InstrumentKind.CommodityMoney);

    private static readonly Flow OwnConsumption = Flow.StockUsed.Variant("goods-consumed");

    public World(EconomyContext context)
        : base(context)
    {
        Random rounding = context.NewStream("defaults");
        Wage = Number(Quote(Parameters[P.Production.Wage]));
        Statistics = new Statistics(this);
        (FirmStates, BankStates) = (
            new TurnoverLifecycle(Books, "firm", rounding, Failures.Illiquidity),
            new TurnoverLifecycle(Books, "bank", rounding, Failures.Illiquidity)
        );
        Projects = Books.Goods.Add(
            new Instrument("projects", InstrumentKind.Capital, new Scale(Books.Currency.Decimals)),
            Price.Par
        );
        Capital = Books.Goods.Add(new Instrument("capital-good", InstrumentKind.Inventory, Scale), price: null);
        Households = context.Populate("household", Parameters[P.Households.Count], me => new Household(this, me));
        Firms = context.Populate("firm", Parameters[P.Firms.Count], me => new Firm(this, me));
        Banks = context.Populate("bank", Parameters[P.Banks.Count], me => new Bank(this, me));
        Producer = new Producer(this);
        Escrow = Books.AddAgent("escrow", new Sector("escrow", Roles.OtherFinancial), Goods);
        Open();
        DeclareTerms();
    }

    /// <summary>Of the capital good.</summary>
    public static Scale Scale { get; } = new(6);

    /// <summary>The reference wage, by which agents judge every sum.</summary>
    public double Wage { get; }

    public Statistics Statistics { get; }

    public TurnoverLifecycle FirmStates { get; }

    public TurnoverLifecycle BankStates { get; }

    /// <summary>At cost.</summary>
    public Good Projects { get; }

    public Good Capital { get; }

    public Population<Household> Households { get; }

    public Population<Firm> Firms { get; }

    public Population<Bank> Banks { get; }

    public Producer Producer { get; }

    /// <summary>Holds what households pay for companies that have yet to open.</summary>
    public Agent Escrow { get; }

    public double Discount => Parameters[P.Households.Discount];

    /// <summary>Of the open banks, when they last set them.</summary>
    public double MeanDepositRate { get; private set; }

    /// <inheritdoc cref="MeanDepositRate"/>
    public double MeanLoanRate { get; private set; }

    public IEnumerable<Bank> OpenBanks => Banks.Where(bank => bank.IsOpen);

    public IEnumerable<Firm> OpenFirms => Firms.Where(firm => firm.IsOpen);

    public IEnumerable<Company> Companies => Firms.Concat<Company>(Banks);

    public static double Utility(double consumption, double curvature) =>
        Math.Pow(consumption, 1 - curvature) / (1 - curvature);

    /// <summary>A sum as a network sees it: the signed logarithm of one plus its size in reference wages.</summary>
    public float Size(Amount amount) =>
        (float)Math.CopySign(Math.Log(1 + Math.Abs(Number(amount) / Wage)), amount.MinorUnits);

    public void PublishRates() =>
        (MeanDepositRate, MeanLoanRate) = (
            OpenBanks.Select(bank => bank.DepositRate).DefaultIfEmpty(MeanDepositRate).Average(),
            OpenBanks.Select(bank => bank.LoanRate).DefaultIfEmpty(MeanLoanRate).Average()
        );

    /// <summary>Uses up all the goods that an agent holds.</summary>
    public void Consume(Agent consumer, Mind mind)
    {
        if (consumer.Cash is { IsPositive: true } goods)
        {
            Books.NewEntry(OwnConsumption).Gain(consumer.MoneyAccount!, -goods).Post().OrThrow();
            mind.Enjoy(Utility(Number(goods) / Wage, Parameters[P.Households.Curvature]), Discount);
            Statistics.Consumption += goods;
        }
    }

    /// <summary>Companies fail only by missing a payment, so there is no test of solvency to declare.</summary>
    private void DeclareTerms()
    {
        FirmStates.DeclareFor(Sector.Firms);
        BankStates.DeclareFor(Sector.Banks);

        // A company fails only by missing a payment.
        Companies.Each(company => Books.Terms.DeclareSolvencyTest(company.Agent, Schedule.Never));
        Companies.Each(company => Books.Terms.DeclareOwners(company.Agent, [company.Owner]));
        Books.Terms.DeclareDueDates(Instrument.Loans);
        Books.Terms.DeclareDueDates(Instrument.InterbankLoans);
        Books.Terms.DeclarePassThrough(Producer.Sector, Schedule.EveryTick);
        Books.Terms.DeclareRevaluations();
        Books.Terms.DeclareSeries("gdp", Figure.Gdp);
        Books.Terms.DeclareSeries("loans", Instrument.Loans);
        Books.Terms.DeclareSeries("deposits", Instrument.Deposits);
        Books.Terms.DeclareSeries("reserves", Goods, Roles.Bank);
        Books.Terms.DeclareSeries("interbank_loans", Instrument.InterbankLoans);
        Books.Terms.DeclareOwnFundsSeries("bank_equity", Roles.Bank);
    }

    /// <summary>Each household has a period's wage in hand and a deposit, whose goods its bank holds.</summary>
    private void Open()
    {
        OpeningEntry entry = Books.NewOpeningEntry();
        Companies.Each(company => entry.Money(company.Agent, company.OpeningCapital));
        foreach (Household household in Households)
        {
            Bank bank = Banks[household.Me.Index % Banks.Count];
            Amount deposit = Money(household.Me[P.Households.Deposit] * Wage);
            entry
                .Money(household.Agent, Money(Wage))
                .Claim(household.DepositWith(bank), deposit)
                .Money(bank.Agent, deposit);
        }

        entry.Post();
        PublishRates();
    }
}

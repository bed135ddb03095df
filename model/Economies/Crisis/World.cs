using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The model's population and institutions, and the entry that opens their books.</summary>
internal sealed class World
{
    public World(EconomyContext context)
    {
        Context = context;
        CentralBank = new CentralBank(this);
        Government = new Government(this);
        BadBank = new BadBank(Books, Government.Treasury);
        Intermediaries = new Intermediaries(Books, CentralBank.Agent);
        FirmStates = new FirmLifecycle(Books, Intermediaries, context.NewStream("firm-bankruptcy"));
        BankStates = new BankLifecycle(Books);
        Dividends = new DividendOffice(this);

        int sectors = Math.Min(Parameters[P.Firms.Sectors], Parameters[P.Firms.Count]);
        int listings = Parameters[P.Banks.Count] + Parameters[P.Firms.Count];
        var fundUnits = new Instrument("fund-units", InstrumentKind.FundUnit, new Scale(Books.Currency.Decimals));
        Industries = Create(sectors, i => new Industry(this, i, sectors));
        Banks = Create(Parameters[P.Banks.Count], i => new Bank(this, Books.AddBank(NameOf("bank", i)), listings));
        Funds = Create(Parameters[P.Funds.Count], i => new Fund(this, AddCustomer("fund", i, Sector.Funds), fundUnits, listings));
        Firms = Create(Parameters[P.Firms.Count], i => new Firm(this, AddCustomer("firm", i, Sector.Firms), Industries[i % sectors]));
        Households = Create(Parameters[P.Households.Count], i => new Household(AddCustomer("household", i, Sector.Households), Funds[i % Funds.Count]));
        Listings = [.. Banks.Select(bank => bank.Listing), .. Firms.Select(firm => firm.Listing)];
        PostOpeningEntry();
    }

    public EconomyContext Context { get; }

    public Ledger Books => Context.Books;

    public ParameterValues Parameters => Context.Parameters;

    public CentralBank CentralBank { get; }

    public Government Government { get; }

    public BadBank BadBank { get; }

    public Intermediaries Intermediaries { get; }

    public FirmLifecycle FirmStates { get; }

    public BankLifecycle BankStates { get; }

    public DividendOffice Dividends { get; }

    public List<Industry> Industries { get; }

    public List<Bank> Banks { get; }

    public List<Fund> Funds { get; }

    public List<Firm> Firms { get; }

    public List<Household> Households { get; }

    /// <summary>Banks' shares, then firms': the order in which they clear.</summary>
    public List<Listing> Listings { get; }

    public List<Bank> OpenBanks => Banks.FindAll(bank => bank.Agent.Status != AgentStatus.Closed);

    public static string NameOf(string kind, int index) => FormattableString.Invariant($"{kind}-{index + 1}");

    public Amount Money(RealParameter parameter) => Books.Currency.Round(Parameters[parameter]);

    /// <summary>A price or wage is at least one minor unit, so that any budget buys a finite quantity.</summary>
    public Amount Quote(double price) => Amount.Max(Books.Currency.Round(price), new Amount(1));

    public double Number(Amount amount) => Books.Currency.ToDouble(amount);

    private static List<T> Create<T>(int count, Func<int, T> create) => [.. Enumerable.Range(0, count).Select(create)];

    private Agent AddCustomer(string kind, int index, Sector sector) => Books.AddAgent(NameOf(kind, index), sector, Banks[index % Banks.Count].Agent);

    /// <summary>Deposits are backed by reserves, and reserves and the government's account by its debt to the central bank.</summary>
    private void PostOpeningEntry()
    {
        OpeningEntry opening = Books.NewOpeningEntry();
        Random random = Context.NewStream("opening");
        Dictionary<Agent, Amount> reserves = Banks.ToDictionary(bank => bank.Agent, _ => Money(P.Banks.Cash));
        void Deposit(Agent customer, Amount amount)
        {
            opening.Money(customer, amount);
            reserves[customer.Bank!] += amount;
        }

        void Float(Listing listing, IEnumerable<Agent> owners)
        {
            Stake[] stakes = [.. owners.Select(owner => new Stake(owner, 1))];
            foreach ((Stake owner, Quantity units) in stakes.Zip(ProRata.Split(Instrument.Shares.Scale.One, stakes, random)))
            {
                opening.Units(listing.Shares.HeldBy(owner.Agent), units);
            }
        }

        Amount invested = Money(P.Households.Cash).Times(Parameters[P.Households.FundShare]);
        foreach (Household household in Households)
        {
            Deposit(household.Agent, Money(P.Households.Cash) - invested);
            Deposit(household.Fund.Agent, invested);
            opening.Units(household.Savings, new Quantity(invested.MinorUnits));
        }

        foreach (Firm firm in Firms)
        {
            Deposit(firm.Agent, Money(P.Firms.Cash));
            opening.Units(firm.Stock, Industry.Scale.Round(Parameters[P.Firms.Output]));
            Float(firm.Listing, Banks.Select(bank => bank.Agent));
        }

        foreach (Bank bank in Banks)
        {
            opening.Money(bank.Agent, reserves[bank.Agent]);
            Float(bank.Listing, Funds.Select(fund => fund.Agent));
        }

        opening.Money(Government.Agent, Money(P.Government.Cash))
            .Claim(Government.Treasury.Advance, Money(P.Government.Cash) + reserves.Values.Sum(amount => amount))
            .Post();
        Funds.ForEach(fund => fund.Reprice());
    }
}

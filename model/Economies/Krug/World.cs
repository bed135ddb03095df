using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>The model's population and institutions (sections 4.2.1 and 5.3.1).</summary>
internal sealed class World : WorldBase
{
    // The listing charges a tick of repo as one day of this many.
    private const int RepoDaysInYear = 365;

    public World(EconomyContext context)
        : base(context)
    {
        Random random = context.NewStream("population");
        Random rounding = context.NewStream("wind-ups");
        FirmStates = new TurnoverLifecycle(Books, "firm", rounding, Failures.Both, EquityOf);
        BankStates = new TurnoverLifecycle(Books, "bank", rounding, Failures.RescuableInsolvency, EquityOf);
        FundStates = new TurnoverLifecycle(Books, "fund", rounding, Failures.Both);
        DealerStates = new TurnoverLifecycle(Books, "dealer", rounding, Failures.Both, EquityOf);

        Goods = Books.Goods.Add(new Instrument("goods", InstrumentKind.Inventory, GoodsScale), price: null);
        CentralBank = new CentralBank(this);
        Government = new Government(this);
        Bonds = new BondMarket(this);
        Supervisor = new Supervisor(this);

        Banks = Populate("bank", P.Banks.Count, me => new Bank(this, me));
        Households = Populate("household", P.Households.Count, me => new Household(this, me, random));
        Firms = Populate("firm", P.Firms.Count, me => new Firm(this, me, random));

        // The shadow banks come last, so that the rest of a seed's population is the same with and without them.
        var fundUnits = new Instrument("fund-units", InstrumentKind.FundUnit, new Scale(Books.Currency.Decimals));
        Funds = Populate("fund", P.Shadow.Funds, me => new Fund(this, me, fundUnits, random));
        Dealers = Populate("dealer", P.Shadow.Dealers, me => new Dealer(this, me, random));
        AssignFunds(random);

        Statistics = new Statistics(this);
    }

    /// <summary>Goods are counted in millionths.</summary>
    public static Scale GoodsScale { get; } = new(6);

    /// <summary>A limit that never binds.</summary>
    public static Amount Unlimited => new(long.MaxValue);

    public TurnoverLifecycle FirmStates { get; }

    public TurnoverLifecycle BankStates { get; }

    public TurnoverLifecycle FundStates { get; }

    public TurnoverLifecycle DealerStates { get; }

    public Good Goods { get; }

    public CentralBank CentralBank { get; }

    public Government Government { get; }

    public BondMarket Bonds { get; }

    public Supervisor Supervisor { get; }

    public Population<Bank> Banks { get; }

    public Population<Household> Households { get; }

    public Population<Firm> Firms { get; }

    public Population<Fund> Funds { get; }

    public Population<Dealer> Dealers { get; }

    public Statistics Statistics { get; }

    /// <summary>The productivity of labour, which all firms share: A in equations 4.15 and 4.16.</summary>
    public double Technology { get; set; } = 1;

    /// <summary>
    /// Whether equity is measured as in the listing. The parameter is read once a tick, since every test of equity
    /// asks.
    /// </summary>
    public bool UsesAuthorsEquity { get; set; }

    /// <summary>Whether interest follows the listing's day counts, in which a tick is a day and not a week.</summary>
    public bool UsesLiteralDayCount => Parameters[P.Banks.DayCount] == "literal";

    // These four are lazy, so a loop over one skips a company that has closed since the loop began.
    public IEnumerable<Firm> OpenFirms => Firms.Where(firm => firm.IsOpen);

    public IEnumerable<Bank> OpenBanks => Banks.Where(bank => bank.IsOpen);

    public IEnumerable<Fund> OpenFunds => Funds.Where(fund => fund.IsOpen);

    public IEnumerable<Dealer> OpenDealers => Dealers.Where(dealer => dealer.IsOpen);

    public IEnumerable<Company> ShadowBanks => Funds.Concat<Company>(Dealers);

    public IEnumerable<Company> FinancialCompanies => Banks.Concat(ShadowBanks);

    public IEnumerable<Company> Companies => Firms.Concat(FinancialCompanies);

    /// <summary>What a dealer pays to roll a repo over for a tick, as a share of the principal.</summary>
    public double RepoFee => CentralBank.Rates.Repos / (UsesLiteralDayCount ? RepoDaysInYear : Calendar.Year);

    /// <summary>The share of its collateral's value that a repo does not lend, from the listing.</summary>
    public double Haircut => CentralBank.Rates.Repos / RepoDaysInYear;

    /// <summary>
    /// The share of their value that bonds lose in a fire sale (section 5.3.4.1). It is the share of banks, funds and
    /// dealers that have failed and not yet returned, the seller among them, up to a limit.
    /// </summary>
    public double FireSaleDiscount
    {
        get
        {
            int failed = FinancialCompanies.Count(company => company.Agent.State != "operating");
            double failedShare = (double)failed / FinancialCompanies.Count();
            return Math.Min(failedShare, Parameters[P.Resolutions.MostDiscount]);
        }
    }

    private long LotInMinorUnits => Quote(Parameters[P.Government.Lot]).MinorUnits;

    public Bank BankOf(Agent customer) => Banks[customer.Bank!];

    /// <summary>The bank or dealer that acts for an agent, or null if it is neither.</summary>
    public Lender? FindLender(Agent agent) => agent.Is(Roles.Bank) ? Banks[agent] : Dealers.Find(agent);

    public Amount RoundUpToLots(Amount amount) => RoundDownToLots(amount + new Amount(LotInMinorUnits - 1));

    public Amount RoundDownToLots(Amount amount)
    {
        long lot = LotInMinorUnits;
        long wholeLots = amount.MinorUnits / lot;
        return new Amount(wholeLots * lot);
    }

    private Population<T> Populate<T>(string kind, IntegerParameter count, Func<AgentContext, T> create)
        where T : class, IActor => Context.Populate(kind, Parameters[count], create);

    /// <summary>Each household saves with one fund, drawn at random (section 5.3.7).</summary>
    private void AssignFunds(Random random)
    {
        if (Funds.Count == 0)
        {
            return;
        }

        foreach (Household household in Households)
        {
            random.Pick(Funds).Admit(household);
        }
    }

    private Amount EquityOf(Agent firmOrLender)
    {
        Company? company = Firms.Find(firmOrLender);
        company ??= FindLender(firmOrLender)!;
        return company.Equity;
    }
}

using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>The model's population and institutions.</summary>
internal sealed class World : WorldBase
{
    public World(EconomyContext context)
        : base(context)
    {
        Random random = context.NewStream("population");
        Random rounding = context.NewStream("wind-ups");
        FirmStates = new TurnoverLifecycle(Books, "firm", rounding, Failures.Both, EquityOf);
        BankStates = new TurnoverLifecycle(Books, "bank", rounding, Failures.RescuableInsolvency, EquityOf);
        FundStates = new TurnoverLifecycle(Books, "fund", rounding, Failures.Both);
        DealerStates = new TurnoverLifecycle(Books, "dealer", rounding, Failures.Both, EquityOf);
        Goods = Books.Goods.Add(new Instrument("goods", InstrumentKind.Inventory, Scale), price: null);
        CentralBank = new CentralBank(this);
        Government = new Government(this);
        Bonds = new BondMarket(this);
        Supervisor = new Supervisor(this);
        Banks = context.Populate("bank", Parameters[P.Banks.Count], me => new Bank(this, me));
        Households = context.Populate("household", Parameters[P.Households.Count], me => new Household(
            this,
            me,
            random
        ));
        Firms = context.Populate("firm", Parameters[P.Firms.Count], me => new Firm(this, me, random));

        // The shadow banks come last, so that the rest of a seed's population is the same with and without them.
        var fundUnits = new Instrument("fund-units", InstrumentKind.FundUnit, new Scale(Books.Currency.Decimals));
        Funds = context.Populate("fund", Parameters[P.Shadow.Funds], me => new Fund(this, me, fundUnits, random));
        Dealers = context.Populate("dealer", Parameters[P.Shadow.Dealers], me => new Dealer(this, me, random));
        Households.TakeWhile(_ => Funds.Count > 0).Each(household => random.Pick(Funds).Admit(household));
        Statistics = new Statistics(this);
    }

    /// <summary>Of goods.</summary>
    public static Scale Scale { get; } = new(6);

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

    /// <summary>A.</summary>
    public double Technology { get; set; } = 1;

    /// <summary>Read once a tick, since every test of equity asks.</summary>
    public bool UsesAuthorsEquity { get; set; }

    public IEnumerable<Bank> OpenBanks => Banks.Where(bank => bank.IsOpen);

    public IEnumerable<Company> Companies => Firms.Concat<Company>(Banks).Concat(Funds).Concat(Dealers);

    /// <summary>For a tick, as a share of the principal.</summary>
    public double RepoFee =>
        CentralBank.Rates.Repos / (Parameters[P.Banks.DayCount] == "literal" ? 365 : Calendar.Year);

    /// <summary>The share of its collateral's value that a repo does not lend [A].</summary>
    public double Haircut => CentralBank.Rates.Repos / 365;

    /// <summary>
    /// The share of banks, funds and dealers that have failed and not yet returned, the seller among them.
    /// </summary>
    public double FireSaleDiscount =>
        Math.Min(
            Companies.Skip(Firms.Count).Average(company => company.Agent.State == "operating" ? 0.0 : 1),
            Parameters[P.Resolutions.MostDiscount]
        );

    public Lender? LenderOf(Agent agent) =>
        agent.Is(Roles.Bank) ? Banks[agent]
        : agent.Sector == Dealer.Sector ? Dealers[agent]
        : null;

    public Amount InLots(Amount amount, bool roundUp = true)
    {
        long lot = Quote(Parameters[P.Government.Lot]).MinorUnits;
        return new Amount((amount.MinorUnits + (roundUp ? lot - 1 : 0)) / lot * lot);
    }

    private Amount EquityOf(Agent company) => (Firms.Find(company) ?? (Company)LenderOf(company)!).Equity;
}

using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>The model's population and institutions.</summary>
internal sealed class World : WorldBase
{
    public World(EconomyContext context)
        : base(context)
    {
        Random random = context.NewStream("population");
        CentralBank = new CentralBank(this);
        FirmStates = new RestructuringLifecycle(Books, context.NewStream("restructuring"));
        Governments = AddGovernments();
        Regions = AddRegions();
        Banks = context.Populate("bank", Parameters[P.Banks.Count], me => new Bank(this, me, RegionOf(me)));
        Clearinghouse = new Clearinghouse(this, Banks[0]);
        Producer = new CapitalProducer(this, random.Pick(Banks));
        Households = context.Populate("household", Parameters[P.Households.Count], me => AddHousehold(me, random));
        Regions.ForEach(region => region.MeasureSkills());
        Firms = context.Populate("firm", Parameters[P.Firms.Count], me => AddFirm(me, random));
        Statistics = new Statistics(this);
        Opening.Post(this, random);
    }

    /// <summary>Goods and capital are counted in millionths.</summary>
    public static Scale Scale { get; } = new(6);

    public CentralBank CentralBank { get; }

    public RestructuringLifecycle FirmStates { get; }

    public List<Government> Governments { get; }

    public List<Region> Regions { get; }

    public Population<Bank> Banks { get; }

    public Clearinghouse Clearinghouse { get; }

    public CapitalProducer Producer { get; }

    public Population<Household> Households { get; }

    /// <summary>The households, by the day of the month on which they get their wage or benefit.</summary>
    public List<Household>[] ByIncomeDay { get; } = EmptyRota(Calendar.Month);

    public Population<Firm> Firms { get; }

    public Statistics Statistics { get; }

    /// <summary>All households' monthly budgets, in goods.</summary>
    public double MarketSize => Regions.Sum(region => region.MarketSize);

    /// <summary>A list of households for each of some days.</summary>
    public static List<Household>[] EmptyRota(int days) =>
        [.. Enumerable.Range(0, days).Select(_ => new List<Household>())];

    /// <summary>The price of one unit of goods or capital; at least a minor unit of money.</summary>
    public Price UnitPrice(double price) => new(Quote(price), Scale.One);

    /// <summary>Equal parts, in the order of <see cref="Governments"/>.</summary>
    public Amount[] SplitAmongGovernments(Amount total, Random rounding)
    {
        Stake[] stakes = [.. Governments.Select(government => new Stake(government.Agent, 1))];
        return ProRata.Split(total, stakes, rounding);
    }

    private List<Government> AddGovernments()
    {
        if (!Parameters[P.Regions.OwnGovernments])
        {
            return [AddGovernment("government")];
        }

        List<Government> governments = [];
        foreach (AgentContext me in Context.NewAgentContexts("government", Parameters[P.Regions.Count]))
        {
            governments.Add(AddGovernment(me.Name));
        }

        return governments;
    }

    private Government AddGovernment(string name) =>
        new(Books, Books.AddAgent(name, Sector.Government, CentralBank.Agent));

    private List<Region> AddRegions()
    {
        List<Region> regions = [];
        foreach (AgentContext me in Context.NewAgentContexts("region", Parameters[P.Regions.Count]))
        {
            Government government = Governments[me.Index % Governments.Count];
            regions.Add(new Region(this, me, government));
        }

        return regions;
    }

    private Household AddHousehold(AgentContext me, Random random)
    {
        var household = new Household(this, me, RegionOf(me), random.Pick(Banks), random);
        household.Region.Admit(household);
        return household;
    }

    private Firm AddFirm(AgentContext me, Random random)
    {
        var firm = new Firm(this, me, RegionOf(me), random.Pick(Banks), random);
        firm.Region.Firms.Add(firm);
        return firm;
    }

    /// <summary>Agents of a kind are dealt to the regions in turn.</summary>
    private Region RegionOf(AgentContext me) => Regions[me.Index % Regions.Count];
}

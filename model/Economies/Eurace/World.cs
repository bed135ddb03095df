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
        Governments = Parameters[P.Regions.OwnGovernments]
            ?
            [
                .. context
                    .NewAgentContexts("government", Parameters[P.Regions.Count])
                    .Select(me => AddGovernment(me.Name)),
            ]
            : [AddGovernment("government")];
        Regions =
        [
            .. context
                .NewAgentContexts("region", Parameters[P.Regions.Count])
                .Select(me => new Region(this, me, Governments[me.Index % Governments.Count])),
        ];
        Banks = context.Populate("bank", Parameters[P.Banks.Count], me => new Bank(this, me, RegionOf(me)));
        Clearinghouse = new Clearinghouse(this, Banks[0]);
        Producer = new CapitalProducer(this, random.Pick(Banks));
        Households = context.Populate("household", Parameters[P.Households.Count], me => new Household(
            this,
            me,
            RegionOf(me),
            random.Pick(Banks),
            random
        ));
        Households.ForEach(household => household.Region.Admit(household));
        Regions.ForEach(region => region.MeasureSkills());
        Firms = context.Populate("firm", Parameters[P.Firms.Count], me => new Firm(
            this,
            me,
            RegionOf(me),
            random.Pick(Banks),
            random
        ));
        Firms.ForEach(firm => firm.Region.Firms.Add(firm));
        Statistics = new Statistics(this);
        Opening.Post(this, random);
    }

    /// <summary>Of goods and capital.</summary>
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
    public List<Household>[] ByIncomeDay { get; } =
    [.. Enumerable.Range(0, Calendar.Month).Select(_ => new List<Household>())];

    public Population<Firm> Firms { get; }

    public Statistics Statistics { get; }

    private Region RegionOf(AgentContext me) => Regions[me.Index % Regions.Count];

    private Government AddGovernment(string name) =>
        new(Books, Books.AddAgent(name, Sector.Government, CentralBank.Agent));
}

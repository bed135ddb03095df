using Crisis.Sfc.Model.Lifecycles;
using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The model's population and institutions.</summary>
internal sealed class World : WorldBase
{
    private readonly Dictionary<Parameter, Parameter> extendedDecisions;

    public World(EconomyContext context, Dictionary<Parameter, Parameter> extendedDecisions)
        : base(context)
    {
        this.extendedDecisions = extendedDecisions;
        CentralBank = new CentralBank(this);
        Government = new Government(this);
        BadBank = new BadBank(Books, Government.Treasury);
        Intermediaries = new Intermediaries(Books, CentralBank.Agent);
        FirmStates = new FirmLifecycle(Books, Intermediaries, context.NewStream("firm-bankruptcy"));
        BankStates = new BankLifecycle(Books);
        Dividends = new DividendOffice(this);

        List<ListedFirm> firms = FirmsToOpen();
        List<string> sectors = [.. firms.Select(firm => firm.Sector).Distinct()];
        int listings = Parameters[P.Banks.Count] + firms.Count;
        var fundUnits = new Instrument("fund-units", InstrumentKind.FundUnit, new Scale(Books.Currency.Decimals));
        Random network = context.NewStream("input-network");
        Industries =
        [
            .. sectors.Select(
                (sector, i) =>
                    new Industry(
                        this,
                        i,
                        $"goods-{sector}",
                        InputNetwork.Weights(Parameters, i, sectors.Count, network)
                    )
            ),
        ];
        Banks = context.Populate("bank", Parameters[P.Banks.Count], me => new Bank(
            this,
            Books.AddBank(me.Name),
            me,
            listings
        ));
        Funds = context.Populate("fund", Parameters[P.Funds.Count], me => new Fund(
            this,
            AddCustomer(me, Sector.Funds, null),
            me,
            fundUnits,
            listings
        ));
        Firms = new(
            firms
                .Select((firm, i) => new AgentContext(context, firm.Name, i))
                .Select(me => new Firm(
                    this,
                    AddCustomer(me, Sector.Firms, P.Firms.Account),
                    me,
                    Industries[sectors.IndexOf(firms[me.Index].Sector)],
                    firms[me.Index].MarketValue * me[P.Firms.ShareValue]
                ))
        );
        Households = context.Populate("household", Parameters[P.Households.Count], me => new Household(
            this,
            AddCustomer(me, Sector.Households, P.Households.Account),
            me,
            Funds[me.Index % Funds.Count]
        ));
        Households.ForEach(household => household.Fund.Members.Add(household));
        Listings = [.. Banks.Select(bank => bank.Listing), .. Firms.Select(firm => firm.Listing)];
        OpeningLabour = Households.Sum(household => household.Me[P.Households.Labour]);
        Opening.Post(this);
    }

    public CentralBank CentralBank { get; }

    public Government Government { get; }

    public BadBank BadBank { get; }

    public Intermediaries Intermediaries { get; }

    public FirmLifecycle FirmStates { get; }

    public BankLifecycle BankStates { get; }

    public DividendOffice Dividends { get; }

    public List<Industry> Industries { get; }

    public Population<Bank> Banks { get; }

    public Population<Fund> Funds { get; }

    public Population<Firm> Firms { get; }

    public Population<Household> Households { get; }

    /// <summary>Banks' shares, then firms': the order in which they clear.</summary>
    public List<Listing> Listings { get; }

    public List<Bank> OpenBanks => Banks.FindAll(bank => bank.Agent.Status != AgentStatus.Closed);

    public double OpeningLabour { get; }

    /// <summary>The share of the labour offered that was last hired.</summary>
    public double EmploymentRate { get; set; } = 1;

    public Decider<TView, TResult> Decider<TView, TResult>(Decision<TView, TResult> decision, AgentContext me) =>
        new((Decision<TView, TResult>)extendedDecisions.GetValueOrDefault(decision, decision), me);

    /// <summary>A bank's probability of default, which is common knowledge.</summary>
    public double DefaultRisk(Agent bank) =>
        BankRules.DefaultRisk(
            Number(bank.OwnFunds),
            Number(bank.Holds(Instrument.Loans)),
            Parameters[P.Interbank.FirmDefault],
            Parameters[P.Interbank.Correlation]
        );

    public void Configure(OrderBook book, ChoiceParameter rationing, ChoiceParameter matching) =>
        (book.Rationing, book.Matching, book.Scatter) = (
            P.Rationings[Parameters[rationing]],
            P.Matchings[Parameters[matching]],
            Parameters[P.Clearing.Scatter]
        );

    /// <summary>Market values are relative to their mean.</summary>
    private List<ListedFirm> FirmsToOpen()
    {
        List<ListedFirm> listed = ListedFirm.In(Parameters);
        double mean = listed.Select(firm => firm.MarketValue).DefaultIfEmpty().Average();
        return listed.Count > 0
            ? listed.ConvertAll(firm => firm with { MarketValue = firm.MarketValue / mean })
            :
            [
                .. Enumerable
                    .Range(0, Parameters[P.Firms.Count])
                    .Select(i => new ListedFirm(NameOf("firm-", i), NameOf("", i % Parameters[P.Firms.Sectors]), 1)),
            ];
    }

    private static string NameOf(string prefix, int index) => FormattableString.Invariant($"{prefix}{index + 1}");

    private Agent AddCustomer(AgentContext me, Sector sector, ChoiceParameter? account) =>
        Books.AddAgent(
            me.Name,
            sector,
            account is not null && me[account] == "outside" ? CentralBank.Agent : Banks[me.Index % Banks.Count].Agent
        );
}

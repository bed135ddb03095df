using Crisis.Sfc.Model.Lifecycles;
using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The model's population and institutions. Making one adds the agents and posts the opening entry.</summary>
internal sealed class World : WorldBase
{
    private readonly Dictionary<Parameter, Parameter> extendedDecisions;

    /// <summary>Opens the economy.</summary>
    /// <param name="context">What the run gave it.</param>
    /// <param name="extendedDecisions">The user's version of each built-in decision that has one.</param>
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

        // Each kind needs those before it: a fund needs its bank, and a household its fund.
        List<ListedFirm> firms = ListedFirm.ToOpen(Parameters);
        List<string> sectors = [.. firms.Select(firm => firm.Sector).Distinct()];
        int listingCount = Parameters[P.Banks.Count] + firms.Count;
        Industries = AddIndustries(sectors);
        Banks = AddBanks(listingCount);
        Funds = AddFunds(listingCount);
        Firms = AddFirms(firms, sectors);
        Households = context.Populate("household", Parameters[P.Households.Count], AddHousehold);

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

    /// <summary>
    /// Banks' shares, then firms': the order in which they clear, and of a portfolio's first weights.
    /// </summary>
    public List<Listing> Listings { get; }

    /// <summary>A new list of the banks that have not been closed.</summary>
    public List<Bank> OpenBanks => Banks.FindAll(bank => bank.Agent.Status != AgentStatus.Closed);

    /// <summary>The labour that all households offer in a tick, as the run opens.</summary>
    public double OpeningLabour { get; }

    /// <summary>The share of the labour offered that was last hired.</summary>
    public double EmploymentRate { get; set; } = 1;

    /// <summary>An agent's way to make a decision, with any rules that the user has added to it.</summary>
    public Decider<TView, TResult> Decider<TView, TResult>(Decision<TView, TResult> decision, AgentContext me)
    {
        var inForce = (Decision<TView, TResult>)extendedDecisions.GetValueOrDefault(decision, decision);
        return new Decider<TView, TResult>(inForce, me);
    }

    /// <summary>A bank's probability of default, which is common knowledge (6.8).</summary>
    public double DefaultRisk(Agent bank) =>
        BankRules.DefaultRisk(
            Number(bank.OwnFunds),
            Number(bank.Holds(Instrument.Loans)),
            Parameters[P.Interbank.FirmDefault],
            Parameters[P.Interbank.Correlation]
        );

    /// <summary>Gives a market the rationing and matching in force, which policy can change in any tick.</summary>
    public void Configure(OrderBook book, ChoiceParameter rationing, ChoiceParameter matching)
    {
        book.Rationing = P.Rationings[Parameters[rationing]];
        book.Matching = P.Matchings[Parameters[matching]];
        book.Scatter = Parameters[P.Clearing.Scatter];
    }

    private List<Industry> AddIndustries(List<string> sectors)
    {
        Random random = Context.NewStream("input-network");
        List<Industry> industries = [];
        foreach ((int index, string sector) in sectors.Index())
        {
            double[] inputWeights = InputNetwork.Weights(Parameters, index, sectors.Count, random);
            industries.Add(new Industry(this, index, $"goods-{sector}", inputWeights));
        }

        return industries;
    }

    private Population<Bank> AddBanks(int listingCount)
    {
        Bank AddBank(AgentContext me) => new(this, Books.AddBank(me.Name), me, listingCount);

        return Context.Populate("bank", Parameters[P.Banks.Count], AddBank);
    }

    private Population<Fund> AddFunds(int listingCount)
    {
        var units = new Instrument("fund-units", InstrumentKind.FundUnit, new Scale(Books.Currency.Decimals));
        Fund AddFund(AgentContext me)
        {
            Agent agent = Books.AddAgent(me.Name, Sector.Funds, BankDealtTo(me));
            return new Fund(this, agent, me, units, listingCount);
        }

        return Context.Populate("fund", Parameters[P.Funds.Count], AddFund);
    }

    private Population<Firm> AddFirms(List<ListedFirm> rows, List<string> sectors)
    {
        var firms = new Population<Firm>([]);
        foreach ((int index, ListedFirm row) in rows.Index())
        {
            var me = new AgentContext(Context, row.Name, index);
            Agent agent = Books.AddAgent(me.Name, Sector.Firms, BankChosenBy(me, P.Firms.Account));
            Industry industry = Industries[sectors.IndexOf(row.Sector)];
            double shareValue = row.MarketValue * me[P.Firms.ShareValue];
            firms.Add(new Firm(this, agent, me, industry, shareValue));
        }

        return firms;
    }

    private Household AddHousehold(AgentContext me)
    {
        Agent agent = Books.AddAgent(me.Name, Sector.Households, BankChosenBy(me, P.Households.Account));
        Fund fund = Funds[me.Index % Funds.Count];
        var household = new Household(this, agent, me, fund);
        fund.Members.Add(household);
        return household;
    }

    private Agent BankDealtTo(AgentContext customer) => Banks[customer.Index % Banks.Count].Agent;

    /// <summary>
    /// An exogenous agent banks with the central bank, so that its money has an issuer but funds no bank.
    /// </summary>
    private Agent BankChosenBy(AgentContext customer, ChoiceParameter account) =>
        customer[account] == "outside" ? CentralBank.Agent : BankDealtTo(customer);
}

using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// A money-market fund (section 5.3.4.1). It issues units at par to households, and lends to dealers by repo.
/// </summary>
internal sealed class Fund : Company
{
    // The money that it keeps back, as a share of the smallest deal. The listing has 100 and 1,000.
    private const double ReserveShare = 0.1;

    // The order of payment in a wind-up.
    private const int InvestorsRank = 0;
    private const int OthersRank = 1;

    private static readonly Hierarchy DeclaredOrder = new(debt => debt.Creditor.Is(Roles.Household));
    private static readonly Flow Yield = new("fund-yield", FlowClass.Current, Roles.Fund, Roles.Household);

    private readonly Security units;
    private readonly List<Investor> investors = [];

    public Fund(World world, AgentContext me, Instrument instrument, Random random)
        : base(world, me, world.Books.AddAgent(me.Name, Sector.Funds, random.Pick(world.Banks).Agent), world.FundStates)
    {
        units = Books.Securities.Add(Agent, instrument, Price.Par);
    }

    /// <summary>What it would lend.</summary>
    public Amount SpareCash => Agent.Cash - World.Money(P.Shadow.SmallestDeal).Times(ReserveShare);

    /// <summary>The value of all its investors' units.</summary>
    public Amount Invested => units.MarketValue;

    public void Admit(Household household) => investors.Add(new Investor(household, units.HeldBy(household.Agent)));

    /// <summary>
    /// Takes a quarter's orders. To meet redemptions it recalls repos, and it fails if that is not enough.
    /// </summary>
    /// <param name="mood">Households' sentiment over that of a year ago.</param>
    public void Deal(double mood)
    {
        List<Order> orders = TakeOrders(mood);
        AccrueYield();
        foreach (Order purchase in orders.Where(order => order.Amount.IsPositive))
        {
            Issue(purchase.Investor, purchase.Amount);
        }

        List<Order> redemptions = orders.FindAll(order => order.Amount < Amount.Zero);
        Amount owed = redemptions.Sum(order => -order.Amount);
        RecallRepos(owed);
        if (owed > Agent.Cash)
        {
            Fail(isIlliquid: true);
            return;
        }

        redemptions.ForEach(order => Redeem(order.Investor, -order.Amount));
    }

    /// <summary>Pays the year's yield and tax (section 5.3.5), and fails if it is insolvent.</summary>
    public void CloseYear()
    {
        PayYield();
        PayTaxOnOwnFunds(available: Agent.Cash);
        Capital = Agent.OwnFunds;
        if (Equity < Amount.Zero)
        {
            Fail(isIlliquid: false);
        }
    }

    private static int RankOf(Claim claim) => claim.Creditor.Is(Roles.Household) ? InvestorsRank : OthersRank;

    private List<Order> TakeOrders(double mood)
    {
        List<Order> orders = new(investors.Count);
        foreach (Investor investor in investors)
        {
            Amount amount = investor.Household.FundOrder(mood, investor.Holding.Value, Me.Random);
            orders.Add(new Order(investor, amount));
        }

        return orders;
    }

    private void AccrueYield()
    {
        double quarterlyRate = World.CentralBank.Rates.FundYield * Calendar.Quarter / Calendar.Year;
        foreach (Investor investor in investors)
        {
            investor.Accrued += investor.Holding.Value.Times(quarterlyRate);
        }
    }

    /// <summary>
    /// Recalls repos until it has the money or has none left. As in the listing, the one nearest in size to the
    /// shortfall goes first. Recalling no more of it than is needed is our choice.
    /// </summary>
    private void RecallRepos(Amount needed)
    {
        while (needed > Agent.Cash)
        {
            Amount shortfall = needed - Agent.Cash;
            Loan? nearest = Books.Loans.HeldBy(Agent).MinBy(repo => Math.Abs((repo.Principal - shortfall).MinorUnits));
            if (nearest is null)
            {
                return;
            }

            Amount recalled = Amount.Min(shortfall, nearest.Principal);
            World.Dealers[nearest.Borrower].Pay(nearest, recalled, fee: Amount.Zero);
        }
    }

    /// <summary>
    /// Pays in money as far as that goes, and the rest in new units. This is our choice: the listing never pays.
    /// </summary>
    private void PayYield()
    {
        // It overdraws to pay an investor, who at once buys units for the amount overdrawn.
        Books.SetCreditLimits(Agent, intraday: World.Unlimited);
        foreach (Investor investor in investors)
        {
            Books.Pay(Agent, investor.Agent, investor.Accrued, Yield).OrThrow();
            Amount overdraft = Amount.Max(-Agent.Cash, Amount.Zero);
            Issue(investor, overdraft);
            investor.Household.NotePropertyIncome(investor.Accrued);
            investor.Accrued = Amount.Zero;
        }

        Books.SetCreditLimits(Agent, intraday: Amount.Zero);
    }

    private void Issue(Investor investor, Amount amount) =>
        Books.Securities.Trade(units, Agent, investor.Agent, Quantity.AtPar(amount), amount).OrThrow();

    private void Redeem(Investor investor, Amount amount) =>
        Books.Securities.Trade(units, investor.Agent, Agent, Quantity.AtPar(amount), amount).OrThrow();

    /// <summary>
    /// Each dealer repays what it can, and the collateral covers what it can of the rest. The investors bear the loss
    /// (section 5.3.4.1), and by our choice they share it pro rata.
    /// </summary>
    private void Fail(bool isIlliquid)
    {
        States.Fail(Agent, isIlliquid);
        foreach (Loan repo in Books.Loans.HeldBy(Agent))
        {
            Books.Loans.Repay(repo, Amount.Min(repo.Principal, repo.Borrower.Cash)).OrThrow();
            World.Dealers[repo.Borrower].Enforce(repo);
            Books.Loans.WriteOff(repo, repo.Principal);
        }

        Resolution record = FileClaims(ResolutionTerms.WindUp(DeclaredOrder), RankOf);
        Close(record);
        foreach (Investor investor in investors)
        {
            investor.Accrued = Amount.Zero;
        }
    }

    /// <summary>What an investor puts in this quarter, or takes out if negative.</summary>
    private readonly record struct Order(Investor Investor, Amount Amount);

    /// <summary>A household that saves with this fund, and its units.</summary>
    private sealed class Investor(Household household, Holding holding)
    {
        public Household Household => household;

        public Agent Agent => household.Agent;

        public Holding Holding => holding;

        /// <summary>This year's yield so far.</summary>
        public Amount Accrued { get; set; }
    }
}

using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// A money-market fund (chapter 5). It issues units at par to households, and lends to dealers by repo.
/// </summary>
internal sealed class Fund : Company
{
    private static readonly Flow Yield = new("fund-yield", FlowClass.Current, Roles.Fund, Roles.Household);
    private static readonly Hierarchy InvestorsFirst = new(debt => debt.Creditor.Is(Roles.Household));

    private readonly Security units;
    private readonly List<Investor> investors = [];

    public Fund(World world, AgentContext me, Instrument instrument, Random random)
        : base(
            world,
            me,
            world.Books.AddAgent(me.Name, Sector.Funds, random.Pick(world.Banks).Agent),
            world.FundStates
        ) => units = Books.Securities.Add(Agent, instrument, Price.Par);

    /// <summary>What it would lend.</summary>
    public Amount SpareCash => Agent.Cash - World.Money(P.Shadow.SmallestDeal).Times(0.1);

    public Amount Invested => units.MarketValue;

    public void Admit(Household household) => investors.Add(new Investor(household, units.HeldBy(household.Agent)));

    /// <summary>
    /// Takes a quarter's orders. To meet redemptions it recalls repos, and it fails if that is not enough.
    /// </summary>
    public void Deal(double mood)
    {
        (Investor Investor, Amount Order)[] orders =
        [
            .. investors.Select(investor =>
                (investor, investor.Household.FundOrder(mood, investor.Holding.Value, Me.Random))
            ),
        ];
        investors.ForEach(investor =>
            investor.Accrued += investor.Holding.Value.Times(
                World.CentralBank.Rates.FundShares * Calendar.Quarter / Calendar.Year
            )
        );
        orders.Where(each => each.Order.IsPositive).Each(each => Issue(each.Investor, each.Order));

        Amount redeemed = orders.Sum(each => Amount.Max(-each.Order, Amount.Zero));
        while (
            redeemed - Agent.Cash is { IsPositive: true } shortfall
            && Books.Loans.HeldBy(Agent).MinBy(repo => Math.Abs((repo.Principal - shortfall).MinorUnits)) is { } nearest
        )
        {
            World.Dealers[nearest.Borrower].Pay(nearest, Amount.Min(shortfall, nearest.Principal), Amount.Zero);
        }

        if (redeemed > Agent.Cash)
        {
            Fail(isIlliquid: true);
            return;
        }

        orders
            .Where(each => each.Order < Amount.Zero)
            .Each(each =>
                Books
                    .Securities.Trade(
                        units,
                        each.Investor.Holding.Holder,
                        Agent,
                        Quantity.AtPar(-each.Order),
                        -each.Order
                    )
                    .OrThrow()
            );
    }

    /// <summary>The year's yield is paid in money as far as that goes, and the rest in new units.</summary>
    public void CloseYear()
    {
        Books.SetCreditLimits(Agent, intraday: World.Unlimited);
        foreach (Investor investor in investors)
        {
            Books.Pay(Agent, investor.Holding.Holder, investor.Accrued, Yield).OrThrow();
            Issue(investor, Amount.Max(-Agent.Cash, Amount.Zero));
            investor.Household.Earn(investor.Accrued);
            investor.Accrued = Amount.Zero;
        }

        Books.SetCreditLimits(Agent);
        PayTaxOnOwnFunds(Agent.Cash);
        Capital = Agent.OwnFunds;
        if (Equity < Amount.Zero)
        {
            Fail(isIlliquid: false);
        }
    }

    private void Issue(Investor investor, Amount amount) =>
        Books.Securities.Trade(units, Agent, investor.Holding.Holder, Quantity.AtPar(amount), amount).OrThrow();

    /// <summary>
    /// Each dealer repays what it can, the collateral covers what it can of the rest, and all investors share the
    /// result pro rata.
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

        Close(FileClaims(ResolutionTerms.WindUp(InvestorsFirst), claim => claim.Creditor.Is(Roles.Household) ? 0 : 1));
        investors.ForEach(investor => investor.Accrued = Amount.Zero);
    }

    private sealed record Investor(Household Household, Holding Holding)
    {
        /// <summary>This year's yield so far.</summary>
        public Amount Accrued { get; set; }
    }
}

using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// It keeps a deposit with every bank and the central bank, and deals with each agent through that agent's own bank.
/// </summary>
internal sealed class Government
{
    private readonly World world;
    private readonly Dictionary<Agent, Account> accounts = [];

    public Government(World world)
    {
        (this.world, Agent) = (world, world.Books.AddAgent("government", Sector.Government, world.CentralBank.Agent));
        Benefit = 0.8 * world.Parameters[P.Government.LeastBenefit];
        Open(Agent.MoneyAccount!);
    }

    public Agent Agent { get; }

    /// <summary>Monthly, for a unit of skill.</summary>
    public double Benefit { get; private set; }

    private Ledger Books => world.Books;

    /// <summary>It may overdraw an account during a tick; <see cref="CoverOverdrafts"/> makes that good.</summary>
    public void Open(Account deposit)
    {
        accounts[deposit.Counterparty!] = deposit;
        Books.UseAccount(deposit);
        Books.SetCreditLimits(Agent, intraday: World.Unlimited);
    }

    public Amount DepositWith(Agent bank) => accounts[bank].Balance;

    /// <summary>
    /// Turns to its account with an agent's bank, or with the agent if that is one, and returns itself.
    /// </summary>
    public Agent Face(Agent party)
    {
        Books.UseAccount(accounts[party.Is(Roles.Bank | Roles.CentralBank) ? party : party.Bank!]);
        return Agent;
    }

    /// <summary>Takes income tax out of a payment to a household, and returns the rest.</summary>
    public Amount PayWithholding(Agent payer, Agent household, Amount gross, Flow flow, double rate)
    {
        Amount tax = gross.Times(rate);
        Books.Pay(payer, household, gross, flow, new Withholding(Face(household), tax, Flow.IncomeTax)).OrThrow();
        Books.Figures.Declare(Figure.Taxes, household, tax);
        return gross - tax;
    }

    public void IndexBenefit() =>
        Benefit = Math.Max(
            world.Parameters[P.Government.LeastBenefit],
            world.Parameters[P.Government.BenefitGoods]
                * world.Households.Average(household => household.Skill)
                * Math.Exp(world.Parameters[P.Firms.Progress])
                * world.Statistics.Indicators.MeanPrice
        );

    public void PayBenefits()
    {
        foreach (Household household in world.Households.Where(household => household.Job is null))
        {
            Amount benefit = world.Money(Benefit * Math.Max(household.Skill, 1));
            Books.Pay(Face(household.Agent), household.Agent, benefit, Flow.Benefits).OrThrow();
            Books.Figures.Declare(Figure.Benefits, household.Agent, benefit);
        }
    }

    /// <summary>From its largest account if that can bear it, and otherwise by selling that bank new bonds.</summary>
    public void CoverOverdrafts()
    {
        foreach (Account account in accounts.Values.Where(account => account.Balance < Amount.Zero))
        {
            if (accounts.Values.MaxBy(other => other.Balance) is { } largest && largest.Balance >= -account.Balance)
            {
                Books.NewEntry(Flow.AccountMove).Settle(largest, account, -account.Balance).Post().OrThrow();
            }
            else
            {
                world.Bonds.Issue(account.Counterparty!, world.InLots(-account.Balance));
            }
        }
    }
}

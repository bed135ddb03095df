using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The government. It keeps a deposit with every bank and the central bank (section 4.2.4.2), and as in the listing it
/// deals with each agent through that agent's own bank.
/// </summary>
internal sealed class Government
{
    // The first year's benefit as a share of its later floor. The listing has 800 and 1,000.
    private const double OpeningBenefitShare = 0.8;

    private readonly World world;
    private readonly Dictionary<Agent, Account> accountsByBank = [];

    public Government(World world)
    {
        this.world = world;
        Agent = world.Books.AddAgent("government", Sector.Government, world.CentralBank.Agent);
        Benefit = OpeningBenefitShare * world.Parameters[P.Government.LeastBenefit];
        OpenAccount(Agent.MoneyAccount!);
    }

    public Agent Agent { get; }

    /// <summary>The monthly unemployment benefit for a unit of skill.</summary>
    public double Benefit { get; private set; }

    private Ledger Books => world.Books;

    /// <summary>It may overdraw an account during a tick; <see cref="CoverOverdrafts"/> makes that good.</summary>
    public void OpenAccount(Account deposit)
    {
        accountsByBank[deposit.Counterparty!] = deposit;
        Books.UseAccount(deposit);
        Books.SetCreditLimits(Agent, intraday: World.Unlimited);
    }

    public Amount DepositWith(Agent bank) => accountsByBank[bank].Balance;

    /// <summary>
    /// Turns to its account at a party's bank, or at the party if that is a bank, and returns the government's agent.
    /// All that it pays or receives goes through that account until it faces another party.
    /// </summary>
    public Agent Face(Agent party)
    {
        Agent bank = party.Is(Roles.Bank | Roles.CentralBank) ? party : party.Bank!;
        Books.UseAccount(accountsByBank[bank]);
        return Agent;
    }

    /// <summary>Has a payer pay a household with income tax withheld, and returns what the household gets.</summary>
    public Amount PayWithholding(Agent payer, Agent household, Amount gross, Flow flow, double taxRate)
    {
        Amount tax = gross.Times(taxRate);
        var withholding = new Withholding(Face(household), tax, Flow.IncomeTax);
        Books.Pay(payer, household, gross, flow, withholding).OrThrow();
        Books.Figures.Declare(Figure.Taxes, household, tax);
        return gross - tax;
    }

    /// <summary>Lets the benefit follow last year's prices (section 4.2.6), by the listing's formula.</summary>
    public void IndexBenefit()
    {
        double meanSkill = world.Households.Average(household => household.Skill);
        double progress = Math.Exp(world.Parameters[P.Firms.Progress]);
        double goods = world.Parameters[P.Government.BenefitGoods] * meanSkill * progress;
        double cost = goods * world.Statistics.Indicators.MeanPrice;
        Benefit = Math.Max(world.Parameters[P.Government.LeastBenefit], cost);
    }

    /// <summary>Pays all who are not at work. As in the listing, each is paid for at least one unit of skill.</summary>
    public void PayBenefits()
    {
        foreach (Household household in world.Households.Where(household => household.Job is null))
        {
            Amount benefit = world.Money(Benefit * Math.Max(household.Skill, 1));
            Books.Pay(Face(household.Agent), household.Agent, benefit, Flow.Benefits).OrThrow();
            Books.Figures.Declare(Figure.Benefits, household.Agent, benefit);
        }
    }

    /// <summary>
    /// Covers each overdraft from its largest account if that can bear it, and otherwise by selling that bank new
    /// bonds. Raising only the shortfall is our choice: the listing raises the whole of the payment that caused it.
    /// </summary>
    public void CoverOverdrafts()
    {
        foreach (Account account in accountsByBank.Values)
        {
            Amount overdraft = -account.Balance;
            if (!overdraft.IsPositive)
            {
                continue;
            }

            Account largest = accountsByBank.Values.MaxBy(other => other.Balance)!;
            if (largest.Balance >= overdraft)
            {
                Books.NewEntry(Flow.AccountMove).Settle(largest, account, overdraft).Post().OrThrow();
            }
            else
            {
                world.Bonds.Issue(account.Counterparty!, world.RoundUpToLots(overdraft));
            }
        }
    }
}

using Crisis.Sfc;
using Crisis.Sfc.Model;

namespace Cooperatives;

/// <summary>
/// Employs its members, and shares its profit among them. Its money is in the ledger, and nowhere else.
/// </summary>
internal sealed class Shop(Town town, AgentContext me) : IActor
{
    private readonly Ledger books = town.Books;
    private readonly Decider<double, double> payoutRule = new(Settings.Payout, me);

    public Agent Agent { get; } = town.Books.AddAgent(me.Name, Sector.Firms, town.Mint);

    public List<Agent> Members { get; } = [];

    /// <summary>In this tick.</summary>
    public Amount Sales { get; private set; }

    public bool HasJustShut { get; private set; }

    public bool IsOpen => town.ShopStates.StateOf(Agent) == ShopState.Operating;

    public bool CanPayWages => Agent.Cash >= Payroll;

    /// <summary>The cash that it wants in its till.</summary>
    public Amount Reserve => Payroll.Times(me[Settings.Reserve]);

    private Amount Wage => town.Quote(me[Settings.Wage]);

    private Amount Payroll => Members.Sum(_ => Wage);

    public void StartTick()
    {
        Sales = Amount.Zero;
        HasJustShut = false;
    }

    public void PayWagesOrShut()
    {
        if (IsOpen && !CanPayWages)
        {
            town.ShopStates.Shut(Agent);
            HasJustShut = true;
        }

        if (IsOpen)
        {
            HireMembers();
            PayWages();
        }
    }

    public void Sell(Agent customer, Amount amount)
    {
        books.Pay(customer, Agent, amount, Flow.Consumption).OrThrow();
        Sales += amount;
    }

    /// <summary>Pays out some of the cash beyond its reserve, in equal parts that sum exactly.</summary>
    public void PayDividend()
    {
        Amount spare = Amount.Max(Agent.Cash - Reserve, Amount.Zero);
        Amount dividend = town.AtMost(payoutRule.Decide(town.Number(spare)), spare);
        foreach ((Agent member, Amount part) in EqualParts(dividend))
        {
            books.Pay(Agent, member, part, Flow.Dividends).OrThrow();
        }

        books.Figures.Declare(Figure.Dividends, Agent, dividend);
    }

    /// <summary>Its members refill the till in equal parts. If any cannot, the transaction leaves no trace.</summary>
    public void ReopenIfAble()
    {
        if (IsOpen || HasJustShut)
        {
            return;
        }

        using Transaction refill = books.Begin();
        Amount lacking = Amount.Max(Reserve - Agent.Cash, Amount.Zero);
        foreach ((Agent member, Amount part) in EqualParts(lacking))
        {
            Settlement payment = books.Pay(member, Agent, part, Flow.CapitalTransfer);
            if (!payment.Succeeded)
            {
                return;
            }
        }

        town.ShopStates.Reopen(Agent);
        refill.Commit();
    }

    /// <summary>The contracts, against which the rules check each wage.</summary>
    private void HireMembers()
    {
        Quantity fullTime = books.Jobs.Scale.One;
        foreach (Agent member in Members)
        {
            Job job = books.Jobs.Hire(Agent, member, fullTime, ticks: 1);
            books.Jobs.SetWage(job, new Price(Wage, fullTime));
        }

        books.Terms.DeclarePayday(Agent);
        books.Figures.Declare(Figure.Payroll, Agent, Payroll);
    }

    private void PayWages()
    {
        foreach (Agent member in Members)
        {
            books.Pay(Agent, member, Wage, Flow.Wages).OrThrow();
        }
    }

    private IEnumerable<(Agent Member, Amount Part)> EqualParts(Amount total)
    {
        Stake[] stakes = [.. Members.Select(member => new Stake(member, Weight: 1))];
        return Members.Zip(ProRata.Split(total, stakes, me.Random));
    }
}

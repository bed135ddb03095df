using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>A company that lends to firms and holds bonds: a bank or a dealer.</summary>
internal abstract class Lender(World world, AgentContext me, Agent agent, TurnoverLifecycle states)
    : Company(world, me, agent, states)
{
    /// <summary>By series, in step with <see cref="BondMarket"/>.</summary>
    public List<Holding> Bonds { get; } = [];

    public Amount FreeBonds => Bonds.Sum(holding => ((Security)holding.Asset).ValueOf(holding.Free));

    /// <summary>The weights apply to principal and all future interest. Bonds and reserves weigh nothing.</summary>
    public virtual double RiskWeightedAssets =>
        World.Firms.Sum(firm =>
            firm.Debts.OwedTo(Agent) is { Principal: > 0 } owed ? firm.RiskWeight * (owed.Principal + owed.Interest) : 0
        );

    protected override double MemoAssets => World.Firms.Sum(firm => firm.Debts.OwedTo(Agent).Interest);

    protected IEnumerable<Loan> LoansToFirms =>
        Books.Loans.HeldBy(Agent).Where(loan => loan.Terms.Instrument == Instrument.Loans);

    /// <summary>Turns a closing lender's loan into money.</summary>
    protected void Realise(Loan loan, Agent buyer)
    {
        Borrowing debts = World.Firms[loan.Borrower].Debts;
        if (Me[P.Resolutions.Loans] == "sold")
        {
            debts.Transfer(loan, buyer);
        }
        else
        {
            debts.Call(loan);
        }
    }
}

using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>A company that lends to firms and holds bonds: a bank or a dealer.</summary>
internal abstract class Lender(World world, AgentContext me, Agent agent, TurnoverLifecycle states)
    : Company(world, me, agent, states)
{
    /// <summary>Its holding of each series of bonds. <see cref="BondMarket"/> keeps the list.</summary>
    public List<Holding> Bonds { get; } = [];

    /// <summary>The market value of the bonds that it has not pledged.</summary>
    public Amount FreeBonds => Bonds.Sum(holding => ((Security)holding.Asset).ValueOf(holding.Free));

    /// <summary>
    /// Its loans, weighted by their risk (section 4.2.10.2). As in the listing, the weights apply to principal and all
    /// future interest. Bonds and reserves weigh nothing.
    /// </summary>
    public virtual double RiskWeightedAssets
    {
        get
        {
            double total = 0;
            foreach (Firm firm in World.Firms)
            {
                Exposure exposure = firm.Debts.OwedTo(Agent);
                if (exposure.Principal > 0)
                {
                    total += firm.RiskWeight * (exposure.Principal + exposure.FutureInterest);
                }
            }

            return total;
        }
    }

    protected override double MemoAssets => World.Firms.Sum(firm => firm.Debts.OwedTo(Agent).FutureInterest);

    protected IEnumerable<Loan> LoansToFirms =>
        Books.Loans.HeldBy(Agent).Where(loan => loan.Terms.Instrument == Instrument.Loans);

    /// <summary>
    /// Turns a loan to a firm into money for a closing lender. Selling it at par is our choice; the listing calls it.
    /// </summary>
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

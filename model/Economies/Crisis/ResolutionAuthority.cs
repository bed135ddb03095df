using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>Step 18: runs the cascade under the policy in force.</summary>
internal sealed class ResolutionAuthority
{
    private readonly World world;
    private readonly Agent[] debtors;
    private readonly Liquidation liquidation;

    public ResolutionAuthority(World world)
    {
        this.world = world;
        debtors = [.. world.Firms.Select(firm => firm.Agent), .. world.Banks.Select(bank => bank.Agent)];
        Rounding = world.Context.NewStream("bank-resolution");
        liquidation = new Liquidation(world.Books, world.BadBank, world.Context.NewStream("liquidation"));
        world.BankStates.DeclareProcedures(PolicyFor);
    }

    public Random Rounding { get; }

    public (int Firms, int Banks) Failures { get; private set; }

    /// <summary>Funding the bad bank is a loan, and no cost of a rescue.</summary>
    private Amount PublicPurse =>
        world.Government.Agent.Cash + world.BadBank.Funding - world.Government.Treasury.Advance.Balance;

    public void ResolveAll()
    {
        Amount before = PublicPurse;
        Failures = new Cascade(world.FirmStates, world.BankStates, liquidation).Run(
            debtors,
            world.Parameters[P.Firms.BankruptcyCash],
            ChainOf,
            Reprice
        );
        world.Government.NoteRescueCost(Amount.Max(before - PublicPurse, Amount.Zero));
    }

    private void Reprice()
    {
        world.Intermediaries.CloseSpent(world.Money(P.Portfolios.IntermediaryThreshold), Rounding);
        world.Funds.ForEach(fund => fund.Reprice());
    }

    /// <summary>What the cascade is held to. It runs once in a tick.</summary>
    private IEnumerable<IBankProcedure> PolicyFor(Agent bank)
    {
        int rescues = world.Books.Resolutions.ThisTick.Count(earlier => earlier.Debtor == bank);
        return rescues < Cascade.RescuesPerBank ? [.. ChainOf(bank), liquidation] : [liquidation];
    }

    private IEnumerable<IBankProcedure> ChainOf(Agent bank)
    {
        IReadOnlyList<string> own = bank == world.Banks[0].Agent ? world.Parameters[P.Banks.FirstResolution] : [];
        return (own.Count > 0 ? own : world.Parameters[P.Banks.Resolution]).Select(
            IBankProcedure (name) =>
                name switch
                {
                    "bail-in" => new BailIn(world.Books, Buffer, world.Intermediaries, Rounding)
                    {
                        PreferDepositors = world.Parameters[P.Banks.PreferDepositors],
                    },
                    "bailout" => new Bailout(
                        world.Books,
                        Buffer,
                        world.Government.Agent,
                        world.Money(P.Government.RescueLimit)
                    ),
                    "purchase-and-assumption" => new PurchaseAndAssumption(
                        world.Books,
                        world.Government.Agent,
                        world.Money(P.Government.RescueLimit),
                        Rounding
                    ),
                    _ => liquidation,
                }
        );
    }

    private Amount Buffer(Agent bank)
    {
        Amount riskWeighted =
            bank.Holds(Instrument.Loans)
            + bank.Holds(Instrument.InterbankLoans).Times(world.Parameters[P.Banks.InterbankRiskWeight])
            + bank.Holds(Instrument.Shares).Times(world.Parameters[P.Banks.ShareRiskWeight]);
        return riskWeighted.Times(world.Parameters[P.Banks.CapitalRatio]);
    }
}

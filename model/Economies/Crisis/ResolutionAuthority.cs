using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// Step 18: resolves failed firms (4.4.7) and banks (5.2.1 and 4.7.3) by the procedures that the policy in force names.
/// </summary>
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

    /// <summary>The stream that rounds the splits of resolutions, and of the intermediaries that they leave.</summary>
    public Random Rounding { get; }

    /// <summary>How many firms and banks failed in the latest tick.</summary>
    public (int Firms, int Banks) Failures { get; private set; }

    private ParameterValues Parameters => world.Parameters;

    private Amount RescueLimit => world.Money(P.Government.RescueLimit);

    /// <summary>
    /// What the government has, net of its debt to the central bank. Funding the bad bank is a loan, and no cost of a
    /// rescue.
    /// </summary>
    private Amount PublicPurse =>
        world.Government.Agent.Cash + world.BadBank.Funding - world.Government.Treasury.Advance.Balance;

    public void ResolveAll()
    {
        Amount purseBefore = PublicPurse;
        var cascade = new Cascade(world.FirmStates, world.BankStates, liquidation);
        Failures = cascade.Run(debtors, Parameters[P.FirmFinance.BankruptcyCash], ChainOf, Reprice);

        Amount rescueCost = Amount.Max(purseBefore - PublicPurse, Amount.Zero);
        world.Government.NoteRescueCost(rescueCost);
    }

    /// <summary>Passes the losses of a round of failures on to those who hold the failed indirectly.</summary>
    private void Reprice()
    {
        world.Intermediaries.CloseSpent(world.Money(P.Portfolios.IntermediaryThreshold), Rounding);
        world.Funds.ForEach(fund => fund.Reprice());
    }

    /// <summary>
    /// The procedures that the verifier holds the cascade to. It runs once in a tick, so a bank's resolutions in this
    /// tick are its rescues in this cascade.
    /// </summary>
    private IEnumerable<IBankProcedure> PolicyFor(Agent bank)
    {
        int rescues = world.Books.Resolutions.ThisTick.Count(earlier => earlier.Debtor == bank);
        if (rescues >= Cascade.RescuesPerBank)
        {
            return [liquidation];
        }

        return [.. ChainOf(bank), liquidation];
    }

    private IEnumerable<IBankProcedure> ChainOf(Agent bank)
    {
        IReadOnlyList<string> firstBanksChain = Parameters[P.Resolution.FirstBanksChain];
        bool hasOwnChain = bank == world.Banks[0].Agent && firstBanksChain.Count > 0;
        IReadOnlyList<string> names = hasOwnChain ? firstBanksChain : Parameters[P.Resolution.Chain];
        return names.Select(ProcedureNamed);
    }

    private IBankProcedure ProcedureNamed(string name)
    {
        Agent government = world.Government.Agent;
        return name switch
        {
            "bail-in" => new BailIn(world.Books, Buffer, world.Intermediaries, Rounding)
            {
                PreferDepositors = Parameters[P.Resolution.PreferDepositors],
            },
            "bailout" => new Bailout(world.Books, Buffer, government, RescueLimit),
            "purchase-and-assumption" => new PurchaseAndAssumption(world.Books, government, RescueLimit, Rounding),
            _ => liquidation,
        };
    }

    /// <summary>
    /// The own funds that a rescue restores. The manual leaves their size open (5.2.1), and the original program takes
    /// a share of risk-weighted assets.
    /// </summary>
    private Amount Buffer(Agent bank)
    {
        Amount loans = bank.Holds(Instrument.Loans);
        Amount interbank = bank.Holds(Instrument.InterbankLoans).Times(Parameters[P.Resolution.InterbankRiskWeight]);
        Amount shares = bank.Holds(Instrument.Shares).Times(Parameters[P.Resolution.ShareRiskWeight]);
        Amount riskWeightedAssets = loans + interbank + shares;
        return riskWeightedAssets.Times(Parameters[P.Resolution.CapitalRatio]);
    }
}

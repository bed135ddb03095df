namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// Resolves firms, then banks, and repeats while one failure's losses bring down another. The order and the limit on
/// rescues are our own choice.
/// </summary>
/// <param name="firms">The firms' lifecycle.</param>
/// <param name="banks">The banks' lifecycle.</param>
/// <param name="liquidation">The end of every chain. It must close the bank, and never decline.</param>
public sealed class Cascade(FirmLifecycle firms, BankLifecycle banks, IBankProcedure liquidation)
{
    /// <summary>
    /// A bank that fails again after this many rescues in one cascade is liquidated. Banks that hold each other's debts
    /// and shares could otherwise rescue each other for ever. A resolved firm has no debt, so it fails only once; so
    /// every cascade ends.
    /// </summary>
    public const int RescuesPerBank = 3;

    /// <summary>Runs until nobody is failing.</summary>
    /// <param name="agents">
    /// The firms and banks to watch; any others are passed over. Resolutions can add intermediaries to
    /// <see cref="Ledger.Agents"/>, so give a list of your own.
    /// </param>
    /// <param name="cashShare">The share of a failed firm's unreserved money that is paid out, from 0 to 1.</param>
    /// <param name="chainOf">The procedures to try for a bank before liquidation.</param>
    /// <param name="reprice">Passes losses on to the owners of funds, before each round and after the last.</param>
    /// <returns>How many resolutions there were of firms and of banks. A bank counts each time that it fails.</returns>
    /// <exception cref="ArgumentOutOfRangeException">A firm fails, and the share is negative or not finite.</exception>
    /// <exception cref="InvalidOperationException">
    /// <see cref="BankLifecycle.Resolve"/> refused a bank. The resolutions before it stand.
    /// </exception>
    public (int Firms, int Banks) Run(
        IReadOnlyList<Agent> agents,
        double cashShare,
        Func<Agent, IEnumerable<IBankProcedure>> chainOf,
        Action reprice
    )
    {
        Dictionary<Agent, int> rescues = [];
        int firmFailures = 0;
        int bankFailures = 0;
        while (true)
        {
            reprice();
            int firmsResolved = ResolveFirms(agents, cashShare);
            int banksResolved = ResolveBanks(agents, chainOf, rescues);
            if (firmsResolved + banksResolved == 0)
            {
                return (firmFailures, bankFailures);
            }

            firmFailures += firmsResolved;
            bankFailures += banksResolved;
        }
    }

    private int ResolveFirms(IReadOnlyList<Agent> agents, double cashShare)
    {
        int resolved = 0;
        foreach (Agent agent in agents)
        {
            if (agent.Is(Roles.Producer) && firms.IsFailing(agent) && CanBeResolved(agent))
            {
                Settlement payout = firms.Resolve(agent, cashShare);
                banks.Observe(payout);
                resolved++;
            }
        }

        return resolved;
    }

    private int ResolveBanks(
        IReadOnlyList<Agent> agents,
        Func<Agent, IEnumerable<IBankProcedure>> chainOf,
        Dictionary<Agent, int> rescues
    )
    {
        int resolved = 0;
        foreach (Agent agent in agents)
        {
            if (agent.Is(Roles.Bank) && banks.IsFailing(agent))
            {
                int earlier = rescues.GetValueOrDefault(agent);
                IEnumerable<IBankProcedure> beforeLiquidation = earlier < RescuesPerBank ? chainOf(agent) : [];
                banks.Resolve(agent, beforeLiquidation.Append(liquidation));
                rescues[agent] = earlier + 1;
                resolved++;
            }
        }

        return resolved;
    }

    /// <summary>
    /// Provisions can leave own funds negative in a firm that owes nothing, and no bankruptcy would change that.
    /// </summary>
    private bool CanBeResolved(Agent firm) =>
        firms.StateOf(firm) != FirmState.Operating
        || firm.Assets.Any(Overdrafts.IsOverdrawn)
        || firm.Liabilities.Any(Waterfall.IsUnpaidDebt);
}

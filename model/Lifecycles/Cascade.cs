namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>Resolves firms, then banks, and repeats while one failure's losses bring down another.</summary>
/// <param name="firms">The firms' lifecycle.</param>
/// <param name="banks">The banks' lifecycle.</param>
/// <param name="liquidation">The end of every chain.</param>
public sealed class Cascade(FirmLifecycle firms, BankLifecycle banks, IBankProcedure liquidation)
{
    /// <summary>
    /// A bank that fails again after this many rescues in one cascade is liquidated. Banks that hold each other's debts
    /// and shares could otherwise rescue each other for ever. A resolved firm has no debt, so it fails only once; so
    /// every cascade ends.
    /// </summary>
    public const int RescuesPerBank = 3;

    /// <summary>Runs until nobody is failing, and returns the number of resolutions.</summary>
    /// <param name="agents">The firms and banks to watch.</param>
    /// <param name="cashShare">The share of a failed firm's money that is paid out.</param>
    /// <param name="chainOf">The procedures to try for a bank before liquidation.</param>
    /// <param name="reprice">Passes losses on to the owners of funds, before each round and after the last.</param>
    public (int Firms, int Banks) Run(
        IReadOnlyList<Agent> agents,
        double cashShare,
        Func<Agent, IEnumerable<IBankProcedure>> chainOf,
        Action reprice
    )
    {
        Dictionary<Agent, int> rescues = [];
        (int Firms, int Banks) failures = default;
        (int Firms, int Banks) before;
        do
        {
            before = failures;
            reprice();
            foreach (
                Agent firm in agents.Where(agent =>
                    agent.Is(Roles.Producer) && firms.IsFailing(agent) && CanBeResolved(agent)
                )
            )
            {
                banks.Observe(firms.Resolve(firm, cashShare));
                failures.Firms++;
            }

            foreach (Agent bank in agents.Where(agent => agent.Is(Roles.Bank) && banks.IsFailing(agent)))
            {
                int earlier = rescues.GetValueOrDefault(bank);
                banks.Resolve(bank, earlier < RescuesPerBank ? chainOf(bank).Append(liquidation) : [liquidation]);
                rescues[bank] = earlier + 1;
                failures.Banks++;
            }
        } while (failures != before);
        return failures;
    }

    /// <summary>
    /// Provisions can leave own funds negative in a firm that owes nothing, and no bankruptcy would change that.
    /// </summary>
    private bool CanBeResolved(Agent firm) =>
        firms.StateOf(firm) != FirmState.Operating
        || firm.Assets.Any(Overdrafts.IsOverdrawn)
        || firm.Liabilities.Any(owed => owed.Instrument.Kind != InstrumentKind.Share && owed.Balance.IsPositive);
}

namespace Crisis.Sfc.Invariants;

/// <summary>Agents' lifecycle states against the statistics and the books.</summary>
internal static class LifecycleRules
{
    public const string Allowed = "what a closed agent may have";

    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R21",
                "the published firm count equals active plus idle firms",
                "D, C",
                FirmsAreCounted,
                Roles.Firm
            ),
            Rule.Define("R48", "a closed agent holds, owes and posts nothing", "C, B, J", ClosedAgentsAreEmpty),
        ];

    private static void FirmsAreCounted(Inspection tick)
    {
        DeclaredFigures.Tally published = tick.Books.Figures.Firms;
        if (published.IsInUse)
        {
            int active = 0;
            int idle = 0;
            foreach (int firm in tick.Index.AgentsIn(Roles.Firm))
            {
                active += tick.Agents[firm].Status == AgentStatus.Active ? 1 : 0;
                idle += tick.Agents[firm].Status == AgentStatus.Idle ? 1 : 0;
            }

            tick.Equal(
                Place.Economy,
                "active firms published",
                published[(int)AgentStatus.Active],
                "firms in an active state",
                active,
                Rounding.Whole
            );
            tick.Equal(
                Place.Economy,
                "idle firms published",
                published[(int)AgentStatus.Idle],
                "firms in an idle state",
                idle,
                Rounding.Whole
            );

            // While no firm has come, gone or paused, this compares a constant with a constant.
            tick.HasExamined = tick.Records.FirmCount is { } before && before != (active, idle);
            tick.Records.FirmCount = (active, idle);
        }
    }

    private static void ClosedAgentsAreEmpty(Inspection tick)
    {
        IndexSet closed = tick.Books.Closed;
        foreach (int id in closed)
        {
            Agent agent = tick.Agents[id];
            tick.HasExamined = true;
            IsEmpty(tick, agent.NetWorthAccount);
            agent.AssetAccounts.ForEach(account => IsEmpty(tick, account));
            agent.LiabilityAccounts.ForEach(account => IsEmpty(tick, account));
        }

        foreach (Loan loan in tick.HasExamined ? tick.Books.Loans.Contracts : [])
        {
            AccountRow parties = tick.Index.Rows[loan.AccountId];
            if (!loan.Principal.IsZero && (closed.Contains(parties.Owner) || closed.Contains(parties.Counterparty)))
            {
                tick.Fail(
                    new Place(closed.Contains(parties.Owner) ? loan.Lender : loan.Borrower, loan.Account, loan),
                    "principal under contract",
                    loan.Principal.MinorUnits,
                    Allowed,
                    0
                );
            }
        }
    }

    private static void IsEmpty(Inspection tick, Account account)
    {
        long mirrored = account.Mirror?.Value ?? 0;
        long last = tick.Movements.Last(account.Id).Entry;
        if ((account.Value | account.Units | mirrored) != 0 || last > account.Owner.ClosedAfterEntry)
        {
            tick.EqualOn(account.Id, "balance", account.Value, Allowed, 0);
            tick.EqualOn(account.Id, "units", account.Units, Allowed, 0, inUnits: true);
            tick.EqualOn(account.Id, "balance on its counterparty's books", mirrored, Allowed, 0);
            tick.AtMost(
                account,
                "its last entry",
                last,
                "the last entry before it closed",
                account.Owner.ClosedAfterEntry,
                Rounding.Whole
            );
        }
    }
}

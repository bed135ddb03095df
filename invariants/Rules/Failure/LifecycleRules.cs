namespace Crisis.Sfc.Invariants;

/// <summary>Agents' lifecycle states against the statistics and the books.</summary>
internal static class LifecycleRules
{
    /// <summary>The label of the zero that a closed agent's figures are held to.</summary>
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
        if (!published.IsInUse)
        {
            return;
        }

        FirmCount counted = CountFirms(tick);
        Int128 active = published[(int)AgentStatus.Active];
        Int128 idle = published[(int)AgentStatus.Idle];
        tick.EqualCounts(Place.Economy, "active firms published", active, "firms in an active state", counted.Active);
        tick.EqualCounts(Place.Economy, "idle firms published", idle, "firms in an idle state", counted.Idle);

        // While no firm has come, gone or paused, this compares a constant with a constant.
        tick.HasExamined = tick.Records.FirmCount is { } before && before != counted;
        tick.Records.FirmCount = counted;
    }

    private static FirmCount CountFirms(Inspection tick)
    {
        int active = 0;
        int idle = 0;
        foreach (int firm in tick.Index.AgentsIn(Roles.Firm))
        {
            AgentStatus status = tick.Agents[firm].Status;
            active += status == AgentStatus.Active ? 1 : 0;
            idle += status == AgentStatus.Idle ? 1 : 0;
        }

        return new FirmCount(active, idle);
    }

    private static void ClosedAgentsAreEmpty(Inspection tick)
    {
        IndexSet closed = tick.Books.Closed;
        if (closed.IsEmpty)
        {
            return;
        }

        tick.HasExamined = true;
        foreach (int id in closed)
        {
            Agent agent = tick.Agents[id];
            RequireEmpty(tick, agent.NetWorthAccount);
            agent.AssetAccounts.ForEach(account => RequireEmpty(tick, account));
            agent.LiabilityAccounts.ForEach(account => RequireEmpty(tick, account));
        }

        NoLoanOutlivesAParty(tick, closed);
    }

    private static void NoLoanOutlivesAParty(Inspection tick, IndexSet closed)
    {
        foreach (Loan loan in tick.Books.Loans.Contracts)
        {
            AccountRow parties = tick.Index.Rows[loan.AccountId];
            if (!loan.Principal.IsZero && (closed.Contains(parties.Owner) || closed.Contains(parties.Counterparty)))
            {
                Agent party = closed.Contains(parties.Owner) ? loan.Lender : loan.Borrower;
                var place = new Place(party, loan.Account, loan);
                tick.Fail(place, "principal under contract", loan.Principal.MinorUnits, Allowed, 0);
            }
        }
    }

    private static void RequireEmpty(Inspection tick, Account account)
    {
        long mirrored = account.Mirror?.Value ?? 0;
        long last = tick.Movements.Last(account.Id).Entry;
        long lastAllowed = account.Owner.ClosedAfterEntry;
        if ((account.Value | account.Units | mirrored) != 0 || last > lastAllowed)
        {
            tick.EqualOn(account.Id, "balance", account.Value, Allowed, 0);
            tick.EqualUnitsOn(account.Id, "units", account.Units, Allowed, 0);
            tick.EqualOn(account.Id, "balance on its counterparty's books", mirrored, Allowed, 0);

            const string atClosing = "the last entry before it closed";
            tick.AtMost(account, "its last entry", last, atClosing, lastAllowed, Rounding.Whole);
        }
    }
}

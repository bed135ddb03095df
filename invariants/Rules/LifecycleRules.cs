namespace Crisis.Sfc.Invariants;

/// <summary>Agents' lifecycle states against the statistics and the books.</summary>
internal static class LifecycleRules
{
    private static readonly Scale Whole = new(0);

    public static IEnumerable<Rule> All =>
    [
        Rule.Define("R21", "the published firm count equals active plus idle firms", "D, C", FirmsAreCounted, Roles.Firm),
        Rule.Define("R48", "a closed agent holds, owes and posts nothing", "C, B, J", ClosedAgentsAreEmpty),
    ];

    private static void FirmsAreCounted(Inspection tick)
    {
        DeclaredFigures.Tally published = tick.Books.Figures.Firms;
        if (published.IsInUse)
        {
            int Count(AgentStatus status) => tick.Books.Agents.Count(agent => agent.Is(Roles.Firm) && agent.Status == status);
            tick.Equal(Place.Economy, "active firms published", published[(int)AgentStatus.Active], "firms in an active state", Count(AgentStatus.Active), Whole);
            tick.Equal(Place.Economy, "idle firms published", published[(int)AgentStatus.Idle], "firms in an idle state", Count(AgentStatus.Idle), Whole);
        }
    }

    private static void ClosedAgentsAreEmpty(Inspection tick)
    {
        const string allowed = "what a closed agent may have";
        foreach (Account account in tick.Accounts)
        {
            Agent agent = account.Owner;
            if (agent.Status == AgentStatus.Closed)
            {
                tick.HasExamined = true;
                tick.Equal(account, "balance", account.Value, allowed, 0);
                tick.Equal(account, "units", account.Units, allowed, 0, account.Instrument.Scale);
                tick.Equal(account, "balance on its counterparty's books", account.Mirror?.Value ?? 0, allowed, 0);
                tick.AtMost(account, "its last entry", tick.Journal[account].Last.Entry, "the last entry before it closed", agent.ClosedAfterEntry, Whole);
            }
        }

        foreach (Loan loan in tick.Books.Loans.All)
        {
            Agent party = loan.Lender.Status == AgentStatus.Closed ? loan.Lender : loan.Borrower;
            if (party.Status == AgentStatus.Closed)
            {
                tick.Fail(new Place(party, loan.Account, loan), "principal under contract", loan.Principal.MinorUnits, allowed, 0);
            }
        }
    }
}

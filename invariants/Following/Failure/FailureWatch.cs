namespace Crisis.Sfc.Invariants;

/// <summary>
/// Tests solvency at the moments that an economy names, and remembers since when each failed agent has been waiting.
/// </summary>
internal sealed class FailureWatch(Ledger books, RunningBalances balances)
{
    public Evidence Solvency { get; } = new();

    /// <summary>The agents that have been judged in this tick.</summary>
    public IndexSet Tested { get; } = new();

    /// <summary>The tick in which each agent that awaits its resolution failed.</summary>
    public OrderedDictionary<Agent, int> FailedAt { get; } = [];

    public void Read(SolvencyNotice test)
    {
        Tested.Add(test.Agent.Id);
        Test(test.Agent, test.State, test.Status, test.OffBooks);
    }

    /// <summary>An agent that owes nothing cannot fail, whatever provisions take from its own funds.</summary>
    public void Test(Agent agent, string state, AgentStatus status, Amount offBooks = default)
    {
        Solvency.HasExamined |= status == AgentStatus.Active;
        Int128 ownFunds = balances.OwnFunds(agent) + offBooks.MinorUnits;
        bool isOperating = status == AgentStatus.Active && !books.Terms.IsFailure(agent, state);
        if (ownFunds < 0 && isOperating && OwesAnything(agent))
        {
            var place = new Place(agent, Note: $"still {state} after its test of solvency");
            Solvency.Equal(place, "own funds", ownFunds, "the least for an agent that operates", 0);
        }
    }

    public void StartTick()
    {
        Solvency.Clear();
        Tested.Clear();
    }

    private bool OwesAnything(Agent agent) => balances.Debts(agent) > 0 || balances.Overdrafts(agent).Any();
}

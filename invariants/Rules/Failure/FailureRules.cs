namespace Crisis.Sfc.Invariants;

/// <summary>Failure is enforced, and by legal steps only.</summary>
internal static class FailureRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R56",
                "each step in an agent's life is in its lifecycle's table",
                "C, P",
                StepsAreAllowed,
                declare: "each sector's lifecycle, with Lifecycle.DeclareFor or books.Terms.DeclareLifecycle"
            ),
            Rule.Define(
                "R57",
                "nobody operates while insolvent, or waits too long in failure",
                "C, J, P",
                FailureIsEnforced,
                declare: "when the solvency of each bank and firm is tested, with books.Terms.DeclareSolvencyTest"
            ),
        ];

    private static void StepsAreAllowed(Inspection tick)
    {
        // Null where an agent's last step is not in its table.
        OrderedDictionary<Agent, AllowedStep?> lastSteps = [];
        foreach (Transition step in tick.Books.Transitions)
        {
            if (tick.Books.Terms.Lifecycles.TryGetValue(step.Agent.Sector, out AllowedStep[]? table))
            {
                lastSteps[step.Agent] = FindOrRefuse(tick, step, table);
            }
            else
            {
                tick.LacksDeclaration = true;
            }
        }

        foreach ((Agent agent, AllowedStep? last) in lastSteps)
        {
            if (last is not null && agent.Status != last.Status)
            {
                Refuse(tick, agent, $"{last.To} with the status {agent.Status}, where the table has {last.Status}");
            }
        }

        WoundUpAgentsClose(tick);
    }

    private static AllowedStep? FindOrRefuse(Inspection tick, Transition step, AllowedStep[] table)
    {
        tick.HasExamined = true;
        foreach (AllowedStep allowed in table)
        {
            if (allowed.From == step.From && allowed.Trigger == step.Trigger && allowed.To == step.To)
            {
                return allowed;
            }
        }

        Refuse(tick, step.Agent, $"{step.From} -> {step.To} ({step.Trigger})");
        return null;
    }

    /// <summary>A debtor that is wound up must also close, or R48 would never look at it.</summary>
    private static void WoundUpAgentsClose(Inspection tick)
    {
        foreach (ResolutionCase found in tick.Timeline.Resolutions.Cases)
        {
            bool isWindUp = found.Terms.Remedy == Remedy.WindUp;
            if (isWindUp && tick.Books.Terms.Lifecycles.TryGetValue(found.Debtor.Sector, out AllowedStep[]? table))
            {
                int closures = HasClosingStep(tick, found.Debtor, table) ? 1 : 0;
                tick.EqualCounts(found.Place, "steps that close it", closures, "wind-ups", 1);
            }
        }
    }

    private static bool HasClosingStep(Inspection tick, Agent agent, AllowedStep[] table)
    {
        return tick.Books.Transitions.Any(step => step.Agent == agent && IsClosed(step.To));

        bool IsClosed(string state) => table.Any(step => step.To == state && step.Status == AgentStatus.Closed);
    }

    private static void Refuse(Inspection tick, Agent agent, string step) =>
        tick.FailCounts(new Place(agent, Note: step), "steps outside its table", 1, "none", 0);

    private static void FailureIsEnforced(Inspection tick)
    {
        DeclaredTerms terms = tick.Books.Terms;
        FailureWatch watch = tick.Timeline.Failures;
        foreach ((Agent agent, Schedule when) in terms.SolvencyTests)
        {
            if (when.Includes(tick.Books.Tick) && !watch.Tested.Contains(agent.Id))
            {
                watch.Test(agent, agent.State, agent.Status);
            }
        }

        watch.Solvency.ReportTo(tick);
        FailuresAreResolved(tick, watch.FailedAt);
        bool declaresNoFailure = terms.SolvencyTests.Count == 0 && terms.Failures.Count == 0;
        tick.LacksDeclaration = HasUntestedInsolvent(tick) || (declaresNoFailure && tick.Resolved.Count > 0);
    }

    private static void FailuresAreResolved(Inspection tick, OrderedDictionary<Agent, int> failedAt)
    {
        foreach (Transition step in tick.Books.Transitions)
        {
            if (tick.Books.Terms.IsFailure(step.Agent, step.To))
            {
                tick.HasExamined = true;
                failedAt.TryAdd(step.Agent, tick.Books.Tick);
            }
            else
            {
                failedAt.Remove(step.Agent);
            }
        }

        foreach ((Agent agent, int since) in failedAt)
        {
            int closes = tick.Books.Tick - since + 1;
            int longestWait = tick.Books.Terms.Failures[(agent.Sector, agent.State)];
            var place = new Place(agent, Note: $"still {agent.State}");
            tick.AtMost(place, "ticks closed since it failed", closes, "the most allowed", longestWait, Rounding.Whole);
        }
    }

    private static bool HasUntestedInsolvent(Inspection tick) =>
        HasUntestedInsolvent(tick, Roles.Bank) || HasUntestedInsolvent(tick, Roles.Firm);

    private static bool HasUntestedInsolvent(Inspection tick, Roles role)
    {
        foreach (int id in tick.Index.AgentsIn(role))
        {
            Agent agent = tick.Agents[id];
            if (agent.OwnFunds < Amount.Zero && !IsTested(tick, agent))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsTested(Inspection tick, Agent agent) =>
        tick.Books.Terms.SolvencyTests.ContainsKey(agent) || tick.Timeline.Failures.Tested.Contains(agent.Id);
}

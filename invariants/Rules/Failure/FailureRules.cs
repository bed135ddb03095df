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
        OrderedDictionary<Agent, AllowedStep?> lastSteps = [];
        foreach (Transition step in tick.Books.Transitions)
        {
            if (!tick.Books.Terms.Lifecycles.TryGetValue(step.Agent.Sector, out AllowedStep[]? table))
            {
                tick.LacksDeclaration = true;
                continue;
            }

            tick.HasExamined = true;
            AllowedStep? allowed = Array.Find(table, each =>
                each.From == step.From && each.Trigger == step.Trigger && each.To == step.To
            );
            lastSteps[step.Agent] = allowed;
            if (allowed is null)
            {
                Refuse(tick, step.Agent, $"{step.From} -> {step.To} ({step.Trigger})");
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

    /// <summary>A debtor that is wound up must also close, or R48 would never look at it.</summary>
    private static void WoundUpAgentsClose(Inspection tick)
    {
        foreach (
            ResolutionCase found in tick.Timeline.Resolutions.Cases.Where(found => found.Terms.Remedy == Remedy.WindUp)
        )
        {
            if (tick.Books.Terms.Lifecycles.TryGetValue(found.Debtor.Sector, out AllowedStep[]? table))
            {
                bool Closes(Transition step) =>
                    step.Agent == found.Debtor
                    && table.Any(each => each.To == step.To && each.Status == AgentStatus.Closed);
                int closures = tick.Books.Transitions.Any(Closes) ? 1 : 0;
                tick.Equal(found.Place, "steps that close it", closures, "wind-ups", 1, Rounding.Whole);
            }
        }
    }

    private static void Refuse(Inspection tick, Agent agent, string step) =>
        tick.Fail(new Place(agent, null, step), "steps outside its table", 1, "none", 0, Rounding.Whole);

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
        tick.LacksDeclaration =
            HasUntestedInsolvent(tick)
            || (terms.SolvencyTests.Count == 0 && terms.Failures.Count == 0 && tick.Resolved.Count > 0);
    }

    private static void FailuresAreResolved(Inspection tick, OrderedDictionary<Agent, int> failedAt)
    {
        OrderedDictionary<(Sector Sector, string State), int> waits = tick.Books.Terms.Failures;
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
            var place = new Place(agent, null, $"still {agent.State}");
            tick.AtMost(
                place,
                "ticks closed since it failed",
                closes,
                "the most allowed",
                waits[(agent.Sector, agent.State)],
                Rounding.Whole
            );
        }
    }

    private static bool HasUntestedInsolvent(Inspection tick)
    {
        foreach (Roles role in (ReadOnlySpan<Roles>)[Roles.Bank, Roles.Firm])
        {
            foreach (int id in tick.Index.AgentsIn(role))
            {
                Agent agent = tick.Agents[id];
                if (
                    agent.OwnFunds < Amount.Zero
                    && !tick.Books.Terms.SolvencyTests.ContainsKey(agent)
                    && !tick.Timeline.Failures.Tested.Contains(id)
                )
                {
                    return true;
                }
            }
        }

        return false;
    }
}

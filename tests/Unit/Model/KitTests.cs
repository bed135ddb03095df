using Crisis.Sfc.Model.Lifecycles;
using Crisis.Sfc.Model.Markets;

namespace Crisis.Sfc.Tests;

/// <summary>The parts from which users build their own economies.</summary>
public class KitTests
{
    /// <summary>How many evenly spaced numbers stand in for the uniform distribution.</summary>
    private const int GridPoints = 10_000;

    private readonly EconomyContext run = NewRun();

    private Ledger Books => run.Books;

    [Fact]
    public void A_population_finds_its_members_among_agents_of_other_kinds()
    {
        Actor[] all = NewActors(Books, 7);

        var population = new Population<Actor>([all[1], all[2], all[5]]);

        Assert.Equal([null, all[1], all[2], null, null, all[5], null], all.Select(one => population.Find(one.Agent)));
        Assert.Same(all[5], population[all[5].Agent]);
        Assert.Same(all[5], population[2]);
        Assert.Throws<ArgumentOutOfRangeException>(() => population[3]);
        KeyNotFoundException refusal = Assert.Throws<KeyNotFoundException>(() => population[all[3].Agent]);
        Assert.Equal("agent-3 is not in the population of Actor.", refusal.Message);
    }

    [Seeded]
    public void A_population_agrees_with_a_list_whatever_the_order_of_admission(byte[] numbers)
    {
        Actor[] all = NewActors(NewRun().Books, 20);
        var population = new Population<Actor>([]);
        List<Actor> admitted = [];

        foreach (Actor actor in numbers.Select(number => all[number % all.Length]).Distinct())
        {
            population.Add(actor);
            admitted.Add(actor);
        }

        Assert.Equal(admitted, population);
        Assert.Equal(admitted.Count, population.Count);
        Assert.All(all, actor => Assert.Same(admitted.Contains(actor) ? actor : null, population.Find(actor.Agent)));
    }

    [Fact]
    public void An_actor_can_join_in_mid_run_and_stays_when_its_agent_closes()
    {
        var population = new Population<Actor>(NewActors(Books, 2));
        List<Actor> founders = population.FindAll(_ => true);
        Books.CloseTick();

        NewActor(Books, "stranger");
        Actor entrant = NewActor(Books, "entrant");
        population.Add(entrant);
        Books.ChangeState(founders[0].Agent, "gone", "leave", AgentStatus.Closed);

        List<Actor> visited = [];
        population.ForEach(visited.Add);
        Assert.Equal([founders[0], founders[1], entrant], visited);
        Assert.Equal(2, founders.Count);
        Assert.Same(entrant, population[entrant.Agent]);
        Assert.Same(founders[0], population[founders[0].Agent]);
    }

    [Fact]
    public void An_actor_cannot_join_inside_a_loop_over_the_population()
    {
        var population = new Population<Actor>(NewActors(Books, 2));

        Assert.Throws<InvalidOperationException>(() => population.ForEach(_ => population.Add(NewActor(Books, "new"))));
    }

    [Fact]
    public void An_agent_cannot_join_twice()
    {
        Actor member = NewActor(Books, "member");
        var population = new Population<Actor>([member]);

        Assert.Throws<ArgumentException>(() => population.Add(member));
        Assert.Throws<ArgumentException>(() => population.Add(new Actor(member.Agent)));

        Assert.Same(member, Assert.Single(population));
        Assert.Same(member, population[member.Agent]);
    }

    [Fact]
    public void An_agent_of_another_ledger_is_not_taken_for_the_member_with_its_id()
    {
        Actor member = NewActor(Books, "member");
        Actor foreigner = NewActor(NewRun().Books, "foreigner");
        var population = new Population<Actor>([member]);

        Assert.Equal(member.Agent.Id, foreigner.Agent.Id);
        Assert.Null(population.Find(foreigner.Agent));
        Assert.Throws<KeyNotFoundException>(() => population[foreigner.Agent]);
        ArgumentException refusal = Assert.Throws<ArgumentException>(() => population.Add(foreigner));
        Assert.Contains("foreigner cannot join: member has its id", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Populate_makes_each_actor_once_with_its_own_name_number_and_stream()
    {
        List<AgentContext> contexts = [];

        Population<Actor> firms = run.Populate("firm", 3, me =>
        {
            contexts.Add(me);
            return NewActor(Books, me.Name);
        });

        string[] names = ["firm-1", "firm-2", "firm-3"];
        Assert.Equal(names, firms.Select(firm => firm.Agent.Name));
        Assert.Equal([0, 1, 2], contexts.Select(me => me.Index));
        double[] draws = [.. contexts.Select(me => me.Random.NextDouble())];
        Assert.Equal(names.Select(name => NewRun().NewStream(name).NextDouble()), draws);
        Assert.Distinct(draws);
        Assert.NotEqual(draws[0], contexts[0].Random.NextDouble());
    }

    [Fact]
    public void Populate_takes_no_agents_but_not_fewer_nor_one_agent_twice()
    {
        Actor only = NewActor(Books, "only");

        Assert.Empty(run.Populate("firm", 0, _ => only));
        Assert.Throws<ArgumentOutOfRangeException>(() => run.Populate("firm", -1, _ => only));
        Assert.Throws<ArgumentException>(() => run.Populate("firm", 2, _ => only));
        Assert.Throws<ArgumentOutOfRangeException>(() => new AgentContext(run, "firm", index: -1));
    }

    [Fact]
    public void Each_agents_rule_keeps_its_own_memory_until_another_rule_is_chosen()
    {
        Decision<double, double> spending = Spending();
        var first = new Decider<double, double>(spending, new AgentContext(run, "first", 0));
        var second = new Decider<double, double>(spending, new AgentContext(run, "second", 1));

        Assert.Equal(3, first.Decide(3));
        Assert.Equal(10, second.Decide(10));
        Assert.Equal(7, first.Decide(4));
        run.Parameters.Set(spending, "half");
        Assert.Equal(2, first.Decide(4));
        run.Parameters.Set(spending, "running-total");
        Assert.Equal(5, first.Decide(5));
    }

    [Fact]
    public void A_fixed_decision_stays_fixed_when_it_gains_a_rule()
    {
        var decision = new Decision<double, double>("key", "", ("same", () => (_, cash) => cash)) { IsFixed = true };

        Assert.True(decision.With("none", () => (_, _) => 0).IsFixed);
    }

    [Fact]
    public void A_list_of_rules_is_dealt_to_the_agents_in_turn()
    {
        Decision<double, double> spending = Spending().With("own-number", () => (me, _) => me.Index);
        run.Parameters.Set(spending, new[] { "half", "own-number" });

        IEnumerable<double> answers = run.NewAgentContexts("household", 4)
            .Select(me => new Decider<double, double>(spending, me).Decide(10));

        Assert.Equal([5, 1, 5, 3], answers);
    }

    [Fact]
    public void A_rule_that_gives_no_number_is_named()
    {
        var decider = new Decider<double, double>(Spending(), new AgentContext(run, "household-1", 0));
        Books.CloseTick();

        Assert.Equal(double.PositiveInfinity, decider.Decide(double.PositiveInfinity));
        var refusal = Assert.Throws<InvalidOperationException>(() => decider.Decide(double.NegativeInfinity));
        Assert.Equal("The rule 'running-total' of spending gave household-1 no number in tick 1.", refusal.Message);
    }

    [Fact]
    public void Every_item_and_every_order_is_equally_likely()
    {
        Random random = run.NewStream("draws");
        char[] items = ['a', 'b', 'c'];
        List<char> picks = [];
        List<string> orders = [];

        for (int i = 0; i < 6000; i++)
        {
            picks.Add(random.Pick(items));
            orders.Add(new string(random.Shuffled(items)));
        }

        // Four standard errors: 4 √(6000 × 1/3 × 2/3) = 146, and 4 √(6000 × 1/6 × 5/6) = 115.
        Assert.All("abc", item => Assert.Equal(2000, picks.Count(pick => pick == item), 146.0));
        Assert.All(["abc", "acb", "bac", "bca", "cab", "cba"], expected =>
            Assert.Equal(1000, orders.Count(order => order == expected), 115.0)
        );
        Assert.Equal("abc", new string(items));
    }

    // The binomial probabilities of 0, 1, 2... successes, times 10,000, worked out in Python with exact fractions.
    [Theory]
    [InlineData(10, 0.3, new[] { 282.5, 1210.6, 2334.7, 2668.3, 2001.2, 1029.2, 367.6, 90.0, 14.5, 1.4, 0.1 })]
    [InlineData(4, 0.9, new[] { 1.0, 36.0, 486.0, 2916.0, 6561.0 })]
    [InlineData(5, 0.02, new[] { 9039.2, 922.4, 37.6, 0.8, 0.0, 0.0 })]
    [InlineData(0, 0.5, new[] { 10_000.0 })]
    public void Successes_are_binomial(int trials, double chance, double[] expected) =>
        AssertCountsOverGrid(expected, random => random.Successes(trials, chance));

    [Fact]
    public void The_gaps_between_successful_trials_are_geometric()
    {
        // A draw u skips the least k failures for which 1 − 0.8^(k + 1) > u: here 0, 3, 0, 10 and 20.
        double[] draws = [0.1, 0.5, 0.19, 0.9, 0.99];

        Assert.Equal([0, 4, 5, 16], new Scripted(draws).EachWithChance(37, 0.2));
        Assert.Equal([0, 4, 5], new Scripted(draws).EachWithChance(16, 0.2));
    }

    [Theory]
    [InlineData(-0.5, 0)]
    [InlineData(0, 0)]
    [InlineData(1, 4)]
    [InlineData(7, 4)]
    public void A_chance_is_held_between_never_and_always(double chance, int successes)
    {
        Random random = run.NewStream("draws");

        Assert.Equal(successes, random.Successes(4, chance));
        Assert.Equal(Enumerable.Range(0, successes), random.EachWithChance(4, chance));
    }

    [Fact]
    public void Draws_that_mean_nothing_are_refused_at_the_call()
    {
        Random random = run.NewStream("draws");

        Assert.Throws<ArgumentOutOfRangeException>("items", () => random.Pick(Array.Empty<int>()));
        Assert.Throws<ArgumentOutOfRangeException>("trials", () => random.Successes(-1, 1));
        Assert.Throws<OverflowException>(() => random.Successes(4, double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("trials", () => random.EachWithChance(-1, 0.5));
        Assert.Throws<ArgumentOutOfRangeException>("chance", () => random.EachWithChance(4, double.NaN));
    }

    // Each worth to the power, over the sum of those, times 10,000; worked out in Python.
    [Theory]
    [InlineData(new[] { 1.0, 2, 4 }, 0, new[] { 3333.3, 3333.3, 3333.3 })]
    [InlineData(new[] { 1.0, 2, 4 }, 0.5, new[] { 2265.4, 3203.8, 4530.8 })]
    [InlineData(new[] { 1.0, 2, 4 }, 2, new[] { 476.2, 1904.8, 7619.0 })]
    [InlineData(new[] { 1e300, 2e300, 4e300 }, 2, new[] { 476.2, 1904.8, 7619.0 })]
    [InlineData(new[] { 4.0, 1, 4 }, 5000, new[] { 5000.0, 0, 5000 })]
    [InlineData(new[] { 0.0, 1, 3 }, 1, new[] { 0.0, 2500, 7500 })]
    public void A_logit_choice_goes_by_a_power_of_worth(double[] worth, double intensity, double[] expected) =>
        AssertCountsOverGrid(expected, new LogitChoice(worth, intensity).Draw);

    [Theory]
    [InlineData(new double[0], 1, "worth")]
    [InlineData(new[] { 0.0, 0 }, 1, "worth")]
    [InlineData(new[] { 1.0, -1 }, 1, "worth")]
    [InlineData(new[] { 1, double.NaN }, 1, "worth")]
    [InlineData(new[] { 1, double.PositiveInfinity }, 1, "worth")]
    [InlineData(new[] { 1.0, 2 }, -1, "intensity")]
    [InlineData(new[] { 1.0, 2 }, double.NaN, "intensity")]
    public void A_logit_choice_without_probabilities_is_refused(double[] worth, double intensity, string culprit) =>
        Assert.Equal(culprit, Assert.ThrowsAny<ArgumentException>(() => new LogitChoice(worth, intensity)).ParamName);

    [Fact]
    public void The_default_logit_choice_has_nothing_to_draw() =>
        Assert.Throws<InvalidOperationException>(() => default(LogitChoice).Draw(new Scripted(0.5)));

    [Fact]
    public void A_memory_keeps_the_latest_items_and_survives_a_bad_length()
    {
        Queue<int> memory = new([1, 2, 3]);

        memory.Remember(4, count: 2);
        Assert.Throws<ArgumentOutOfRangeException>(() => memory.Remember(5, count: -1));

        Assert.Equal([3, 4], memory);
    }

    [Theory]
    [InlineData(1, double.NaN)]
    [InlineData(1, -0.1)]
    [InlineData(double.NaN, 0.1)]
    [InlineData(-1, 0.1)]
    public void The_search_for_a_loan_rate_must_start_from_a_rate(double maxRate, double guess) =>
        Assert.ThrowsAny<ArgumentException>(() => new LoanMarket([], [], maxRate).CommonRate(guess));

    [Fact]
    public void A_users_own_lifecycle_is_drawn_with_the_journals_names()
    {
        var lifecycle = new Listed(
            new LifecycleEdge("operating", "on-hold", "miss-payment", ""),
            new LifecycleEdge("on-hold", "on-hold", "wait", "still short"),
            new LifecycleEdge("on-hold", "operating", "review", "paid up"),
            new LifecycleEdge("on-hold", "onhold", "review", "")
        );

        string[] lines = lifecycle.ToMermaid().Split('\n', StringSplitOptions.TrimEntries);

        Assert.Equal(
            [
                "stateDiagram-v2",
                "onhold_1 : on-hold",
                "operating --> onhold_1 : miss-payment",
                "onhold_1 --> onhold_1 : wait [still short]",
                "onhold_1 --> operating : review [paid up]",
                "onhold_1 --> onhold : review",
                "[*] --> operating",
            ],
            lines
        );
        Assert.Equal("stateDiagram-v2\n[*] --> operating", new Listed().ToMermaid());
    }

    private static EconomyContext NewRun() =>
        new(new Ledger(new Currency("EUR", 2)), new ParameterValues(), Seed: 1, []);

    private static Actor NewActor(Ledger books, string name) => new(books.AddAgent(name, Sector.Firms));

    private static Actor[] NewActors(Ledger books, int count)
    {
        var actors = new Actor[count];
        for (int i = 0; i < count; i++)
        {
            actors[i] = NewActor(books, $"agent-{i}");
        }

        return actors;
    }

    private static Decision<double, double> Spending() =>
        new("spending", "How much to spend.", ("running-total", RunningTotal), ("half", () => (_, cash) => cash / 2))
        {
            IsPerAgent = true,
        };

    private static DecisionRule<double, double> RunningTotal()
    {
        double total = 0;
        return (_, cash) =>
        {
            total += cash;
            return total;
        };
    }

    /// <summary>Each outcome has one interval of the uniform draw, so a grid counts it to within one point.</summary>
    private static void AssertCountsOverGrid(double[] expected, Func<Random, int> draw)
    {
        int[] counts = new int[expected.Length];
        for (int point = 0; point < GridPoints; point++)
        {
            int outcome = draw(new Scripted((point + 0.5) / GridPoints));
            counts[outcome]++;
        }

        Assert.All(expected, (count, outcome) => Assert.Equal(count, counts[outcome], tolerance: 1.0));
    }

    private sealed class Actor(Agent agent) : IActor
    {
        public Agent Agent => agent;
    }

    /// <summary>Gives the numbers listed, and fails if it is asked for more.</summary>
    private sealed class Scripted(params double[] draws) : Random(0)
    {
        private readonly Queue<double> left = new(draws);

        public override double NextDouble() => left.Dequeue();
    }

    private sealed class Listed(params LifecycleEdge[] edges) : Lifecycle
    {
        public override string Kind => "firm";

        public override IReadOnlyList<LifecycleEdge> Edges => edges;
    }
}

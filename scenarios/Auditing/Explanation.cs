using System.Globalization;
using Crisis.Sfc.Invariants;
using static System.FormattableString;

namespace Crisis.Sfc.Scenarios;

/// <summary>Legs of one flow, account and counterparty. Their sum keeps the number of the last entry.</summary>
internal readonly record struct SummedLegs(JournalRow Sum, int Legs)
{
    public SummedLegs Plus(JournalRow leg)
    {
        JournalRow sum = leg with { Amount = Sum.Amount + leg.Amount, Quantity = Sum.Quantity + leg.Quantity };
        return new SummedLegs(sum, Legs + 1);
    }
}

/// <summary>One agent's tick, from a run folder.</summary>
internal sealed class Explanation
{
    /// <summary>The columns of resolutions.csv that hold money.</summary>
    public static readonly string[] Amounts =
    [
        "claim",
        "paid",
        "converted",
        "transferred",
        "loss",
        "retained",
        "support",
    ];

    private readonly RunningBalances opening = new();
    private readonly RunningBalances closing = new();
    private readonly OrderedDictionary<(Name Flow, Name Account, Name Counterparty), SummedLegs> flows = [];
    private readonly HashSet<Name> agents = [];

    public Explanation(StoredRun run, string agent, int tick)
    {
        Agent = agent;
        Tick = tick;
        run.RequireTick(tick, "--tick");
        run.Replay(tick, new NamePool(), Add);
        RequireAgent();
        Events =
        [
            .. run.Records(RunFiles.Events, RunFiles.EventHeadings)
                .Where(step => IsInTick(step) && step["agent"] == agent),
        ];
        Claims = ReadClaims(run);
    }

    public string Agent { get; }

    public int Tick { get; }

    public List<JournalRow> Opening => opening.Rows;

    public IReadOnlyList<SummedLegs> Flows => flows.Values;

    /// <summary>Its rows of events.csv.</summary>
    public List<Dictionary<string, string>> Events { get; }

    /// <summary>The rows of resolutions.csv in which it is the debtor or the creditor.</summary>
    public List<Dictionary<string, string>> Claims { get; }

    public List<JournalRow> Closing => closing.Rows;

    private static bool HasAmounts(Dictionary<string, string> claim) =>
        Amounts.All(amount => decimal.TryParse(claim[amount], NumberStyles.Float, CultureInfo.InvariantCulture, out _));

    private void Add(JournalRow row)
    {
        agents.Add(row.Agent);
        if (row.Agent.Text != Agent)
        {
            return;
        }

        closing.Add(row);
        if (row.Tick < Tick)
        {
            opening.Add(row);
            return;
        }

        var key = (row.Flow, row.Account, row.Counterparty);
        flows[key] = flows.GetValueOrDefault(key).Plus(row);
    }

    private void RequireAgent()
    {
        IEnumerable<string> names = agents.Select(known => known.Text);
        if (!names.Contains(Agent))
        {
            string cause = Invariant($"{InputException.Quote(Agent)} has no entry up to tick {Tick}.");
            throw new InputException(new Location("--agent"), cause + InputException.Nearest(Agent, names));
        }
    }

    private List<Dictionary<string, string>> ReadClaims(StoredRun run)
    {
        const string file = RunFiles.Resolutions;
        List<Dictionary<string, string>> claims = [.. run.Records(file, RunFiles.ResolutionHeadings).Where(IsOwn)];
        if (!claims.TrueForAll(HasAmounts))
        {
            throw new InputException(
                new Location(run.In(file)),
                $"it is damaged: an amount in tick {Tick} is no number."
            );
        }

        return claims;

        bool IsOwn(Dictionary<string, string> claim) =>
            IsInTick(claim) && (claim["debtor"] == Agent || claim["creditor"] == Agent);
    }

    private bool IsInTick(Dictionary<string, string> record) =>
        record["tick"] == Tick.ToString(CultureInfo.InvariantCulture);
}

using System.Globalization;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>One agent's tick, from a run folder.</summary>
internal sealed class Explanation
{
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

    public Explanation(StoredRun run, string agent, int tick)
    {
        run.RequireTick(tick, "--tick");
        RunningBalances opening = new();
        RunningBalances closing = new();
        OrderedDictionary<(Name Flow, Name Account, Name Counterparty), (JournalRow Sum, int Legs)> flows = [];
        HashSet<Name> agents = [];
        run.Replay(tick, new NamePool(), row =>
        {
            agents.Add(row.Agent);
            if (row.Agent.Text != agent)
            {
                return;
            }

            closing.Add(row);
            if (row.Tick < tick)
            {
                opening.Add(row);
            }
            else
            {
                (JournalRow sum, int legs) = flows.GetValueOrDefault((row.Flow, row.Account, row.Counterparty));
                flows[(row.Flow, row.Account, row.Counterparty)] = (
                    row with
                    {
                        Amount = sum.Amount + row.Amount,
                        Quantity = sum.Quantity + row.Quantity,
                    },
                    legs + 1
                );
            }
        });
        if (!agents.Any(known => known.Text == agent))
        {
            throw new InputException(
                new Location("--agent"),
                FormattableString.Invariant(
                    $"{InputException.Quote(agent)} has no entry up to tick {tick}.{InputException.Nearest(agent, agents.Select(known => known.Text))}"
                )
            );
        }

        Opening = opening.Rows;
        Flows = [.. flows.Values];
        Closing = closing.Rows;
        string when = tick.ToString(CultureInfo.InvariantCulture);
        Events =
        [
            .. run.Records("events.csv", "tick", "agent", "from", "to", "trigger")
                .Where(step => step["tick"] == when && step["agent"] == agent),
        ];
        Claims =
        [
            .. run.Records(
                    "resolutions.csv",
                    [
                        "tick",
                        "resolution",
                        "debtor",
                        "procedure",
                        "creditor",
                        "sector",
                        "instrument",
                        "rank",
                        .. Amounts,
                    ]
                )
                .Where(claim => claim["tick"] == when && (claim["debtor"] == agent || claim["creditor"] == agent)),
        ];
        if (
            Claims.Exists(claim =>
                Amounts.Any(amount =>
                    !decimal.TryParse(claim[amount], NumberStyles.Float, CultureInfo.InvariantCulture, out _)
                )
            )
        )
        {
            throw new InputException(
                new Location(run.In("resolutions.csv")),
                $"it is damaged: an amount in tick {tick} is no number."
            );
        }
    }

    public List<JournalRow> Opening { get; }

    /// <summary>
    /// The tick's legs, summed by flow, account and counterparty. Each keeps the number of its last entry.
    /// </summary>
    public List<(JournalRow Sum, int Legs)> Flows { get; }

    /// <summary>Its rows of events.csv.</summary>
    public List<Dictionary<string, string>> Events { get; }

    /// <summary>The rows of resolutions.csv in which it is the debtor or the creditor.</summary>
    public List<Dictionary<string, string>> Claims { get; }

    public List<JournalRow> Closing { get; }
}

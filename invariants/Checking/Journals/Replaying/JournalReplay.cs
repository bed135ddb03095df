using System.Runtime.InteropServices;
using static System.FormattableString;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// Replays a journal in our own columns, with no ledger and no model, and checks each entry and each tick. Memory grows
/// with the accounts, not with the rows.
/// </summary>
internal sealed class JournalReplay
{
    public const string Order = "order";

    /// <summary>The rule that each entry balances, for each agent and each financial instrument.</summary>
    private const string EntryRule = "R34";

    /// <summary>The tick and entry until the first entry starts, while opening balances are added.</summary>
    private const long BeforeFirst = long.MinValue;

    /// <summary>Stands for every counterparty of income and expenses, whose legs share one group.</summary>
    private const int AnyCounterparty = -1;

    private readonly string file;
    private readonly JournalChart chart;
    private readonly Findings findings;
    private readonly JournalIdentity[] identities;
    private readonly Dictionary<GroupKey, LegGroup> groups = [];
    private readonly Dictionary<(JournalIdentity Identity, string Where), IdentitySum> sums = [];
    private readonly Dictionary<string, InstrumentTally> instruments = [];
    private readonly Dictionary<string, Roles> roles = [];
    private readonly List<LegGroup> touched = [];
    private readonly List<(LegGroup Legs, decimal Amount)> entry = [];
    private Side?[] sides = [];
    private Terms[] byAgent = [];
    private (long Tick, long Entry, long Line) current = (BeforeFirst, BeforeFirst, 0);
    private long highestEntry = BeforeFirst;

    public JournalReplay(string file, JournalChart chart, Findings findings)
    {
        this.file = file;
        this.chart = chart;
        this.findings = findings;
        identities = JournalIdentities.All(
            agent => roles.GetValueOrDefault(agent ?? ""),
            hasChart: chart.Currency is not null
        );
    }

    /// <summary>Whether entries must be numbered without gaps, as a run numbers them.</summary>
    public bool IsConsecutive { get; init; }

    public long Entries { get; private set; }

    public IEnumerable<LegGroup> Groups => groups.Values;

    /// <summary>The rules that it can check at all.</summary>
    public IEnumerable<string> Supported => identities.Select(identity => identity.Rule).Append(EntryRule);

    /// <summary>The rules that have had something to examine.</summary>
    public IEnumerable<string> Examined
    {
        get
        {
            IEnumerable<string> summed = sums.Keys.Select(key => key.Identity.Rule);
            return Entries > 0 ? summed.Append(EntryRule) : summed;
        }
    }

    public static Side? SideOf(string account) =>
        account.Split(':', 2) is [string prefix, _]
            ? prefix.ToLowerInvariant() switch
            {
                "assets" => Side.Asset,
                "liabilities" => Side.Liability,
                "equity" or "income" or "expenses" => Side.NetWorth,
                _ => null,
            }
            : null;

    /// <summary>Adds an opening balance, which belongs to no entry. Close them with <see cref="CloseTick"/>.</summary>
    public void Open(in JournalRow balance) => Accumulate(balance);

    public LegGroup Add(in JournalRow row)
    {
        if (row.Entry != current.Entry || row.Tick != current.Tick)
        {
            StartEntry(row);
        }

        LegGroup legs = Accumulate(row);
        entry.Add((legs, row.Amount));
        byAgent[row.Agent.Id].Add(row.Amount);
        legs.Tally?.InEntry.Add(row.Amount);
        return legs;
    }

    public void CloseTick()
    {
        CloseEntry();
        List<IdentitySum> changed = [];
        foreach (LegGroup legs in touched)
        {
            legs.Sums ??= SumsOf(legs);
            foreach ((IdentitySum sum, bool negated) in legs.Sums)
            {
                sum.Terms.Add(sum.Identity.IsInUnits ? legs.Quantities : legs.Amounts, negated);
                sum.LastLine = Math.Max(sum.LastLine, legs.LastLine);
                if (!sum.IsTouched)
                {
                    sum.IsTouched = true;
                    changed.Add(sum);
                }
            }

            legs.CloseTick();
        }

        touched.Clear();
        changed.ForEach(Judge);
    }

    private void Judge(IdentitySum sum)
    {
        if (sum.Terms.Sum != sum.ReportedGap && findings.Fails(sum.Terms))
        {
            findings.Add(Found(sum.Identity.Rule, sum.Where, sum.Terms, sum.Agent, sum.LastLine));
            sum.ReportedGap = sum.Identity.IsStock ? sum.Terms.Sum : 0;
        }

        sum.ReportedGap = sum.Terms.Sum == 0 ? 0 : sum.ReportedGap;
        sum.Terms = sum.Identity.IsStock ? sum.Terms : default;
        sum.IsTouched = false;
    }

    private Finding Found(string rule, string where, Terms terms, string? agent, long line)
    {
        bool isOpening = current.Tick == BeforeFirst;
        return new Finding(rule, isOpening ? $"{where}, in the opening balances" : where, terms.Above, terms.Below)
        {
            Tick = isOpening ? null : current.Tick,
            Agent = agent,
            Location = isOpening ? null : new Location(file, line),
        };
    }

    private void StartEntry(in JournalRow row)
    {
        CloseEntry();
        if (row.Tick != current.Tick)
        {
            CloseTick();
        }

        // Entries may be numbered afresh in each tick, but never go back within one.
        bool goesBack =
            row.Tick < current.Tick || (row.Entry < current.Entry && (IsConsecutive || row.Tick == current.Tick));
        if (goesBack)
        {
            string last = Invariant($"entry {current.Entry} of tick {current.Tick}");
            ReportOrder(row, $"it follows {last}: rows are out of order or repeated");
        }
        else if (IsConsecutive && row.Entry - 1 > Math.Max(highestEntry, 0))
        {
            long expected = Math.Max(highestEntry, 0) + 1;
            ReportOrder(row, Invariant($"entry {expected} should come first: rows are dropped or out of order"));
        }

        current = (row.Tick, row.Entry, row.Line);
        highestEntry = Math.Max(highestEntry, row.Entry);
        Entries++;
    }

    private void ReportOrder(in JournalRow row, string hint)
    {
        var finding = new Finding(Order, Invariant($"entry {row.Entry}"), Left: 0, Right: 0)
        {
            Tick = row.Tick,
            Agent = row.Agent.Text,
            Location = new Location(file, row.Line),
            Hint = hint,
        };
        findings.AddDefect(finding);
    }

    private void CloseEntry()
    {
        foreach ((LegGroup legs, _) in CollectionsMarshal.AsSpan(entry))
        {
            ref Terms own = ref byAgent[legs.Agent.Id];
            if (own.Count > 0 && findings.Fails(own))
            {
                ReportEntry(own, $"legs of {legs.Agent}", legs.Agent.Text, other => other.Agent == legs.Agent);
            }

            own = default;
            if (legs.Tally is { InEntry.Count: > 0 } tally)
            {
                if (tally.IsFinancial && findings.Fails(tally.InEntry))
                {
                    ReportEntry(tally.InEntry, $"legs in {tally.Name}", legs.Agent.Text, other => other.Tally == tally);
                }

                tally.InEntry = default;
            }
        }

        entry.Clear();
    }

    private void ReportEntry(Terms terms, string part, string agent, Func<LegGroup, bool> belongs)
    {
        var concerned = entry.Take(EntryHints.LegsKept).Where(leg => belongs(leg.Legs));
        string? hint = EntryHints.For(terms.Sum, [.. concerned.Select(leg => (leg.Legs.Account.Text, leg.Amount))]);
        Finding finding = Found(EntryRule, Invariant($"entry {current.Entry}, {part}"), terms, agent, current.Line);
        findings.Add(finding with { Hint = hint });
    }

    private Side RequireSide(in JournalRow row) =>
        SideOf(row.Account.Text)
        ?? throw new InputException(
            new Location(file, row.Line),
            $"the account {InputException.Quote(row.Account.Text)} must start with "
                + "assets:, liabilities:, equity:, income: or expenses:."
        );

    private LegGroup Accumulate(in JournalRow row)
    {
        Arrays.Fit(ref sides, row.Account.Id + 1);
        ref Side? known = ref sides[row.Account.Id];
        known ??= RequireSide(row);
        Side side = known.Value;
        int counterparty = side == Side.NetWorth && !row.Counterparty.IsBlank ? AnyCounterparty : row.Counterparty.Id;
        var key = new GroupKey(row.Agent.Id, row.Sector.Id, row.Account.Id, row.Flow.Id, counterparty);
        ref LegGroup? legs = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, key, out _);
        legs ??= NewGroup(row, side);
        legs.Amounts.Add(row.Amount);
        if (row.Quantity != 0)
        {
            legs.Quantities.Add(row.Quantity);
        }

        legs.LastLine = row.Line;
        if (!legs.IsTouched)
        {
            legs.IsTouched = true;
            touched.Add(legs);
        }

        return legs;
    }

    private LegGroup NewGroup(in JournalRow row, Side side)
    {
        InstrumentTally? tally = side == Side.NetWorth ? null : TallyOf(row.Account.Text.Split(':', 2)[1]);
        var legs = new LegGroup(row, side, chart) { Tally = tally };
        if (tally is not null && legs.ShowsClaim)
        {
            tally.IsFinancial = true;
        }

        roles[row.Agent.Text] = legs.Role;
        Arrays.Fit(ref byAgent, row.Agent.Id + 1);
        return legs;
    }

    private InstrumentTally TallyOf(string instrument)
    {
        if (!instruments.TryGetValue(instrument, out InstrumentTally? tally))
        {
            tally = new InstrumentTally(instrument);
            instruments.Add(instrument, tally);
        }

        return tally;
    }

    private (IdentitySum Sum, bool Negated)[] SumsOf(LegGroup legs)
    {
        List<(IdentitySum, bool)> entered = [];
        foreach (JournalIdentity identity in identities)
        {
            if (identity.PlaceOf(legs) is { } place)
            {
                entered.Add((SumAt(identity, place), identity.IsNegated(legs)));
            }
        }

        return [.. entered];
    }

    private IdentitySum SumAt(JournalIdentity identity, LegPlace place)
    {
        ref IdentitySum? sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, (identity, place.Where), out _);
        sum ??= new IdentitySum(identity, place);
        return sum;
    }

    private readonly record struct GroupKey(int Agent, int Sector, int Account, int Flow, int Counterparty)
    {
        // Neighbouring agents get neighbouring hashes, and so share the table's cache lines. The factors are primes.
        public override int GetHashCode() =>
            unchecked(Agent + (Counterparty * 7919) + (Account * 104_729) + (Flow * 15_485_863));
    }
}

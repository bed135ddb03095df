using System.Runtime.InteropServices;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Turns a journal's rows back into legs, and passes them in batches to the verifier's sums.</summary>
internal sealed class EntryFeed(ReplayedBooks books, string journal)
{
    /// <summary>In legs. A batch holds whole entries, so it may be longer.</summary>
    private const int BatchSize = 256;

    // What a leg or a payment has in place of an id.
    private const int NoAgent = -1;
    private const int NoAccount = -1;

    private readonly Ledger ledger = books.Ledger;
    private readonly List<(JournalRow Row, LegGroup Group)> entry = [];
    private readonly List<Leg> legs = [];
    private readonly List<Payment> payments = [];
    private Agent?[] agentsByName = [];

    public bool IsInEntry(long number) => entry.Count > 0 && entry[0].Row.Entry == number;

    /// <summary>
    /// A row waits for the rest of its entry, which may be the first to give its counterparty's sector.
    /// </summary>
    public void Add(in JournalRow row, LegGroup group)
    {
        if (group.Template is null)
        {
            Meet(row);
        }

        entry.Add((row, group));
    }

    public void EndEntry()
    {
        int start = legs.Count;
        foreach (ref readonly (JournalRow Row, LegGroup Group) leg in CollectionsMarshal.AsSpan(entry))
        {
            legs.Add(Book(leg.Row, leg.Group));
        }

        NotePayment(CollectionsMarshal.AsSpan(legs)[start..]);
        entry.Clear();
        if (legs.Count >= BatchSize)
        {
            Flush();
        }
    }

    /// <summary>Call it before giving a notice, which is then read ahead of the next batch.</summary>
    public void Flush()
    {
        Timeline timeline = books.Records.Timeline;
        timeline.Receive([], CollectionsMarshal.AsSpan(legs));

        // The legs have carried the amounts. Only these two need to know which legs made one payment.
        timeline.Withholding.Check(CollectionsMarshal.AsSpan(payments));
        timeline.Resolutions.Add(CollectionsMarshal.AsSpan(payments), []);
        legs.Clear();
        payments.Clear();
    }

    private Agent? Find(Name name)
    {
        Arrays.Fit(ref agentsByName, name.Id + 1);
        return agentsByName[name.Id] ??= ledger.FindAgent(name.Text);
    }

    /// <summary>Adds the row's agent if it is new, and otherwise checks its sector.</summary>
    private void Meet(in JournalRow row)
    {
        try
        {
            Agent agent = Find(row.Agent) ?? books.AddAgent(row.Agent.Text, row.Sector.Text);
            if (agent.Sector.Name != row.Sector.Text)
            {
                throw Unfit(row);
            }
        }
        catch (ArgumentException)
        {
            throw Unfit(row);
        }
    }

    private Leg Book(in JournalRow row, LegGroup group)
    {
        group.Template ??= TemplateFor(row, group);
        Leg leg = group.Template.Value;
        leg.Entry = row.Entry;

        // A row's debits are positive, while a leg is positive if it raises its account.
        long sign = group.Side == Side.Asset ? 1 : -1;
        leg.Change = sign * RowDigest.MinorUnits(row.Amount, ledger.Currency.Decimals);
        if (group.Side == Side.NetWorth && !row.Counterparty.IsBlank)
        {
            leg.Counterparty = Find(row.Counterparty)?.Id ?? NoAgent;
        }

        if (row.Quantity != 0)
        {
            int decimals = ledger.Directory.Accounts[leg.Account].Instrument.Scale.Decimals;
            leg.Quantity = sign * RowDigest.MinorUnits(row.Quantity, decimals);
        }
        // A balance at the edge of its range may pass it between two legs of one entry.
        unchecked
        {
            ledger.Table.Values[leg.Account] += leg.Change;
            ledger.Table.Units[leg.Account] += leg.Quantity;
            if (group is { Side: Side.Liability, Kind: InstrumentKind.Share })
            {
                // Own funds are read from net worth and this total.
                int total = ledger.Table.Headings[leg.Account].Total;
                ledger.Table.Totals[total] += leg.Change;
            }
        }

        return leg;
    }

    /// <summary>A leg with the account and the flow that all of a group's rows share.</summary>
    private Leg TemplateFor(in JournalRow row, LegGroup group)
    {
        bool isCharted =
            group.Flow is not null
            && group.Role != Roles.None
            && (group.Side == Side.NetWorth || group.Kind is not null);
        if (!isCharted)
        {
            throw Unfit(row);
        }

        try
        {
            Account account = AccountOf(row, group) ?? throw Unfit(row);
            int flow = ledger.Chart.IndexOf(books.Chart.FlowNamed(row.Flow.Text));
            return new Leg
            {
                Account = account.Id,
                Flow = flow,
                Counterparty = NoAgent,
                Kind = LegKind.Single,
            };
        }
        catch (ArgumentException)
        {
            throw Unfit(row);
        }
    }

    private Account? AccountOf(in JournalRow row, LegGroup group)
    {
        Agent owner = Find(row.Agent)!;
        if (group.Side == Side.NetWorth)
        {
            return owner.NetWorthAccount;
        }

        Instrument instrument = books.Chart.InstrumentNamed(group.Instrument);
        Agent? other = Find(row.Counterparty);
        if (group.Side == Side.Asset)
        {
            return books.AccountOf(owner, instrument, other);
        }

        return other is null ? null : books.AccountOf(other, instrument, owner).Mirror;
    }

    /// <summary>
    /// A payment is stored as the payer's expense and the payee's income, then the same pair for any tax withheld.
    /// </summary>
    private void NotePayment(ReadOnlySpan<Leg> whole)
    {
        if (!StartsWithTransfer(whole))
        {
            return;
        }

        // Each leg names the other party.
        ref readonly Leg expense = ref whole[0];
        ref readonly Leg income = ref whole[1];
        var payment = new Payment
        {
            Entry = expense.Entry,
            Flow = expense.Flow,
            Amount = income.Change,
            Payer = new Party(income.Counterparty, NoAccount),
            Payee = new Party(expense.Counterparty, NoAccount),
        };
        ReadOnlySpan<Leg> rest = whole[2..];
        if (StartsWithTransfer(rest))
        {
            ref readonly Leg taxPaid = ref rest[0];
            ref readonly Leg taxReceived = ref rest[1];
            if (taxReceived.Counterparty == payment.Payee.Agent)
            {
                payment.TaxFlow = taxPaid.Flow;
                payment.Tax = taxReceived.Change;
                payment.Collector = new Party(taxPaid.Counterparty, NoAccount);
            }
        }

        payments.Add(payment);
    }

    private bool StartsWithTransfer(ReadOnlySpan<Leg> some) =>
        some is [{ Counterparty: >= 0 } expense, { Counterparty: >= 0, Change: > 0 } income, ..]
        && expense.Change == -income.Change
        && expense.Flow == income.Flow
        && ledger.Chart.Flows[income.Flow].IsPayable;

    private InputException Unfit(in JournalRow row) =>
        new(new Location(journal, row.Line), "this row's names do not fit chart.json and the run's other agents.");
}

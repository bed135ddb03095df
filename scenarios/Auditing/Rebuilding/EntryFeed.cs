using System.Runtime.InteropServices;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Turns a journal's rows back into legs, and passes them in batches to the verifier's sums.</summary>
internal sealed class EntryFeed(ReplayedBooks books, string journal)
{
    private const int BatchSize = 256;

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
        Leg leg = group.Template ??= TemplateFor(row, group);
        long sign = group.Side == Side.Asset ? 1 : -1;
        leg.Entry = row.Entry;
        leg.Change = sign * RowDigest.MinorUnits(row.Amount, ledger.Currency.Decimals);
        if (group.Side == Side.NetWorth && !row.Counterparty.IsBlank)
        {
            leg.Counterparty = Find(row.Counterparty)?.Id ?? -1;
        }

        if (row.Quantity != 0)
        {
            leg.Quantity =
                sign
                * RowDigest.MinorUnits(row.Quantity, ledger.Directory.Accounts[leg.Account].Instrument.Scale.Decimals);
        }
        // A balance at the edge of its range may pass it between two legs of one entry.
        unchecked
        {
            ledger.Table.Values[leg.Account] += leg.Change;
            ledger.Table.Units[leg.Account] += leg.Quantity;
            if (group is { Side: Side.Liability, Kind: InstrumentKind.Share })
            {
                // Own funds are read from net worth and this total.
                ledger.Table.Totals[ledger.Table.Headings[leg.Account].Total] += leg.Change;
            }
        }

        return leg;
    }

    private Leg TemplateFor(in JournalRow row, LegGroup group)
    {
        bool isCharted =
            group.Flow is not null
            && group.Role != Roles.None
            && (group.Side == Side.NetWorth || group.Kind is not null);
        try
        {
            Account account = (isCharted ? AccountOf(row, group) : null) ?? throw Unfit(row);
            int flow = ledger.Chart.IndexOf(books.Chart.FlowNamed(row.Flow.Text));
            return new Leg
            {
                Account = account.Id,
                Flow = flow,
                Counterparty = -1,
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

        var payment = new Payment
        {
            Entry = whole[0].Entry,
            Flow = whole[0].Flow,
            Amount = whole[1].Change,
            Payer = new Party(whole[1].Counterparty, Account: -1),
            Payee = new Party(whole[0].Counterparty, Account: -1),
        };
        if (StartsWithTransfer(whole[2..]) && whole[3].Counterparty == payment.Payee.Agent)
        {
            payment.TaxFlow = whole[2].Flow;
            payment.Tax = whole[3].Change;
            payment.Collector = new Party(whole[2].Counterparty, Account: -1);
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

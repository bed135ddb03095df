using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Gives a ledger's legs their names, as rows of a journal.</summary>
internal sealed class JournalRows(Ledger books, NamePool names)
{
    private readonly Name blank = names[""];
    private readonly Dictionary<Flow, FlowNames> flows = [];

    // By id. Only committed accounts get here, so an id is never used again for another.
    private AccountNames[] accounts = [];

    public JournalRow Of(in JournalLine line)
    {
        AccountNames own = NamesOf(line.Account);
        if (!flows.TryGetValue(line.Flow, out FlowNames? flow))
        {
            flow = NameFlow(line);
            flows.Add(line.Flow, flow);
        }

        Name account = own.Account;
        if (line.Account.Side == Side.NetWorth)
        {
            account = line.Amount.IsPositive ? flow.DebitAccount : flow.CreditAccount;
        }

        Name counterparty = line.Counterparty is null ? blank : NamesOf(line.Counterparty.NetWorthAccount).Agent;
        decimal amount = books.Currency.ToDecimal(line.Amount);
        decimal quantity = line.Quantity.IsZero ? 0 : line.Account.Instrument.Scale.ToDecimal(line.Quantity);
        return new JournalRow(
            line.Tick,
            line.Entry,
            flow.Flow,
            own.Agent,
            own.Sector,
            account,
            counterparty,
            amount,
            quantity
        );
    }

    private AccountNames NamesOf(Account account)
    {
        Arrays.Fit(ref accounts, account.Id + 1);
        ref AccountNames known = ref accounts[account.Id];
        if (known.Agent is null)
        {
            known = new AccountNames(names[account.Owner.Name], names[account.Owner.Sector.Name], names[account.Name]);
        }

        return known;
    }

    private FlowNames NameFlow(in JournalLine line)
    {
        JournalLine debit = line with { Account = line.Account.Owner.NetWorthAccount, Amount = new Amount(1) };
        JournalLine credit = debit with { Amount = new Amount(-1) };
        return new FlowNames(names[line.Flow.Name], names[debit.AccountName], names[credit.AccountName]);
    }

    private readonly record struct AccountNames(Name Agent, Name Sector, Name Account);

    /// <summary>A flow's name, and those of the accounts under which its legs of net worth are stored.</summary>
    private sealed record FlowNames(Name Flow, Name DebitAccount, Name CreditAccount);
}

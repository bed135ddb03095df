using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Gives a ledger's legs their names, as rows of a journal.</summary>
internal sealed class JournalRows(Ledger books, NamePool names)
{
    private readonly Name blank = names[""];
    private readonly Dictionary<Flow, Name[]> flows = [];
    private (Name Agent, Name Sector, Name Account)[] accounts = [];

    public JournalRow Of(in JournalLine line)
    {
        (Name agent, Name sector, Name account) = Named(line.Account);
        if (!flows.TryGetValue(line.Flow, out Name[]? flow))
        {
            JournalLine ofNetWorth = line with { Account = line.Account.Owner.NetWorthAccount };
            flows[line.Flow] = flow = [
                names[line.Flow.Name],
                names[(ofNetWorth with { Amount = new Amount(1) }).AccountName],
                names[(ofNetWorth with { Amount = default }).AccountName],
            ];
        }

        return new JournalRow(
            line.Tick,
            line.Entry,
            flow[0],
            agent,
            sector,
            line.Account.Side != Side.NetWorth ? account : flow[line.Amount.IsPositive ? 1 : 2],
            line.Counterparty is null ? blank : Named(line.Counterparty.NetWorthAccount).Agent,
            books.Currency.ToDecimal(line.Amount),
            line.Quantity.IsZero ? 0 : line.Account.Instrument.Scale.ToDecimal(line.Quantity)
        );
    }

    // Only committed accounts get here, so an id is never used again for another.
    private (Name Agent, Name Sector, Name Account) Named(Account account)
    {
        Arrays.Fit(ref accounts, account.Id + 1);
        ref (Name Agent, Name Sector, Name Account) known = ref accounts[account.Id];
        return known.Agent is not null
            ? known
            : known = (names[account.Owner.Name], names[account.Owner.Sector.Name], names[account.Name]);
    }
}

using System.Runtime.InteropServices;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// Balances in mid-tick, from the verifier's opening figures and the entries read so far. No stored balance is looked
/// at.
/// </summary>
internal sealed class RunningBalances(Ledger books, AccountIndex index, JournalSums sums)
{
    private readonly Dictionary<(Agent Issuer, Instrument Instrument, Roles Holders), ClaimList> claims = [];

    /// <summary>The balance of an asset or a liability, in minor units.</summary>
    public Int128 Of(Account account) => Of(account.Id);

    /// <inheritdoc cref="Of(Account)"/>
    public Int128 Of(int account)
    {
        ref readonly AccountRow row = ref index.Rows[account];
        if (row.Kind is not (InstrumentKind.Money or InstrumentKind.CommodityMoney))
        {
            return sums.Accounts.Values[account];
        }

        // An issuer's money moves with its customers' payments, which reach it only when they are settled.
        if (index.MoneyIssuers.Contains(row.Owner))
        {
            sums.Payments.Settle();
        }

        return sums.Accounts.Values[account] + sums.Payments.Unsettled(account);
    }

    public Int128 UnitsOf(int account) => sums.Accounts.Units[account];

    public Int128 Assets(Agent agent)
    {
        Int128 assets = 0;
        foreach (Account asset in agent.AssetAccounts)
        {
            assets += Of(asset);
        }

        return assets;
    }

    /// <summary>Liabilities other than shares.</summary>
    public Int128 Debts(Agent agent)
    {
        Int128 debts = 0;
        foreach (Account owed in agent.LiabilityAccounts)
        {
            debts += index.Rows[owed.Id].Kind == InstrumentKind.Share ? 0 : Of(owed);
        }

        return debts;
    }

    public Int128 OwnFunds(Agent agent) => Assets(agent) - Debts(agent);

    /// <summary>
    /// Its goods, less its provisions. <paramref name="money"/> is the account that it pays from, which may hold a
    /// commodity.
    /// </summary>
    public Int128 Unsaleable(Agent agent, Account? money) =>
        agent.AssetAccounts.Where(asset => !asset.Instrument.HasIssuer && asset != money).Total(Of);

    /// <summary>Whether a bank is fit to take over another's business: operating and solvent.</summary>
    public bool IsSound(Peer peer) => peer.IsOperating && OwnFunds(peer.Bank) >= 0;

    /// <summary>The money in all its accounts.</summary>
    public Int128 Money(Agent agent) => agent.AssetAccounts.Total(asset => asset.Instrument.IsMoney ? Of(asset) : 0);

    /// <summary>Its money accounts that are below zero, and so owed to their issuers.</summary>
    public IEnumerable<Account> Overdrafts(Agent agent) =>
        agent.AssetAccounts.Where(asset => asset.Instrument.Kind == InstrumentKind.Money && Of(asset) < 0);

    public int HolderOf(int account) => index.Rows[account].Owner;

    /// <summary>The holders' accounts for an issuer's liabilities in one instrument.</summary>
    public ReadOnlySpan<int> ClaimsOn(Agent issuer, Instrument instrument, Roles holders = Roles.Any)
    {
        if (!claims.TryGetValue((issuer, instrument, holders), out ClaimList? known))
        {
            known = new ClaimList();
            claims.Add((issuer, instrument, holders), known);
        }

        while (known.LiabilitiesSeen < issuer.LiabilityAccounts.Count)
        {
            Account owed = issuer.LiabilityAccounts[known.LiabilitiesSeen];
            if (owed.Instrument == instrument && books.Agents[index.Rows[owed.Id].Counterparty].Is(holders))
            {
                known.Accounts.Add(index.Rows[owed.Id].Mirror);
            }

            known.LiabilitiesSeen++;
        }

        return CollectionsMarshal.AsSpan(known.Accounts);
    }

    /// <summary>
    /// The claims found so far. An issuer's accounts are only ever added to, so each is looked at once.
    /// </summary>
    private sealed class ClaimList
    {
        public List<int> Accounts { get; } = [];

        public int LiabilitiesSeen { get; set; }
    }
}

namespace Crisis.Sfc;

/// <summary>Creates and finds a ledger's agents and accounts.</summary>
internal sealed class AccountDirectory(Ledger books)
{
    /// <summary>The most agents that are made at once. See <see cref="NextBlank"/>.</summary>
    private const int LargestBlock = 1024;

    private readonly Queue<Agent> blanks = [];
    private readonly Dictionary<string, Agent> agentsByName = [];
    private readonly Dictionary<(int Holder, int Instrument, int Issuer), Account> assets = [];

    public List<Agent> Agents { get; } = [];

    public List<Account> Accounts { get; } = [];

    /// <summary>The accounts that have been given intraday credit.</summary>
    public HashSet<Account> Credited { get; } = [];

    public Agent? Find(string name) => agentsByName.GetValueOrDefault(name);

    public Agent AddAgent(string name, Sector sector)
    {
        Agent agent = NextBlank().Join(books, Agents.Count, Names.Checked(name), sector);
        if (!agentsByName.TryAdd(name, agent))
        {
            throw new ArgumentException($"There is already an agent named '{name}'.", nameof(name));
        }

        books.Undo.Remember(agentsByName, agent, static (byName, added) =>
        {
            byName.Remove(added.Name);
            added.Books = null;
        });
        books.Undo.Append(Agents, agent);
        agent.NetWorthAccount = Add(agent, Side.NetWorth, Instrument.NetWorth, counterparty: null);
        var purse = new Purse
        {
            Key = Fingerprint.Of(name),
            NetWorthKey = agent.NetWorthAccount.Key,
            NetWorth = agent.NetWorthAccount.Id,
            Sector = agent.SectorIndex,
        };
        books.Table.OpenPurse(agent.Id, purse);
        return agent;
    }

    /// <summary>The holder's claim on the issuer, if that account has been opened.</summary>
    public Account? FindClaim(Agent holder, Instrument instrument, Agent issuer) =>
        assets.GetValueOrDefault((holder.Id, books.Chart.IndexOf(instrument), issuer.Id));

    /// <summary>The holder's asset account, opened on first use together with the issuer's liability.</summary>
    public Account Asset(Agent holder, Instrument instrument, Agent? issuer)
    {
        Require(holder);
        bool namesIssuer = issuer is not null;
        if (instrument.HasIssuer != namesIssuer || issuer == holder)
        {
            throw new ArgumentException(
                instrument.HasIssuer
                    ? $"{holder} can hold {instrument} only as a claim on another agent."
                    : $"{instrument} has no issuer.",
                nameof(issuer)
            );
        }

        if (issuer is not null)
        {
            Require(issuer);
        }

        var key = (holder.Id, books.Chart.IndexOf(instrument), issuer?.Id ?? Ids.None);
        if (!assets.TryGetValue(key, out Account? account))
        {
            account = Open(holder, instrument, issuer);
            assets.Add(key, account);
            books.Undo.Remember(assets, key, static (all, added) => all.Remove(added));
        }

        return account;
    }

    public void Require(Agent agent)
    {
        if (agent.Books != books)
        {
            throw Foreign(agent);
        }
    }

    public void Require(Account account)
    {
        if (!Has(account))
        {
            throw Foreign(account);
        }
    }

    /// <summary>A holding or a loan can be rolled back although its account, which is older, stays.</summary>
    public void Require(Holding holding)
    {
        if (holding.Asset.Books != books || holding.IsRolledBack)
        {
            throw Foreign(holding);
        }
    }

    /// <inheritdoc cref="Require(Holding)"/>
    public void Require(Loan loan)
    {
        if (!Has(loan.Account) || loan.IsRolledBack)
        {
            throw Foreign(loan);
        }
    }

    public void Require(Asset asset)
    {
        if (asset.Books != books || asset.IsRolledBack)
        {
            throw Foreign(asset);
        }
    }

    public bool Has(Account account) => account.Id < Accounts.Count && Accounts[account.Id] == account;

    private static ArgumentException Foreign(object item) =>
        new($"{item} is not in this ledger: it belongs to another, or the transaction that added it was rolled back.");

    /// <summary>
    /// Agents are made in blocks, so that they lie together in memory and not each among its accounts. Every payment
    /// reads two.
    /// </summary>
    private Agent NextBlank()
    {
        if (blanks.Count == 0)
        {
            int blockSize = Math.Clamp(Agents.Count, 1, LargestBlock);
            for (int i = 0; i < blockSize; i++)
            {
                blanks.Enqueue(new Agent());
            }
        }

        return blanks.Dequeue();
    }

    private Account Open(Agent holder, Instrument instrument, Agent? issuer)
    {
        Account asset = Add(holder, Side.Asset, instrument, issuer);
        books.Undo.Append(holder.AssetAccounts, asset);
        if (issuer is not null)
        {
            OpenLiability(asset, issuer);
        }

        if (instrument.IsMoney)
        {
            JoinChainOfSettlement(asset, issuer);
        }

        return asset;
    }

    private void OpenLiability(Account asset, Agent issuer)
    {
        Instrument instrument = asset.Instrument;
        ControlTotal? total = issuer.TotalOf(instrument);
        total ??= books.Undo.Append(issuer.Totals, books.Table.OpenTotal(instrument));
        Account liability = Add(issuer, Side.Liability, instrument, asset.Owner, total);
        books.Undo.Append(issuer.LiabilityAccounts, liability);
        asset.Mirror = liability;
        liability.Mirror = asset;
    }

    private void JoinChainOfSettlement(Account money, Agent? issuer)
    {
        if (issuer is { IssuesMoney: false })
        {
            books.Undo.Remember(issuer, old: false, static (agent, old) => agent.IssuesMoney = old);
            issuer.IssuesMoney = true;
        }

        Account? upstream = issuer?.MoneyAccount;
        money.Upstream = upstream;
        money.FinalMoney = issuer?.FinalMoney ?? ~money.InstrumentIndex;
        money.Link = new MoneyLink
        {
            ChainKey = Fingerprint.ChainKey(money.Key, money.Mirror?.Key ?? 0, upstream?.Link.ChainKey ?? 0),
            Total = money.Mirror?.Total!.Id ?? Ids.None,
            Upstream = upstream?.Id ?? Ids.None,
        };
    }

    private Account Add(Agent owner, Side side, Instrument instrument, Agent? counterparty, ControlTotal? total = null)
    {
        var account = new Account(books, owner, side, instrument, counterparty, total);
        books.Undo.Remember(account, static opened => opened.Detach());
        return books.Undo.Append(Accounts, account);
    }
}

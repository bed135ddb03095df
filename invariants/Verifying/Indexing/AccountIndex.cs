using System.Runtime.InteropServices;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// The verifier's own index of the agents and accounts, so that each rule visits only those that it is about. It holds
/// what never changes, and no figures. It is brought up to date outside transactions, so nothing in it can be rolled
/// back.
/// </summary>
internal sealed class AccountIndex(Ledger books)
{
    private const int SidesPerSheet = (int)Side.NetWorth + 1;

    private readonly List<AccountRow> rows = [];
    private readonly List<AccountHolder> holders = [];
    private readonly List<int> classOf = [];
    private readonly List<int> sheetSideOf = [];
    private readonly List<AgentRow> agents = [];
    private readonly List<ClaimAccounts> claims = [];

    /// <summary>An ordered set: only the keys and their positions are used.</summary>
    private readonly OrderedDictionary<AccountClass, int> classes = [];
    private readonly List<int>[] agentsByRole = ListPerRole();
    private readonly List<int>[] moneyByRole = ListPerRole();
    private readonly List<int>[] assetsByKind = Lists(Enum.GetValues<InstrumentKind>().Length);
    private int stockCount;

    /// <summary>By account.</summary>
    public ReadOnlySpan<AccountRow> Rows => CollectionsMarshal.AsSpan(rows);

    /// <summary>By account.</summary>
    public ReadOnlySpan<AccountHolder> Holders => CollectionsMarshal.AsSpan(holders);

    /// <summary>The agents that anyone has a money account with.</summary>
    public IndexSet MoneyIssuers { get; } = new();

    /// <summary>Each account's position in <see cref="Classes"/>.</summary>
    public ReadOnlySpan<int> ClassOf => CollectionsMarshal.AsSpan(classOf);

    /// <summary>Each account's <see cref="SheetSide"/>.</summary>
    public ReadOnlySpan<int> SheetSideOf => CollectionsMarshal.AsSpan(sheetSideOf);

    /// <summary>By agent.</summary>
    public ReadOnlySpan<AgentRow> Agents => CollectionsMarshal.AsSpan(agents);

    /// <summary>The two accounts of every claim.</summary>
    public ReadOnlySpan<ClaimAccounts> Claims => CollectionsMarshal.AsSpan(claims);

    /// <summary>In the order in which each one's first account was opened.</summary>
    public IReadOnlyList<AccountClass> Classes => classes.Keys;

    /// <summary>A number for one side of one agent's balance sheet.</summary>
    public static int SheetSide(int agent, Side side) => unchecked((SidesPerSheet * agent) + (int)side);

    /// <summary>The agents that play one role. It must be a single role, and no union of them.</summary>
    public ReadOnlySpan<int> AgentsIn(Roles role) => CollectionsMarshal.AsSpan(agentsByRole[BitOf(role)]);

    /// <summary>The money accounts of the agents that play a single role.</summary>
    public ReadOnlySpan<int> MoneyOf(Roles role) => CollectionsMarshal.AsSpan(moneyByRole[BitOf(role)]);

    /// <summary>The holders' accounts in instruments of one kind.</summary>
    public ReadOnlySpan<int> Assets(InstrumentKind kind) => CollectionsMarshal.AsSpan(assetsByKind[(int)kind]);

    /// <summary>
    /// Takes in what the ledger has opened since the last call. Every new agent brings a new account.
    /// </summary>
    public void Update()
    {
        int accountCount = books.Directory.Accounts.Count;
        if (rows.Count == accountCount)
        {
            return;
        }

        Arrays.Fit(rows, accountCount);
        Arrays.Fit(holders, accountCount);
        Arrays.Fit(classOf, accountCount);
        Arrays.Fit(sheetSideOf, accountCount);
        foreach (Agent agent in CollectionsMarshal.AsSpan(books.Directory.Agents)[agents.Count..])
        {
            agents.Add(new AgentRow(agent.SectorIndex, agent.NetWorthAccount.Id));
            agentsByRole[BitOf(agent.Sector.Role)].Add(agent.Id);
        }

        foreach (Account account in CollectionsMarshal.AsSpan(books.Directory.Accounts)[rows.Count..])
        {
            Add(account);
        }
    }

    private static int BitOf(Roles role) => int.Log2((int)role);

    private static List<int>[] ListPerRole() => Lists(int.PopCount((int)Roles.Any));

    private static List<int>[] Lists(int count) => [.. Enumerable.Range(0, count).Select(_ => new List<int>())];

    private void Add(Account account)
    {
        int stock = -1;
        if (account.Instrument.Kind is InstrumentKind.Inventory or InstrumentKind.Capital)
        {
            stock = stockCount;
            stockCount++;
        }

        rows.Add(AccountRow.Of(account, stock));
        sheetSideOf.Add(SheetSide(account.Owner.Id, account.Side));
        holders.Add(AccountHolder.Of(account));
        classes.TryAdd(AccountClass.Of(account), value: 0, out int position);
        classOf.Add(position);
        if (account.Side == Side.Asset)
        {
            AddAsset(account);
        }
    }

    private void AddAsset(Account asset)
    {
        InstrumentKind kind = asset.Instrument.Kind;
        assetsByKind[(int)kind].Add(asset.Id);
        if (asset.Mirror is { } liability)
        {
            claims.Add(new ClaimAccounts(asset.Id, liability.Id));
            if (kind == InstrumentKind.Money)
            {
                MoneyIssuers.Add(liability.Owner.Id);
            }
        }

        if (asset.Instrument.IsMoney)
        {
            moneyByRole[BitOf(asset.Owner.Sector.Role)].Add(asset.Id);
        }
    }
}

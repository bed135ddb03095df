using System.Runtime.InteropServices;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// What the accounts of one instrument, side, sector and counterparty's sector have in common. The last is -1 if there
/// is none.
/// </summary>
internal sealed record AccountClass(
    Instrument Instrument,
    int InstrumentIndex,
    Side Side,
    int Sector,
    int CounterpartySector
)
{
    public bool HasCounterparty => CounterpartySector >= 0;
}

/// <summary>
/// Whose an account is and, for money, what tops its chain of settlement: an issuer's number, or the complement of a
/// commodity's.
/// </summary>
internal readonly record struct AccountHolder(int Owner, int FinalMoney)
{
    public const int NoMoney = int.MinValue;
}

/// <summary>Where an account belongs. Agents and accounts are numbers, and -1 is none.</summary>
/// <param name="Owner">Whose it is.</param>
/// <param name="Counterparty">The other party to a claim.</param>
/// <param name="Mirror">That party's account.</param>
/// <param name="Stock">Its number among the stocks of goods.</param>
/// <param name="Instrument">Its instrument's position in the chart.</param>
/// <param name="Side">Its side.</param>
/// <param name="Kind">Its instrument's kind.</param>
internal readonly record struct AccountRow(
    int Owner,
    int Counterparty,
    int Mirror,
    int Stock,
    int Instrument,
    Side Side,
    InstrumentKind Kind
);

/// <summary>
/// The verifier's own index of the agents and accounts, so that each rule visits only those that it is about. It holds
/// what never changes, and no figures. It is brought up to date outside transactions, so nothing in it can be rolled
/// back.
/// </summary>
internal sealed class AccountIndex(Ledger books)
{
    private readonly List<AccountRow> rows = [];
    private readonly List<AccountHolder> holders = [];
    private readonly List<int> classOf = [];
    private readonly List<int> sheetSideOf = [];
    private readonly List<(int Sector, int NetWorth)> agents = [];
    private readonly List<(int Asset, int Liability)> claims = [];
    private readonly OrderedDictionary<AccountClass, int> classes = [];
    private readonly List<int>[] agentsByRole = Lists(int.PopCount((int)Roles.Any));
    private readonly List<int>[] moneyByRole = Lists(int.PopCount((int)Roles.Any));
    private readonly List<int>[] assetsByKind = Lists(Enum.GetValues<InstrumentKind>().Length);
    private int stocks;

    public ReadOnlySpan<AccountRow> Rows => CollectionsMarshal.AsSpan(rows);

    public ReadOnlySpan<AccountHolder> Holders => CollectionsMarshal.AsSpan(holders);

    /// <summary>The agents that anyone has a money account with.</summary>
    public IndexSet MoneyIssuers { get; } = new();

    /// <summary>Each account's position in <see cref="Classes"/>.</summary>
    public ReadOnlySpan<int> ClassOf => CollectionsMarshal.AsSpan(classOf);

    /// <summary>Each account's <see cref="SheetSide"/>.</summary>
    public ReadOnlySpan<int> SheetSideOf => CollectionsMarshal.AsSpan(sheetSideOf);

    /// <summary>Each agent's sector and net-worth account.</summary>
    public ReadOnlySpan<(int Sector, int NetWorth)> Agents => CollectionsMarshal.AsSpan(agents);

    /// <summary>The two accounts of every claim.</summary>
    public ReadOnlySpan<(int Asset, int Liability)> Claims => CollectionsMarshal.AsSpan(claims);

    public IReadOnlyList<AccountClass> Classes => classes.Keys;

    /// <summary>A number for one side of one agent's balance sheet.</summary>
    public static int SheetSide(int agent, Side side) => unchecked((3 * agent) + (int)side);

    /// <summary>The agents that play one role.</summary>
    public ReadOnlySpan<int> AgentsIn(Roles role) => CollectionsMarshal.AsSpan(agentsByRole[int.Log2((int)role)]);

    /// <summary>The money held by the agents that play one role.</summary>
    public ReadOnlySpan<int> MoneyOf(Roles role) => CollectionsMarshal.AsSpan(moneyByRole[int.Log2((int)role)]);

    public ReadOnlySpan<int> Assets(InstrumentKind kind) => CollectionsMarshal.AsSpan(assetsByKind[(int)kind]);

    public void Update()
    {
        if (rows.Count == books.Directory.Accounts.Count)
        {
            return;
        }

        Arrays.Fit(rows, books.Directory.Accounts.Count);
        Arrays.Fit(holders, books.Directory.Accounts.Count);
        Arrays.Fit(classOf, books.Directory.Accounts.Count);
        Arrays.Fit(sheetSideOf, books.Directory.Accounts.Count);
        foreach (Agent agent in CollectionsMarshal.AsSpan(books.Directory.Agents)[agents.Count..])
        {
            agents.Add((agent.SectorIndex, agent.NetWorthAccount.Id));
            agentsByRole[int.Log2((int)agent.Sector.Role)].Add(agent.Id);
        }

        foreach (Account account in CollectionsMarshal.AsSpan(books.Directory.Accounts)[rows.Count..])
        {
            Add(account);
        }
    }

    private static List<int>[] Lists(int count) => [.. Enumerable.Range(0, count).Select(_ => new List<int>())];

    private static int FinalMoneyOf(Account money) =>
        money.Counterparty switch
        {
            null => ~money.InstrumentIndex,
            { MoneyAccount: { } upstream } => FinalMoneyOf(upstream),
            { } issuer => issuer.Id,
        };

    private void Add(Account account)
    {
        InstrumentKind kind = account.Instrument.Kind;
        int stock = kind is InstrumentKind.Inventory or InstrumentKind.Capital ? stocks++ : -1;
        rows.Add(
            new AccountRow(
                account.Owner.Id,
                account.Counterparty?.Id ?? -1,
                account.Mirror?.Id ?? -1,
                stock,
                account.InstrumentIndex,
                account.Side,
                kind
            )
        );
        sheetSideOf.Add(SheetSide(account.Owner.Id, account.Side));
        holders.Add(
            new AccountHolder(account.Owner.Id, account.IsMoneyHeld ? FinalMoneyOf(account) : AccountHolder.NoMoney)
        );
        int counterpartySector = account.Counterparty?.SectorIndex ?? -1;
        classes.TryAdd(
            new AccountClass(
                account.Instrument,
                account.InstrumentIndex,
                account.Side,
                account.Owner.SectorIndex,
                counterpartySector
            ),
            0,
            out int index
        );
        classOf.Add(index);
        if (account.Side == Side.Asset)
        {
            assetsByKind[(int)kind].Add(account.Id);
            if (account.Mirror is { } liability)
            {
                claims.Add((account.Id, liability.Id));
                if (kind == InstrumentKind.Money)
                {
                    MoneyIssuers.Add(liability.Owner.Id);
                }
            }

            if (account.Instrument.IsMoney)
            {
                moneyByRole[int.Log2((int)account.Owner.Sector.Role)].Add(account.Id);
            }
        }
    }
}

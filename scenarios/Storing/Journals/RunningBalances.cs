using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// The balances that some journal rows add up to. Income, expenses and revaluations all end in net worth.
/// </summary>
internal sealed class RunningBalances
{
    private static readonly NamePool Own = new();
    private static readonly Name NetWorth = Own[StatedBalances.NetWorth];
    private static readonly Name Blank = Own[""];

    private readonly OrderedDictionary<(Name Agent, Name Account, Name Counterparty), JournalRow> balances = [];

    /// <summary>Those that are not empty, each agent's together.</summary>
    public List<JournalRow> Rows =>
        [
            .. balances
                .Values.Where(row => row.Amount != 0 || row.Quantity != 0)
                .GroupBy(row => row.Agent)
                .SelectMany(rows => rows.OrderBy(row => JournalReplay.SideOf(row.Account.Text))),
        ];

    /// <summary>Whether an account is an asset or a liability, and so no part of net worth.</summary>
    public static bool IsPosition(Name account) =>
        account.Text.StartsWith("assets:", StringComparison.Ordinal)
        || account.Text.StartsWith("liabilities:", StringComparison.Ordinal);

    public void Add(in JournalRow row)
    {
        JournalRow leg = IsPosition(row.Account) ? row : row with { Account = NetWorth, Counterparty = Blank };
        (Name, Name, Name) key = (leg.Agent, leg.Account, leg.Counterparty);
        if (!balances.TryAdd(key, leg, out int index))
        {
            JournalRow sum = balances.GetAt(index).Value;
            decimal amount = sum.Amount + leg.Amount;
            decimal quantity = sum.Quantity + leg.Quantity;
            balances.SetAt(index, sum with { Amount = amount, Quantity = quantity });
        }
    }
}

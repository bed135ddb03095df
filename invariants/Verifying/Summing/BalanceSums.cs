namespace Crisis.Sfc.Invariants;

/// <summary>
/// The stored balances and control totals (records B and T), summed at one tick's close for the rules that need them.
/// </summary>
internal sealed class BalanceSums(Ledger books, AccountIndex index)
{
    private readonly ExactSums bySheetSide = new();
    private readonly SparseSums moneyIssued = new();
    private readonly SparseSums moneyHeld = new();

    /// <summary>By position in <see cref="AccountIndex.Classes"/>.</summary>
    public ExactSums ByClass { get; } = new();

    /// <summary>An issuer's other liabilities by its control totals.</summary>
    public static Int128 OtherDebts(Agent issuer) =>
        issuer.Totals.Total(total => total.Instrument.IsMoney ? 0 : total.Value);

    /// <summary>A bank's or the central bank's money liabilities by its control totals.</summary>
    public Int128 MoneyIssued(Agent bank) => moneyIssued[bank.Id];

    /// <summary>An issuer's money, by the holders' own accounts.</summary>
    public Int128 MoneyHeldWith(Agent issuer) => moneyHeld[issuer.Id];

    /// <summary>The total of one side of an agent's balance sheet.</summary>
    public Int128 Of(int agent, Side side) => bySheetSide[AccountIndex.SheetSide(agent, side)];

    public void Refresh()
    {
        long[] values = books.Table.Values;
        bySheetSide.Reset();
        bySheetSide.AddByGroup(values, index.SheetSideOf);
        ByClass.Reset();
        ByClass.AddByGroup(values, index.ClassOf);

        moneyHeld.Clear();
        ReadOnlySpan<AccountRow> rows = index.Rows;
        foreach (int account in index.Assets(InstrumentKind.Money))
        {
            moneyHeld.Add(rows[account].Counterparty, values[account]);
        }

        moneyIssued.Clear();
        AddMoneyIssued(Roles.Bank);
        AddMoneyIssued(Roles.CentralBank);
    }

    private void AddMoneyIssued(Roles role)
    {
        foreach (int bank in index.AgentsIn(role))
        {
            foreach (ControlTotal total in books.Agents[bank].Totals)
            {
                moneyIssued.Add(bank, total.Instrument.IsMoney ? total.Value : 0);
            }
        }
    }
}

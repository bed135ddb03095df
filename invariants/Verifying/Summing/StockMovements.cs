using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>Why a stock of goods changed.</summary>
internal enum StockCause
{
    Opened,
    Produced,
    Bought,
    Sold,

    /// <summary>The part of <see cref="Sold"/> that the buyer consumed at once.</summary>
    Consumed,

    /// <summary>Used, decayed or destroyed.</summary>
    Spent,
}

/// <summary>The tick's quantities of goods by account and cause, each counted positive.</summary>
internal sealed class StockMovements(AccountIndex index)
{
    private const int CauseCount = (int)StockCause.Spent + 1;

    private readonly SparseSums sums = new();

    /// <summary>The accounts whose stocks have moved.</summary>
    public IndexSet Accounts { get; } = new();

    public Int128 this[int stock, StockCause cause] => sums[Slot(stock, cause)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int stock, StockCause cause, Int128 quantity)
    {
        sums.Add(Slot(stock, cause), quantity);
        Accounts.Add(stock);
    }

    /// <summary>A quantity that moves under any other flow has no cause here, and so breaks R42.</summary>
    public void Add(int stock, Flow flow, long quantity)
    {
        if (flow == Flow.CostOfSales)
        {
            Add(stock, StockCause.Sold, -(Int128)quantity);
        }
        else if (flow == Flow.StockBought || flow == Flow.CapitalFormation)
        {
            Add(stock, StockCause.Bought, quantity);
        }
        else if (flow == Flow.Output)
        {
            Add(stock, StockCause.Produced, quantity);
        }
        else if (SpendsGoods(flow))
        {
            Add(stock, StockCause.Spent, -(Int128)quantity);
        }
        else if (flow == Flow.Opening)
        {
            Add(stock, StockCause.Opened, quantity);
        }
    }

    public void Clear()
    {
        sums.Clear();
        Accounts.Clear();
    }

    private static bool SpendsGoods(Flow flow) =>
        flow == Flow.StockUsed || flow == Flow.Spoilage || flow == Flow.Depreciation || flow == Flow.Destruction;

    private int Slot(int stock, StockCause cause) => unchecked((index.Rows[stock].Stock * CauseCount) + (int)cause);
}

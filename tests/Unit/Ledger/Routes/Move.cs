namespace Crisis.Sfc.Tests.Routes;

/// <summary>The fast routes.</summary>
public enum Route
{
    QuickPayment,
    RunOfPayments,
    RunOfSales,
    CompactPayment,
    CompactSale,
    CompactSaleIntoStock,
    MarkOfSecurity,
    RunOfRevaluations,
    CompoundLegs,
}

/// <summary>A call that takes a route unless it falls back, and four numbers from which it picks the rest.</summary>
public sealed record Move(Route Route, byte From, byte To, byte Size, byte Ending)
{
    public bool IsRolledBack => Ending % 4 == 1;

    public bool ClosesTick => Ending % 8 == 2;

    /// <summary>How many parties a run has. Now and then it is too long to be posted in one go.</summary>
    public int Count => Size % 32 == 31 ? 300 : 2 + (Size % 7);

    /// <summary>The minor units for one party of a run: mostly affordable, and sometimes nothing or too much.</summary>
    public long AmountFor(int turn) => Count > 100 ? turn % 3 : (Size + turn) % 11 * (1L + Size);
}

/// <summary>How a move ended: how many of its postings were made, and why the next was not.</summary>
internal readonly record struct Outcome(int Made, SettlementStatus Status, string? ShortAgent)
{
    public static Outcome Of(int made, Settlement next) => new(made, next.Status, next.ShortAgent?.Name);

    public static Outcome Of(Settlement only) => Of(only.Succeeded ? 1 : 0, only);
}

/// <summary>A change in the value and the units of one holder's claim.</summary>
internal readonly record struct Gain(Account Claim, Amount Change, Quantity Units);

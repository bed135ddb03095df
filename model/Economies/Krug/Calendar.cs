namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The model's periods, in ticks (section 4.2.2). A tick is a week, and also one day of settlement.
/// </summary>
internal static class Calendar
{
    public const int Month = 4;
    public const int Quarter = 12;
    public const int Year = 48;

    public const int MonthsInQuarter = Quarter / Month;
    public const int MonthsInYear = Year / Month;
    public const int QuartersInYear = Year / Quarter;

    /// <summary>
    /// Whether this tick is a period's first. Tick 1 opens nothing, since there is nothing yet to look back on.
    /// </summary>
    public static bool Opens(this Ledger books, int period) => books.Tick > 1 && books.WeekOf(period) == 0;

    /// <summary>Whether this tick is a period's last.</summary>
    public static bool Closes(this Ledger books, int period) => books.Tick % period == 0;

    /// <summary>This tick's place in a period, from 0.</summary>
    public static int WeekOf(this Ledger books, int period) => (books.Tick - 1) % period;

    /// <summary>The weeks left in a period, this one included.</summary>
    public static int WeeksLeftIn(this Ledger books, int period) => period - books.WeekOf(period);
}

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>A tick is a week, and also one day of settlement.</summary>
internal static class Calendar
{
    public const int Month = 4;
    public const int Quarter = 12;
    public const int Year = 48;
    public const int Months = Year / Month;

    /// <summary>The first tick opens nothing, since there is nothing yet to look back on.</summary>
    public static bool Opens(this Ledger books, int period) => books.Tick > 1 && (books.Tick - 1) % period == 0;

    public static bool Closes(this Ledger books, int period) => books.Tick % period == 0;

    /// <summary>From 0.</summary>
    public static int WeekOf(this Ledger books, int period) => (books.Tick - 1) % period;
}

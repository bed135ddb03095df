namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A tick is a business day. Days of the week, month and year count from 0.</summary>
internal static class Calendar
{
    public const int Week = 5;
    public const int Month = 20;
    public const int Months = 12;
    public const int Year = Month * Months;

    public static int DayOfWeek(int tick) => (tick - 1) % Week;

    public static int DayOfMonth(int tick) => (tick - 1) % Month;

    /// <summary>
    /// The share of a month's benefit that is still to run when a worker is hired, by the manual's rule.
    /// </summary>
    public static double Unexpired(int benefitDay, int hiringDay) =>
        (benefitDay + Month - hiringDay) % Month / (double)Month;
}

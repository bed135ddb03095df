namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A tick is a business day (section 2.2). Days of the week, month and year count from 0.</summary>
internal static class Calendar
{
    // In days.
    public const int Week = 5;
    public const int Month = 20;
    public const int Year = Month * MonthsInYear;

    public const int WeeksInMonth = Month / Week;
    public const int MonthsInYear = 12;

    public static int DayOfWeek(int tick) => (tick - 1) % Week;

    public static int DayOfMonth(int tick) => (tick - 1) % Month;

    public static int DayBefore(int dayOfMonth) => (dayOfMonth + Month - 1) % Month;

    public static int DayAfter(int dayOfMonth) => (dayOfMonth + 1) % Month;

    /// <summary>
    /// The share of a month's benefit that is still to run when a worker is hired (manual, section 9.4.2).
    /// </summary>
    public static double Unexpired(int benefitDay, int hiringDay)
    {
        int daysLeft = (benefitDay + Month - hiringDay) % Month;
        return daysLeft / (double)Month;
    }
}

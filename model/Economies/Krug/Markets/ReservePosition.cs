namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// One bank's reserves against its target, over the month so far with today as it stands. The bank aims to keep their
/// average within a band around the target (section 4.2.4.3).
/// </summary>
internal sealed class ReservePosition(Bank bank)
{
    // How far the band reaches to each side, as a share of the target.
    private const double Band = 0.01;

    // The sum of the month's closing balances so far, and their number.
    private Amount recorded;
    private int daysRecorded;

    public Bank Bank => bank;

    public Amount Target { get; private set; }

    /// <summary>The bank's reserves at this moment. They are negative while it draws intraday credit.</summary>
    public Amount Reserves => bank.Agent.Cash;

    public Amount Average => new((recorded + Reserves).MinorUnits / DaysWithToday);

    /// <summary>What it must borrow to lift its average to the band. That is at least its overdraft.</summary>
    public Amount Deficit => BalanceToAverage(BandFloor) - Reserves;

    /// <summary>What it must lend to bring its average down to the band. That is at most its reserves.</summary>
    public Amount Excess => Reserves - BalanceToAverage(BandCeiling);

    /// <summary>
    /// The reserves that earn interest, once the whole month is recorded. As in the listing, that is nothing for an
    /// average below the band, and no more than the band's ceiling.
    /// </summary>
    public Amount Remunerated
    {
        get
        {
            if (recorded < BandFloor.Times(daysRecorded))
            {
                return Amount.Zero;
            }

            var average = new Amount(recorded.MinorUnits / daysRecorded);
            return Amount.Min(average, BandCeiling);
        }
    }

    private int DaysWithToday => daysRecorded + 1;

    private Amount BandFloor => Target.Times(1 - Band);

    private Amount BandCeiling => Target.Times(1 + Band);

    public void StartMonth(Amount target)
    {
        Target = target;
        recorded = Amount.Zero;
        daysRecorded = 0;
    }

    public void RecordDay()
    {
        recorded += Reserves;
        daysRecorded++;
    }

    /// <summary>The closing balance today that would give this average. No bank may close overdrawn.</summary>
    private Amount BalanceToAverage(Amount average) => Amount.Max(average.Times(DaysWithToday) - recorded, Amount.Zero);
}

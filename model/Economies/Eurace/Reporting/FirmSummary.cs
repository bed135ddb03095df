using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>The firms' totals and spreads, taken in one pass since they are reported daily.</summary>
internal readonly struct FirmSummary
{
    public FirmSummary(IReadOnlyList<Firm> firms)
    {
        var outputs = new RunningStatistics();
        var activePrices = new RunningStatistics();
        double staffTimesTechnology = 0;
        double squaredOutputs = 0;
        foreach (Firm firm in firms)
        {
            Staff += firm.Staff.Count;
            Debt += firm.Agent.Owes(Instrument.Loans);
            Equity += firm.Agent.OwnFunds;
            Cash += firm.Agent.Cash;
            staffTimesTechnology += firm.Technology * firm.Staff.Count;
            squaredOutputs += firm.Output * firm.Output;
            outputs.Push(firm.Output);
            if (firm.IsActive)
            {
                activePrices.Push(firm.Price);
            }
        }

        double totalOutput = outputs.Mean * outputs.Count;
        Idle = firms.Count - (int)activePrices.Count;
        Technology = Staff > 0 ? staffTimesTechnology / Staff : 0;
        Concentration = totalOutput > 0 ? squaredOutputs / (totalOutput * totalOutput) : 0;
        SizeSpread = outputs.Count > 1 ? outputs.PopulationStandardDeviation : 0;
        PriceSpread = activePrices.Count > 1 ? activePrices.PopulationStandardDeviation / activePrices.Mean : 0;
    }

    public int Staff { get; }

    public int Idle { get; }

    public Amount Debt { get; }

    public Amount Equity { get; }

    public Amount Cash { get; }

    /// <summary>The mean productivity of the capital in use.</summary>
    public double Technology { get; }

    /// <summary>The standard deviation of monthly output.</summary>
    public double SizeSpread { get; }

    /// <summary>The Herfindahl index of monthly output.</summary>
    public double Concentration { get; }

    /// <summary>The standard deviation of active firms' prices, over their mean.</summary>
    public double PriceSpread { get; }
}

using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>The firms' totals and spreads, taken in one pass since they are reported daily.</summary>
internal readonly struct FirmSummary
{
    public FirmSummary(IReadOnlyList<Firm> firms)
    {
        var sizes = new RunningStatistics();
        var prices = new RunningStatistics();
        double technology = 0;
        double squares = 0;
        foreach (Firm firm in firms)
        {
            (Staff, Debt, Equity, Cash) = (
                Staff + firm.Staff.Count,
                Debt + firm.Agent.Owes(Instrument.Loans),
                Equity + firm.Agent.OwnFunds,
                Cash + firm.Agent.Cash
            );
            technology = technology + (firm.Technology * firm.Staff.Count);
            squares = squares + (firm.Output * firm.Output);
            sizes.Push(firm.Output);
            if (firm.IsActive)
            {
                prices.Push(firm.Price);
            }
        }

        double output = sizes.Mean * sizes.Count;
        (Idle, Technology, Concentration) = (
            firms.Count - (int)prices.Count,
            Staff > 0 ? technology / Staff : 0,
            output > 0 ? squares / (output * output) : 0
        );
        SizeSpread = sizes.Count > 1 ? sizes.PopulationStandardDeviation : 0;
        PriceSpread = prices.Count > 1 ? prices.PopulationStandardDeviation / prices.Mean : 0;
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

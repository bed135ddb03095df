namespace Crisis.Sfc.Scenarios;

/// <summary>
/// The memory that one run needs, in bytes. Both figures are zero for an economy that has not been measured.
/// </summary>
/// <param name="Least">What its opening alone takes, whatever its other parameters. It cannot run in less.</param>
/// <param name="Likely">What it takes once it is under way and verified, with room to collect garbage.</param>
internal readonly record struct Footprint(double Least, double Likely)
{
    // Collections grow by doubling, and some settings open fewer accounts. The footprint benchmark shows the margin
    // that is left.
    private const double SureShare = 0.65;

    // A million CRISIS households hold 3.5 GB, and their process peaks at 4.1 GB.
    private const double CollectorsRoom = 1.2;

    public static Footprint Of(Scenario scenario)
    {
        List<MemoryCost> costs = MeasuredCosts.Of(scenario);
        double opening = costs.Sum(cost => cost.Units * cost.Opening);
        double running = costs.Sum(cost => cost.Units * cost.Running);
        return new Footprint(SureShare * opening, CollectorsRoom * running);
    }

    public static Footprint Max(Footprint one, Footprint other) =>
        new(Math.Max(one.Least, other.Least), Math.Max(one.Likely, other.Likely));
}

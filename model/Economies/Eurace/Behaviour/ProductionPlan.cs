using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>The inputs for a month's output.</summary>
/// <param name="Labour">The workers wanted in all.</param>
/// <param name="Investment">The units of capital to buy.</param>
/// <param name="Cost">Of both, at the last known prices.</param>
internal readonly record struct Inputs(int Labour, double Investment, Amount Cost);

/// <summary>
/// What a firm means to deliver in the coming month, and what it needs to make that (sections 3.2.2 and 3.2.3).
/// </summary>
internal sealed class ProductionPlan(World world, Firm firm)
{
    // In goods, by region.
    private readonly double[] deliveries = new double[world.Regions.Count];

    // The sum of the deliveries: equation 6.
    private double desiredOutput;

    // Last month's; zero if it made nothing.
    private double labourPerGood;
    private Means means;

    public Inputs Inputs { get; private set; }

    /// <summary>The stock beyond expected demand, in all the malls together.</summary>
    public double Buffer { get; private set; }

    /// <summary>Equations 4 to 6: enough to bring each mall's stock up to its target.</summary>
    public void SetDeliveries(IPricing pricing)
    {
        double quantile = firm.ServiceQuantile;
        Buffer = 0;
        foreach (Region region in world.Regions)
        {
            Demand demand = pricing.Expect(region);
            double inStock = World.Scale.ToDouble(firm.Shelves[region.Index].Units);
            deliveries[region.Index] = Math.Max(demand.TargetStock(quantile) - inStock, 0);
            Buffer += Math.Max(quantile * demand.Deviation, 0);
        }

        desiredOutput = deliveries.Sum();
    }

    /// <summary>Works out the inputs for those deliveries.</summary>
    /// <param name="skill">The staff's mean specific skill.</param>
    /// <param name="worn">The units of capital lost this month, which limit its investment [A].</param>
    public void SetInputs(double skill, double worn)
    {
        means = new Means(
            Capacity: firm.Capital.Run(skill),
            Skill: skill,
            Wage: firm.Staff.MeanWage * (1 + firm.Me[P.Firms.WageMargin]),
            MostInvestment: worn * firm.Me[P.Firms.InvestmentCap]
        );
        Inputs = InputsFor(desiredOutput);
    }

    /// <summary>
    /// Cuts output, in steps of the original plan, until the budget covers it (manual, section 3.2.2).
    /// </summary>
    public void CutToFit(Amount budget)
    {
        for (int cuts = 1; Inputs.Cost > budget; cuts++)
        {
            double shareLeft = Math.Max(1 - (cuts * firm.Me[P.Firms.PlanCut]), 0);
            Inputs = InputsFor(desiredOutput * shareLeft);
        }
    }

    /// <summary>
    /// Equation 37: the share of output that goes to a region's mall. With nothing planned, the malls share equally
    /// (manual, section 3.2.2).
    /// </summary>
    public double ShareOf(Region region) =>
        desiredOutput > 0 ? deliveries[region.Index] / desiredOutput : 1.0 / deliveries.Length;

    /// <summary>Keeps what the staff made, for next month's plan.</summary>
    public void NoteOutput(double output, int workers) => labourPerGood = output > 0 ? workers / output : 0;

    /// <summary>A failed firm's stocks are destroyed.</summary>
    public void DropBuffer() => Buffer = 0;

    private Inputs InputsFor(double output)
    {
        double investment = InvestmentFor(output);
        double needed = LabourFor(output, investment);
        int labour = (int)Math.Round(Math.Min(needed, world.Households.Count));
        double wageBill = labour * means.Wage;
        double capitalBill = investment * world.Number(firm.Capital.Chosen.Price);
        return new Inputs(labour, investment, world.Money(wageBill + capitalBill));
    }

    /// <summary>Equation 12.</summary>
    private double InvestmentFor(double output)
    {
        double beyondCapacity = output - means.Capacity.Output;
        double outputPerUnit = Math.Min(firm.Capital.Chosen.Productivity, means.Skill);
        return Math.Clamp(beyondCapacity / outputPerUnit, 0, means.MostInvestment);
    }

    /// <summary>
    /// Equation 13 beyond its capacity, and 11 within it. With no last month to go by, it goes by skill.
    /// </summary>
    private double LabourFor(double output, double investment)
    {
        if (output > means.Capacity.Output)
        {
            return means.Capacity.Labour + investment;
        }

        bool hasRecord = firm.Staff.Count > 0 && labourPerGood > 0;
        return output * (hasRecord ? labourPerGood : 1 / means.Skill);
    }

    /// <summary>What the firm has to work with this month, whatever output it settles on.</summary>
    /// <param name="Capacity">Equation 10: all its capital in use.</param>
    /// <param name="Skill">Its staff's mean specific skill.</param>
    /// <param name="Wage">What it expects to pay a worker.</param>
    /// <param name="MostInvestment">In units of capital.</param>
    private readonly record struct Means(Shift Capacity, double Skill, double Wage, double MostInvestment);
}

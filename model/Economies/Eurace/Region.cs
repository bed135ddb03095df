using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// A region: its mall, its residents, and the monthly figures that the statistics office publishes for it.
/// </summary>
internal sealed class Region
{
    private readonly World world;
    private readonly double[] skillByLevel = new double[Skills.Levels];
    private readonly Queue<double> productivityGrowth = [];
    private double productivity;

    // Its mall's sales so far this month.
    private Quantity sold;
    private Amount takings;

    public Region(World world, AgentContext me, Government government)
    {
        this.world = world;
        Me = me;
        Government = government;

        double skill = me[P.Regions.OpeningSkill];
        double baseWage = world.Number(world.Quote(me[P.Regions.OpeningWage]));
        Array.Fill(skillByLevel, skill);
        productivity = Math.Min(skill, CapitalProducer.OpeningProductivity(OpeningVintage));
        MeanWage = baseWage * productivity;
        PriceIndex = baseWage * (1 + me[P.Firms.MarkUp]);
        MarketSize = productivity * world.Parameters[P.Households.Count] / world.Parameters[P.Regions.Count];
        Mall = new Mall(world, Number, world.Quote(PriceIndex));
    }

    /// <summary>Its policies and opening state.</summary>
    public AgentContext Me { get; }

    /// <summary>Its place among the regions, from 0.</summary>
    public int Index => Me.Index;

    /// <summary>Its number in names and reports, from 1.</summary>
    public int Number => Index + 1;

    /// <summary>The <see cref="Vintage.Index"/> of its firms' first capital. The parameter counts from 1.</summary>
    public int OpeningVintage => Me[P.Regions.OpeningVintage] - 1;

    public Government Government { get; }

    public Mall Mall { get; }

    public List<Household> Households { get; } = [];

    public List<Firm> Firms { get; } = [];

    /// <summary>Its households, by the day of the week on which they shop.</summary>
    public List<Household>[] Shoppers { get; } = World.EmptyRota(Calendar.Week);

    /// <summary>The mean skills of its households.</summary>
    public Skills Skills { get; private set; }

    /// <summary>The mean monthly wage of its households who have a job.</summary>
    public double MeanWage { get; private set; }

    /// <summary>The mean price paid in its mall.</summary>
    public double PriceIndex { get; private set; }

    /// <summary>S in equation 3: its households' monthly budgets, in goods.</summary>
    public double MarketSize { get; private set; }

    /// <summary>
    /// What incumbents' wages gain in a month (section 3.2.6): the mean growth in productivity over a year, if there
    /// was any.
    /// </summary>
    public double WageGrowth { get; private set; }

    /// <summary>A general skill, from 1 to 5, in the region's proportions.</summary>
    public int DrawGeneralSkill(Random random)
    {
        double[] weights = [.. P.Regions.SkillShares.Select(share => Me[share])];
        return 1 + Categorical.Sample(random, weights);
    }

    /// <summary>The mean specific skill of its households of one <see cref="Household.SkillLevel"/>.</summary>
    public double SkillAt(int level) => skillByLevel[level];

    public void Admit(Household household)
    {
        Households.Add(household);
        Shoppers[household.ShoppingDay].Add(household);
    }

    public void NoteSales(Trade trade)
    {
        sold += trade.Sold;
        takings += trade.Takings;
    }

    /// <summary>Marking the goods to the price index revalues the firms' stocks (manual, section 5.1.2).</summary>
    public void StartMonth()
    {
        Mall.Goods.Mark(world.UnitPrice(PriceIndex));
        Firms.ForEach(firm => firm.Staff.RaiseWages(WageGrowth));
    }

    /// <summary>A figure with nothing to measure it by keeps its last value.</summary>
    public void CloseMonth()
    {
        MeasureSkills();
        MeasureWages();
        MeasureMarket();
        MeasureProductivity();
    }

    public void MeasureSkills()
    {
        Skills = Skills.MeanOf(Households);
        foreach (IGrouping<int, Household> level in Households.GroupBy(household => household.SkillLevel))
        {
            skillByLevel[level.Key] = level.Average(household => household.Skill);
        }
    }

    private void MeasureWages()
    {
        IEnumerable<Household> employed = Households.Where(household => household.IsEmployed);
        MeanWage = employed.Select(household => household.Wage).DefaultIfEmpty(MeanWage).Average();
    }

    private void MeasureMarket()
    {
        if (takings.IsPositive)
        {
            PriceIndex = world.Number(takings) / World.Scale.ToDouble(sold);
        }

        Amount budgets = Households.Sum(household => household.Budget);
        MarketSize = world.Number(budgets) / PriceIndex;
        sold = Quantity.Zero;
        takings = Amount.Zero;
    }

    private void MeasureProductivity()
    {
        double latest = Firm.MeanProductivity(Firms) ?? productivity;
        productivityGrowth.Remember((latest / productivity) - 1, Calendar.MonthsInYear);
        productivity = latest;

        double meanGrowth = productivityGrowth.Sum() / Calendar.MonthsInYear;
        WageGrowth = Math.Max(meanGrowth, 0) * Me[P.Labour.Indexation];
    }
}

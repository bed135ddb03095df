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

    public Region(World world, AgentContext me, Government government)
    {
        this.world = world;
        Me = me;
        Government = government;
        double skill = me[P.Regions.OpeningSkill];
        productivity = Math.Min(skill, CapitalProducer.OpeningProductivity(me[P.Regions.OpeningVintage] - 1));
        double baseWage = world.Number(world.Quote(me[P.Regions.OpeningWage]));
        (MeanWage, PriceIndex) = (baseWage * productivity, baseWage * (1 + me[P.Firms.MarkUp]));
        MarketSize = productivity * world.Parameters[P.Households.Count] / world.Parameters[P.Regions.Count];
        Mall = new Mall(world, Index, world.Quote(PriceIndex));
        Array.Fill(skillByLevel, skill);
    }

    /// <summary>Its policies and opening state.</summary>
    public AgentContext Me { get; }

    public int Index => Me.Index;

    public Government Government { get; }

    public Mall Mall { get; }

    public List<Household> Households { get; } = [];

    public List<Firm> Firms { get; } = [];

    /// <summary>Its households, by the day of the week on which they shop.</summary>
    public List<Household>[] Shoppers { get; } =
    [.. Enumerable.Range(0, Calendar.Week).Select(_ => new List<Household>())];

    /// <summary>Its mall's sales so far this month.</summary>
    public (Quantity Quantity, Amount Value) Sales { get; set; }

    public Skills Skills { get; private set; }

    public double MeanWage { get; private set; }

    /// <summary>The mean price paid in its mall.</summary>
    public double PriceIndex { get; private set; }

    /// <summary>Its households' monthly budgets, in goods.</summary>
    public double MarketSize { get; private set; }

    /// <summary>
    /// What incumbents' wages gain in a month: the mean growth in productivity over a year, if there was any.
    /// </summary>
    public double WageGrowth { get; private set; }

    public int DrawGeneralSkill(Random random) =>
        1 + Categorical.Sample(random, [.. P.Regions.SkillShares.Select(share => Me[share])]);

    /// <summary>The mean specific skill of its households of one general skill, less one.</summary>
    public double SkillAt(int level) => skillByLevel[level];

    public void Admit(Household household)
    {
        Households.Add(household);
        Shoppers[household.ShoppingDay].Add(household);
    }

    public void MeasureSkills()
    {
        Skills = new Skills(
            Households.Average(household => household.Skill),
            Households.Average(household => household.GeneralSkill)
        );
        foreach (IGrouping<int, Household> level in Households.GroupBy(household => household.GeneralSkill))
        {
            skillByLevel[level.Key - 1] = level.Average(household => household.Skill);
        }
    }

    /// <summary>A figure with nothing to measure it by keeps its last value.</summary>
    public void CloseMonth()
    {
        MeasureSkills();
        MeanWage = Households
            .Where(household => household.Job is not null)
            .Select(household => household.Wage)
            .DefaultIfEmpty(MeanWage)
            .Average();
        PriceIndex = Sales.Value.IsPositive
            ? world.Number(Sales.Value) / World.Scale.ToDouble(Sales.Quantity)
            : PriceIndex;
        MarketSize = world.Number(Households.Sum(household => household.Budget)) / PriceIndex;
        Sales = default;

        double latest = Firm.MeanProductivity(Firms) ?? productivity;
        productivityGrowth.Remember((latest / productivity) - 1, Calendar.Months);
        (productivity, WageGrowth) = (
            latest,
            Math.Max(productivityGrowth.Sum() / Calendar.Months, 0) * Me[P.Labour.Indexation]
        );
    }

    /// <summary>Marking the goods revalues the firms' stocks.</summary>
    public void StartMonth()
    {
        Mall.Goods.Mark(new Price(world.Quote(PriceIndex), World.Scale.One));
        Firms.ForEach(firm => firm.Staff.RaiseWages(WageGrowth));
    }
}

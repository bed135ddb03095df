using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// It works, spends, owns companies and saves in a deposit and one money-market fund. It never borrows.
/// </summary>
internal sealed class Household : IActor
{
    private const double LeastSkill = 0.5;

    private readonly World world;
    private readonly double riskAversion;
    private Amount propertyIncome;

    public Household(World world, AgentContext me, Random random)
    {
        (this.world, Me, Agent) = (
            world,
            me,
            world.Books.AddAgent(me.Name, Sector.Households, random.Pick(world.Banks).Agent)
        );
        Labour = world.Books.Jobs.Scale.Round(
            Normal.Samples(random, me[P.Households.MeanSkill], 1).First(skill => skill >= LeastSkill)
        );
        Skill = world.Books.Jobs.Scale.ToDouble(Labour);
        riskAversion = random.NextDouble() / 2;
        world.Books.Jobs.SetEndowment(Agent, Labour);

        // The listing's 2ψ^0.8 units of money, at its opening wage of 1,000.
        Plan = 0.002 * me[P.Firms.OpeningWage] * Math.Pow(Skill, me[P.Firms.LabourShare]);
    }

    public Agent Agent { get; }

    public AgentContext Me { get; }

    public double Skill { get; }

    public Quantity Labour { get; }

    /// <summary>From the week in which it is hired, though it starts only with the next month.</summary>
    public Firm? Employer { get; set; }

    public Job? Job { get; set; }

    /// <summary>Weekly spending, with tax.</summary>
    public double Plan { get; private set; }

    public bool Accepts(double wage) => wage >= Me[P.Households.ReservationWage] * (8 - Skill);

    /// <summary>Notes interest or a dividend.</summary>
    public void Earn(Amount income) => propertyIncome += income;

    /// <summary>Equation 4.19, with the listing's measure of weekly income.</summary>
    public void PlanSpending(double meanWage)
    {
        double earnings = Job is null
            ? world.Government.Benefit / Calendar.Month
            : Employer!.Wage * Skill * (1 - Me[P.Government.IncomeTax]);
        double aim =
            (Me[P.Households.Autonomous] * meanWage)
            + (Me[P.Households.Propensity] * (earnings + (world.Number(propertyIncome) / Calendar.Year)));
        Plan = Portable.Lerp(aim, Plan, Me[P.Households.Persistence]);
    }

    /// <summary>Just before a year's interest and dividends, which then count as its income for the next.</summary>
    public void ForgetPropertyIncome() => propertyIncome = Amount.Zero;

    /// <summary>
    /// Section 5.3.4.3: what it puts into its fund, or takes out if negative. <paramref name="mood"/> is sentiment over
    /// that of a year ago.
    /// </summary>
    public Amount FundOrder(double mood, Amount held, Random random)
    {
        Amount cushion = world.Money(P.Households.Cushion);
        double draw = random.NextDouble();
        return mood < Me[P.Shadow.Panic]
            ? held > cushion && draw < 0.5 + riskAversion
                ? -held.Times(0.5 + riskAversion)
                : Amount.Zero
            : mood >= Me[P.Shadow.Confidence] && draw < 1 - riskAversion
                ? Amount.Max(Agent.Cash - cushion, Amount.Zero).Times(0.5 - riskAversion)
                : Amount.Zero;
    }
}

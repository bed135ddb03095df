using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// A household. It works, spends, owns companies and saves in a deposit and one money-market fund. It never borrows.
/// </summary>
internal sealed class Household : IActor
{
    // Skill is normal with the listing's deviation, and is redrawn until it reaches the floor of section 4.2.5.
    private const double SkillDeviation = 1;
    private const double LeastSkill = 0.5;

    // Risk aversion is uniform from 0 to this (figure 5.6).
    private const double MostRiskAversion = 0.5;

    // The listing's first plan is 2ψ^0.8 units of money, where ψ is skill and the opening wage is 1,000.
    private const double OpeningPlanPerWage = 0.002;

    // In the listing the reservation wage falls with skill, and would be nothing at this much.
    private const double SkillAtNoReservation = 8;

    private readonly World world;
    private readonly double riskAversion;
    private Amount propertyIncome;

    public Household(World world, AgentContext me, Random random)
    {
        this.world = world;
        Me = me;
        Bank bank = random.Pick(world.Banks);
        Agent = world.Books.AddAgent(me.Name, Sector.Households, bank.Agent);

        IEnumerable<double> draws = Normal.Samples(random, me[P.Households.MeanSkill], SkillDeviation);
        Labour = world.Books.Jobs.Scale.Round(draws.First(skill => skill >= LeastSkill));
        Skill = world.Books.Jobs.Scale.ToDouble(Labour);
        world.Books.Jobs.SetEndowment(Agent, Labour);

        riskAversion = MostRiskAversion * random.NextDouble();
        PlannedSpending = OpeningPlanPerWage * me[P.Firms.OpeningWage] * Math.Pow(Skill, me[P.Firms.LabourShare]);
    }

    public Agent Agent { get; }

    public AgentContext Me { get; }

    /// <summary>The labour that it supplies, which never changes: ψ in section 4.2.5.</summary>
    public double Skill { get; }

    /// <summary>Its skill as the ledger's exact quantity.</summary>
    public Quantity Labour { get; }

    /// <summary>Its firm from the week in which it is hired, though it starts only with the next month.</summary>
    public Firm? Employer { get; set; }

    /// <summary>Its contract, from the week in which it starts work.</summary>
    public Job? Job { get; set; }

    /// <summary>What it means to spend each week, VAT included.</summary>
    public double PlannedSpending { get; private set; }

    /// <summary>Whether a weekly wage for a unit of skill meets the listing's reservation wage.</summary>
    public bool Accepts(double wage) => wage >= Me[P.Households.ReservationWage] * (SkillAtNoReservation - Skill);

    /// <summary>Notes interest, a fund's yield or a dividend after tax.</summary>
    public void NotePropertyIncome(Amount income) => propertyIncome += income;

    /// <summary>Call it just before a year's interest and dividends, which then count as income for the next.</summary>
    public void ForgetPropertyIncome() => propertyIncome = Amount.Zero;

    /// <summary>
    /// Equations 4.18 and 4.19. Weekly income is its present wage after tax or the benefit, as in the listing, with
    /// last year's property income spread over this year.
    /// </summary>
    public void PlanSpending(double meanWage)
    {
        double earnings = Job is null
            ? world.Government.Benefit / Calendar.Month
            : Employer!.Wage * Skill * (1 - Me[P.Government.IncomeTax]);
        double income = earnings + (world.Number(propertyIncome) / Calendar.Year);
        double autonomous = Me[P.Households.Autonomous] * meanWage;
        double aim = autonomous + (Me[P.Households.Propensity] * income);
        PlannedSpending = Portable.Lerp(aim, PlannedSpending, Me[P.Households.Persistence]);
    }

    /// <summary>
    /// What it puts into its fund, or takes out if negative (equation 5.5). As in the listing, it keeps a cushion of
    /// money back, and never redeems a holding that is no larger than that.
    /// </summary>
    /// <param name="mood">Sentiment over that of a year ago.</param>
    /// <param name="held">The value of its units.</param>
    /// <param name="random">Gives exactly one draw, whatever the mood.</param>
    public Amount FundOrder(double mood, Amount held, Random random)
    {
        Amount cushion = world.Money(P.Households.Cushion);
        double draw = random.NextDouble();
        if (mood < Me[P.Shadow.Panic])
        {
            // Both the probability that it redeems, and the share that it then takes out.
            double fright = 0.5 + riskAversion;
            bool redeems = held > cushion && draw < fright;
            return redeems ? -held.Times(fright) : Amount.Zero;
        }

        bool invests = mood >= Me[P.Shadow.Confidence] && draw < 1 - riskAversion;
        Amount spare = Amount.Max(Agent.Cash - cushion, Amount.Zero);
        return invests ? spare.Times(0.5 - riskAversion) : Amount.Zero;
    }
}

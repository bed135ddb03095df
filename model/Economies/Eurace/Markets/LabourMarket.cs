using System.Runtime.InteropServices;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// Search and matching between the day's active firms and the unemployed who look that day, in the steps of section
/// 4.2.
/// </summary>
internal sealed class LabourMarket(World world)
{
    // In a day (section 4.2).
    private const int Rounds = 2;

    private readonly Random random = world.Context.NewStream("labour-market");

    private ParameterValues Parameters => world.Parameters;

    public void Clear(List<Firm> firms)
    {
        firms.ForEach(firm => firm.Staff.Shed(random));
        List<Household> searchers = DrawSearchers();
        for (int round = 0; round < Rounds; round++)
        {
            Posting[] postings = PostVacancies(firms);
            searchers.ForEach(searcher => Apply(searcher, postings));
            List<Offer> offers = [];
            foreach (Posting posting in postings)
            {
                MakeOffers(posting, offers);
            }

            AcceptBest(offers);
            RaiseBaseWages(firms);
            searchers.RemoveAll(searcher => searcher.IsEmployed);
        }

        searchers.ForEach(searcher => searcher.LowerReservationWage());
    }

    /// <summary>Step 1.</summary>
    private static Posting[] PostVacancies(List<Firm> firms) =>
        [.. firms.Where(firm => firm.Staff.Vacancies > 0).Select(firm => new Posting(firm, firm.Staff.Offers()))];

    /// <summary>Equation 21.</summary>
    private List<Household> DrawSearchers()
    {
        int ifSearchingDaily = Calendar.Month * Parameters[P.Labour.DailyApplications];
        double chance = (double)Parameters[P.Labour.MonthlyApplications] / ifSearchingDaily;
        List<Household> searchers = [];
        foreach (int drawn in random.EachWithChance(world.Households.Count, chance))
        {
            Household household = world.Households[drawn];
            if (!household.IsEmployed)
            {
                searchers.Add(household);
            }
        }

        return searchers;
    }

    /// <summary>Step 2: it applies to a few of the firms that meet its reservation wage, picked at random.</summary>
    private void Apply(Household searcher, Posting[] postings)
    {
        List<Posting> acceptable = [.. postings.Where(posting => IsAcceptable(posting, searcher))];
        random.Shuffle(CollectionsMarshal.AsSpan(acceptable));
        foreach (Posting posting in acceptable.Take(Parameters[P.Labour.DailyApplications]))
        {
            posting.Applicants.Add(searcher);
        }
    }

    /// <summary>Equations 22 and 23.</summary>
    private bool IsAcceptable(Posting posting, Household searcher) =>
        NetOfCommuting(posting.WageFor(searcher), searcher, posting.Firm) >= searcher.ReservationWage;

    /// <summary>
    /// Step 3: adds at most one offer for each vacancy. That a firm offers only what it could pay is ours.
    /// </summary>
    private void MakeOffers(Posting posting, List<Offer> offers)
    {
        Firm firm = posting.Firm;
        Amount spare = firm.Agent.Cash - firm.Staff.Payroll;
        foreach (Runner runner in Race(posting.Applicants).Take(firm.Staff.Vacancies))
        {
            double wage = posting.WageFor(runner.Applicant);
            spare -= world.Money(wage);
            if (spare < Amount.Zero)
            {
                break;
            }

            offers.Add(new Offer(runner.Applicant, firm, wage));
        }
    }

    /// <summary>
    /// Equation 20. Each applicant gets an exponential time whose rate is its weight, and the order of finishing is a
    /// draw by weight without replacement.
    /// </summary>
    private IOrderedEnumerable<Runner> Race(List<Household> applicants)
    {
        double preference = Parameters[P.Labour.SkillPreference];
        var runners = new Runner[applicants.Count];
        for (int i = 0; i < runners.Length; i++)
        {
            double weight = Math.Exp(preference * applicants[i].GeneralSkill);
            double time = -Math.Log(1 - random.NextDouble()) / weight;
            runners[i] = new Runner(applicants[i], time);
        }

        return runners.OrderBy(runner => runner.Time);
    }

    /// <summary>Steps 4 and 5.</summary>
    private void AcceptBest(List<Offer> offers)
    {
        foreach (IGrouping<Household, Offer> received in offers.GroupBy(offer => offer.Worker))
        {
            Offer best = received.MaxBy(offer => NetOfCommuting(offer.Wage, offer.Worker, offer.Firm))!;
            best.Firm.Staff.Hire(best.Worker, best.Wage);
        }
    }

    /// <summary>Step 6.</summary>
    private void RaiseBaseWages(List<Firm> firms)
    {
        foreach (Firm firm in firms)
        {
            if (firm.Staff.Vacancies > Parameters[P.Labour.VacancyThreshold])
            {
                firm.Staff.RaiseBaseWage(Parameters[P.Labour.WageStep]);
            }
        }
    }

    /// <summary>What a wage is worth to a worker. Without commuting, no wage in another region will do.</summary>
    private double NetOfCommuting(double wage, Household worker, Firm firm)
    {
        if (firm.Region == worker.Region)
        {
            return wage;
        }

        return Parameters[P.Regions.Commuting]
            ? wage - worker.Region.Me[P.Regions.CommutingCost]
            : double.NegativeInfinity;
    }

    /// <summary>A firm's vacancies in one round, with its wage for each level of general skill.</summary>
    private sealed record Posting(Firm Firm, double[] Wages)
    {
        public List<Household> Applicants { get; } = [];

        public double WageFor(Household worker) => Wages[worker.SkillLevel];
    }

    private readonly record struct Runner(Household Applicant, double Time);

    private sealed record Offer(Household Worker, Firm Firm, double Wage);
}

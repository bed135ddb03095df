using System.Runtime.InteropServices;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// Search and matching between the day's active firms and the unemployed who look that day (sections 3.2.6 and 3.2.7).
/// </summary>
internal sealed class LabourMarket(World world)
{
    private const int Rounds = 2;

    private readonly Random random = world.Context.NewStream("labour-market");

    private ParameterValues Parameters => world.Parameters;

    public void Clear(List<Firm> firms)
    {
        firms.ForEach(firm => firm.Staff.Shed(firm.Inputs.Labour, random));

        // Equation 21.
        double chance =
            (double)Parameters[P.Labour.MonthlyApplications]
            / (Calendar.Month * Parameters[P.Labour.DailyApplications]);
        List<Household> searchers =
        [
            .. random
                .EachWithChance(world.Households.Count, chance)
                .Select(i => world.Households[i])
                .Where(household => household.Job is null),
        ];
        for (int round = 0; round < Rounds; round++)
        {
            Posting[] postings =
            [
                .. firms.Where(firm => Vacancies(firm) > 0).Select(firm => new Posting(firm, firm.Staff.Offers())),
            ];
            searchers.ForEach(searcher => Apply(searcher, postings));
            foreach (
                IGrouping<Household, Offer> offers in postings
                    .SelectMany(MakeOffers)
                    .ToList()
                    .GroupBy(offer => offer.Worker)
            )
            {
                Offer best = offers.MaxBy(offer => Net(offer.Worker, offer.Firm, offer.Wage))!;
                best.Firm.Staff.Hire(best.Worker, best.Wage);
            }

            // Equation 18.
            firms
                .Where(firm => Vacancies(firm) > Parameters[P.Labour.VacancyThreshold])
                .Each(firm => firm.Staff.BaseWage *= 1 + Parameters[P.Labour.WageStep]);
            searchers.RemoveAll(searcher => searcher.Job is not null);
        }

        searchers.ForEach(searcher => searcher.LowerReservationWage());
    }

    private static int Vacancies(Firm firm) => firm.Inputs.Labour - firm.Staff.Count;

    private double Net(Household worker, Firm firm, double wage) =>
        firm.Region == worker.Region ? wage
        : Parameters[P.Regions.Commuting] ? wage - worker.Region.Me[P.Regions.CommutingCost]
        : double.NegativeInfinity;

    private void Apply(Household searcher, Posting[] postings)
    {
        List<Posting> acceptable =
        [
            .. postings.Where(posting =>
                Net(searcher, posting.Firm, posting.WageFor(searcher)) >= searcher.ReservationWage
            ),
        ];
        random.Shuffle(CollectionsMarshal.AsSpan(acceptable));
        acceptable.Take(Parameters[P.Labour.DailyApplications]).Each(posting => posting.Applicants.Add(searcher));
    }

    /// <summary>
    /// Equation 20, as a race of exponential clocks, which draws without replacement. It offers only what it could pay.
    /// </summary>
    private IEnumerable<Offer> MakeOffers(Posting posting)
    {
        double preference = Parameters[P.Labour.SkillPreference];
        Amount spare = posting.Firm.Agent.Cash - posting.Firm.Staff.Payroll;
        return posting
            .Applicants.OrderBy(applicant =>
                -Math.Log(1 - random.NextDouble()) / Math.Exp(preference * applicant.GeneralSkill)
            )
            .Take(Vacancies(posting.Firm))
            .Select(applicant => new Offer(applicant, posting.Firm, posting.WageFor(applicant)))
            .TakeWhile(offer => (spare -= world.Money(offer.Wage)) >= Amount.Zero);
    }

    private sealed record Posting(Firm Firm, double[] Wages)
    {
        public List<Household> Applicants { get; } = [];

        public double WageFor(Household worker) => Wages[worker.GeneralSkill - 1];
    }

    private sealed record Offer(Household Worker, Firm Firm, double Wage);
}

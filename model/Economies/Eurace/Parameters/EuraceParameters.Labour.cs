namespace Crisis.Sfc.Model.Economies.Eurace;

internal static partial class EuraceParameters
{
    /// <summary>The labour market (sections 3.2.6, 3.2.7 and 4.2).</summary>
    public static class Labour
    {
        public const string LeastSkilledFirst = "least-skilled";

        public static readonly IntegerParameter MonthlyApplications = new(
            "labour.monthly_applications",
            5,
            0,
            1000,
            "applications",
            "The applications that an unemployed worker sends in a month, on average."
        );
        public static readonly IntegerParameter DailyApplications = new(
            "labour.daily_applications",
            3,
            1,
            100,
            "applications",
            "The most applications that a worker sends in one round."
        );
        public static readonly RealParameter SkillPreference = new(
            "labour.skill_preference",
            0.5,
            0,
            10,
            "",
            "γgen: a firm picks an applicant of general skill g with weight exp(γgen·g)."
        );
        public static readonly IntegerParameter VacancyThreshold = new(
            "labour.vacancy_threshold",
            2,
            0,
            1000,
            "vacancies",
            "The most vacancies that a firm can have left after a round without raising its base wage [A]."
        );
        public static readonly RealParameter WageStep = new(
            "labour.wage_step",
            0.01,
            0,
            0.5,
            "share",
            "The rise in a firm's base wage when too many of its vacancies stay unfilled."
        );
        public static readonly RealParameter ReservationStep = new(
            "labour.reservation_step",
            0.01,
            0,
            1,
            "share",
            "ψ: the cut in the reservation wage after a failed search."
        );
        public static readonly IntegerParameter Separations = new(
            "labour.separations",
            10,
            0,
            100,
            "percent",
            "The most of a firm's staff that leave in a month. The share is drawn evenly from 0 up to this."
        );
        public static readonly ChoiceParameter Dismissals = new(
            "labour.dismissals",
            [LeastSkilledFirst, "random"],
            "Who is dismissed first: the lowest general skill, as in the paper, or anyone, as in the manual."
        );
        public static readonly RealParameter Indexation = new(
            "labour.indexation",
            1,
            0,
            2,
            "share",
            "The share of a region's growth in productivity that incumbents' wages follow [A]."
        );
    }
}

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A workforce's mean skills (section 3.2.5).</summary>
/// <param name="Specific">B: the most that a worker can make in a month, on good enough capital.</param>
/// <param name="General">From 1 to 5: how fast it learns.</param>
internal readonly record struct Skills(double Specific, double General)
{
    /// <summary>How many levels of general skill there are.</summary>
    public const int Levels = 5;

    /// <summary>The means over some workers, of whom there must be at least one.</summary>
    public static Skills MeanOf(List<Household> workers) =>
        new(workers.Average(worker => worker.Skill), workers.Average(worker => worker.GeneralSkill));

    /// <summary>
    /// The share of the gap to its firm's technology that a worker closes in a month. The gap halves in 20 months at
    /// the lowest general skill, and in 4 at the highest (manual, section 4.2.2).
    /// </summary>
    public static double LearningSpeed(double general)
    {
        double halfLife = 24 - (4 * general);
        return 1 - Math.Pow(0.5, 1 / halfLife);
    }

    /// <summary>Equation 17: a specific skill after a month's work on some technology.</summary>
    public static double Learn(double specific, double speed, double technology) =>
        specific + (speed * Math.Max(technology - specific, 0));

    /// <summary>
    /// Equations 14 and 15: what a unit of a vintage would make for this workforce, discounted over some months.
    /// </summary>
    public double EffectiveProductivity(double productivity, int months, double discount)
    {
        double speed = LearningSpeed(General);
        double skill = Specific;
        double weight = 1;
        double sum = 0;
        for (int month = 0; month < months; month++)
        {
            skill = Learn(skill, speed, productivity);
            sum += weight * Math.Min(productivity, skill);
            weight /= 1 + discount;
        }

        return sum;
    }
}

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A workforce's mean skills.</summary>
/// <param name="Specific">B: the most that a worker can make in a month, on good enough capital.</param>
/// <param name="General">From 1 to 5: how fast it learns.</param>
internal readonly record struct Skills(double Specific, double General)
{
    public const int Levels = 5;

    /// <summary>
    /// The share of the gap to its firm's technology that a worker closes in a month: its half-life is 24 − 4g months.
    /// </summary>
    public static double LearningSpeed(double general) => 1 - Math.Pow(0.5, 1 / (24 - (4 * general)));

    /// <summary>Equation 17.</summary>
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
        for (int month = 0; month < months; month++, weight /= 1 + discount)
        {
            skill = Learn(skill, speed, productivity);
            sum += weight * Math.Min(productivity, skill);
        }

        return sum;
    }
}

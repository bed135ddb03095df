namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// One agent's choices whose consequences are still unfolding. Each earns the agent's utility until its next choice of
/// that kind.
/// </summary>
internal sealed class Mind(int index)
{
    // A choice whose like has not come again by the time the discount falls to this is closed, and the rest of its
    // future ignored.
    private const double Horizon = 0.01;

    private readonly List<Open> open = [];
    private double weight = 1;

    /// <summary>Its agent's number among its kind, from 0.</summary>
    public int Index => index;

    /// <summary>Its utility in all closed periods, discounted to the opening.</summary>
    public double Value { get; private set; }

    /// <summary>In this period.</summary>
    public double Utility { get; private set; }

    public void Note(DoubleQLearner learner, float[] chosen) => open.Add(new Open(learner, chosen));

    /// <summary>
    /// Rewards are scaled by 1 − β, so that values are about the size of one period's utility whatever the horizon.
    /// </summary>
    public void Enjoy(double utility, double discount)
    {
        Utility += utility;
        foreach (Open choice in open)
        {
            choice.Reward += choice.Discount * utility * (1 - discount);
        }
    }

    /// <summary>Closes one decision's choices of earlier periods, now that its options are here again.</summary>
    public void Face(DoubleQLearner learner, float[] options) =>
        Close(choice => choice.Learner == learner && choice.IsOld, options);

    /// <summary>A company has failed, and its owner gets nothing more.</summary>
    public void End() => Close(_ => true, []);

    public void NextPeriod(double discount)
    {
        Value = Value + (weight * Utility);
        weight = weight * discount;
        Utility = 0;
        open.ForEach(choice => (choice.Discount, choice.IsOld) = (choice.Discount * discount, true));
        Close(choice => choice.Discount < Horizon, []);
    }

    private void Close(Predicate<Open> isDone, float[] next)
    {
        open.FindAll(isDone)
            .ForEach(choice =>
                choice.Learner.Remember(
                    new Experience(choice.Chosen, (float)choice.Reward, (float)choice.Discount, next)
                )
            );
        open.RemoveAll(isDone);
    }

    private sealed class Open(DoubleQLearner learner, float[] chosen)
    {
        public DoubleQLearner Learner => learner;

        public float[] Chosen => chosen;

        public double Reward { get; set; }

        public double Discount { get; set; } = 1;

        public bool IsOld { get; set; }
    }
}

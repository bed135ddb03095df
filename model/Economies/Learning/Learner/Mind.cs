namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// One agent's choices whose consequences are still unfolding. Each earns the agent's discounted utility until its next
/// choice of that kind. That is our reading of section "Discussion", since the reward of most choices comes some steps
/// or periods later.
/// </summary>
internal sealed class Mind(int index)
{
    // A choice whose like has not come again by the time the discount falls to this is closed, and the rest of its
    // future ignored.
    private const double LeastDiscount = 0.01;

    private readonly List<OpenChoice> open = [];

    // From this period back to the opening.
    private double discountToOpening = 1;

    /// <summary>Its agent's number among its kind, from 0.</summary>
    public int Index => index;

    /// <summary>What every agent maximises: its utility in all closed periods, discounted to the opening.</summary>
    public double Value { get; private set; }

    /// <summary>Its utility in this period.</summary>
    public double Utility { get; private set; }

    /// <summary>Starts to follow a choice, given the features of the option taken.</summary>
    public void Note(DoubleQLearner learner, float[] chosen) => open.Add(new OpenChoice(learner, chosen));

    /// <summary>
    /// Rewards every open choice. Rewards are scaled by 1 − β, so that values are about the size of one period's
    /// utility whatever the horizon.
    /// </summary>
    public void Enjoy(double utility, double discount)
    {
        Utility += utility;
        foreach (OpenChoice choice in open)
        {
            choice.Reward += choice.Discount * utility * (1 - discount);
        }
    }

    /// <summary>Closes one decision's choices of earlier periods, now that its options are here again.</summary>
    public void Face(DoubleQLearner learner, float[] options) =>
        Close(choice => choice.Learner == learner && choice.IsOld, next: options);

    /// <summary>A company has failed, and its owner gets nothing more.</summary>
    public void End() => Close(_ => true, next: []);

    public void NextPeriod(double discount)
    {
        Value += discountToOpening * Utility;
        discountToOpening *= discount;
        Utility = 0;
        foreach (OpenChoice choice in open)
        {
            choice.Discount *= discount;
            choice.IsOld = true;
        }

        Close(choice => choice.Discount < LeastDiscount, next: []);
    }

    /// <summary>Hands some choices to their learners, with the options that followed them, if any.</summary>
    private void Close(Predicate<OpenChoice> isDone, float[] next)
    {
        foreach (OpenChoice choice in open)
        {
            if (isDone(choice))
            {
                var experience = new Experience(choice.Chosen, (float)choice.Reward, (float)choice.Discount, next);
                choice.Learner.Remember(experience);
            }
        }

        open.RemoveAll(isDone);
    }

    private sealed class OpenChoice(DoubleQLearner learner, float[] chosen)
    {
        public DoubleQLearner Learner => learner;

        public float[] Chosen => chosen;

        /// <summary>What it has earned so far, discounted to when it was made.</summary>
        public double Reward { get; set; }

        /// <summary>From this period back to when it was made.</summary>
        public double Discount { get; set; } = 1;

        /// <summary>Whether it was made in an earlier period.</summary>
        public bool IsOld { get; set; }
    }
}

using System.Runtime.InteropServices;
using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// Answers every agent's questions, by learning, by rule or at random. Agents of a kind share one network for each
/// question, and so learn from each other (section "Discussion").
/// </summary>
internal sealed class School
{
    private readonly EconomyContext context;
    private readonly Dictionary<Question, Course> courses = [];

    public School(EconomyContext context)
    {
        this.context = context;
        foreach (Question question in Question.All)
        {
            courses.Add(question, NewCourse(question));
        }
    }

    /// <summary>
    /// ε: the share of learned choices that are made at random. It falls geometrically, and is zero when training is
    /// off. Exploration is ours; in the description an agent always takes the option that it values most.
    /// </summary>
    public double Exploration
    {
        get
        {
            if (!IsTraining)
            {
                return 0;
            }

            double first = Parameters[P.Learning.FirstExploration];
            double last = Parameters[P.Learning.LastExploration];
            double halfLives = (double)context.Books.Tick / Parameters[P.Learning.ExplorationHalfLife];
            return Portable.Lerp(last, first, Math.Pow(0.5, halfLives));
        }
    }

    private ParameterValues Parameters => context.Parameters;

    private bool IsTraining => Parameters[P.Learning.Train];

    /// <summary>The networks that the run starts from, if it is given any.</summary>
    private SavedNetworks? Saved => (SavedNetworks?)Parameters[P.Learning.Networks]?.Content;

    private int HiddenUnits => Saved?.Hidden ?? Parameters[P.Learning.Hidden];

    /// <summary>All choose at once, on what they saw before any acted, and then act in turn.</summary>
    public void Ask(Question question, List<Choice> choices)
    {
        (DoubleQLearner learner, Random random) = courses[question];
        double exploration = Exploration;
        bool isTraining = IsTraining;
        List<string> policies = choices.ConvertAll(choice => Parameters[question.Policy, choice.Mind.Index]);
        float[] values = policies.Contains(Policies.Learned) ? ValueOptions(learner.Network, choices) : [];

        int firstOption = 0;
        foreach ((Choice choice, string policy) in choices.Zip(policies))
        {
            int options = choice.Options.Length / question.Features;

            // Drawn under every policy, though only learners heed it.
            bool explores = random.NextDouble() < exploration;
            int picked = policy switch
            {
                Policies.Rule => choice.ByRule,
                Policies.Learned when !explores => Reductions.IndexOfMax(values.AsSpan(firstOption, options)),
                _ => random.Next(options),
            };
            if (isTraining && policy == Policies.Learned)
            {
                float[] chosen = choice.Options.AsSpan(picked * question.Features, question.Features).ToArray();
                choice.Mind.Face(learner, choice.Options);
                choice.Mind.Note(learner, chosen);
            }

            choice.Act(picked);
            firstOption += options;
        }
    }

    /// <summary>A step of each network that has anything to learn from.</summary>
    public void Train()
    {
        if (!IsTraining)
        {
            return;
        }

        int batchSize = Parameters[P.Learning.Batch];
        double rate = Parameters[P.Learning.Rate];
        int targetInterval = Parameters[P.Learning.TargetInterval];
        foreach (Question question in Question.All)
        {
            courses[question].Learner.Train(batchSize, rate, targetInterval);
        }
    }

    /// <summary>The text of networks.json.</summary>
    public string Save()
    {
        Dictionary<string, float[]> weights = [];
        foreach (Question question in Question.All)
        {
            weights.Add(question.Name, courses[question].Learner.Network.Weights);
        }

        return NetworkFile.Write(new SavedNetworks(HiddenUnits, weights));
    }

    /// <summary>The value of every option of every choice, end to end.</summary>
    private static float[] ValueOptions(Network network, List<Choice> choices)
    {
        List<float> options = [];
        choices.ForEach(choice => options.AddRange(choice.Options));
        float[] values = new float[options.Count / network.Inputs];
        network.Evaluate(CollectionsMarshal.AsSpan(options), values);
        return values;
    }

    private Course NewCourse(Question question)
    {
        Random training = context.NewStream($"{question.Name}-training");
        var online = new Network(question.Features, HiddenUnits);
        online.Randomise(training);
        Saved?.Weights[question.Name].CopyTo(online.Weights, 0);

        var target = new Network(question.Features, HiddenUnits);
        var learner = new DoubleQLearner(online, target, Parameters[P.Learning.Memory], training);
        return new Course(learner, context.NewStream($"{question.Name}-choices"));
    }

    /// <summary>One question's learner, and the stream for those of its choices that are made at random.</summary>
    private readonly record struct Course(DoubleQLearner Learner, Random Random);
}

using System.Runtime.InteropServices;
using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// Answers every agent's questions, by learning, by rule or at random. Agents of a kind share one network for each
/// question.
/// </summary>
internal sealed class School(EconomyContext context)
{
    private readonly Dictionary<Question, (DoubleQLearner Learner, Random Random)> classes = Question.All.ToDictionary(
        question => question,
        question => Enrol(context, question)
    );

    /// <summary>
    /// ε: the share of learned choices that are made at random. It falls geometrically, and is zero when training is
    /// off.
    /// </summary>
    public double Exploration =>
        !IsTraining
            ? 0
            : Portable.Lerp(
                Parameters[P.Learning.LastExploration],
                Parameters[P.Learning.FirstExploration],
                Math.Pow(0.5, (double)context.Books.Tick / Parameters[P.Learning.ExplorationHalfLife])
            );

    private ParameterValues Parameters => context.Parameters;

    private bool IsTraining => Parameters[P.Learning.Train];

    /// <summary>All choose at once, on what they saw before any acted, and then act in turn.</summary>
    public void Ask(Question question, IEnumerable<Choice> asked)
    {
        (Choice[] choices, (DoubleQLearner learner, Random random), double epsilon, bool isTraining) = (
            [.. asked],
            classes[question],
            Exploration,
            IsTraining
        );
        string[] policies = Array.ConvertAll(choices, choice => Parameters[question.Policy, choice.Mind.Index]);
        float[] values = policies.Contains("learned") ? Values(learner.Network, choices) : [];
        int first = 0;
        foreach ((Choice choice, string policy) in choices.Zip(policies))
        {
            int options = choice.Options.Length / question.Features;
            double exploration =
                policy == "learned" ? epsilon
                : policy == "random" ? 1
                : 0;
            int picked =
                random.NextDouble() < exploration ? random.Next(options)
                : policy == "rule" ? choice.ByRule
                : Reductions.IndexOfMax(values.AsSpan(first, options));
            if (isTraining && policy == "learned")
            {
                choice.Mind.Face(learner, choice.Options);
                choice.Mind.Note(
                    learner,
                    choice.Options[(picked * question.Features)..((picked + 1) * question.Features)]
                );
            }

            choice.Act(picked);
            first += options;
        }
    }

    /// <summary>A step of each network that has anything to learn from.</summary>
    public void Train()
    {
        foreach (Question question in IsTraining ? Question.All : [])
        {
            classes[question]
                .Learner.Train(
                    Parameters[P.Learning.Batch],
                    Parameters[P.Learning.Rate],
                    Parameters[P.Learning.TargetInterval]
                );
        }
    }

    public string Save() =>
        NetworkFile.Write(
            new SavedNetworks(
                HiddenUnits(Parameters),
                classes.ToDictionary(each => each.Key.Name, each => each.Value.Learner.Network.Weights)
            )
        );

    private static SavedNetworks? Saved(ParameterValues parameters) =>
        (SavedNetworks?)parameters[P.Learning.Networks]?.Content;

    private static int HiddenUnits(ParameterValues parameters) =>
        Saved(parameters)?.Hidden ?? parameters[P.Learning.Hidden];

    private static (DoubleQLearner, Random) Enrol(EconomyContext context, Question question)
    {
        Random random = context.NewStream($"{question.Name}-training");
        int hidden = HiddenUnits(context.Parameters);
        var network = new Network(question.Features, hidden);
        network.Randomise(random);
        Saved(context.Parameters)?.Weights[question.Name].CopyTo(network.Weights, 0);
        return (
            new DoubleQLearner(
                network,
                new Network(question.Features, hidden),
                context.Parameters[P.Learning.Memory],
                random
            ),
            context.NewStream($"{question.Name}-choices")
        );
    }

    private static float[] Values(Network network, Choice[] choices)
    {
        List<float> options = [];
        Array.ForEach(choices, choice => options.AddRange(choice.Options));
        float[] values = new float[options.Count / network.Inputs];
        network.Evaluate(CollectionsMarshal.AsSpan(options), values);
        return values;
    }
}

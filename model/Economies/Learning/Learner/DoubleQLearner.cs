using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>What followed one choice.</summary>
/// <param name="Chosen">The features of the option taken.</param>
/// <param name="Reward">The discounted reward until the next choice.</param>
/// <param name="Discount">The discount on that choice's value.</param>
/// <param name="Next">The features of each of its options in turn; empty if there was none.</param>
internal readonly record struct Experience(float[] Chosen, float Reward, float Discount, float[] Next)
{
    public bool HasNext => Next.Length > 0;
}

/// <summary>
/// Double deep Q-learning (van Hasselt, Guez and Silver 2016), with a replay buffer and a target network, in the five
/// lines of the algorithm in section "DQN". The description's network has an output for each action. Ours values one
/// option at a time, from features of the state and the option together, so options can come in any number and order.
/// </summary>
/// <param name="online">The network that chooses and is trained.</param>
/// <param name="target">One of the same shape, for a copy that lags behind.</param>
/// <param name="memory">The most experiences that it keeps.</param>
/// <param name="random">Draws the batches.</param>
internal sealed class DoubleQLearner(Network online, Network target, int memory, Random random)
{
    // Huber's loss, which is ours, is square up to an error of this size and linear beyond it.
    private const float MostError = 1;

    private readonly List<Experience> replay = [];
    private readonly Adam optimiser = new(online.Weights.Length);
    private long remembered;
    private long steps;

    // Working space, kept from step to step.
    private readonly float[] gradient = new float[online.Weights.Length];
    private readonly List<float> rows = [];
    private float[] values = [];

    public Network Network => online;

    /// <summary>Line 1. Once the buffer is full, the oldest gives way.</summary>
    public void Remember(Experience experience)
    {
        if (replay.Count < memory)
        {
            replay.Add(experience);
        }
        else
        {
            int oldest = (int)(remembered % memory);
            replay[oldest] = experience;
        }

        remembered++;
    }

    /// <summary>
    /// Lines 2 to 5: one step on a random batch. The target network catches up every <paramref name="targetInterval"/>
    /// steps.
    /// </summary>
    public void Train(int batchSize, double rate, int targetInterval)
    {
        if (replay.Count == 0)
        {
            return;
        }

        if (steps % targetInterval == 0)
        {
            online.Weights.CopyTo(target.Weights, 0);
        }

        steps++;
        Experience[] batch = random.GetItems<Experience>(CollectionsMarshal.AsSpan(replay), batchSize);
        float[] targets = Targets(batch);
        ReadOnlySpan<float> estimates = online.Forward(Gather(batch, experience => experience.Chosen));

        // The slope of the mean loss in each estimate is its clipped Bellman error, over the size of the batch.
        Span<float> slopes = stackalloc float[batchSize];
        TensorPrimitives.Subtract(estimates, targets, slopes);
        TensorPrimitives.Clamp(slopes, -MostError, MostError, slopes);
        TensorPrimitives.Divide(slopes, batchSize, slopes);
        online.Backward(slopes, gradient);
        optimiser.Step(online.Weights, gradient, rate);
    }

    /// <summary>
    /// Line 3: what each choice turned out to be worth. The online network picks the next option, and the target
    /// network values it.
    /// </summary>
    internal float[] Targets(Experience[] batch)
    {
        ReadOnlySpan<float> nextValues = target.Forward(BestNextOptions(batch));
        float[] targets = new float[batch.Length];
        for (int i = 0; i < batch.Length; i++)
        {
            float future = batch[i].HasNext ? batch[i].Discount * nextValues[i] : 0;
            targets[i] = batch[i].Reward + future;
        }

        return targets;
    }

    /// <summary>A row of features for each experience. It is all zeros where no choice followed.</summary>
    private float[] BestNextOptions(Experience[] batch)
    {
        int width = online.Inputs;
        ReadOnlySpan<float> allValues = ValueNextOptions(batch);
        float[] picked = new float[batch.Length * width];
        int firstOption = 0;
        for (int i = 0; i < batch.Length; i++)
        {
            if (batch[i].HasNext)
            {
                int options = batch[i].Next.Length / width;
                int best = Reductions.IndexOfMax(allValues.Slice(firstOption, options));
                batch[i].Next.AsSpan(best * width, width).CopyTo(picked.AsSpan(i * width));
                firstOption += options;
            }
        }

        return picked;
    }

    /// <summary>The online network's value of every next option of every experience, end to end.</summary>
    private Span<float> ValueNextOptions(Experience[] batch)
    {
        ReadOnlySpan<float> options = Gather(batch, experience => experience.Next);
        int count = options.Length / online.Inputs;
        if (values.Length < count)
        {
            values = new float[count];
        }

        Span<float> outputs = values.AsSpan(0, count);
        online.Evaluate(options, outputs);
        return outputs;
    }

    /// <summary>Some features of each experience, end to end. The next call overwrites them.</summary>
    private Span<float> Gather(Experience[] batch, Func<Experience, float[]> features)
    {
        rows.Clear();
        foreach (Experience experience in batch)
        {
            rows.AddRange(features(experience));
        }

        return CollectionsMarshal.AsSpan(rows);
    }
}

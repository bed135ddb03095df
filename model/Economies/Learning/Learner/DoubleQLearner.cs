using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>What followed one choice.</summary>
/// <param name="Chosen">The features of the option taken.</param>
/// <param name="Reward">The discounted reward until the next choice.</param>
/// <param name="Discount">The discount on that choice's value.</param>
/// <param name="Next">The features of each of its options in turn; empty if there was none.</param>
internal readonly record struct Experience(float[] Chosen, float Reward, float Discount, float[] Next);

/// <summary>
/// Double deep Q-learning (van Hasselt, Guez and Silver 2016), with a replay buffer and a target network. The network
/// values one option at a time, from features of the state and the option together, so options can come in any number
/// and order.
/// </summary>
internal sealed class DoubleQLearner(Network online, Network target, int memory, Random random)
{
    private readonly List<Experience> replay = [];
    private readonly Adam optimiser = new(online.Weights.Length);
    private readonly float[] gradient = new float[online.Weights.Length];
    private readonly List<float> rows = [];
    private float[] values = [];
    private long seen;
    private long steps;

    public Network Network => online;

    /// <summary>Once the buffer is full, the oldest gives way.</summary>
    public void Remember(Experience experience)
    {
        if (replay.Count < memory)
        {
            replay.Add(experience);
        }
        else
        {
            replay[(int)(seen % memory)] = experience;
        }

        seen++;
    }

    /// <summary>
    /// One step on a random batch, under Huber's loss. The target network catches up every
    /// <paramref name="targetInterval"/> steps.
    /// </summary>
    public void Train(int batchSize, double rate, int targetInterval)
    {
        if (replay.Count == 0)
        {
            return;
        }

        if (steps++ % targetInterval == 0)
        {
            online.Weights.CopyTo(target.Weights, 0);
        }

        Experience[] batch = random.GetItems<Experience>(CollectionsMarshal.AsSpan(replay), batchSize);
        float[] errors = Targets(batch);
        TensorPrimitives.Subtract(online.Forward(Gather(batch, experience => experience.Chosen)), errors, errors);
        TensorPrimitives.Clamp(errors, -1, 1, errors);
        TensorPrimitives.Divide(errors, batchSize, errors);
        online.Backward(errors, gradient);
        optimiser.Step(online.Weights, gradient, rate);
    }

    /// <summary>The online network picks the next option, and the target network values it.</summary>
    internal float[] Targets(Experience[] batch)
    {
        ReadOnlySpan<float> options = Gather(batch, experience => experience.Next);
        values = values.Length < options.Length / online.Inputs ? new float[options.Length / online.Inputs] : values;
        online.Evaluate(options, values.AsSpan(0, options.Length / online.Inputs));

        float[] picked = new float[batch.Length * online.Inputs];
        for (int i = 0, first = 0; i < batch.Length; first += batch[i++].Next.Length / online.Inputs)
        {
            if (batch[i].Next.Length > 0)
            {
                int best = Reductions.IndexOfMax(values.AsSpan(first, batch[i].Next.Length / online.Inputs));
                batch[i].Next.AsSpan(best * online.Inputs, online.Inputs).CopyTo(picked.AsSpan(i * online.Inputs));
            }
        }

        float[] targets = target.Forward(picked).ToArray();
        for (int i = 0; i < batch.Length; i++)
        {
            targets[i] = batch[i].Reward + (batch[i].Next.Length > 0 ? batch[i].Discount * targets[i] : 0);
        }

        return targets;
    }

    private Span<float> Gather(Experience[] batch, Func<Experience, float[]> features)
    {
        rows.Clear();
        Array.ForEach(batch, experience => rows.AddRange(features(experience)));
        return CollectionsMarshal.AsSpan(rows);
    }
}

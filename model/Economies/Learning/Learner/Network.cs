using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// A feed-forward network (section "Approximator"). Its shape is ours: two hidden layers of rectifiers, and one output.
/// A batch is held unit by unit, each with a value for every row, so that all the work is in long vector operations.
/// </summary>
internal sealed class Network
{
    /// <summary>The largest batch that one pass takes.</summary>
    public const int MostRows = 512;

    private const int InputLayer = 0;
    private const int FirstHiddenLayer = 1;
    private const int OutputLayer = 3;

    // The output's first weights are this much smaller than the rest, so that it starts near zero.
    private const double OutputScale = 0.1;

    // By layer: its units, their values in the last batch, and the slope of the loss in each of those values.
    private readonly int[] widths;
    private readonly float[][] activations;
    private readonly float[][] slopes;

    // In the last batch.
    private int rows;

    public Network(int inputs, int hidden)
    {
        widths = [inputs, hidden, hidden, 1];
        Weights = new float[WeightCount(inputs, hidden)];
        activations = Array.ConvertAll(widths, width => new float[width * MostRows]);
        slopes = Array.ConvertAll(widths, width => new float[width * MostRows]);
    }

    /// <summary>Layer by layer and unit by unit: its bias, then a weight for each unit of the layer before.</summary>
    public float[] Weights { get; }

    public int Inputs => widths[InputLayer];

    /// <summary>The length of <see cref="Weights"/>, biases included.</summary>
    public static int WeightCount(int inputs, int hidden) =>
        WeightsBetween(inputs, hidden) + WeightsBetween(hidden, hidden) + WeightsBetween(hidden, 1);

    /// <summary>He's initialisation: no biases, and normal weights whose variance is 2 over a unit's inputs.</summary>
    public void Randomise(Random random)
    {
        for (int layer = FirstHiddenLayer; layer <= OutputLayer; layer++)
        {
            double scale = layer == OutputLayer ? OutputScale : 1;
            double deviation = Math.Sqrt(2.0 / widths[layer - 1]) * scale;
            for (int unit = 0; unit < widths[layer]; unit++)
            {
                int bias = BiasIndex(layer, unit);
                Weights[bias] = 0;
                foreach (ref float weight in Weights.AsSpan(bias + 1, widths[layer - 1]))
                {
                    weight = (float)Normal.Sample(random, mean: 0, deviation);
                }
            }
        }
    }

    /// <summary>One output for each row of inputs, of which there may be any number.</summary>
    public void Evaluate(ReadOnlySpan<float> inputs, Span<float> outputs)
    {
        for (int firstRow = 0; firstRow < outputs.Length; firstRow += MostRows)
        {
            int batchRows = Math.Min(MostRows, outputs.Length - firstRow);
            ReadOnlySpan<float> batch = inputs.Slice(firstRow * Inputs, batchRows * Inputs);
            Forward(batch).CopyTo(outputs[firstRow..]);
        }
    }

    /// <summary>
    /// One output for each of at most <see cref="MostRows"/> rows, which <see cref="Backward"/> then refers to. The
    /// next pass overwrites them.
    /// </summary>
    public ReadOnlySpan<float> Forward(ReadOnlySpan<float> inputs)
    {
        Load(inputs);
        for (int layer = FirstHiddenLayer; layer <= OutputLayer; layer++)
        {
            Activate(layer);
        }

        return Activations(OutputLayer, unit: 0);
    }

    /// <summary>Turns the slope of a loss in each of the last outputs into its gradient in the weights.</summary>
    public void Backward(ReadOnlySpan<float> outputSlopes, Span<float> gradient)
    {
        outputSlopes.CopyTo(slopes[OutputLayer]);
        for (int layer = OutputLayer; layer >= FirstHiddenLayer; layer--)
        {
            TakeGradient(layer, gradient);
            if (layer > FirstHiddenLayer)
            {
                PassSlopesBack(layer);
            }
        }
    }

    private static int WeightsBetween(int earlierUnits, int laterUnits) => laterUnits * (earlierUnits + 1);

    /// <summary>Turns rows of inputs into the input layer's units.</summary>
    private void Load(ReadOnlySpan<float> inputs)
    {
        int width = Inputs;
        rows = inputs.Length / width;
        for (int input = 0; input < width; input++)
        {
            Span<float> unit = Activations(InputLayer, input);
            int source = input;
            for (int row = 0; row < unit.Length; row++)
            {
                unit[row] = inputs[source];
                source += width;
            }
        }
    }

    private void Activate(int layer)
    {
        for (int to = 0; to < widths[layer]; to++)
        {
            int bias = BiasIndex(layer, to);
            ReadOnlySpan<float> weights = Weights.AsSpan(bias + 1, widths[layer - 1]);
            Span<float> sum = Activations(layer, to);
            sum.Fill(Weights[bias]);
            for (int from = 0; from < weights.Length; from++)
            {
                TensorPrimitives.MultiplyAdd(Activations(layer - 1, from), weights[from], sum, sum);
            }

            if (layer < OutputLayer)
            {
                TensorPrimitives.MaxNumber(sum, 0, sum);
            }
        }
    }

    /// <summary>Fills in the part of the gradient that is for one layer's biases and weights.</summary>
    private void TakeGradient(int layer, Span<float> gradient)
    {
        for (int to = 0; to < widths[layer]; to++)
        {
            int bias = BiasIndex(layer, to);
            Span<float> ofWeights = gradient.Slice(bias + 1, widths[layer - 1]);
            Span<float> slope = Slopes(layer, to);
            gradient[bias] = Reductions.Sum(slope);
            for (int from = 0; from < ofWeights.Length; from++)
            {
                ofWeights[from] = Reductions.Dot(slope, Activations(layer - 1, from));
            }
        }
    }

    /// <summary>From one layer's slopes, works out those of the hidden layer before it.</summary>
    private void PassSlopesBack(int layer)
    {
        Span<float> allEarlier = slopes[layer - 1].AsSpan(0, widths[layer - 1] * rows);
        allEarlier.Clear();
        for (int to = 0; to < widths[layer]; to++)
        {
            ReadOnlySpan<float> weights = Weights.AsSpan(BiasIndex(layer, to) + 1, widths[layer - 1]);
            Span<float> slope = Slopes(layer, to);
            for (int from = 0; from < weights.Length; from++)
            {
                Span<float> earlier = Slopes(layer - 1, from);
                TensorPrimitives.MultiplyAdd(slope, weights[from], earlier, earlier);
            }
        }

        // A rectifier that was off passes nothing back.
        float[] rectified = activations[layer - 1];
        for (int i = 0; i < allEarlier.Length; i++)
        {
            allEarlier[i] *= Math.Sign(rectified[i]);
        }
    }

    /// <summary>Where a unit's bias is in <see cref="Weights"/>. Its weights follow it.</summary>
    private int BiasIndex(int layer, int unit)
    {
        int index = WeightsBetween(widths[layer - 1], laterUnits: unit);
        for (int earlier = FirstHiddenLayer; earlier < layer; earlier++)
        {
            index += WeightsBetween(widths[earlier - 1], widths[earlier]);
        }

        return index;
    }

    private Span<float> Activations(int layer, int unit) => activations[layer].AsSpan(unit * rows, rows);

    private Span<float> Slopes(int layer, int unit) => slopes[layer].AsSpan(unit * rows, rows);
}

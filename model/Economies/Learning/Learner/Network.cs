using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// A feed-forward network with two hidden layers of rectifiers and one output. A batch is held unit by unit, each with
/// a value for every row, so that all the work is in long vector operations.
/// </summary>
internal sealed class Network
{
    public const int MostRows = 512;

    private readonly int[] widths;
    private readonly float[][] activations;
    private readonly float[][] slopes;
    private int rows;

    public Network(int inputs, int hidden)
    {
        widths = [inputs, hidden, hidden, 1];
        Weights = new float[WeightCount(inputs, hidden)];
        (activations, slopes) = (
            Array.ConvertAll(widths, width => new float[width * MostRows]),
            Array.ConvertAll(widths, width => new float[width * MostRows])
        );
    }

    /// <summary>Layer by layer and unit by unit: its bias, then a weight for each unit of the layer before.</summary>
    public float[] Weights { get; }

    public int Inputs => widths[0];

    public static int WeightCount(int inputs, int hidden) =>
        (hidden * (inputs + 1)) + (hidden * (hidden + 1)) + hidden + 1;

    /// <summary>He's initialisation. The output starts near zero.</summary>
    public void Randomise(Random random)
    {
        for (int layer = 1, at = 0; layer < widths.Length; layer++)
        {
            double deviation = Math.Sqrt(2.0 / widths[layer - 1]) * (layer == widths.Length - 1 ? 0.1 : 1);
            for (int i = 0; i < widths[layer] * (widths[layer - 1] + 1); i++)
            {
                Weights[at++] = i % (widths[layer - 1] + 1) == 0 ? 0 : (float)Normal.Sample(random, 0, deviation);
            }
        }
    }

    /// <summary>One output for each row of inputs, of which there may be any number.</summary>
    public void Evaluate(ReadOnlySpan<float> inputs, Span<float> outputs)
    {
        for (int start = 0; start < outputs.Length; start += MostRows)
        {
            Forward(inputs.Slice(start * Inputs, Math.Min(MostRows, outputs.Length - start) * Inputs))
                .CopyTo(outputs[start..]);
        }
    }

    /// <summary>
    /// The same for at most <see cref="MostRows"/> rows, which <see cref="Backward"/> then refers to.
    /// </summary>
    public ReadOnlySpan<float> Forward(ReadOnlySpan<float> inputs)
    {
        rows = inputs.Length / Inputs;
        for (int input = 0; input < Inputs; input++)
        {
            Span<float> unit = Unit(activations, 0, input);
            for (int row = 0, at = input; row < unit.Length; row++, at += Inputs)
            {
                unit[row] = inputs[at];
            }
        }

        for (int layer = 1, at = 0; layer < widths.Length; layer++)
        {
            for (int to = 0; to < widths[layer]; to++)
            {
                Span<float> sum = Unit(activations, layer, to);
                sum.Fill(Weights[at++]);
                for (int from = 0; from < widths[layer - 1]; from++)
                {
                    TensorPrimitives.MultiplyAdd(Unit(activations, layer - 1, from), Weights[at++], sum, sum);
                }

                if (layer < widths.Length - 1)
                {
                    TensorPrimitives.MaxNumber(sum, 0, sum);
                }
            }
        }

        return Unit(activations, widths.Length - 1, 0);
    }

    /// <summary>Turns the slope of a loss in each of the last outputs into its gradient in the weights.</summary>
    public void Backward(ReadOnlySpan<float> outputSlopes, Span<float> gradient)
    {
        outputSlopes.CopyTo(slopes[^1]);
        for (int layer = widths.Length - 1, end = Weights.Length; layer > 0; layer--)
        {
            int at = end -= widths[layer] * (widths[layer - 1] + 1);
            Span<float> earlier = slopes[layer - 1].AsSpan(0, widths[layer - 1] * rows);
            earlier.Clear();
            for (int to = 0; to < widths[layer]; to++)
            {
                Span<float> slope = Unit(slopes, layer, to);
                gradient[at++] = Reductions.Sum(slope);
                for (int from = 0; from < widths[layer - 1]; from++, at++)
                {
                    gradient[at] = Reductions.Dot(slope, Unit(activations, layer - 1, from));
                    if (layer > 1)
                    {
                        TensorPrimitives.MultiplyAdd(
                            slope,
                            Weights[at],
                            Unit(slopes, layer - 1, from),
                            Unit(slopes, layer - 1, from)
                        );
                    }
                }
            }

            // A rectifier that was off passes nothing back.
            for (int i = 0; i < earlier.Length && layer > 1; i++)
            {
                earlier[i] *= Math.Sign(activations[layer - 1][i]);
            }
        }
    }

    private Span<float> Unit(float[][] layers, int layer, int unit) => layers[layer].AsSpan(unit * rows, rows);
}

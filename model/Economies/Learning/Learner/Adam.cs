namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// Gradient descent with the moment estimates of Kingma and Ba (2015), at their default decay rates. The description
/// has plain gradient descent; this is ours.
/// </summary>
/// <param name="size">The number of weights.</param>
internal sealed class Adam(int size)
{
    private const float MeanDecay = 0.9f;
    private const float SquareDecay = 0.999f;
    private const float Epsilon = 1e-8f;

    // Keeps the moments of a weight that has no gradient from decaying into subnormal numbers, which are very slow.
    private const float Negligible = 1e-15f;

    // For each weight, the running means of its slope and of that slope's square.
    private readonly float[] means = new float[size];
    private readonly float[] squares = new float[size];
    private int steps;

    public void Step(Span<float> weights, ReadOnlySpan<float> gradient, double rate)
    {
        steps++;

        // The running means start at zero, and so fall short by these factors.
        double meanBias = 1 - Math.Pow(MeanDecay, steps);
        double squareBias = 1 - Math.Pow(SquareDecay, steps);
        float step = (float)(rate * Math.Sqrt(squareBias) / meanBias);
        for (int i = 0; i < weights.Length; i++)
        {
            float slope = gradient[i] + Negligible;
            means[i] = (MeanDecay * means[i]) + ((1 - MeanDecay) * slope);
            squares[i] = (SquareDecay * squares[i]) + ((1 - SquareDecay) * slope * slope);
            weights[i] -= step * means[i] / (MathF.Sqrt(squares[i]) + Epsilon);
        }
    }
}

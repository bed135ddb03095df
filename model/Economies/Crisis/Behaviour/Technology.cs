namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>How a sector turns labour and goods into output, with constant returns to scale.</summary>
internal interface ITechnology
{
    /// <summary>The cheapest way to make one unit: returns the labour, and writes each good's quantity to <paramref name="inputs"/>.</summary>
    double PlanUnit(double wage, ReadOnlySpan<double> prices, Span<double> inputs);

    double Output(double labour, ReadOnlySpan<double> inputs);
}

/// <summary>Y = (Z·L)^α · Π g_j^((1−α)·w_j), with weights that sum to one (manual, 4.4.3.2).</summary>
internal sealed class CobbDouglas(double productivity, double labourShare, double[] weights) : ITechnology
{
    public double PlanUnit(double wage, ReadOnlySpan<double> prices, Span<double> inputs)
    {
        // Cost shares equal the exponents, so g_j = k·L·w_j/p_j with k = wage·(1−α)/α. Output is then linear in L.
        double k = wage * (1 - labourShare) / labourShare;
        for (int j = 0; j < weights.Length; j++)
        {
            inputs[j] = k * weights[j] / prices[j];
        }

        double labour = 1 / Output(1, inputs);
        foreach (ref double input in inputs)
        {
            input *= labour;
        }

        return labour;
    }

    public double Output(double labour, ReadOnlySpan<double> inputs)
    {
        double log = labourShare * Math.Log(productivity * labour);
        for (int j = 0; j < weights.Length; j++)
        {
            double exponent = (1 - labourShare) * weights[j];
            log += exponent > 0 ? exponent * Math.Log(inputs[j]) : 0;
        }

        return Math.Exp(log);
    }
}

/// <summary>Y = Z·L, for a sector that buys no inputs (manual, 4.4.3.1).</summary>
internal sealed class LabourOnly(double productivity) : ITechnology
{
    public double PlanUnit(double wage, ReadOnlySpan<double> prices, Span<double> inputs)
    {
        inputs.Clear();
        return 1 / productivity;
    }

    public double Output(double labour, ReadOnlySpan<double> inputs) => productivity * labour;
}

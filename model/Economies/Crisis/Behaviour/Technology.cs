namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>How a firm turns labour and goods into output (manual, 4.4.3). Weights sum to one.</summary>
internal interface ITechnology
{
    /// <summary>
    /// The cheapest way to make some output: returns the labour, and writes each good's quantity to
    /// <paramref name="inputs"/>.
    /// </summary>
    double Plan(double output, double wage, ReadOnlySpan<double> prices, Span<double> inputs);

    double Output(double labour, ReadOnlySpan<double> inputs);
}

/// <summary>Y = (Z·L)^α · Π g_j^((1−α)·w_j).</summary>
internal sealed class CobbDouglas(double productivity, double labourShare, double[] weights) : ITechnology
{
    public double Plan(double output, double wage, ReadOnlySpan<double> prices, Span<double> inputs)
    {
        // Cost shares equal the exponents, so g_j = k·L·w_j/p_j with k = wage·(1−α)/α. Output is then linear in L.
        double k = wage * (1 - labourShare) / labourShare;
        for (int j = 0; j < weights.Length; j++)
        {
            inputs[j] = k * weights[j] / prices[j];
        }

        double labour = output / Output(1, inputs);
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

/// <summary>Y = Z·min(αL, (1−α)·w_j·g_j), over the goods whose factor is not zero.</summary>
internal sealed class Leontief(double productivity, double labourShare, double[] weights) : ITechnology
{
    /// <summary>
    /// 4.4.3.3.1, solved exactly: a unit of output takes <paramref name="unitLabour"/>, and
    /// <paramref name="unitInputs"/> of all goods together.
    /// </summary>
    public static Leontief Tuned(double unitLabour, double unitInputs, double[] weights, double shift)
    {
        double ofLabour = 1 / unitLabour;
        double ofGoods = weights.Where(weight => weight > 0).Sum(weight => 1 / weight) / unitInputs;
        return new Leontief(shift * (ofLabour + ofGoods), ofLabour / (ofLabour + ofGoods), weights);
    }

    public double Plan(double output, double wage, ReadOnlySpan<double> prices, Span<double> inputs)
    {
        for (int j = 0; j < weights.Length; j++)
        {
            inputs[j] = Factor(j) > 0 ? output / Factor(j) : 0;
        }

        return output / (productivity * labourShare);
    }

    public double Output(double labour, ReadOnlySpan<double> inputs)
    {
        double output = productivity * labourShare * labour;
        for (int j = 0; j < weights.Length; j++)
        {
            output = Factor(j) > 0 ? Math.Min(output, Factor(j) * inputs[j]) : output;
        }

        return output;
    }

    private double Factor(int good) => productivity * (1 - labourShare) * weights[good];
}

/// <summary>Y = Z·L^α.</summary>
internal sealed class LabourOnly(double productivity, double exponent) : ITechnology
{
    public double Plan(double output, double wage, ReadOnlySpan<double> prices, Span<double> inputs)
    {
        inputs.Clear();
        return Math.Pow(output / productivity, 1 / exponent);
    }

    public double Output(double labour, ReadOnlySpan<double> inputs) => productivity * Math.Pow(labour, exponent);
}

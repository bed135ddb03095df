namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// How a firm turns labour L and goods g into output Y (4.4.3). Z is productivity, α the exponent or share of labour,
/// and w the goods' weights, which sum to one. Spans are by sector.
/// </summary>
internal interface ITechnology
{
    /// <summary>
    /// The cheapest way to make some output: returns the labour, and writes each good's quantity to
    /// <paramref name="inputs"/>.
    /// </summary>
    double Plan(double output, double wage, ReadOnlySpan<double> prices, Span<double> inputs);

    double Output(double labour, ReadOnlySpan<double> inputs);
}

/// <summary>Y = (Z·L)^α · Π g_j^((1 − α)·w_j), of 4.4.3.2.</summary>
internal sealed class CobbDouglas(double productivity, double labourShare, double[] weights) : ITechnology
{
    public double Plan(double output, double wage, ReadOnlySpan<double> prices, Span<double> inputs)
    {
        // Cost shares equal the exponents, which fixes the goods that go with one unit of labour.
        double spendingOnGoods = wage * (1 - labourShare) / labourShare;
        for (int good = 0; good < weights.Length; good++)
        {
            inputs[good] = spendingOnGoods * weights[good] / prices[good];
        }

        // Returns to scale are constant, so that bundle is scaled to the output.
        double labour = output / Output(labour: 1, inputs);
        foreach (ref double input in inputs)
        {
            input *= labour;
        }

        return labour;
    }

    public double Output(double labour, ReadOnlySpan<double> inputs)
    {
        double logOutput = labourShare * Math.Log(productivity * labour);
        for (int good = 0; good < weights.Length; good++)
        {
            double exponent = (1 - labourShare) * weights[good];
            if (exponent > 0)
            {
                logOutput += exponent * Math.Log(inputs[good]);
            }
        }

        return Math.Exp(logOutput);
    }
}

/// <summary>Y = Z·min(α·L, (1 − α)·w_j·g_j), of 4.4.3.3. We leave out the goods whose factor is zero.</summary>
internal sealed class Leontief(double productivity, double labourShare, double[] weights) : ITechnology
{
    /// <summary>The technology that meets the two targets of 4.4.3.3.1, which we solve exactly.</summary>
    /// <param name="unitLabour">The labour that a unit of output takes.</param>
    /// <param name="unitInputs">The goods that it takes, of all kinds together.</param>
    /// <param name="weights">Each good's weight.</param>
    /// <param name="shift">What productivity is then multiplied by.</param>
    public static Leontief Tuned(double unitLabour, double unitInputs, double[] weights, double shift)
    {
        // These are Z·α and Z·(1 − α).
        double labourFactor = 1 / unitLabour;
        double goodsFactor = weights.Where(weight => weight > 0).Sum(weight => 1 / weight) / unitInputs;
        double tunedProductivity = labourFactor + goodsFactor;
        return new Leontief(shift * tunedProductivity, labourFactor / tunedProductivity, weights);
    }

    public double Plan(double output, double wage, ReadOnlySpan<double> prices, Span<double> inputs)
    {
        for (int good = 0; good < weights.Length; good++)
        {
            double factor = FactorOf(good);
            inputs[good] = factor > 0 ? output / factor : 0;
        }

        return output / (productivity * labourShare);
    }

    public double Output(double labour, ReadOnlySpan<double> inputs)
    {
        double output = productivity * labourShare * labour;
        for (int good = 0; good < weights.Length; good++)
        {
            double factor = FactorOf(good);
            if (factor > 0)
            {
                output = Math.Min(output, factor * inputs[good]);
            }
        }

        return output;
    }

    /// <summary>The output that one unit of a good is enough for.</summary>
    private double FactorOf(int good) => productivity * (1 - labourShare) * weights[good];
}

/// <summary>Y = Z·L^α, of 4.4.3.1.</summary>
internal sealed class LabourOnly(double productivity, double exponent) : ITechnology
{
    public double Plan(double output, double wage, ReadOnlySpan<double> prices, Span<double> inputs)
    {
        inputs.Clear();
        return Math.Pow(output / productivity, 1 / exponent);
    }

    public double Output(double labour, ReadOnlySpan<double> inputs) => productivity * Math.Pow(labour, exponent);
}

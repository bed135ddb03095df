using System.Globalization;

namespace Crisis.Sfc.Scenarios;

/// <summary>The power of a thousand in which some amounts read best.</summary>
internal sealed class MoneyUnit(IEnumerable<decimal> amounts, Currency currency)
{
    private const int DigitsPerPower = 3;

    /// <summary>A unit is used only if the largest amount is at least so many of it.</summary>
    private const double FewestUnits = 10;

    private static readonly string[] Names = ["", " thousand", " million", " billion", " trillion", " quadrillion"];

    private readonly int power = PowerFor(amounts);

    /// <summary>An amount in this unit, to one decimal; empty for zero.</summary>
    public string Show(decimal amount)
    {
        if (amount == 0)
        {
            return "";
        }

        decimal units = amount / (decimal)Math.Pow(1000, power);
        return units.ToString("N1", CultureInfo.InvariantCulture);
    }

    public override string ToString() => currency.Code + Names[power];

    private static int PowerFor(IEnumerable<decimal> amounts)
    {
        double largest = (double)amounts.Select(Math.Abs).Append(1).Max();
        int power = (int)(Math.Log10(largest / FewestUnits) / DigitsPerPower);
        return Math.Clamp(power, 0, Names.Length - 1);
    }
}

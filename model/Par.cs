namespace Crisis.Sfc.Model;

internal static class Par
{
    /// <summary>What an amount buys at <see cref="Price.Par"/>: a minor unit for a minor unit.</summary>
    public static Quantity AtPar(Amount amount) => new(amount.MinorUnits);
}

using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>Which goods each sector uses (manual, 4.8.8).</summary>
internal static class InputNetwork
{
    /// <summary>A buyer's weights, which sum to one; none at all if it buys nothing.</summary>
    public static double[] Weights(ParameterValues parameters, int buyer, int sectors, Random random)
    {
        double[,]? table = parameters[P.Firms.IoTable];
        int Stage(int sector) => sector * Math.Min(parameters[P.Firms.ChainLength], sectors) / sectors;
        double Purchase(int supplier) =>
            table?[supplier, buyer]
            ?? parameters[P.Firms.Network] switch
            {
                "random" => random.NextDouble(),
                "diagonal" => supplier == buyer ? 1 : 0,
                "self-biasing" => parameters[supplier == buyer ? P.Firms.SelfBias : P.Firms.OtherBias],
                "chain" => (Stage(buyer) == 0 ? supplier == buyer : Stage(supplier) == Stage(buyer) - 1) ? 1 : 0,
                _ => 1,
            };

        double[] purchases = [.. Enumerable.Range(0, sectors).Select(Purchase)];
        double total = purchases.Sum();
        return total > 0 ? Array.ConvertAll(purchases, purchase => purchase / total) : [];
    }
}

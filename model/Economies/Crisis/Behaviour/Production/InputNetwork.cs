using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>Which goods each sector uses (4.10).</summary>
internal static class InputNetwork
{
    /// <summary>A buyer's weights, which sum to one; none at all if it buys nothing.</summary>
    public static double[] Weights(ParameterValues parameters, int buyer, int sectors, Random random)
    {
        // A table of the user's (4.10.6) has a column for each buyer.
        double[,]? table = parameters[P.Firms.IoTable];
        double[] purchases = new double[sectors];
        for (int supplier = 0; supplier < sectors; supplier++)
        {
            purchases[supplier] = table?[supplier, buyer] ?? Generated(parameters, supplier, buyer, sectors, random);
        }

        double total = purchases.Sum();
        return total > 0 ? Array.ConvertAll(purchases, purchase => purchase / total) : [];
    }

    /// <summary>One cell of the matrices of 4.10.1 to 4.10.5, before it is scaled.</summary>
    private static double Generated(ParameterValues parameters, int supplier, int buyer, int sectors, Random random)
    {
        bool isOwnGood = supplier == buyer;
        return parameters[P.Firms.Network] switch
        {
            "random" => random.NextDouble(),
            "diagonal" => isOwnGood ? 1 : 0,
            "self-biasing" => isOwnGood ? parameters[P.Firms.SelfBias] : parameters[P.Firms.OtherBias],
            "chain" => SuppliesInChain(supplier, buyer, sectors, parameters[P.Firms.ChainLength]) ? 1 : 0,
            _ => 1,
        };
    }

    /// <summary>
    /// A sector of the first stage uses its own good, and any other the goods of the stage before its own (4.10.5).
    /// </summary>
    private static bool SuppliesInChain(int supplier, int buyer, int sectors, int chainLength)
    {
        int stages = Math.Min(chainLength, sectors);
        int buyersStage = buyer * stages / sectors;
        int suppliersStage = supplier * stages / sectors;
        return buyersStage == 0 ? supplier == buyer : suppliersStage == buyersStage - 1;
    }
}

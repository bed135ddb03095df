namespace Crisis.Sfc.Invariants;

/// <summary>
/// The tick's GDP from its entries, in minor units and as the national accounts define it: at market prices, with
/// product taxes in and holding gains out.
/// </summary>
internal readonly struct GdpMeasures(Inspection tick)
{
    private static readonly Flow[] FinalSales = [Flow.Consumption, Flow.PublicPurchases, Flow.Investment];
    private static readonly Flow[] StockChanges =
    [
        Flow.Output,
        Flow.StockBought,
        Flow.CostOfSales,
        Flow.StockUsed,
        Flow.Spoilage,
    ];

    /// <summary>Tax on products that final buyers pay on top of the price, rather than the seller out of it.</summary>
    private Int128 BuyersTax => PaidBy(Roles.Any & ~Roles.Producer, Flow.ProductTax);

    /// <summary>Public wages, final sales with the tax on them, and the change in inventories.</summary>
    public Int128 Expenditure()
    {
        Int128 total = PaidBy(Roles.Government, Flow.Wages) + BuyersTax;
        foreach (Flow sale in FinalSales)
        {
            total += Of(sale).TotalPaid;
        }

        // Of producers only: a household's durables counted as consumption when it bought them.
        foreach (Flow change in StockChanges)
        {
            total += ReceivedBy(Roles.Producer, change) - PaidBy(Roles.Producer, change);
        }

        return total;
    }

    /// <summary>By agent. A government's is its wage bill.</summary>
    public SparseSums ValueAdded()
    {
        SparseSums sums = tick.NewSums();
        Add(sums, Of(Flow.Wages).Paid, Roles.Government);
        foreach (Flow sale in FinalSales)
        {
            Add(sums, Of(sale).Received, Roles.Producer);
        }

        AddProducersNet(sums, Flow.Inputs);
        foreach (Flow change in StockChanges)
        {
            AddProducersNet(sums, change);
        }

        return sums;
    }

    public Int128 Production(Int128 valueAdded) => valueAdded + BuyersTax;

    /// <summary>Wages, taxes on products and gross operating surplus.</summary>
    public Int128 Income(Int128 valueAdded)
    {
        Int128 surplus = valueAdded - Of(Flow.Wages).TotalPaid - PaidBy(Roles.Producer, Flow.ProductTax);
        return Of(Flow.Wages).TotalReceived + Of(Flow.ProductTax).TotalReceived + surplus;
    }

    private FlowSums Of(Flow flow) => tick.Journal.Of(flow);

    private Int128 PaidBy(Roles roles, Flow flow) => Total(Of(flow).PaidBySector, roles);

    private Int128 ReceivedBy(Roles roles, Flow flow) => Total(Of(flow).ReceivedBySector, roles);

    private Int128 Total(SparseSums bySector, Roles roles)
    {
        Int128 total = 0;
        foreach (int sector in bySector.Keys)
        {
            total += tick.SectorIs(sector, roles) ? bySector[sector] : 0;
        }

        return total;
    }

    private void AddProducersNet(SparseSums sums, Flow flow)
    {
        Add(sums, Of(flow).Received, Roles.Producer);
        Add(sums, Of(flow).Paid, Roles.Producer, isCost: true);
    }

    private void Add(SparseSums sums, SparseSums byAgent, Roles roles, bool isCost = false)
    {
        foreach (int agent in byAgent.Keys)
        {
            if (tick.Agents[agent].Is(roles))
            {
                sums.Add(agent, isCost ? -byAgent[agent] : byAgent[agent]);
            }
        }
    }
}

namespace Crisis.Sfc.Invariants;

/// <summary>
/// Sums the legs whose class of flow matters: those on loans and commodity money, and those that revalue.
/// </summary>
internal sealed class ClassWatch(Ledger books, AccountIndex index)
{
    /// <summary>The stocks of goods that are known to have a price.</summary>
    private readonly IndexSet priced = new();

    /// <summary>The changes in loans, as the entries class them.</summary>
    public LoanMoves Loans { get; } = new();

    /// <summary>By account, the revaluations of assets that have no price.</summary>
    public SparseSums RevaluedWithoutPrice { get; } = new();

    /// <summary>By account, what changed an asset under a flow that is not for its kind.</summary>
    public SparseSums Misclassed { get; } = new();

    public bool HasRevalued { get; private set; }

    /// <summary>Commodity money that came into being after the opening, by holder.</summary>
    public SparseSums CommodityMade { get; } = new();

    /// <summary>By instrument, the opening stocks and what was made, less what was used up.</summary>
    public SparseSums CommodityNet { get; } = new();

    public void Add(ReadOnlySpan<Leg> legs)
    {
        ReadOnlySpan<AccountRow> rows = index.Rows;
        List<Flow> flows = books.Chart.Flows;
        foreach (ref readonly Leg leg in legs)
        {
            ref readonly AccountRow row = ref rows[leg.Account];
            if (row.Side != Side.Asset)
            {
                continue;
            }

            Flow flow = flows[leg.Flow];
            if (flow.Class == FlowClass.Revaluation)
            {
                AddRevaluation(leg, row.Kind);
            }
            else if (row.Kind == InstrumentKind.Loan)
            {
                Loans.Under(flow.CountsAs)?.Add(leg.Account, leg.Change);
            }
            else if (!MayMove(flow.CountsAs, row))
            {
                Misclassed.Add(leg.Account, leg.Change);
            }

            if (row.Kind == InstrumentKind.CommodityMoney)
            {
                AddCommodity(leg, row, flow.CountsAs);
            }
        }
    }

    public void StartTick()
    {
        Loans.Clear();
        RevaluedWithoutPrice.Clear();
        Misclassed.Clear();
        CommodityMade.Clear();
        CommodityNet.Clear();
        HasRevalued = false;
    }

    private static bool IsSecurity(InstrumentKind kind) =>
        kind is InstrumentKind.Bond or InstrumentKind.Share or InstrumentKind.FundUnit;

    /// <summary>
    /// A security changes by trades and resolutions. Real assets are destroyed, and claims and provisions are written
    /// off.
    /// </summary>
    private static bool MayMove(Flow flow, in AccountRow asset)
    {
        if (IsSecurity(asset.Kind))
        {
            return flow.Class == FlowClass.Financial || flow == Flow.Opening || flow == Flow.ResolutionLoss;
        }

        bool isFinancial = asset.Counterparty >= 0 || asset.Kind == InstrumentKind.Allowance;
        Flow barred = isFinancial ? Flow.Destruction : Flow.WriteOff;
        return flow != barred;
    }

    private void AddRevaluation(in Leg leg, InstrumentKind kind)
    {
        HasRevalued = true;
        if (IsSecurity(kind) || priced.Contains(leg.Account))
        {
            return;
        }

        // A good never loses its price, so each stock is looked up once.
        if (books.Directory.Accounts[leg.Account].Holding?.Asset.Price is not null)
        {
            priced.Add(leg.Account);
        }
        else
        {
            RevaluedWithoutPrice.Add(leg.Account, leg.Change);
        }
    }

    /// <summary>In a transaction between agents it only changes hands, and so must add up to nothing.</summary>
    private void AddCommodity(in Leg leg, in AccountRow row, Flow flow)
    {
        if (flow.IsInternal || !flow.IsTransaction)
        {
            long made = flow == Flow.Opening ? 0 : Math.Max(leg.Change, 0);
            CommodityNet.Add(row.Instrument, leg.Change);
            CommodityMade.Add(row.Owner, made);
        }
    }
}

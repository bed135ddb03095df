namespace Crisis.Sfc.Invariants;

/// <summary>Changes in principal by the lender's account, for the flows that R14 and R49 do not cover.</summary>
internal sealed class LoanMoves
{
    public SparseSums Lent { get; } = new();

    public SparseSums WrittenOff { get; } = new();

    public SparseSums Traded { get; } = new();

    /// <summary>The sums for lending, write-offs or sales; null for any other flow.</summary>
    public SparseSums? Under(Flow flow)
    {
        if (flow == Flow.Lending)
        {
            return Lent;
        }

        if (flow == Flow.WriteOff)
        {
            return WrittenOff;
        }

        return flow == Flow.AssetSale ? Traded : null;
    }

    public void Clear()
    {
        Lent.Clear();
        WrittenOff.Clear();
        Traded.Clear();
    }
}

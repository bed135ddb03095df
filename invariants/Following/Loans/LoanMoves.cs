namespace Crisis.Sfc.Invariants;

/// <summary>Changes in principal by the lender's account, for the flows that R14 and R49 do not cover.</summary>
internal sealed class LoanMoves
{
    public SparseSums Lent { get; } = new();

    public SparseSums WrittenOff { get; } = new();

    public SparseSums Traded { get; } = new();

    public SparseSums? Under(Flow flow) =>
        flow == Flow.Lending ? Lent
        : flow == Flow.WriteOff ? WrittenOff
        : flow == Flow.AssetSale ? Traded
        : null;

    public void Clear()
    {
        Lent.Clear();
        WrittenOff.Clear();
        Traded.Clear();
    }
}

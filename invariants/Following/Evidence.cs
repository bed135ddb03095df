namespace Crisis.Sfc.Invariants;

/// <summary>Comparisons that can only be made in mid-tick, kept until their rule runs at the close.</summary>
internal sealed class Evidence
{
    private readonly List<Difference> differences = [];

    /// <inheritdoc cref="Inspection.HasExamined"/>
    public bool HasExamined { get; set; }

    /// <summary>Sides are in minor units: of money, or of <paramref name="scale"/>.</summary>
    public void Equal(Place place, string leftLabel, Int128 left, string rightLabel, Int128 right, Scale? scale = null)
    {
        HasExamined |= left != 0;
        if (left != right && differences.Count < Verifier.ViolationsPerRule)
        {
            differences.Add(new Difference(place, leftLabel, left, rightLabel, right, scale));
        }
    }

    /// <inheritdoc cref="Inspection.EqualCounts"/>
    public void EqualCounts(Place place, string leftLabel, Int128 left, string rightLabel, Int128 right) =>
        Equal(place, leftLabel, left, rightLabel, right, Rounding.Whole);

    public void ReportTo(Inspection tick)
    {
        tick.HasExamined |= HasExamined;
        foreach (Difference found in differences)
        {
            tick.Fail(found.Place, found.LeftLabel, found.Left, found.RightLabel, found.Right, found.Scale);
        }
    }

    public void Clear()
    {
        differences.Clear();
        HasExamined = false;
    }

    private sealed record Difference(
        Place Place,
        string LeftLabel,
        Int128 Left,
        string RightLabel,
        Int128 Right,
        Scale? Scale
    );
}

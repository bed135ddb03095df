namespace Crisis.Sfc.Invariants;

/// <summary>Published GDP and declared value added, against the measures that the entries give.</summary>
internal static class GdpRules
{
    public static IEnumerable<Rule> All =>
        [
            Define("R20", "published GDP equals final expenditure", Figure.Gdp, PublishedIsExpenditure),
            Define("R41", "GDP by production, expenditure and income agree", Figure.ValueAdded, ThreeMeasuresAgree),
        ];

    private static Rule Define(string id, string title, Figure figure, Action<Inspection> check) =>
        Rule.Define(id, title, "D, J", check, Roles.Producer, Declared.Advice(figure));

    private static void PublishedIsExpenditure(Inspection tick)
    {
        DeclaredFigures.Tally published = tick.Books.Figures[Figure.Gdp];
        if (!published.IsInUse)
        {
            tick.LacksDeclaration = tick.Journal.Of(Flow.Consumption).TotalPaid != 0;
            return;
        }

        Int128 expenditure = new GdpMeasures(tick).Expenditure();
        tick.Equal(Place.Economy, "published GDP", published.Total, "final expenditure", expenditure);
    }

    private static void ThreeMeasuresAgree(Inspection tick)
    {
        var gdp = new GdpMeasures(tick);
        SparseSums valueAdded = gdp.ValueAdded();
        Declared.Match(tick, Figure.ValueAdded, "value added declared", "value added in the entries", valueAdded);
        Int128 expenditure = gdp.Expenditure();
        Int128 production = gdp.Production(valueAdded.Total);
        Int128 income = gdp.Income(valueAdded.Total);

        // All three come from the entries, so their agreement alone leaves the rule idle.
        if (production != expenditure)
        {
            tick.Fail(Place.Economy, "GDP by production", production, "GDP by expenditure", expenditure);
        }

        if (income != expenditure)
        {
            tick.Fail(Place.Economy, "GDP by income", income, "GDP by expenditure", expenditure);
        }
    }
}

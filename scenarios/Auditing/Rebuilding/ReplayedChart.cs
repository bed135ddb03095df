using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Gives one object for each name in a run folder. The chart lists only what was posted, and a term may name more: such
/// a name gets a stand-in, under which there are no entries.
/// </summary>
internal sealed class ReplayedChart(JournalChart chart)
{
    private readonly Dictionary<string, Sector> sectors = [];
    private readonly Dictionary<string, Instrument> instruments = [];

    // The rules know the standard flows by their objects.
    private readonly Dictionary<string, Flow> flows = Flow.BuiltIn.ToDictionary(flow => flow.Name);

    public Sector SectorNamed(string name) =>
        sectors.GetValueOrDefault(name)
        ?? (sectors[name] = new Sector(name, chart.Sectors.GetValueOrDefault(name, Roles.RestOfWorld)));

    public Instrument InstrumentNamed(string name) =>
        instruments.GetValueOrDefault(name) ?? (instruments[name] = NewInstrument(name));

    public Flow FlowNamed(string name) => flows.GetValueOrDefault(name) ?? (flows[name] = NewFlow(name));

    private Instrument NewInstrument(string name)
    {
        InstrumentKind kind = chart.Instruments.GetValueOrDefault(name, InstrumentKind.Claim);
        return new Instrument(name, kind, chart.Scales.GetValueOrDefault(name), chart.Rows.GetValueOrDefault(name));
    }

    private Flow NewFlow(string name)
    {
        string countsAs = chart.CountsAs.GetValueOrDefault(name, name);
        if (!flows.TryGetValue(countsAs, out Flow? plain))
        {
            // A flow that is posted only through its variants is of their class.
            string? listed = chart.CountsAs.FirstOrDefault(flow => flow.Value == countsAs).Key;
            Flow? like = listed is null ? null : chart.Flows[listed];
            plain = new Flow(countsAs, like?.Class ?? FlowClass.Current, isInternal: like?.IsInternal ?? false);
            flows.Add(countsAs, plain);
        }

        return countsAs == name ? plain : plain.Variant(name);
    }
}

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

    public Sector SectorNamed(string name) => sectors.GetValueOrDefault(name) ?? AddSector(name);

    public Instrument InstrumentNamed(string name) => instruments.GetValueOrDefault(name) ?? AddInstrument(name);

    public Flow FlowNamed(string name) => flows.GetValueOrDefault(name) ?? AddFlow(name);

    private Sector AddSector(string name)
    {
        var sector = new Sector(name, chart.Sectors.GetValueOrDefault(name, Roles.RestOfWorld));
        sectors.Add(name, sector);
        return sector;
    }

    private Instrument AddInstrument(string name)
    {
        InstrumentKind kind = chart.Instruments.GetValueOrDefault(name, InstrumentKind.Claim);
        Scale? scale = chart.Scales.GetValueOrDefault(name);
        var instrument = new Instrument(name, kind, scale, chart.Rows.GetValueOrDefault(name));
        instruments.Add(name, instrument);
        return instrument;
    }

    private Flow AddFlow(string name)
    {
        string countsAs = chart.CountsAs.GetValueOrDefault(name, name);
        Flow plain = flows.GetValueOrDefault(countsAs) ?? AddPlainFlow(countsAs);
        if (countsAs == name)
        {
            return plain;
        }

        Flow variant = plain.Variant(name);
        flows.Add(name, variant);
        return variant;
    }

    private Flow AddPlainFlow(string name)
    {
        // A flow that is posted only through its variants is of their class.
        string? listed = chart.CountsAs.FirstOrDefault(flow => flow.Value == name).Key;
        Flow? like = listed is null ? null : chart.Flows[listed];
        var plain = new Flow(name, like?.Class ?? FlowClass.Current, isInternal: like?.IsInternal ?? false);
        flows.Add(name, plain);
        return plain;
    }
}

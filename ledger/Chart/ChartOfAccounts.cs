namespace Crisis.Sfc;

/// <summary>
/// Numbers the sectors, instruments and flows that one ledger has met, and keeps their names distinct.
/// </summary>
internal sealed class ChartOfAccounts
{
    private readonly Numbering<Sector> sectors = new("sector");
    private readonly Numbering<Instrument> instruments = new("instrument");
    private readonly Numbering<Flow> flows = new("flow");

    public ChartOfAccounts()
    {
        foreach (Flow flow in Flow.BuiltIn)
        {
            flows.IndexOf(flow, flow.Name);
        }
    }

    public List<Sector> Sectors => sectors.Items;

    public List<Instrument> Instruments => instruments.Items;

    public List<Flow> Flows => flows.Items;

    public int IndexOf(Sector sector) => sectors.IndexOf(sector, sector.Name);

    public int IndexOf(Instrument instrument) => instruments.IndexOf(instrument, instrument.Name);

    public int IndexOf(Flow flow) => flow.Slot >= 0 ? flow.Slot : flows.IndexOf(flow, flow.Name);

    /// <summary>Numbers items from zero, in the order in which they are first met.</summary>
    private sealed class Numbering<T>(string noun)
        where T : class
    {
        private readonly Dictionary<T, int> indices = [];
        private readonly HashSet<string> names = [];

        public List<T> Items { get; } = [];

        public int IndexOf(T item, string name)
        {
            if (indices.TryGetValue(item, out int index))
            {
                return index;
            }

            if (!names.Add(name))
            {
                throw new ArgumentException(
                    $"This ledger already has another {noun} named '{name}'. Define it once and share the object."
                );
            }

            indices.Add(item, Items.Count);
            Items.Add(item);
            return Items.Count - 1;
        }
    }
}

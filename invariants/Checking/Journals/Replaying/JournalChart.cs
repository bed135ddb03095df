using System.Text.Json.Nodes;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// What a journal's names stand for: as a run's chart.json says, or else as far as the standard names go.
/// </summary>
internal sealed class JournalChart
{
    private JournalChart() { }

    public Dictionary<string, Roles> Sectors { get; } = [];

    public Dictionary<string, InstrumentKind> Instruments { get; } = [];

    public Dictionary<string, Scale> Scales { get; } = [];

    public Dictionary<string, Flow> Flows { get; } = [];

    /// <summary>Each instrument's row in the matrices, from a chart.json.</summary>
    public Dictionary<string, string> Rows { get; } = [];

    /// <summary>
    /// The flow that each one counts as, from a chart.json. A flow that is only posted through its variants is not
    /// itself listed.
    /// </summary>
    public Dictionary<string, string> CountsAs { get; } = [];

    /// <summary>Known only from a chart.json.</summary>
    public Currency? Currency { get; private init; }

    public static JournalChart Standard()
    {
        var chart = new JournalChart();
        foreach (Sector sector in StandardOnes<Sector>())
        {
            chart.Sectors.TryAdd(sector.Name, sector.Role);
        }

        foreach (Instrument instrument in StandardOnes<Instrument>())
        {
            chart.Instruments.TryAdd(instrument.Name, instrument.Kind);
        }

        foreach (Flow flow in StandardOnes<Flow>())
        {
            chart.Flows.TryAdd(flow.Name, flow);
        }

        return chart;
    }

    /// <summary>Whether an account, such as <c>assets:deposits</c>, holds money.</summary>
    public bool IsMoney(string account) =>
        JournalReplay.SideOf(account) == Side.Asset
        && Instruments.TryGetValue(account.Split(':', 2)[1], out InstrumentKind kind)
        && kind is InstrumentKind.Money or InstrumentKind.CommodityMoney;

    public static JournalChart Read(string path) => JsonFile.Read(path, FromJson);

    /// <summary>The instances that a type offers as its static properties.</summary>
    private static IEnumerable<T> StandardOnes<T>() =>
        typeof(T)
            .GetProperties()
            .Where(property => property.GetMethod!.IsStatic)
            .Select(property => property.GetValue(null))
            .OfType<T>();

    private static T Member<T>(JsonNode? word)
        where T : struct, Enum =>
        Enum.Parse<T>(((string)word!).Replace("-", "", StringComparison.Ordinal), ignoreCase: true);

    private static Roles RolesIn(JsonNode? list) =>
        list!.AsArray().Aggregate(Roles.None, (roles, role) => roles | Member<Roles>(role));

    private static JournalChart FromJson(JsonNode json)
    {
        JsonNode currency = json["currency"]!;
        var chart = new JournalChart { Currency = new Currency((string)currency["code"]!, (int)currency["decimals"]!) };
        foreach (JsonNode? sector in json["sectors"]!.AsArray())
        {
            chart.Sectors.Add((string)sector!["name"]!, Member<Roles>(sector["role"]));
        }

        foreach (JsonNode? instrument in json["instruments"]!.AsArray())
        {
            chart.AddInstrument(instrument!);
        }

        foreach (JsonNode? flow in json["flows"]!.AsArray())
        {
            chart.AddFlow(flow!);
        }

        return chart;
    }

    private void AddInstrument(JsonNode instrument)
    {
        string name = (string)instrument["name"]!;
        Instruments.Add(name, Member<InstrumentKind>(instrument["kind"]));
        Scales.Add(name, new Scale((int)instrument["decimals"]!));
        Rows.Add(name, (string?)instrument["row"] ?? name);
    }

    private void AddFlow(JsonNode flow)
    {
        string name = (string)flow["name"]!;
        string countsAs = (string)flow["counts_as"]!;
        Roles payers = RolesIn(flow["payers"]);
        Roles payees = RolesIn(flow["payees"]);
        Flow read = Flows.TryGetValue(countsAs, out Flow? original)
            ? original.Variant(name, payers, payees)
            : new Flow(name, Member<FlowClass>(flow["class"]), payers, payees, (bool)flow["internal"]!);
        Flows.Add(name, read);
        CountsAs.Add(name, countsAs);
    }
}

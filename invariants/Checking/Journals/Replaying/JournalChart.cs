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
        foreach (
            object? member in new[] { typeof(Sector), typeof(Instrument), typeof(Flow) }
                .SelectMany(type => type.GetProperties().Where(property => property.GetMethod!.IsStatic))
                .Select(property => property.GetValue(null))
        )
        {
            _ = member switch
            {
                Sector sector => chart.Sectors.TryAdd(sector.Name, sector.Role),
                Instrument instrument => chart.Instruments.TryAdd(instrument.Name, instrument.Kind),
                _ => chart.Flows.TryAdd(((Flow)member!).Name, (Flow)member),
            };
        }

        return chart;
    }

    /// <summary>Whether an account, such as <c>assets:deposits</c>, holds money.</summary>
    public bool IsMoney(string account) =>
        JournalReplay.SideOf(account) == Side.Asset
        && Instruments.TryGetValue(account.Split(':', 2)[1], out InstrumentKind kind)
        && kind is InstrumentKind.Money or InstrumentKind.CommodityMoney;

    public static JournalChart Read(string path)
    {
        static T Member<T>(JsonNode? word)
            where T : struct, Enum =>
            Enum.Parse<T>(((string)word!).Replace("-", "", StringComparison.Ordinal), ignoreCase: true);
        static Roles RolesIn(JsonNode? list) =>
            list!.AsArray().Aggregate(Roles.None, (roles, role) => roles | Member<Roles>(role));

        return JsonFile.Read(path, json =>
        {
            var chart = new JournalChart
            {
                Currency = new Currency((string)json["currency"]!["code"]!, (int)json["currency"]!["decimals"]!),
            };
            json["sectors"]!
                .AsArray()
                .ToList()
                .ForEach(sector => chart.Sectors.Add((string)sector!["name"]!, Member<Roles>(sector["role"])));
            json["instruments"]!
                .AsArray()
                .ToList()
                .ForEach(instrument =>
                    chart.Instruments.Add((string)instrument!["name"]!, Member<InstrumentKind>(instrument["kind"]))
                );
            json["instruments"]!
                .AsArray()
                .ToList()
                .ForEach(instrument =>
                    chart.Scales.Add((string)instrument!["name"]!, new Scale((int)instrument["decimals"]!))
                );
            foreach (JsonNode? instrument in json["instruments"]!.AsArray())
            {
                string name = (string)instrument!["name"]!;
                chart.Rows.Add(name, (string?)instrument["row"] ?? name);
            }

            foreach (JsonNode? flow in json["flows"]!.AsArray())
            {
                string name = (string)flow!["name"]!;
                Roles payers = RolesIn(flow["payers"]);
                Roles payees = RolesIn(flow["payees"]);
                chart.Flows.Add(
                    name,
                    chart.Flows.GetValueOrDefault((string)flow["counts_as"]!)?.Variant(name, payers, payees)
                        ?? new Flow(name, Member<FlowClass>(flow["class"]), payers, payees, (bool)flow["internal"]!)
                );
                chart.CountsAs.Add(name, (string)flow["counts_as"]!);
            }

            return chart;
        });
    }
}

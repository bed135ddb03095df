using System.Text.Json.Nodes;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// The last tick's payments: sectors that pay at the left, flows in the middle, and sectors that receive at the right.
/// Nodes are numbered through the payers, then the receivers, then the flows.
/// </summary>
internal sealed class SankeyChart
{
    // In pixels.
    private const int LeastHeight = 160;
    private const int HeightOfFlow = 36;

    /// <summary>Any more share the height of so many.</summary>
    private const int MostFlowsAtFullHeight = 14;

    private const double LinkOpacity = 0.3;

    private readonly List<Turnover> payments;
    private readonly List<string> sectors;
    private readonly List<string> flows;

    public SankeyChart(Ledger books)
    {
        payments = [.. PaymentsIn(books)];
        sectors = [.. payments.Select(payment => payment.Sector).Distinct()];
        flows = [.. payments.Select(payment => payment.Flow).Distinct()];
    }

    public bool IsEmpty => payments.Count == 0;

    public JsonObject Figure()
    {
        var trace = new JsonObject
        {
            ["type"] = "sankey",
            ["valueformat"] = ",.4~s",
            ["node"] = Nodes(),
            ["link"] = Links(),
        };
        int height = LeastHeight + (HeightOfFlow * Math.Min(flows.Count, MostFlowsAtFullHeight));
        return Plotly.Figure([trace], height);
    }

    private static IEnumerable<Turnover> PaymentsIn(Ledger books)
    {
        foreach (Flow flow in books.Chart.Flows.Where(flow => flow.IsPayable && flow.CountsAs == flow))
        {
            foreach (Sector sector in books.Chart.Sectors)
            {
                double paid = (double)books.LastTick.Paid(flow, sector);
                double received = (double)books.LastTick.Received(flow, sector);
                if (paid != 0 || received != 0)
                {
                    yield return new Turnover(sector.Name, flow.Name, paid, received);
                }
            }
        }
    }

    private JsonObject Nodes()
    {
        string[] sectorColours = [.. Enumerable.Range(0, sectors.Count).Select(Charts.Colour)];
        string[] colours = [.. sectorColours, .. sectorColours, .. Enumerable.Repeat(Charts.Shock, flows.Count)];
        return new JsonObject
        {
            ["label"] = Plotly.Labels([.. sectors, .. sectors, .. flows]),
            ["color"] = RunJson.Array(colours, colour => colour),
            ["pad"] = 16,
            ["thickness"] = 14,
            ["line"] = new JsonObject { ["width"] = 0 },
        };
    }

    private JsonObject Links()
    {
        Link[] links = [.. payments.SelectMany(LinksOf).Where(link => link.Value > 0)];
        return new JsonObject
        {
            ["source"] = RunJson.Array(links, link => link.From),
            ["target"] = RunJson.Array(links, link => link.To),
            ["value"] = Plotly.Numbers(links.Select(link => link.Value)),
            ["color"] = RunJson.Array(links, link => link.Colour),
        };
    }

    private Link[] LinksOf(Turnover payment)
    {
        int payer = sectors.IndexOf(payment.Sector);
        int receiver = sectors.Count + payer;
        int flow = (2 * sectors.Count) + flows.IndexOf(payment.Flow);
        string colour = Plotly.Faint(Charts.Colour(payer), LinkOpacity);
        return [new Link(payer, flow, payment.Paid, colour), new Link(flow, receiver, payment.Received, colour)];
    }

    private sealed record Turnover(string Sector, string Flow, double Paid, double Received);

    private sealed record Link(int From, int To, double Value, string Colour);
}

using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>
/// Numbers the accounts of the social accounting matrix, so that one can be drawn up every tick without handling text.
/// </summary>
internal sealed class SamAccounts(ChartOfAccounts chart)
{
    public const int RealInvestment = 0;

    private readonly OrderedDictionary<string, int> numbers = new() { ["real investment"] = RealInvestment };
    private readonly List<int> flows = [];
    private readonly List<int> current = [];
    private readonly List<int> capital = [];
    private readonly List<int> instruments = [];

    public string this[int account] => numbers.GetAt(account).Key;

    public static string CapitalAccount(Sector sector) => sector.Name + " (capital)";

    public static string ChangeIn(string row) => "change in " + row;

    public int OfFlow(int flow) => Number(flows, chart.Flows, flow, static item => item.Name);

    public int CurrentOf(int sector) => Number(current, chart.Sectors, sector, static item => item.Name);

    public int CapitalOf(int sector) => Number(capital, chart.Sectors, sector, static item => CapitalAccount(item));

    public int OfInstrument(int instrument) =>
        chart.Instruments[instrument].HasIssuer
            ? Number(instruments, chart.Instruments, instrument, static item => ChangeIn(item.Row))
            : RealInvestment;

    /// <summary>The account for one of the chart's items. Items with the same label share one.</summary>
    private int Number<T>(List<int> known, List<T> items, int index, Func<T, string> label)
    {
        while (known.Count <= index)
        {
            numbers.TryAdd(label(items[known.Count]), numbers.Count, out int number);
            known.Add(number);
        }

        return known[index];
    }
}

/// <summary>A social accounting matrix in minor units, by the numbers of <see cref="SamAccounts"/>.</summary>
internal sealed class SamCells(int capacity = 0) : Dictionary<(int Row, int Column), Int128>(capacity)
{
    public void Add(int row, int column, Int128 value)
    {
        if (value != 0)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(this, (row, column), out _) += value;
        }
    }
}

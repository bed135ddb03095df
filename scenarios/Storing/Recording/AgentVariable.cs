using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A figure that each agent of a sector has: one from its balance sheet, or one that the economy offers.
/// </summary>
internal sealed record AgentVariable(Sector Sector, string Name, Func<Agent, double> Read)
{
    private static readonly Location Option = new("--record");

    /// <summary>The variables that some requests name, as in <see cref="Recording.Variables"/>, each once.</summary>
    /// <exception cref="InputException">The economy lacks a sector or variable.</exception>
    public static List<AgentVariable> Resolve(IEnumerable<string> requests, Ledger books, Economy economy)
    {
        IEnumerable<AgentVariable> variables = requests.SelectMany(request => Resolve(request, books, economy));
        return [.. variables.DistinctBy(variable => (variable.Sector, variable.Name))];
    }

    private static List<AgentVariable> Resolve(string request, Ledger books, Economy economy)
    {
        string[] parts = request.Split('.', 2);
        Sector sector = SectorNamed(parts[0], books);
        List<AgentVariable> usual = [.. OfBalanceSheet(sector, books), .. OfEconomy(sector, economy)];
        if (parts is not [_, string name])
        {
            return usual;
        }

        List<AgentVariable> all = [.. usual, .. ByInstrument(sector, books)];
        AgentVariable variable = all.Find(known => known.Name == name)
            ?? throw InputException.Unknown(Option, $"variable of {sector}", name, all.Select(known => known.Name));
        return [variable];
    }

    private static Sector SectorNamed(string name, Ledger books) =>
        books.Chart.Sectors.Find(known => known.Name == name)
        ?? throw InputException.Unknown(Option, "sector", name, books.Chart.Sectors.Select(known => known.Name));

    private static double Total(Ledger books, IEnumerable<Account> accounts) =>
        accounts.Sum(account => books.Currency.ToDouble(account.Balance));

    private static IEnumerable<AgentVariable> OfBalanceSheet(Sector sector, Ledger books) =>
        [
            new(sector, "cash", agent => books.Currency.ToDouble(agent.Cash)),
            new(sector, "assets", agent => Total(books, agent.Assets)),
            new(sector, "liabilities", agent => Total(books, agent.Liabilities)),
            new(sector, "own_funds", agent => books.Currency.ToDouble(agent.OwnFunds)),
            new(sector, "net_worth", agent => books.Currency.ToDouble(agent.NetWorth)),
        ];

    private static IEnumerable<AgentVariable> OfEconomy(Sector sector, Economy economy) =>
        economy.AgentVariables(sector).Select(own => new AgentVariable(sector, own.Key, own.Value));

    private static IEnumerable<AgentVariable> ByInstrument(Sector sector, Ledger books)
    {
        IEnumerable<string> charted = books.Chart.Instruments.SelectMany(each => new[] { each.Name, each.Row });

        // The standard instruments count too, since loans may first appear after the opening.
        foreach (string name in charted.Union(JournalChart.Standard().Instruments.Keys))
        {
            bool IsNamed(Account account) => account.Instrument.Name == name || account.Instrument.Row == name;

            yield return new(sector, $"assets:{name}", agent => Total(books, agent.Assets.Where(IsNamed)));
            yield return new(sector, $"liabilities:{name}", agent => Total(books, agent.Liabilities.Where(IsNamed)));
        }
    }
}

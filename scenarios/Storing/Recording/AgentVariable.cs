using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A figure that each agent of a sector has: one from its balance sheet, or one that the economy offers.
/// </summary>
internal sealed record AgentVariable(Sector Sector, string Name, Func<Agent, double> Read)
{
    public static List<AgentVariable> Resolve(IEnumerable<string> requests, Ledger books, Economy economy)
    {
        var option = new Location("--record");
        List<AgentVariable> variables = [];
        foreach (string[] request in requests.Select(request => request.Split('.', 2)))
        {
            Sector sector = books.Chart.Sectors.Find(known => known.Name == request[0])
                ?? throw InputException.Unknown(
                    option,
                    "sector",
                    request[0],
                    books.Chart.Sectors.Select(known => known.Name)
                );
            List<AgentVariable> usual =
            [
                .. Usual(sector, books),
                .. economy.AgentVariables(sector).Select(own => new AgentVariable(sector, own.Key, own.Value)),
            ];
            List<AgentVariable> all = [.. usual, .. ByInstrument(sector, books)];
            variables.AddRange(
                request is [_, string name]
                    ?
                    [
                        all.Find(known => known.Name == name)
                            ?? throw InputException.Unknown(
                                option,
                                $"variable of {sector}",
                                name,
                                all.Select(known => known.Name)
                            ),
                    ]
                    : usual
            );
        }

        return [.. variables.DistinctBy(variable => (variable.Sector, variable.Name))];
    }

    private static double Total(Ledger books, IEnumerable<Account> accounts) =>
        accounts.Sum(account => books.Currency.ToDouble(account.Balance));

    private static IEnumerable<AgentVariable> Usual(Sector sector, Ledger books) =>
        [
            new(sector, "cash", agent => books.Currency.ToDouble(agent.Cash)),
            new(sector, "assets", agent => Total(books, agent.Assets)),
            new(sector, "liabilities", agent => Total(books, agent.Liabilities)),
            new(sector, "own_funds", agent => books.Currency.ToDouble(agent.OwnFunds)),
            new(sector, "net_worth", agent => books.Currency.ToDouble(agent.NetWorth)),
        ];

    // The standard instruments count too, since loans may first appear after the opening.
    private static IEnumerable<AgentVariable> ByInstrument(Sector sector, Ledger books) =>
        books
            .Chart.Instruments.SelectMany(instrument => new[] { instrument.Name, instrument.Row })
            .Union(JournalChart.Standard().Instruments.Keys)
            .SelectMany(name =>
            {
                double In(IEnumerable<Account> accounts) =>
                    Total(
                        books,
                        accounts.Where(account => account.Instrument.Name == name || account.Instrument.Row == name)
                    );
                return new AgentVariable[]
                {
                    new(sector, $"assets:{name}", agent => In(agent.Assets)),
                    new(sector, $"liabilities:{name}", agent => In(agent.Liabilities)),
                };
            });
}

namespace Crisis.Sfc.Tests;

internal sealed record Posting(int Tick, int Entry, string Account, decimal Amount);

internal sealed record Transfer(int Tick, string Payer, string Payee, decimal Amount);

/// <summary>Lays journals and balances out as bookkeepers and simulators write them.</summary>
internal sealed class JournalDresser(Wardrobe wardrobe)
{
    private Func<int, string> tickOf = tick => Wardrobe.Text(tick);

    public static List<List<string>> BareLegs(List<Posting> legs) =>
        [
            ["tick", "entry", "account", "amount"],
            .. legs.Select(leg =>
                (List<string>)[$"{leg.Tick}", $"{leg.Entry}", leg.Account, Wardrobe.Text(leg.Amount)]
            ),
        ];

    public List<List<string>> Legs(List<Posting> legs)
    {
        string tick = Ticks();
        string entry = wardrobe.One("entry", "txn", "journal_entry_id", "VoucherNo", "Beleg");
        string prefix = wardrobe.One("", "J", "2031/");
        List<(string Heading, Func<Posting, string> Cell)> columns =
        [
            (tick, leg => tickOf(leg.Tick)),
            (entry, leg => prefix + leg.Entry),
            (wardrobe.One("account", "account_code", "GL Account"), leg => leg.Account),
            .. Amounts(),
        ];
        if (wardrobe.Maybe("numbered lines"))
        {
            columns.Insert(
                0,
                (wardrobe.One("id", "line", "row_id"), leg =>
                    $"{legs.FindIndex(each => ReferenceEquals(each, leg)) + 1}"
                )
            );
        }

        if (wardrobe.Maybe("a currency"))
        {
            columns.Add((wardrobe.One("currency", "Währung"), leg => leg.Entry % 2 == 0 ? "EUR" : "CHF"));
        }

        if (wardrobe.Maybe("a payee and a source"))
        {
            columns.AddRange([
                ("payee", leg => leg.Entry % 3 == 0 ? "Elm Works" : "Fir Shop"),
                ("source", _ => "import"),
            ]);
        }

        List<List<string>> grid = Grid(
            legs,
            wardrobe.Maybe("columns in another order") ? [.. wardrobe.Shuffled(columns)] : columns
        );
        if (wardrobe.Maybe("repeated headings", 6))
        {
            grid.Insert(legs.FindIndex(leg => leg.Entry == legs[^1].Entry) + 1, grid[0]);
        }

        return grid;
    }

    public List<List<string>> Payments(List<Transfer> payments, bool isBare)
    {
        string tick = isBare ? "tick" : Ticks();
        (string payer, string payee) = isBare
            ? ("payer", "payee")
            : wardrobe.One(("from", "to"), ("sender_name", "receiver_name"), ("PayerID", "PayeeID"));
        List<(string Heading, Func<Transfer, string> Cell)> columns =
        [
            (tick, payment => tickOf(payment.Tick)),
            (payer, payment => payment.Payer),
            (payee, payment => payment.Payee),
            (isBare ? "amount" : wardrobe.One("amount", "value", "amount_eur"), payment =>
                Wardrobe.Text(payment.Amount)
            ),
        ];
        if (isBare)
        {
            return Grid(payments, columns);
        }

        List<Transfer> ordered = wardrobe.Maybe("sorted by payer", 4)
            ? [.. payments.OrderBy(payment => payment.Payer, StringComparer.Ordinal)]
            : payments;
        List<List<string>> grid = Grid(ordered, columns);
        if (wardrobe.Maybe("a total"))
        {
            grid.Add([wardrobe.One("Total", "Jami"), "", "", Wardrobe.Text(payments.Sum(payment => payment.Amount))]);
        }

        return grid;
    }

    /// <summary>Each tick's balances, from tick 0.</summary>
    public List<List<string>> Balances(string[] agents, decimal[][] byTick, bool isBare)
    {
        if (!isBare && wardrobe.Maybe("a column for each agent", 4))
        {
            return
            [
                ["tick", .. agents],
                .. byTick.Select((amounts, tick) => (List<string>)[tickOf(tick), .. amounts.Select(Wardrobe.Text)]),
            ];
        }

        bool isByAgent = !isBare && wardrobe.Maybe("sorted by agent", 4);
        IEnumerable<List<string>> rows =
            from tick in Enumerable.Range(0, byTick.Length)
            from agent in Enumerable.Range(0, agents.Length)
            orderby isByAgent ? agent : tick
            select (List<string>)[tickOf(tick), agents[agent], Wardrobe.Text(byTick[tick][agent])];
        return
        [
            isBare
                ? ["tick", "agent", "amount"]
                : wardrobe.One<List<string>>(["period", "name", "balance"], ["Step", "AgentID", "cash"]),
            .. rows,
        ];
    }

    private static List<List<string>> Grid<T>(List<T> records, List<(string Heading, Func<T, string> Cell)> columns) =>
        [
            columns.ConvertAll(column => column.Heading),
            .. records.Select(record => columns.ConvertAll(column => column.Cell(record))),
        ];

    private string Ticks()
    {
        if (!wardrobe.Maybe("dates"))
        {
            return wardrobe.One("tick", "period", "day");
        }

        tickOf = tick => $"2031-03-{tick + 1:00}";
        return wardrobe.One("date", "posting_date", "Datum");
    }

    private (string, Func<Posting, string>)[] Amounts()
    {
        static string Size(Posting leg) => Wardrobe.Text(Math.Abs(leg.Amount));
        if (wardrobe.Maybe("two columns"))
        {
            string none = wardrobe.One("", "0", "-");
            (string debit, string credit) = wardrobe.One(
                ("debit", "credit"),
                ("Debit (EUR)", "Credit (EUR)"),
                ("amount_dr", "amount_cr")
            );
            return
            [
                (debit, leg => leg.Amount > 0 ? Size(leg) : none),
                (credit, leg => leg.Amount < 0 ? Size(leg) : none),
            ];
        }

        if (wardrobe.Maybe("a column of sides", 2))
        {
            (string debit, string credit) = wardrobe.One(
                ("D", "C"),
                ("Debit", "Credit"),
                ("Soll", "Haben"),
                ("Winien", "Ma")
            );
            return [("amount", Size), (wardrobe.One("dr_cr", "type", "Seite"), leg => leg.Amount > 0 ? debit : credit)];
        }

        return [(wardrobe.One("amount", "value", "net_amount"), leg => Wardrobe.Text(leg.Amount))];
    }
}

namespace Crisis.Sfc.Invariants;

/// <summary>What a run publishes is what was checked.</summary>
internal static class PublicationRules
{
    /// <summary>
    /// It notes the figures when a tick closes. They are compared when the series are written, which is later.
    /// </summary>
    public static Rule Series { get; } =
        Rule.Define(
            "R69",
            "each published series is the figure that was checked",
            "D, J, B, P",
            NoteSeries,
            declare: "what the series stand for, with books.Terms.DeclareSeries"
        );

    public static IEnumerable<Rule> All =>
        [
            Rule.Define("R68", "each published matrix equals the one rebuilt from entries", "T, J", MatricesAgree),
            Series,
        ];

    private static void MatricesAgree(Inspection tick)
    {
        TickAccounts published = tick.Books.LastTick;
        var rebuilt = new RebuiltMatrices(tick);
        Agree(tick, "balance sheet", published.BalanceSheet(), rebuilt.BalanceSheet());
        Agree(tick, "transactions", published.Transactions(), rebuilt.Transactions());
        Agree(tick, "revaluations", published.Revaluations(), rebuilt.Revaluations());
        Agree(tick, "social accounting matrix", published.SocialAccountingMatrix(), rebuilt.SocialAccountingMatrix());
        foreach (Instrument instrument in rebuilt.FinancialRows())
        {
            Agree(tick, instrument.Row, published.FromWhomToWhom(instrument), rebuilt.FromWhomToWhom(instrument.Row));
        }
    }

    private static void Agree(Inspection tick, string name, Matrix published, MatrixCells rebuilt)
    {
        foreach (((string row, string column), Int128 shown) in published.Cells)
        {
            rebuilt.Remove((row, column), out Int128 fromEntries);
            Compare(row, column, shown, fromEntries);
        }

        // What is left are the cells that were not published.
        foreach (((string row, string column), Int128 fromEntries) in rebuilt)
        {
            Compare(row, column, shown: 0, fromEntries);
        }

        void Compare(string row, string column, Int128 shown, Int128 fromEntries)
        {
            tick.HasExamined |= shown != 0;
            if (shown != fromEntries)
            {
                var place = Place.About($"{name}: {row}, {column}");
                tick.Fail(place, "cell as published", shown, "cell from the entries", fromEntries);
            }
        }
    }

    private static void NoteSeries(Inspection tick)
    {
        tick.LacksDeclaration = tick.Books.Terms.Series.Count == 0 && tick.Books.Figures[Figure.Gdp].IsInUse;
        foreach ((string name, SeriesSource source) in tick.Books.Terms.Series)
        {
            tick.Records.Series[name] = source switch
            {
                SeriesSource.Declared declared => tick.Books.Figures[declared.Figure].Total,
                SeriesSource.Paid paid => paid.Flows.Total(flow => tick.Journal.Of(flow).TotalPaid),
                SeriesSource.Stock stock => Sum(tick, stock.Holders, accounts => SignInStock(accounts, stock)),
                SeriesSource.OwnFunds ownFunds => Sum(tick, ownFunds.Roles, SignInOwnFunds),
                _ => throw new InvalidOperationException($"The verifier cannot work out the series '{name}'."),
            };
        }
    }

    private static int SignInStock(AccountClass accounts, SeriesSource.Stock stock) =>
        accounts.Side == Side.Asset && accounts.Instrument == stock.Instrument ? 1 : 0;

    private static int SignInOwnFunds(AccountClass accounts) =>
        accounts.Side switch
        {
            Side.Asset => 1,
            Side.Liability when accounts.Instrument.Kind != InstrumentKind.Share => -1,
            _ => 0,
        };

    /// <summary>
    /// Of some agents' closing balances. <paramref name="signOf"/> gives 0 for a class that is left out.
    /// </summary>
    private static Int128 Sum(Inspection tick, Roles owners, Func<AccountClass, int> signOf)
    {
        Int128 sum = 0;
        for (int i = 0; i < tick.Index.Classes.Count; i++)
        {
            AccountClass accounts = tick.Index.Classes[i];
            int sign = tick.SectorIs(accounts.Sector, owners) ? signOf(accounts) : 0;
            if (sign != 0)
            {
                sum += sign * tick.Closing.ByClass[i];
            }
        }

        return sum;
    }
}

using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Writes a run folder: series and events as the run goes, and the closing books when it ends.</summary>
internal sealed class RunFolderWriter : IDisposable
{
    private readonly string path;
    private readonly CsvFile series;
    private readonly CsvFile events;
    private readonly CsvFile resolutions;
    private IReadOnlyList<string>? seriesNames;

    public RunFolderWriter(string path, Scenario scenario)
    {
        this.path = path;
        OutputFolder.Claim(path, "run.json", RunJson.Started(scenario));
        ScenarioFiles.Save(scenario, In("scenario.toml"));
        series = new CsvFile(In("series.csv"));
        events = new CsvFile(In("events.csv"), "tick", "agent", "from", "to", "trigger");
        resolutions = new CsvFile(
            In("resolutions.csv"),
            "tick", "resolution", "debtor", "procedure", "creditor", "sector", "instrument", "rank", "claim", "paid", "converted", "transferred", "loss", "retained", "support");
    }

    public void Write(SeriesRow row)
    {
        if (seriesNames is null)
        {
            series.Texts(["tick", .. seriesNames = row.Names]).EndRow();
        }
        else if (!seriesNames.SequenceEqual(row.Names))
        {
            throw new InvalidOperationException($"The economy reported other series at tick {row.Tick} than at tick 1.");
        }

        row.Names.Aggregate(series.Number(row.Tick), (file, name) => file.Raw(row.Format(name))).EndRow();
        series.Flush();
    }

    public void WriteEvents(Ledger books)
    {
        foreach (Transition step in books.Transitions)
        {
            events.Number(books.Tick).Texts(step.Agent.Name, step.From, step.To, step.Trigger).EndRow();
        }

        foreach (Resolution resolution in books.Resolutions.ThisTick)
        {
            void Row(Agent party, string instrument, int? rank, params Amount[] amounts) => amounts.Aggregate(
                resolutions.Number(books.Tick).Number(resolution.Id).Texts(resolution.Debtor.Name, resolution.Procedure, party.Name, party.Sector.Name, instrument).Number(rank),
                (file, amount) => file.Raw(books.Currency.Format(amount))).EndRow();

            foreach (Claim claim in resolution.Claims)
            {
                Row(claim.Creditor, claim.Account.Instrument.Name, claim.Rank, claim.Amount, claim.Paid, claim.Converted, claim.Transferred, claim.Loss, claim.Retained, default);
            }

            foreach ((Agent payer, Amount amount) in resolution.Support)
            {
                Row(payer, "", null, [.. new Amount[6], amount]);
            }
        }

        events.Flush();
        resolutions.Flush();
    }

    /// <summary>run.json comes last, since it declares the folder complete.</summary>
    public void Finish(RunResult result)
    {
        if (seriesNames is null)
        {
            series.Texts("tick", "gdp").EndRow();
            series.Flush();
        }

        // A run that overflows stops in mid-tick, with no closing balances.
        if (result.Books.EntryCount == result.Entries)
        {
            WriteBalances(result.Books);
        }

        TickAccounts last = result.Books.LastTick;
        Directory.CreateDirectory(In("matrices"));
        WriteMatrix("balance-sheet", "instrument", last.BalanceSheet());
        WriteMatrix("transactions", "flow", last.Transactions());
        WriteMatrix("revaluations", "instrument", last.Revaluations());
        WriteMatrix("sam", "account", last.SocialAccountingMatrix());
        OutputFolder.Replace(In("chart.json"), RunJson.Text(RunJson.Chart(result.Books)));
        OutputFolder.Replace(In("run.json"), RunJson.Text(RunJson.Of(result)));
    }

    public void Dispose()
    {
        series.Dispose();
        events.Dispose();
        resolutions.Dispose();
    }

    private string In(string name) => Path.Combine(path, name);

    private void WriteBalances(Ledger books)
    {
        using var file = new CsvFile(In("balances.csv"), "agent", "sector", "account", "counterparty", "amount", "quantity");
        foreach (Agent agent in books.Agents)
        {
            foreach (Account account in agent.Assets.Concat(agent.Liabilities).Append(agent.NetWorthAccount).Where(account => account.Value != 0 || account.Units != 0))
            {
                Int128 debit = account.Side == Side.Asset ? 1 : -1;
                file.Texts(agent.Name, agent.Sector.Name, account.Name, account.Counterparty?.Name)
                    .Number(FixedPoint.ToDecimal(debit * account.Value, books.Currency.Decimals))
                    .Number(account.Units == 0 ? (decimal?)null : FixedPoint.ToDecimal(debit * account.Units, account.Instrument.Scale.Decimals))
                    .EndRow();
            }
        }
    }

    private void WriteMatrix(string name, string corner, Matrix matrix)
    {
        using var file = new CsvFile(In($"matrices/{name}.csv"), [corner, .. matrix.Columns]);
        foreach (string row in matrix.Rows)
        {
            matrix.Columns.Aggregate(file.Text(row), (line, column) => line.Number(matrix[row, column])).EndRow();
        }
    }
}

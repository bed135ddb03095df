using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Writes a run folder: series and events as the run goes, and the closing books when it ends.</summary>
internal sealed class RunFolderWriter : IDisposable
{
    private readonly string path;
    private readonly Ledger books;
    private readonly TickRecorder ticks;
    private readonly RunHistory history;
    private readonly CsvFile series;
    private readonly CsvFile events;
    private readonly CsvFile resolutions;
    private readonly HashesFile? hashes;
    private readonly TermsWriter? terms;
    private IReadOnlyList<string>? seriesNames;

    public RunFolderWriter(string path, Scenario scenario, Ledger books, JournalFormat? journal)
    {
        (this.path, this.books, history) = (path, books, new RunHistory(scenario.Ticks));
        OutputFolder.Claim(path, "run.json", RunJson.Started(scenario, journal));
        ScenarioFiles.Save(scenario, In("scenario.toml"));
        hashes = journal is null ? null : new HashesFile(In(RunFiles.Hashes));
        terms = hashes is null ? null : new TermsWriter(In(RunFiles.Terms), books, hashes.HasherOf(RunFiles.Terms));
        series = new CsvFile(In(RunFiles.Series), hashes?.HasherOf(RunFiles.Series));
        events = new CsvFile(In(RunFiles.Events), hashes?.HasherOf(RunFiles.Events), RunFiles.EventHeadings);
        resolutions = new CsvFile(
            In(RunFiles.Resolutions),
            hashes?.HasherOf(RunFiles.Resolutions),
            RunFiles.ResolutionHeadings
        );
        ticks = new TickRecorder(path, books, journal);
    }

    public void Write(SeriesRow row)
    {
        if (seriesNames is null)
        {
            series.Texts(["tick", .. seriesNames = row.Names]).EndRow();
        }
        else if (!seriesNames.SequenceEqual(row.Names))
        {
            throw new InvalidOperationException(
                $"The economy reported other series at tick {row.Tick} than at tick 1."
            );
        }

        row.Names.Aggregate(series.Number(row.Tick), (file, name) => file.Raw(row.Format(name))).EndRow();
        series.Flush();
        hashes?.Write(row.Tick, RunFiles.Series);
        history.Add(row);
    }

    public void CloseTick()
    {
        foreach (Transition step in books.Transitions)
        {
            events.Number(books.Tick).Texts(step.Agent.Name, step.From, step.To, step.Trigger).EndRow();
        }

        foreach (Resolution resolution in books.Resolutions.ThisTick)
        {
            void Row(Agent party, string instrument, int? rank, params Amount[] amounts) =>
                amounts
                    .Aggregate(
                        resolutions
                            .Number(books.Tick)
                            .Number(resolution.Id)
                            .Texts(
                                resolution.Debtor.Name,
                                resolution.Procedure,
                                party.Name,
                                party.Sector.Name,
                                instrument
                            )
                            .Number(rank),
                        (file, amount) => file.Raw(books.Currency.Format(amount))
                    )
                    .EndRow();

            history.Add(resolution, books.Tick, books.Currency);
            foreach (Claim claim in resolution.Claims)
            {
                Row(
                    claim.Creditor,
                    claim.Account.Instrument.Name,
                    claim.Rank,
                    claim.Amount,
                    claim.Paid,
                    claim.Converted,
                    claim.Transferred,
                    claim.Loss,
                    claim.Retained,
                    default
                );
            }

            foreach ((Agent payer, Amount amount) in resolution.Support)
            {
                Row(payer, "", null, [.. new Amount[6], amount]);
            }
        }

        events.Flush();
        resolutions.Flush();
        terms?.CloseTick();
        hashes?.Write(books.Tick, RunFiles.Terms, RunFiles.Events, RunFiles.Resolutions);

        // Last, since a tick that is listed must be whole in every other file.
        ticks.CloseTick();
    }

    /// <summary>run.json comes last, since it declares the folder complete.</summary>
    public void Finish(RunResult result)
    {
        ticks.Finish();
        if (seriesNames is null)
        {
            series.Texts("tick", "gdp").EndRow();
            series.Flush();
        }

        // A run that overflows stops in mid-tick, with no closing balances.
        if (result.Outcome != Outcome.OutOfRange)
        {
            BalanceRow.WriteFile(In("balances.csv"), BalanceRow.All(books));
        }

        foreach ((string name, string content) in result.Files)
        {
            OutputFolder.WriteNew(In(name), content);
        }

        TickAccounts last = books.LastTick;
        Directory.CreateDirectory(In("matrices"));
        WriteMatrix("balance-sheet", "instrument", last.BalanceSheet());
        WriteMatrix("transactions", "flow", last.Transactions());
        WriteMatrix("revaluations", "instrument", last.Revaluations());
        WriteMatrix("sam", "account", last.SocialAccountingMatrix());
        OutputFolder.Replace(In("report.html"), RunReport.Of(result, history));
        OutputFolder.Replace(In("run.json"), RunJson.Text(RunJson.Of(result)));
    }

    public void Dispose()
    {
        ticks.Dispose();
        series.Dispose();
        events.Dispose();
        resolutions.Dispose();
        terms?.Dispose();
        hashes?.Dispose();
    }

    private string In(string name) => Path.Combine(path, name);

    private void WriteMatrix(string name, string corner, Matrix matrix) =>
        CsvFile.WriteMatrix(In($"matrices/{name}.csv"), corner, matrix.Rows, matrix.Columns, (i, j) =>
            matrix[matrix.Rows[i], matrix.Columns[j]]
        );
}

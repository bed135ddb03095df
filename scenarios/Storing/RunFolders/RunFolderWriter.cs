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
    private readonly ResolutionsFile resolutions;
    private readonly HashesFile? hashes;
    private readonly TermsWriter? terms;
    private IReadOnlyList<string>? seriesNames;

    public RunFolderWriter(string path, Scenario scenario, Ledger books, JournalFormat? journal)
    {
        this.path = path;
        this.books = books;
        history = new RunHistory(scenario.Ticks);
        OutputFolder.Claim(path, RunFiles.Run, RunJson.Started(scenario, journal));
        ScenarioFiles.Save(scenario, In(RunFiles.Scenario));

        // Only the audit of a journal reads these two.
        if (journal is not null)
        {
            hashes = new HashesFile(In(RunFiles.Hashes));
            terms = new TermsWriter(In(RunFiles.Terms), books, hashes.HasherOf(RunFiles.Terms));
        }

        series = new CsvFile(In(RunFiles.Series), hashes?.HasherOf(RunFiles.Series));
        events = new CsvFile(In(RunFiles.Events), hashes?.HasherOf(RunFiles.Events), RunFiles.EventHeadings);
        resolutions = new ResolutionsFile(In(RunFiles.Resolutions), books, hashes?.HasherOf(RunFiles.Resolutions));
        ticks = new TickRecorder(path, books, journal);
    }

    public void Write(SeriesRow row)
    {
        if (seriesNames is null)
        {
            seriesNames = row.Names;
            series.Text("tick").Texts(seriesNames).EndRow();
        }
        else if (!seriesNames.SequenceEqual(row.Names))
        {
            throw new InvalidOperationException(
                $"The economy reported other series at tick {row.Tick} than at tick 1."
            );
        }

        series.Number(row.Tick);
        foreach (string name in row.Names)
        {
            series.Raw(row.Format(name));
        }

        series.EndRow();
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
            history.Add(resolution, books.Tick, books.Currency);
            resolutions.Write(resolution);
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

        // A run that reported no tick still leaves a file with a header.
        if (seriesNames is null)
        {
            series.Texts("tick", "gdp").EndRow();
            series.Flush();
        }

        // A run that overflows stops in mid-tick, with no closing balances.
        if (result.Outcome != Outcome.OutOfRange)
        {
            BalanceRow.WriteFile(In(RunFiles.Balances), BalanceRow.All(books));
        }

        foreach ((string name, string content) in result.Files)
        {
            OutputFolder.WriteNew(In(name), content);
        }

        WriteMatrices(books.LastTick);
        OutputFolder.Replace(In(RunFiles.Report), RunReport.Of(result, history));
        OutputFolder.Replace(In(RunFiles.Run), RunJson.Text(RunJson.Of(result)));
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

    private void WriteMatrices(TickAccounts last)
    {
        Directory.CreateDirectory(In(RunFiles.MatrixFolder));
        WriteMatrix("balance-sheet", corner: "instrument", last.BalanceSheet());
        WriteMatrix("transactions", corner: "flow", last.Transactions());
        WriteMatrix("revaluations", corner: "instrument", last.Revaluations());
        WriteMatrix("sam", corner: "account", last.SocialAccountingMatrix());
    }

    private void WriteMatrix(string name, string corner, Matrix matrix)
    {
        decimal Cell(int row, int column) => matrix[matrix.Rows[row], matrix.Columns[column]];

        CsvFile.WriteMatrix(In(RunFiles.Matrix(name)), corner, matrix.Rows, matrix.Columns, Cell);
    }
}

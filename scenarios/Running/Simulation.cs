using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.ExceptionServices;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Runs a scenario: the economy posts, the verifier checks, and the run folder records.</summary>
[SuppressMessage("Design", "CA1001", Justification = "An instance lives only inside Run, which disposes its recorder.")]
public sealed class Simulation
{
    private readonly Scenario scenario;
    private readonly RunOptions options;
    private readonly Ledger books;
    private readonly ParameterValues parameters;
    private readonly RunFolderWriter? folder;
    private readonly Verifier? verifier;
    private readonly SortedDictionary<string, int> transitions = new(StringComparer.Ordinal);
    private readonly OrderedDictionary<string, ResolutionTotals> resolutions = [];
    private (int Tick, long Entries, string Digest)? lastClose;
    private Economy? economy;
    private Agent? plantedOn;
    private Recorder? recorder;

    private Simulation(Scenario scenario, RunOptions options, Ledger books, RunFolderWriter? folder)
    {
        this.scenario = scenario;
        this.options = options;
        this.folder = folder;
        parameters = scenario.Parameters.Copy(scenario.Seed);
        this.books = books;
        options.OnOpening?.Invoke(books);

        // Ahead of the verifier, so that a tick that breaks a rule is on record too.
        books.TickClosing += RecordClose;
        verifier = options.Verify ? Verifier.Watch(books) : null;
        foreach (Rule rule in options.ExtraRules)
        {
            verifier?.Add(rule);
        }
    }

    /// <summary>
    /// Runs to the end, or to the first tick that breaks a rule. A violation or an overflow is an outcome, not an
    /// exception.
    /// </summary>
    /// <exception cref="InputException">The run folder is in use, or a fault cannot be planted.</exception>
    public static RunResult Run(Scenario scenario, RunOptions? options = null)
    {
        options ??= new RunOptions();
        var books = new Ledger(new Currency("EUR", scenario.Parameters[scenario.Model.Decimals]));
        using RunFolderWriter? folder = options.Folder is null
            ? null
            : new RunFolderWriter(options.Folder, scenario, books, options.Journal);
        var simulation = new Simulation(scenario, options, books, folder);
        try
        {
            RunResult result = simulation.Play();
            simulation.recorder?.Finish(atClose: result.Outcome != Outcome.OutOfRange);
            folder?.Finish(result);
            return result;
        }
        finally
        {
            simulation.recorder?.Dispose();
        }
    }

    private static string NameOf(string lifecycle, string from, string to, string trigger) =>
        $"{lifecycle}: {from} -> {to} ({trigger})";

    private RunResult Play()
    {
        try
        {
            economy = scenario.Model.Create(new EconomyContext(books, parameters, scenario.Seed, scenario.Shocks));
            if (
                options.Recording is { } recording
                && (options.Folder is null ? options.RecordingPlace : (options.Folder + Path.DirectorySeparatorChar, 1))
                    is var (prefix, run)
            )
            {
                recorder = new Recorder(recording, prefix, run, books, economy);
            }

            return Result(PlayTicks(economy));
        }
        catch (AggregateException several)
            when (several.InnerExceptions.OfType<InconsistencyException>().FirstOrDefault() is { } broken)
        {
            return Result(Outcome.Violation) with { Consistent = false, Violations = broken.Violations };
        }
        catch (AggregateException several) when (several.InnerException is IOException or UnauthorizedAccessException)
        {
            // A full disk fails the journal and then the tick's other files. The first failure says why.
            ExceptionDispatchInfo.Throw(several.InnerException);
            throw;
        }
        catch (InconsistencyException broken)
        {
            return Result(Outcome.Violation) with { Consistent = false, Violations = broken.Violations };
        }
        catch (OverflowException overflow)
        {
            return Result(Outcome.OutOfRange) with { Advice = Advise(overflow) };
        }
        catch (NoTargetException nothing)
        {
            throw new InputException(
                new Location("--plant"),
                $"{nothing.Message} Every fault can be planted in {Proof.ScenarioName}.",
                nothing
            );
        }
        catch (Exception damage)
            when (damage is InvalidOperationException or ArgumentException && books.Tick > scenario.Plant?.Tick)
        {
            throw new InputException(
                new Location("--plant"),
                $"{scenario.Plant} went unverified, and by tick {books.Tick} the economy could not go on: {damage.Message}",
                damage
            );
        }
    }

    private Outcome PlayTicks(Economy economy)
    {
        foreach (
            string step in economy.Lifecycles.SelectMany(lifecycle =>
                lifecycle.Edges.Select(edge => NameOf(lifecycle.Kind, edge.From, edge.To, edge.Trigger))
            )
        )
        {
            transitions[step] = 0;
        }

        books.CloseTick();
        recorder?.CloseTick();
        for (int tick = 1; tick <= scenario.Ticks && !economy.HasCollapsed; tick++)
        {
            if (options.Cancellation.IsCancellationRequested)
            {
                return Outcome.Interrupted;
            }

            scenario.ApplyChanges(tick, parameters);
            economy.Step();
            plantedOn = scenario.Plant?.Tick == tick ? scenario.Plant.Fault.PlantIn(books) : plantedOn;
            books.CloseTick();
            var row = new SeriesRow(tick, books.Currency);
            economy.Report(row);
            CheckSeries(row);
            folder?.Write(row);
            recorder?.CloseTick();
            options.OnTick?.Invoke(row);
        }

        return economy.HasCollapsed ? Outcome.Collapsed : Outcome.Completed;
    }

    private void CheckSeries(SeriesRow row)
    {
        foreach (string name in verifier is null ? [] : books.Terms.Series.Keys.AsEnumerable())
        {
            if (!row.Names.Contains(name))
            {
                throw new InvalidOperationException($"The economy declares a series '{name}', and does not report it.");
            }

            verifier!.CheckSeries(name, row.Exact(name));
        }
    }

    private void RecordClose()
    {
        lastClose = (books.Tick, books.EntryCount, books.Digest);
        foreach (Transition step in books.Transitions)
        {
            string name = NameOf(step.Lifecycle, step.From, step.To, step.Trigger);
            transitions[name] = transitions.GetValueOrDefault(name) + 1;
        }

        foreach (Resolution resolution in books.Resolutions.ThisTick)
        {
            resolutions[resolution.Procedure] = (
                resolutions.GetValueOrDefault(resolution.Procedure)
                ?? new ResolutionTotals(resolution.Procedure, books.Tick)
            ).Plus(resolution, books.Currency);
        }

        folder?.CloseTick();
    }

    private RunResult Result(Outcome outcome) =>
        new(scenario, books)
        {
            Outcome = outcome,
            Consistent = lastClose is { } closed && verifier?.LastVerifiedTick == closed.Tick ? true : null,
            Ticks = lastClose?.Tick ?? 0,
            Entries = lastClose?.Entries ?? 0,
            Digest = lastClose?.Digest ?? new Ledger(books.Currency).Digest,
            Rules = verifier is null ? [] : [.. verifier.Rules.Select(rule => (rule, verifier.StatusOf(rule)))],
            Undeclared = verifier?.Undeclared ?? [],
            Transitions = transitions,
            Resolutions = [.. resolutions.Values],
            Folder = options.Folder,
            Journal = folder is null ? null : options.Journal,
            Files = economy?.Files ?? new Dictionary<string, string>(),
            PlantedOn = plantedOn?.Name,
        };

    private string Advise(OverflowException overflow)
    {
        int decimals = books.Currency.Decimals;
        string remedy =
            decimals > 0
                ? $"Lower {scenario.Model.Decimals}, or state money in larger units"
                : "State money in larger units";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"Tick {books.Tick} went out of range: {overflow.Message} With {decimals} decimals the largest amount is {books.Currency.ToDouble(new Amount(long.MaxValue)):0.#e0}. {remedy}; if a series grows without bound, look to the parameters behind it."
        );
    }
}

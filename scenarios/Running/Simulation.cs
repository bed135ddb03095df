using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using Crisis.Sfc.Model.Lifecycles;
using static System.FormattableString;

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

    private bool IsAfterPlant => books.Tick > scenario.Plant?.Tick;

    /// <summary>
    /// Runs to the end, or to the first tick that breaks a rule. A violation or an overflow is an outcome, not an
    /// exception.
    /// </summary>
    /// <exception cref="InputException">The run folder is in use, or a fault cannot be planted.</exception>
    /// <exception cref="IOException">The run folder cannot be written.</exception>
    /// <remarks>Any other exception that the economy throws comes out of this call.</remarks>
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
            recorder = StartRecorder(economy);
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
        catch (Exception damage) when (damage is InvalidOperationException or ArgumentException && IsAfterPlant)
        {
            throw new InputException(
                new Location("--plant"),
                $"{scenario.Plant} went unverified, and by tick {books.Tick} the economy could not go on: "
                    + damage.Message,
                damage
            );
        }
        catch (Exception error) when (scenario.Model.Origin is { } origin && ModelFailure.CanBe(error))
        {
            string what = Invariant(
                $"the model {scenario.Model.Name} failed in tick {books.Tick} of seed {scenario.Seed}"
            );
            throw ModelFailure.Describe(error, origin.File, what);
        }
    }

    private Recorder? StartRecorder(Economy economy)
    {
        if (options.Recording is not { } recording)
        {
            return null;
        }

        if (options.Folder is { } own)
        {
            return new Recorder(recording, own + Path.DirectorySeparatorChar, run: 1, books, economy);
        }

        return options.RecordingPlace is { } place
            ? new Recorder(recording, place.Prefix, place.Run, books, economy)
            : null;
    }

    private Outcome PlayTicks(Economy economy)
    {
        ListTransitions(economy);
        books.CloseTick();
        recorder?.CloseTick();
        for (int tick = 1; tick <= scenario.Ticks && !economy.HasCollapsed; tick++)
        {
            if (options.Cancellation.IsCancellationRequested)
            {
                return Outcome.Interrupted;
            }

            PlayTick(economy, tick);
        }

        return economy.HasCollapsed ? Outcome.Collapsed : Outcome.Completed;
    }

    private void PlayTick(Economy economy, int tick)
    {
        scenario.ApplyChanges(tick, parameters);
        economy.Step();
        if (scenario.Plant?.Tick == tick)
        {
            plantedOn = scenario.Plant.Fault.PlantIn(books);
        }

        // Every rule is checked here.
        books.CloseTick();

        var row = new SeriesRow(tick, books.Currency);
        economy.Report(row);
        CheckSeries(row);
        folder?.Write(row);
        recorder?.CloseTick();
        options.OnTick?.Invoke(row);
    }

    /// <summary>So that a step which never happens is counted as zero.</summary>
    private void ListTransitions(Economy economy)
    {
        foreach (Lifecycle lifecycle in economy.Lifecycles)
        {
            foreach (LifecycleEdge edge in lifecycle.Edges)
            {
                transitions[NameOf(lifecycle.Kind, edge.From, edge.To, edge.Trigger)] = 0;
            }
        }
    }

    private void CheckSeries(SeriesRow row)
    {
        if (verifier is null)
        {
            return;
        }

        foreach (string name in books.Terms.Series.Keys)
        {
            if (!row.Names.Contains(name))
            {
                throw new InvalidOperationException($"The economy declares a series '{name}', and does not report it.");
            }

            verifier.CheckSeries(name, row.Exact(name));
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
            resolutions.TryAdd(resolution.Procedure, new ResolutionTotals(resolution.Procedure, books.Tick));
            ResolutionTotals totals = resolutions[resolution.Procedure];
            resolutions[resolution.Procedure] = totals.Plus(resolution, books.Currency);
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
        double largest = books.Currency.ToDouble(new Amount(long.MaxValue));
        return Invariant($"Tick {books.Tick} went out of range: {overflow.Message} ")
            + Invariant($"With {decimals} decimals the largest amount is {largest:0.#e0}. ")
            + $"{remedy}; if a series grows without bound, look to the parameters behind it.";
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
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
    private readonly EventTally events = new();
    private (int Tick, long Entries, string Digest)? lastClose;
    private readonly Conduct conduct;
    private Economy? economy;
    private Agent? plantedOn;
    private Recorder? recorder;
    private int tickInPlay;
    private string? unverified;

    private Simulation(Scenario scenario, RunOptions options, Ledger books, RunFolderWriter? folder)
    {
        this.scenario = scenario;
        this.options = options;
        this.folder = folder;
        parameters = scenario.Parameters.Copy(scenario.Seed);
        this.books = books;
        conduct = new Conduct(books);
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
            RunResult played = simulation.Play();
            RunResult result = simulation.Judge(played);
            simulation.recorder?.Finish(atClose: played.Outcome != Outcome.OutOfRange);
            folder?.Finish(result);
            return result;
        }
        finally
        {
            simulation.recorder?.Dispose();
        }
    }

    private RunResult Play()
    {
        try
        {
            economy = scenario.Model.Create(new EconomyContext(books, parameters, scenario.Seed, scenario.Shocks));
            WithholdVerdictFor(conduct.OfOpening(economy));
            recorder = StartRecorder(economy);
            RunResult result = Result(PlayTicks(economy));
            WithholdVerdictFor(conduct.OfEnd(tickInPlay));
            if (verifier?.HasUnverifiedTick == true)
            {
                WithholdVerdictFor("The economy went on after a tick whose rules could not all be checked.");
            }

            return result;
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
                $"the model {scenario.Model.Name} failed in tick {tickInPlay} of seed {scenario.Seed}"
            );
            throw ModelFailure.Describe(error, origin.File, what);
        }
    }

    /// <summary>
    /// However the run ended, a rule that broke on the way counts, and so does what no rule could see.
    /// </summary>
    private RunResult Judge(RunResult result)
    {
        if (result.Outcome == Outcome.Violation)
        {
            return result;
        }

        if (verifier?.FirstViolations is { } swallowed)
        {
            return result with
            {
                Outcome = Outcome.Violation,
                Consistent = false,
                Violations = swallowed,
                Advice = null,
            };
        }

        return unverified is null
            ? result
            : result with
            {
                Consistent = null,
                Advice = unverified,
                HasEscapedRules = true,
            };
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
        events.Expect(economy.Lifecycles);
        CloseTick();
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
        tickInPlay = tick;
        scenario.ApplyChanges(tick, parameters);
        economy.Step();
        if (scenario.Plant?.Tick == tick)
        {
            plantedOn = scenario.Plant.Fault.PlantIn(books);
        }

        CloseTick();

        var row = new SeriesRow(tick, books.Currency);
        economy.Report(row);
        RefuseInLoadedModel(conduct.OfReport(row));
        CheckSeries(row);
        folder?.Write(row);
        recorder?.CloseTick();
        options.OnTick?.Invoke(row);
    }

    /// <summary>Every rule is checked here.</summary>
    private void CloseTick()
    {
        if (verifier?.FirstViolations is { } swallowed)
        {
            throw new InconsistencyException(swallowed);
        }

        RefuseInLoadedModel(conduct.OfStep(tickInPlay));
        books.CloseTick();
    }

    /// <summary>A program's own run goes on, as it always has, but ends with no verdict.</summary>
    private void WithholdVerdictFor(string? fault)
    {
        RefuseInLoadedModel(fault);
        unverified ??= fault;
    }

    private void RefuseInLoadedModel(string? fault)
    {
        if (fault is not null && scenario.Model.Origin is not null)
        {
            throw new InvalidOperationException(fault);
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

            if (double.IsNaN(row[name]))
            {
                throw new InvalidOperationException($"The economy declares a series '{name}', and reports it as NaN.");
            }

            verifier.CheckSeries(name, row.Exact(name));
        }
    }

    private void RecordClose()
    {
        lastClose = (books.Tick, books.EntryCount, books.Digest);
        events.Count(books);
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
            Transitions = events.Transitions,
            Resolutions = events.Resolutions,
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
        string place = scenario.Model.Origin is null ? "" : ModelFailure.SourceOf(overflow);
        return Invariant($"Tick {books.Tick} went out of range{place}: {overflow.Message} ")
            + Invariant($"With {decimals} decimals the largest amount is {largest:0.#e0}. ")
            + $"{remedy}; if a series grows without bound, look to the parameters behind it.";
    }
}

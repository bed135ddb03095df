using System.Diagnostics;
using System.Text.Json.Nodes;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

/// <summary>
/// Results go to standard output, progress and warnings to standard error. Either is plain when it is no screen.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    // In columns: wide enough that no line of a file or pipe is broken.
    private const int UnwrappedWidth = 1000;

    private static readonly TimeSpan PlainProgressInterval = TimeSpan.FromSeconds(5);

    private readonly HashSet<string> warned = [];
    private volatile CancellationTokenSource? stoppable;

    public TextWriter Output => output;

    public TextWriter Error => error;

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    public bool WantsJson { get; set; }

    /// <summary>Says each thing once, however many runs give rise to it.</summary>
    public void Warn(string message)
    {
        lock (warned)
        {
            if (warned.Add(message))
            {
                error.WriteLine($"note: {message}");
            }
        }
    }

    /// <summary>For trouble that comes after the result has been printed.</summary>
    public ExitCode FailIf(string? trouble)
    {
        if (trouble is null)
        {
            return ExitCode.Consistent;
        }

        error.WriteLine($"error: {trouble}");
        return ExitCode.BadInput;
    }

    public void Print(Func<JsonNode> json, Action<IAnsiConsole> text)
    {
        if (WantsJson)
        {
            output.Write(RunJson.Text(json()));
        }
        else
        {
            text(ConsoleOn(output, OutputIsScreen));
        }
    }

    /// <summary>Asks the work in progress to stop. False if there is none, or it has been asked already.</summary>
    public bool TryInterrupt()
    {
        CancellationTokenSource? source = Interlocked.Exchange(ref stoppable, null);
        source?.Cancel();
        return source is not null;
    }

    /// <summary>Does long work that reports how many of its <paramref name="total"/> steps are done.</summary>
    public T WithProgress<T>(string unit, long total, Func<Action<long>, T> work)
    {
        if (!ErrorIsScreen)
        {
            return work(PlainProgress(unit, total));
        }

        ProgressColumn[] columns =
        [
            new TaskDescriptionColumn(),
            new ProgressBarColumn(),
            new PercentageColumn(),
            new RemainingTimeColumn(),
        ];
        Progress display = ConsoleOn(error, isScreen: true).Progress().AutoClear(true).Columns(columns);
        return display.Start(bar =>
        {
            ProgressTask task = bar.AddTask($"{total:N0} {unit}", maxValue: Math.Max(total, 1));
            return work(done => task.Value = done);
        });
    }

    /// <summary>The same, for work that Ctrl-C can stop cleanly.</summary>
    public T WithProgress<T>(string unit, long total, Func<Action<long>, CancellationToken, T> work)
    {
        var source = new CancellationTokenSource();
        stoppable = source;
        try
        {
            return WithProgress(unit, total, progress => work(progress, source.Token));
        }
        finally
        {
            stoppable = null;
        }
    }

    public void WithProgress(string unit, long total, Action<Action<long>> work) =>
        WithProgress(unit, total, progress => Do(() => work(progress)));

    public void WithProgress(string unit, long total, Action<Action<long>, CancellationToken> work) =>
        WithProgress(unit, total, (progress, cancellation) => Do(() => work(progress, cancellation)));

    private static bool Do(Action work)
    {
        work();
        return true;
    }

    private static IAnsiConsole ConsoleOn(TextWriter writer, bool isScreen)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No,
                ColorSystem = isScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
                Interactive = isScreen ? InteractionSupport.Yes : InteractionSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        if (!isScreen)
        {
            console.Profile.Width = UnwrappedWidth;
            console.Profile.Capabilities.Unicode = true;
        }

        return console;
    }

    private Action<long> PlainProgress(string unit, long total)
    {
        var clock = Stopwatch.StartNew();
        TimeSpan next = PlainProgressInterval;
        return done =>
        {
            lock (clock)
            {
                if (clock.Elapsed >= next && done > 0)
                {
                    next = clock.Elapsed + PlainProgressInterval;
                    double secondsLeft = clock.Elapsed.TotalSeconds * (total - done) / done;
                    error.WriteLine($"{done:N0} of {total:N0} {unit}, about {secondsLeft:N0} s left");
                }
            }
        };
    }
}

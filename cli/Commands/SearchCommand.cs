using System.CommandLine;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

internal sealed class SearchCommand
{
    private readonly Argument<string> source = ScenarioOptions.NewArgument();
    private readonly Option<string[]> vary = new("--vary")
    {
        Description = "A range to search; repeat for more.",
        HelpName = "KEY=LOW..HIGH",
        Arity = ArgumentArity.OneOrMore,
        Required = true,
    };
    private readonly Option<string?> minimize = new("--minimize")
    {
        Description = "A formula over the series, such as abs(mean(unemployment_rate) - 0.05).",
        HelpName = "EXPRESSION",
    };
    private readonly Option<string?> maximize = new("--maximize")
    {
        Description = "The same, to make as large as possible.",
        HelpName = "EXPRESSION",
    };
    private readonly NumberOption<int> population = new(
        "--population",
        4,
        100_000,
        "Candidates in a generation; 30 by default."
    );
    private readonly NumberOption<int> generations = new(
        "--generations",
        1,
        1_000_000,
        "Stop after this many; 30 by default."
    );
    private readonly NumberOption<double> target = new(
        "--target",
        double.MinValue,
        double.MaxValue,
        "Stop sooner, once the objective is this good."
    );
    private readonly ChoiceOption<Selector> selectors = new(
        "--selectors",
        "How parents are picked, separated by commas; best,tournament by default."
    );
    private readonly ChoiceOption<GeneticOperator> operators = new(
        "--operators",
        "How offspring are made, separated by commas; all by default."
    );
    private readonly BatchOptions batch;

    private SearchCommand(Command command)
    {
        command.Arguments.Add(source);
        Array.ForEach<Option>(
            [vary, minimize, maximize, population, generations, target, selectors, operators],
            command.Options.Add
        );
        batch = new BatchOptions(command, defaultRuns: 1);
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "search",
            "Search parameter ranges with a genetic algorithm, to optimise or calibrate."
        );
        var search = new SearchCommand(command);
        command.Does(parsed => search.Run(terminal, parsed));
        return command;
    }

    private static void Print(IAnsiConsole console, SearchResult result, SearchSettings settings, string folder)
    {
        if (result.Best is { } best)
        {
            console.Table(
                ["parameter", "best value"],
                settings.Genes.Zip(best.Values, (gene, value) => new[] { gene.Key, value }),
                firstNumeric: 1
            );
            console.WriteLine(
                $"The objective is {best.Objective:G6}. To run it: crisis-sfc run {Path.Combine(folder, GeneticSearch.WinnerFile)}"
            );
        }

        console.Write(result.Problem is null ? "" : result.Problem + "\n");
        console.Verdict(
            result.Problem is null,
            $"{result.Runs:N0} runs in {result.Generations} generations, stopped by {result.Stop}. Every generation is in {Path.Combine(folder, "generations.csv")}"
        );
    }

    private ExitCode Run(Terminal terminal, ParseResult parsed)
    {
        Scenario Load(IEnumerable<string> settings) =>
            batch.Scenarios.Load(terminal, parsed, parsed.GetRequiredValue(source), settings);
        SearchSettings settings = Settings(terminal, parsed, Load);
        string folder = batch.Folder(parsed) ?? OutputFolder.New("search");
        var search = new GeneticSearch(Load, settings, folder);
        SearchResult result = terminal.WithProgress("generations", settings.Generations, search.Run);
        terminal.Print(() => search.Json(result), console => Print(console, result, settings, folder));
        return result.Problem is not null
            ? ExitCode.Inconsistent
            : terminal.FailIf(
                result.Stop == "interrupted" ? "interrupted."
                : result.Best is null
                    ? "no candidate completed its runs with a value for the objective; see generations.csv."
                : null
            );
    }

    private SearchSettings Settings(Terminal terminal, ParseResult parsed, Func<IEnumerable<string>, Scenario> load)
    {
        List<Variation> genes = Variation.Parse(parsed.GetRequiredValue(vary), load);
        if (genes.Find(gene => gene.Range is null) is { } listed)
        {
            throw new InputException(
                new Location(vary.Name),
                $"a search needs a range, as in {listed.Key}=LOW..HIGH. To try some values, use sweep."
            );
        }

        if (Array.FindAll([minimize, maximize], option => parsed.GetValue(option) is not null) is not [var goal])
        {
            throw new InputException(new Location("search"), "give one of --minimize and --maximize.");
        }

        Scenario scenario = load([]);
        int from = batch.From(parsed) ?? 1;
        if (from > scenario.Ticks)
        {
            throw new InputException(new Location("--from"), $"tick {from} comes after the last, {scenario.Ticks}.");
        }

        int candidates = parsed.GetValue(population) ?? 30;
        int rounds = parsed.GetValue(generations) ?? 30;
        SearchSize.Require(
            genes,
            candidates,
            rounds,
            batch.Seeds(parsed),
            hasTarget: parsed.GetValue(target) is not null,
            terminal.Warn
        );
        Footprint footprint = SearchSize.FootprintOf(scenario, genes);
        int jobs = MemoryBudget.OfProcess.Admit(
            footprint,
            scenario.Name,
            Math.Min(batch.Jobs(parsed), candidates),
            terminal.Warn
        );

        var objective = new Objective(parsed.GetValue(goal)!, new Location(goal.Name), from, Probe.SeriesOf(scenario));
        return new SearchSettings(genes, objective, Maximise: goal == maximize)
        {
            Population = candidates,
            Generations = rounds,
            Target = parsed.GetValue(target),
            Seeds = batch.Seeds(parsed),
            Jobs = jobs,
            Selectors = selectors.ReadList(parsed) ?? [Selector.Best, Selector.Tournament],
            Operators = operators.ReadList(parsed) ?? Enum.GetValues<GeneticOperator>(),
        };
    }
}

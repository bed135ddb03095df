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
        SearchOptions.LeastPopulation,
        SearchOptions.MostPopulation,
        $"Candidates in a generation; {SearchOptions.DefaultSize} by default."
    );
    private readonly NumberOption<int> generations = new(
        "--generations",
        1,
        SearchOptions.MostGenerations,
        $"Stop after this many; {SearchOptions.DefaultSize} by default."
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
        command.AddOptions(vary, minimize, maximize, population, generations, target, selectors, operators);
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

    private static void Print(IAnsiConsole console, SearchResult result, GeneticSearch search, UserModels own)
    {
        if (result.Best is not null)
        {
            IEnumerable<string[]> rows = result.Settings.Select(setting => new[] { setting.Key, setting.Value });
            console.Table(["parameter", "best value"], rows, firstNumeric: 1);
            string run = own.Suggest("run", search.WinnerPath);
            console.WriteLine($"The objective is {result.Objective:G6}. To run it: {run}");
        }

        if (result.Problem is not null)
        {
            console.WriteLine(result.Problem);
        }

        string size = $"{result.Runs:N0} runs in {result.Generations} generations";
        console.Verdict(
            result.Consistent,
            $"{size}, stopped by {RunJson.Word(result.Stop)}. Every generation is in {search.LogPath}"
        );
    }

    private ExitCode Run(Terminal terminal, ParseResult parsed)
    {
        ScenarioLoader load = batch.Scenarios.Loader(terminal, parsed, parsed.GetRequiredValue(source));
        ExperimentOptions options = batch.Read(terminal, parsed);
        var plan = new SearchPlan(load, parsed.GetRequiredValue(vary), ReadSearch(parsed), options);
        var search = new GeneticSearch(plan, options.Folder ?? OutputFolder.New("search"));
        SearchResult result = terminal.WithProgress("generations", plan.Search.Generations, search.Run);

        UserModels own = batch.Scenarios.Models(terminal, parsed);
        terminal.Print(() => search.Json(result), console => Print(console, result, search, own));
        const string noWinner = "no candidate completed its runs with a value for the objective; see generations.csv.";
        return result.Stop switch
        {
            SearchStop.Violation => ExitCode.Inconsistent,
            SearchStop.Interrupted => terminal.FailIf("interrupted."),
            _ => terminal.FailIf(result.Best is null ? noWinner : null),
        };
    }

    private SearchOptions ReadSearch(ParseResult parsed)
    {
        string? least = parsed.GetValue(minimize);
        string? most = parsed.GetValue(maximize);
        SearchOptions search = (least, most) switch
        {
            (not null, null) => new SearchOptions(least),
            (null, not null) => new SearchOptions(most) { Maximize = true },
            _ => throw new InputException(new Location("search"), "give one of --minimize and --maximize."),
        };
        return search with
        {
            Population = parsed.GetValue(population) ?? search.Population,
            Generations = parsed.GetValue(generations) ?? search.Generations,
            Target = parsed.GetValue(target),
            Selectors = selectors.ReadList(parsed) ?? search.Selectors,
            Operators = operators.ReadList(parsed) ?? search.Operators,
        };
    }
}

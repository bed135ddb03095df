namespace Crisis.Sfc.Experiments;

/// <summary>
/// Makes many runs, each under every rule. These calls do what the commands <c>compare</c>, <c>sweep</c> and
/// <c>search</c> do, and their errors name an option by its flag, such as <c>--vary</c>.
/// </summary>
/// <remarks>
/// Runs are made on several threads at once, so an economy must keep nothing that changes in a static field. An
/// exception that an economy throws ends the experiment, and comes out of the call.
/// </remarks>
public static class Experiment
{
    /// <summary>Runs variants against a baseline on the same seeds, and gives paired differences.</summary>
    /// <param name="baseline">Its ticks and its first seed serve for all.</param>
    /// <param name="variants">At least one. Results go by <see cref="Scenario.Name"/>, so give each its own.</param>
    /// <param name="options">How to run them. By default each runs on 10 seeds.</param>
    /// <exception cref="InputException">
    /// There is no variant, an option is out of range, a run cannot fit in memory, or the folder holds something else.
    /// </exception>
    /// <exception cref="IOException">The results cannot be written.</exception>
    public static ExperimentResult Compare(
        Scenario baseline,
        IEnumerable<Scenario> variants,
        ExperimentOptions? options = null
    )
    {
        List<Scenario> scenarios = [baseline, .. variants];
        if (scenarios.Count == 1)
        {
            throw new InputException(new Location("compare"), "give at least one variant.");
        }

        options ??= new ExperimentOptions();
        return Carry(Plan.Compare(scenarios, options));
    }

    /// <summary>Runs a grid or a Latin hypercube of parameters, each case on the same seeds.</summary>
    /// <param name="scenario">What all the cases have in common. It is not changed.</param>
    /// <param name="vary">
    /// Each as <c>KEY=A,B,C</c> for a grid, or as <c>KEY=LOW..HIGH</c> for a range. With none, only the seed varies.
    /// </param>
    /// <param name="samples">
    /// How many points to draw in the ranges, from 1. Give it if and only if there is a range.
    /// </param>
    /// <param name="options">How to run them. By default each case runs on one seed.</param>
    /// <exception cref="InputException">
    /// A key, value or option is wrong, a run cannot fit in memory, or the folder holds something else. No run has then
    /// started.
    /// </exception>
    /// <exception cref="IOException">The results cannot be written.</exception>
    public static ExperimentResult Sweep(
        Scenario scenario,
        IEnumerable<string> vary,
        int? samples = null,
        ExperimentOptions? options = null
    )
    {
        options ??= new ExperimentOptions();
        return Carry(Plan.Sweep(LoaderOf(scenario), vary, samples, options));
    }

    /// <summary>Searches parameter ranges with a genetic algorithm, to optimise or calibrate.</summary>
    /// <param name="scenario">What all the candidates have in common. It is not changed.</param>
    /// <param name="vary">At least one range, each as <c>KEY=LOW..HIGH</c>.</param>
    /// <param name="search">What to look for, and how.</param>
    /// <param name="options">
    /// How to run the candidates. By default each runs on one seed. Progress counts generations, and the folder must be
    /// new or empty.
    /// </param>
    /// <exception cref="InputException">
    /// A key, range, objective or option is wrong, a run cannot fit in memory, or the folder is in use.
    /// </exception>
    /// <exception cref="IOException">The results cannot be written.</exception>
    public static SearchResult Search(
        Scenario scenario,
        IEnumerable<string> vary,
        SearchOptions search,
        ExperimentOptions? options = null
    )
    {
        options ??= new ExperimentOptions();
        var plan = new SearchPlan(LoaderOf(scenario), vary, search, options);
        using var folder = new WorkingFolder(options.Folder);
        return new GeneticSearch(plan, folder.Path).Run(options.OnProgress, options.Cancellation);
    }

    private static ScenarioLoader LoaderOf(Scenario scenario)
    {
        var inputs = new ScenarioInputs();
        return settings => scenario.With(settings, inputs);
    }

    private static ExperimentResult Carry(Plan plan)
    {
        ExperimentOptions options = plan.Options;
        if (options is { Recording: not null, Folder: null })
        {
            throw new InputException(new Location("--record"), "recorded tables need a Folder to be kept in.");
        }

        using var folder = new WorkingFolder(options.Folder);
        using var runner = ExperimentRunner.Claim(plan, folder.Path, Shard.All);
        runner.Run(options.OnProgress, options.Cancellation);
        if (runner.Folder.Missing.Any())
        {
            return ExperimentResult.OfPart(ShardProgress.Of(runner.Folder, Shard.All), plan.Design);
        }

        var summary = new ExperimentSummary(runner.Folder);
        if (options.Folder is not null)
        {
            summary.Write();
        }

        return ExperimentResult.Of(summary);
    }
}

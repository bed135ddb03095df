using System.CommandLine;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

/// <summary>The commands that fill an experiment's folder.</summary>
internal static class ExperimentCommands
{
    public static Command Compare(Terminal terminal)
    {
        Argument<string> baseline = ScenarioOptions.NewArgument("baseline");
        var variants = new Argument<string[]>("variant")
        {
            Description = "Another scenario, or KEY=VALUE for the baseline with that setting.",
            Arity = ArgumentArity.OneOrMore,
        };
        const string description = "Run variants against a baseline on the same seeds, with paired 95% intervals.";
        var command = new Command("compare", description) { baseline, variants };
        var options = new PlanOptions(command, Plan.DefaultComparisonSeeds);
        command.Does(Run);
        return command;

        ExitCode Run(ParseResult parsed)
        {
            IEnumerable<string> sources = parsed.GetRequiredValue(variants).Prepend(parsed.GetRequiredValue(baseline));
            List<Scenario> scenarios = [.. sources.Select(source => Load(parsed, source))];
            return options.Execute(terminal, parsed, Plan.Compare(scenarios, options.Read(terminal, parsed)));
        }

        Scenario Load(ParseResult parsed, string source)
        {
            string first = parsed.GetRequiredValue(baseline);
            bool isSetting = source.Contains('=', StringComparison.Ordinal) && !File.Exists(source) && source != first;
            if (!isSetting)
            {
                return options.Scenarios.Load(terminal, parsed, source);
            }

            Scenario variant = options.Scenarios.Load(terminal, parsed, first, source);
            return variant with { Name = source };
        }
    }

    public static Command Sweep(Terminal terminal)
    {
        Argument<string> source = ScenarioOptions.NewArgument();
        var vary = new Option<string[]>("--vary")
        {
            Description = "Values for a grid, or a range to sample; repeat for more.",
            HelpName = "KEY=A,B,C|KEY=LOW..HIGH",
            Arity = ArgumentArity.OneOrMore,
        };
        var samples = new NumberOption<int>(
            "--samples",
            1,
            Design.MaxRuns,
            "Points of a Latin hypercube in the ranges."
        );
        const string description =
            "Run a grid or a Latin hypercube of parameters, times seeds. Repeat it to finish after a kill.";
        var command = new Command("sweep", description) { source, vary, samples };
        var options = new PlanOptions(command, defaultRuns: 1);
        command.Does(parsed =>
        {
            ScenarioLoader load = options.Scenarios.Loader(terminal, parsed, parsed.GetRequiredValue(source));
            string[] variations = parsed.GetValue(vary) ?? [];
            var plan = Plan.Sweep(load, variations, parsed.GetValue(samples), options.Read(terminal, parsed));
            return options.Execute(terminal, parsed, plan);
        });
        return command;
    }

    public static Command Merge(Terminal terminal)
    {
        var folders = new Argument<string[]>("dir")
        {
            Description = "The folders that the shards wrote.",
            Arity = ArgumentArity.OneOrMore,
        };
        var into = new Option<string?>("--out")
        {
            Description = "Where to gather several folders; by default one under runs/.",
            HelpName = "DIR",
        };
        const string description =
            "Gather an experiment's shards and write its results. A missing or repeated shard is refused.";
        var models = new ModelsOption { Description = "Taken as by the shards' commands. Merging needs no model." };
        var command = new Command("merge", description) { folders, into, models };
        command.Does(parsed =>
        {
            models.Read(terminal, parsed);
            using ExperimentClaim merged = ShardMerge.Gather(parsed.GetRequiredValue(folders), parsed.GetValue(into));
            return ExperimentOutput.Finish(terminal, merged.Folder);
        });
        return command;
    }
}

using System.CommandLine;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

internal static class ExperimentCommands
{
    public static Command Compare(Terminal terminal)
    {
        var baseline = new Argument<string>("baseline") { Description = "A built-in name (see list) or a TOML file." };
        var variants = new Argument<string[]>("variant")
        {
            Description = "Another scenario, or KEY=VALUE for the baseline with that setting.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command(
            "compare",
            "Run variants against a baseline on the same seeds, with paired 95% intervals."
        )
        {
            baseline,
            variants,
        };
        var options = new ExperimentOptions(command, defaultRuns: 10);
        command.Does(parsed =>
        {
            string first = parsed.GetRequiredValue(baseline);
            List<Scenario> scenarios =
            [
                .. parsed
                    .GetRequiredValue(variants)
                    .Prepend(first)
                    .Select(source =>
                        source.Contains('=', StringComparison.Ordinal) && !File.Exists(source) && source != first
                            ? options.Scenarios.Load(terminal, parsed, first, source) with
                            {
                                Name = source,
                            }
                            : options.Scenarios.Load(terminal, parsed, source)
                    ),
            ];
            if (scenarios.Exists(scenario => scenario.Ticks != scenarios[0].Ticks))
            {
                terminal.Warn($"every variant runs for the baseline's {scenarios[0].Ticks} ticks.");
            }

            return options.Execute(
                terminal,
                parsed,
                Plan.Compare(scenarios, options.Seeds(parsed), options.From(parsed), options.Recording.Read(parsed))
            );
        });
        return command;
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
        var command = new Command(
            "sweep",
            "Run a grid or a Latin hypercube of parameters, times seeds. Repeat it to finish after a kill."
        )
        {
            source,
            vary,
            samples,
        };
        var options = new ExperimentOptions(command, defaultRuns: 1);
        command.Does(parsed =>
        {
            Scenario Load(IEnumerable<string> settings) =>
                options.Scenarios.Load(terminal, parsed, parsed.GetRequiredValue(source), settings);
            List<Variation> variations = Variation.Parse(parsed.GetValue(vary) ?? [], Load);
            Recording? recording = options.Recording.Read(parsed);
            var plan = Plan.Sweep(
                Load,
                variations,
                parsed.GetValue(samples),
                options.Seeds(parsed),
                options.From(parsed),
                recording
            );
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
        var command = new Command(
            "merge",
            "Gather an experiment's shards and write its results. A missing or repeated shard is refused."
        )
        {
            folders,
            into,
        };
        command.Does(parsed =>
        {
            using ExperimentClaim merged = ShardMerge.Gather(parsed.GetRequiredValue(folders), parsed.GetValue(into));
            return ExperimentOutput.Finish(terminal, merged.Folder);
        });
        return command;
    }
}

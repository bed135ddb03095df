namespace Crisis.Sfc.Tests;

public class FuzzTests : Scratch
{
    public static TheoryData<string> Models => [.. ModelDefinition.BuiltIn.Select(model => model.Name)];

    public static TheoryData<string> Regressions =>
        [
            .. Directory
                .GetFiles(Repository.In("tests/Unit/Regressions"), "*.toml")
                .Select(path => Path.GetFileName(path))
                .Order(),
        ];

    [Theory]
    [MemberData(nameof(Models))]
    public void Random_scenarios_keep_every_rule(string model)
    {
        FuzzReport report = Fuzzer.Run(
            ModelDefinition.BuiltIn.Single(known => known.Name == model),
            new FuzzOptions { Cases = 300 }
        );

        report.ThrowIfFailed();
        Assert.InRange(report.Outcomes["completed"], 150, 300);
    }

    /// <summary>Each file once broke a rule or crashed.</summary>
    [Theory]
    [MemberData(nameof(Regressions))]
    public void What_the_fuzzer_found_stays_fixed(string file)
    {
        RunResult result = Simulation.Run(Scenario.Load(Repository.In($"tests/Unit/Regressions/{file}")));

        Assert.True(result is { Consistent: true, Outcome: Outcome.Completed or Outcome.Collapsed });
    }

    [Fact]
    public void A_planted_fault_is_found_and_shrunk_to_a_file_that_run_reproduces()
    {
        ToolResult fuzz = ToolResult
            .Of(
                "fuzz",
                "--model",
                "crisis",
                "--cases",
                "30",
                "--plant",
                "write-off-skips-contract@5",
                "--out",
                In("found"),
                "--json"
            )
            .Exits(1);

        string file = (string)fuzz.Json["failures"]![0]!["scenario"]!;
        Scenario shrunk = Scenario.Load(file);
        Assert.Equal(5, shrunk.Ticks);
        Assert.Equal(
            1,
            shrunk.Parameters.Get(shrunk.Model.Parameters.Single(parameter => parameter.Key == "households.count"))
        );
        Assert.Equal(
            "R12",
            (string)ToolResult.Of("run", file, "--out", In("again"), "--json").Exits(1).Json["violations"]![0]!["rule"]!
        );
    }

    [Fact]
    public void A_crash_is_a_failure_and_shrinks_to_its_cause()
    {
        IntegerParameter size = new("size", 100, 1, 1000, "", "") { IsSize = true };
        SwitchParameter cause = new("cause", false, "");
        SwitchParameter bystander = new("bystander", false, "");
        var model = new ModelDefinition("fragile", 2, [size, cause, bystander], context =>
            context.Parameters[cause] && context.Parameters[size] >= 3
                ? throw new TimeoutException()
                : Workshop.Definition.Create(context)
        );

        FuzzFailure failure = Assert.Single(Fuzzer.Run(model, new FuzzOptions { Cases = 60 }).Failures);

        Assert.Equal(
            ("crash", 0, 3, true, false),
            (
                failure.Rule,
                failure.Scenario.Ticks,
                failure.Scenario.Parameters[size],
                failure.Scenario.Parameters[cause],
                failure.Scenario.Parameters[bystander]
            )
        );
    }

    [Fact]
    public void One_seed_gives_one_report()
    {
        static string Report(string seed) =>
            ToolResult.Of("fuzz", "--model", "crisis", "--cases", "40", "--seed", seed, "--json").Exits(0).Json[
                "transitions"
            ]!.ToJsonString();

        Assert.Equal(Report("5"), Report("5"));
        Assert.NotEqual(Report("5"), Report("6"));
    }
}

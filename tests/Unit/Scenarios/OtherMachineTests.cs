using System.Text.Json.Nodes;
using Crisis.Sfc.Model.Economies.Learning;

namespace Crisis.Sfc.Tests;

public class OtherMachineTests : Scratch
{
    /// <summary>
    /// Each variable makes .NET behave as on a plainer processor. The weights show a last bit long before the digest
    /// does.
    /// </summary>
    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableAVX2")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public void Learning_does_not_depend_on_the_processor(string feature)
    {
        string[] run =
        [
            "run",
            "learning/baseline",
            "--ticks",
            "12",
            "--set",
            "learning.batch=150",
            "--set",
            "learning.exploration_half_life=3",
        ];
        ToolResult.Of([.. run, "--out", In("here")]).Exits(0);

        ToolResult
            .OfProcess("dotnet", [ToolResult.Assembly, .. run, "--out", In("there")], "", (feature, "0"))
            .Exits(0);

        Assert.All(["networks.json", "ticks.csv", "series.csv"], file =>
            Assert.Equal(File.ReadAllText(In($"here/{file}")), File.ReadAllText(In($"there/{file}")))
        );
    }

    [Fact]
    public void No_economy_uses_arithmetic_that_the_runtime_fits_to_the_processor() =>
        Assert.All(Directory.GetFiles(Repository.In("model"), "*.cs", SearchOption.AllDirectories), path =>
            Assert.DoesNotMatch(
                @"(double|float)\.Lerp|Estimate\(|TensorPrimitives\.(Sum|Dot|Norm|Average)",
                File.ReadAllText(path)
            )
        );

    /// <summary>
    /// Whole numbers this small are exact in a float, so every order of adding gives the formula's value.
    /// </summary>
    [Fact]
    public void A_sum_of_any_length_takes_every_value_once() => Assert.All(Enumerable.Range(0, 200), count =>
        {
            float[] values = [.. Enumerable.Range(1, count).Select(number => (float)number)];

            Assert.Equal(count * (count + 1) / 2, Reductions.Sum(values));
            Assert.Equal(count * (count + 1) * ((2 * count) + 1) / 6, Reductions.Dot(values, values));
        });

    [Theory]
    [InlineData("1.1.0", "128-bit vectors, functions 00000000")]
    [InlineData("1.0.0", null)]
    public void A_rerun_that_differs_is_damage_here_and_not_checked_if_the_run_is_from_elsewhere(
        string version,
        string? arithmetic
    )
    {
        Run();
        Write("run/scenario.toml", File.ReadAllText(In("run/scenario.toml")).Replace("theta = 0.2", "theta = 0.21"));
        ToolResult.Of("audit", In("run")).Exits(1);

        MoveElsewhere(version, arithmetic);

        ToolResult.Of("audit", In("run")).IsRefused("cannot reproduce", "not checked");
    }

    [Fact]
    public void A_run_from_elsewhere_that_is_reproduced_is_still_checked_for_damage()
    {
        Run();
        MoveElsewhere("1.0.0", null);
        ToolResult.Of("audit", In("run")).Exits(0);

        Write(
            "run/ticks.csv",
            File.ReadAllText(In("run/ticks.csv")).Replace(Rows("run/ticks.csv")[2]["digest"], "0123456789abcdef")
        );

        JsonNode finding = ToolResult.Of("audit", In("run"), "--json").Exits(1).Json["violations"]![0]!;
        Assert.Equal(("digest", 2), ((string)finding["rule"], (int)finding["tick"]!));
    }

    private void Run() => ToolResult.Of("run", "textbook/sim", "--ticks", "5", "--out", In("run")).Exits(0);

    private void MoveElsewhere(string version, string? arithmetic)
    {
        JsonObject json = JsonNode.Parse(File.ReadAllText(In("run/run.json")))!.AsObject();
        json["version"] = version;
        json.Remove("arithmetic");
        if (arithmetic is not null)
        {
            json["arithmetic"] = arithmetic;
        }

        Write("run/run.json", json.ToJsonString());
    }
}

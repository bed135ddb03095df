using Crisis.Sfc.Model.Economies.Learning;

namespace Crisis.Sfc.Tests;

public class LearningEconomyTests : Scratch
{
    private static readonly string[] Small =
    [
        "--set",
        "households.count=10",
        "--set",
        "firms.count=4",
        "--set",
        "learning.hidden=4",
        "--ticks",
        "30",
        "--json",
    ];

    [Fact]
    public void One_seed_gives_one_digest_and_exploration_keeps_every_rule()
    {
        static RunResult Run(long seed)
        {
            (Scenario.Load("learning/baseline") with { Ticks = 80, Seed = seed }).Series(out RunResult result);
            return result;
        }

        RunResult first = Run(1);
        RunResult again = Run(1);

        Assert.Equal((first.Digest, first.Files["networks.json"]), (again.Digest, again.Files["networks.json"]));
        Assert.NotEqual(first.Digest, Run(2).Digest);
        Assert.Equal(["bank-wind-up", "firm-wind-up"], first.Resolutions.Select(totals => totals.Procedure).Order());
    }

    [Fact]
    public void Households_soon_learn_to_do_better_than_at_random()
    {
        static double Utility(string policy) =>
            (
                Scenario.Load(
                    "learning/random",
                    [$"households.policy={policy}", "learning.exploration_half_life=50", "preferences.curvature=0.5"]
                ) with
                {
                    Ticks = 500,
                }
            )
                .Series()[400..]
                .Mean("household_utility");

        Assert.InRange(Utility("learned") / Utility("random"), 1.3, 3);
    }

    [Fact]
    public void Agents_of_one_kind_can_follow_different_policies()
    {
        // By the rule, the second household keeps its ample deposit, and consumes its wage of 1 and the 5% interest on
        // 3.
        SeriesRow first = (
            Scenario.Load(
                "learning/baseline",
                ["households.count=2", "households.deposit=3", "households.policy=learned,rule"]
            ) with
            {
                Ticks = 1,
            }
        ).Series()[0];

        Assert.Equal(Math.Pow(1.15, 0.9) / 0.9, first["household_value"] - (first["household_lead"] / 2), 1e-9);
        Assert.Equal((true, 0), (first["household_lead"] != 0, first["firm_lead"]));
    }

    [Fact]
    public void Saved_networks_load_whole_and_travel_with_the_run_that_uses_them()
    {
        ToolResult.Of(["run", "learning/baseline", "--out", In("trained"), .. Small]).Exits(0);

        ToolResult used = ToolResult
            .Of([
                "run",
                "learning/baseline",
                "--set",
                $"learning.networks={In("trained/networks.json")}",
                "--set",
                "learning.train=false",
                "--seed",
                "2",
                "--out",
                In("used"),
                .. Small,
            ])
            .Exits(0);
        Assert.Equal(File.ReadAllText(In("trained/networks.json")), File.ReadAllText(In("used/networks.json")));
        Directory.Delete(In("trained"), recursive: true);

        Assert.Equal(
            (string)used.Json["digest"]!,
            (string)
                ToolResult.Of("run", In("used/scenario.toml"), "--out", In("again"), "--json").Exits(0).Json["digest"]!
        );
    }

    [Theory]
    [InlineData("\"format\":1", "\"format\":2", "its format is 2")]
    [InlineData("crisis-sfc networks", "other", "not a file of networks")]
    [InlineData("\"hidden\":24", "\"hidden\":23", "weights, and should have")]
    [InlineData("\"dividend\"", "\"bonus\"", "no network 'dividend'")]
    [InlineData("\"deposit\":[0,", "\"deposit\":[1,", "checksum")]
    [InlineData("\"deposit\":[0,", "\"deposit\":[\"x\",", "damaged at $.weights.deposit[0]")]
    [InlineData("]}}", "]", "not whole JSON")]
    public void A_damaged_file_is_refused_with_its_cause(string old, string damaged, string cause)
    {
        string file = Write(
            "networks.json",
            new School(Runs.Context("learning/baseline")).Save().Replace(old, damaged, StringComparison.Ordinal)
        );

        ToolResult run = ToolResult
            .Of("run", "learning/baseline", "--set", $"learning.networks={file}", "--out", In("run"))
            .Exits(2);

        Assert.Contains($"{file}: ", run.Error, StringComparison.Ordinal);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
        Assert.False(Path.Exists(In("run")));
    }

    [Theory]
    [InlineData("first-come", 0, 1.25, 2)]
    [InlineData("pro-rata", 1.083333, 1.083333, 1.083334)]
    public void A_failed_banks_depositors_are_paid_in_turn_or_pro_rata(
        string queue,
        double least,
        double middle,
        double most
    )
    {
        // It holds 2 + 6 in goods, lends 5 for a project that is worth 0.25 when liquidated, and is left with 3.25 for
        // three deposits of 2.
        var world = new World(
            Runs.Context(
                "learning/baseline",
                $"banks.queue={queue}",
                "households.count=3",
                "households.deposit=2",
                "banks.count=1",
                "banks.capital=2",
                "firms.capital=5"
            )
        );
        Bank bank = world.Banks[0];
        Firm firm = world.Firms[0];
        world.Books.CloseTick();
        bank.Finance(firm, new Project(world.Money(10), 1, 1, 0, 0, 0, Salvage: 0.025, Duration: 5));
        bank.DepositRate = 1;

        bank.PayDepositInterest();
        world.Books.CloseTick();

        Assert.Equal(
            [least, middle, most],
            world.Households.Select(household => Math.Round(world.Number(household.Agent.Cash) - 1, 6)).Order()
        );
        Assert.Equal((0, Amount.Zero), (firm.ProjectCount, firm.Agent.Owes(Instrument.Loans)));
    }

    [Theory]
    [InlineData("regulation.reserve_ratio=0.2", 34)] // Reserves of 40 against deposits of 30.
    [InlineData("regulation.capital_ratio=0.48", 20)] // Equity of 10 − 0.02L against 0.48L.
    [InlineData("regulation.provision_ratio=0.92", 10)]
    public void Each_ratio_limits_lending(string setting, double most)
    {
        var world = new World(Runs.Context("learning/baseline", setting));

        Assert.Equal(
            (true, false),
            (world.Banks[0].MayLend(world.Money(most)), world.Banks[0].MayLend(world.Money(most + 0.01)))
        );
    }
}

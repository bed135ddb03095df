namespace Crisis.Sfc.Tests;

/// <summary>A built-in scenario, cut down to run in about a second and still reach what it is about.</summary>
/// <param name="Name">The built-in scenario.</param>
/// <param name="Ticks">How long it runs.</param>
/// <param name="Settings">Overrides, as for <c>--set</c>.</param>
internal sealed record ShortRun(string Name, int Ticks, params string[] Settings)
{
    /// <summary>The resolution procedures that the run is there to reach.</summary>
    public string[] Procedures { get; init; } = [];

    /// <summary>How many ticks sooner the scenario's policy changes come. No setting reaches them.</summary>
    public int ChangesSoonerBy { get; init; }

    public Scenario Load()
    {
        Scenario scenario = Scenario.Load(Name, Settings);
        PolicyChange[] changes =
        [
            .. scenario.Changes.Select(change => change with { Tick = change.Tick - ChangesSoonerBy }),
        ];
        return scenario with { Ticks = Ticks, Changes = changes };
    }
}

/// <summary>One short run for each built-in scenario.</summary>
internal static class ShortRuns
{
    private static readonly string[] SmallCrisis = ["households.count=100", "firms.count=8"];

    private static readonly string[] EarlyValueAtRisk = [.. SmallCrisis, "banks.var_from=10", "banks.var_blend=5"];

    // Thin banks that stay thin, so that an early shock is enough to bring them down.
    private static readonly string[] EarlyBankFailure =
    [
        .. SmallCrisis,
        "shocks.1.tick=60",
        "banks.cash=1e8",
        "banks.equity_target=2e8",
        "banks.borrow_for_dividends=true",
    ];

    private static readonly string[] SmallEurace = ["households.count=200", "firms.count=10", "banks.count=3"];

    private static readonly string[] EarlyKrugPolicy = ["central_bank.burn_in=48"];

    // The listing's literal target makes credit boom, so that dealers lend, meet their limits and run short.
    private static readonly string[] KrugBoom = [.. EarlyKrugPolicy, "firms.target=literal"];

    // Exploration dies away early, so that the trained networks make most choices.
    private static readonly string[] SoonGreedy = ["learning.exploration_half_life=10"];

    public static IReadOnlyList<ShortRun> All { get; } =
    [
        new("crisis/bail-in", 63, EarlyBankFailure) { Procedures = ["bail-in"] },
        new("crisis/bailout", 63, EarlyBankFailure) { Procedures = ["bailout"] },
        new("crisis/basel2", 30, EarlyValueAtRisk),
        new("crisis/basel2-business-cycle", 30, EarlyValueAtRisk),
        new("crisis/basel2-noise", 30, EarlyValueAtRisk),
        new("crisis/business-cycle", 30, SmallCrisis),
        new(
            "crisis/firm-bankruptcy",
            63,
            [.. SmallCrisis, "shocks.1.tick=60", "shocks.1.share=0.95", "firms.liquidity_ticks=10"]
        )
        {
            Procedures = ["cash-compensation"],
        },
        new("crisis/gbcl", 30, SmallCrisis),
        new("crisis/gbcl-basel2", 30, EarlyValueAtRisk),
        new("crisis/gbcl-basel2-noise", 30, EarlyValueAtRisk),
        new("crisis/interbank", 62, "households.count=300", "firms.count=26", "shocks.1.tick=60")
        {
            Procedures = ["bail-in"],
        },
        new("crisis/liquidation", 63, EarlyBankFailure) { Procedures = ["liquidation"] },
        new("crisis/listed-firms", 5, "households.count=100"),
        new("crisis/mark-one", 20),
        new("crisis/master", 110, SmallCrisis),
        new("crisis/multiple-firms", 20, "households.count=100", "firms.count=16", "firms.sectors=8"),
        new("crisis/purchase-and-assumption", 63, EarlyBankFailure) { Procedures = ["purchase-and-assumption"] },
        new("crisis/random", 20, SmallCrisis),
        new("eurace/baseline", 260, SmallEurace),
        new(
            "eurace/credit-crunch",
            320,
            "households.count=400",
            "firms.count=20",
            "firms.opening_debt=uniform(0.5, 1.6)"
        )
        {
            ChangesSoonerBy = 420,
            Procedures = ["insolvency", "illiquidity"],
        },
        new("eurace/two-regions", 260, SmallEurace),
        new("krug/basel2", 500, EarlyKrugPolicy) { Procedures = ["firm-wind-up", "bank-wind-up", "bank-bailout"] },
        new("krug/basel3", 500, EarlyKrugPolicy) { Procedures = ["firm-wind-up", "bank-wind-up", "bank-bailout"] },
        new("krug/shadow-a", 100, EarlyKrugPolicy),
        new("krug/shadow-b", 400, KrugBoom),
        new("krug/shadow-c", 400, [.. KrugBoom, "shadow.leverage_ratio=0.2"]),
        new("krug/shadow-d", 400, KrugBoom),
        new("krug/shadow-e", 400, KrugBoom),
        new("krug/shadow-f", 400, KrugBoom),
        new("learning/baseline", 100, SoonGreedy),
        new("learning/random", 80),
        new("proof/workshop", 10),
        new("textbook/bmw", 30),
        new("textbook/pc", 30),
        new("textbook/sim", 30),
    ];

    public static ShortRun Of(string name) => All.Single(run => run.Name == name);
}

namespace Crisis.Sfc.Model.Economies.MarkOne;

/// <summary>The parameters of Mark One. The default sizes are ours.</summary>
internal static class MarkOneParameters
{
    public static readonly IntegerParameter HouseholdCount = new(
        "households.count",
        defaultValue: 10,
        min: 1,
        max: 10_000_000,
        unit: "agents",
        "The number of households."
    )
    {
        IsFixed = true,
        IsSize = true,
    };

    public static readonly IntegerParameter FirmCount = new(
        "firms.count",
        defaultValue: 100,
        min: 1,
        max: 100_000,
        unit: "agents",
        "The number of firms."
    )
    {
        IsFixed = true,
        IsSize = true,
    };

    public static readonly RealParameter Productivity = new(
        "firms.productivity",
        defaultValue: 1.2,
        min: 0.01,
        max: 10,
        unit: "",
        "The productivity Z in a firm's output Z·K^α, for capital bought in this tick. The firm knows it as it borrows."
    )
    {
        IsPerAgent = true,
    };

    public static readonly RealParameter CapitalShare = new(
        "firms.capital_share",
        defaultValue: 0.7,
        min: 0.05,
        max: 0.95,
        unit: "share",
        "The exponent α of capital in a firm's output Z·K^α."
    )
    {
        IsPerAgent = true,
    };

    public static readonly IntegerParameter BankCount = new(
        "banks.count",
        defaultValue: 4,
        min: 1,
        max: 1000,
        unit: "agents",
        "The number of banks."
    )
    {
        IsFixed = true,
        IsSize = true,
    };

    public static readonly RealParameter BankEquity = new(
        "banks.cash",
        defaultValue: 0.6,
        min: 0,
        max: 1e15,
        unit: Parameter.Money,
        "A bank's opening reserves, which are also the own funds that it keeps."
    )
    {
        IsFixed = true,
        IsPerAgent = true,
    };

    public static readonly RealParameter Leverage = new(
        "banks.leverage",
        defaultValue: 20,
        min: 0,
        max: 100,
        unit: "× own funds",
        "The amount that a bank offers to lend, whatever the rate."
    )
    {
        IsPerAgent = true,
    };
}

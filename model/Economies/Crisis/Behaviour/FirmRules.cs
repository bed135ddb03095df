namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// A firm's decisions (CRISIS manual, 4.4). Money is in whole units of the currency. To add a rule to one, pass its
/// <see cref="Decision{TView, TResult}.With"/> to <see cref="CrisisModel.With"/>.
/// </summary>
public static partial class FirmRules
{
    /// <summary>
    /// Its output target for the next tick, in goods (4.4.1). A rule's answer is kept between 0 and 1e9.
    /// </summary>
    public static readonly Decision<FirmView, double> Output = new(
        "firms.output_rule",
        "How a firm sets its output target: it moves towards demand (follow-demand); goes up if nothing is unsold, "
            + "and otherwise down (heuristic); goes up if little is unsold (optimistic); or is given (remote).",
        ("follow-demand", () => OutputFollowingDemand),
        ("heuristic", () => HeuristicOutput),
        ("optimistic", () => OptimisticOutput),
        ("remote", () => RemoteOutput)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>
    /// Its price for the next tick, in money for a unit of its good (4.4.2). It is chosen after the output target. A
    /// rule's answer must fit an <see cref="Amount"/>, and the firm asks at least one minor unit.
    /// </summary>
    public static readonly Decision<FirmView, double> Price = new(
        "firms.price_rule",
        "How a firm sets its price: it moves with the output target (coupled); goes up if little is unsold, "
            + "and otherwise down (optimistic); or is given (remote).",
        ("coupled", () => PriceCoupledToOutput),
        ("optimistic", () => OptimisticPrice),
        ("remote", () => RemotePrice)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>
    /// Its wage bid in this tick, in money for a unit of labour (4.4.4). A rule's answer must fit an
    /// <see cref="Amount"/>, and the firm bids at least one minor unit.
    /// </summary>
    public static readonly Decision<FirmView, double> Wage = new(
        "firms.wage_rule",
        "How a firm sets its wage bid: it is firms.wage (fixed); or rises while labour is short, "
            + "and otherwise falls (competition).",
        ("fixed", () => FixedWage),
        ("competition", () => CompetingWage)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>
    /// Its dividend in the next tick, in money (4.4.5). A rule's answer is kept between 0 and
    /// <see cref="FirmView.SpareCash"/>.
    /// </summary>
    public static readonly Decision<FirmView, double> Dividend = new(
        "firms.dividend_rule",
        "How a firm pays out the cash above its liquidity target: within an envelope that moves slowly (sticky); "
            + "at once (fixed); or at once, with the target smoothed (smoothed).",
        ("sticky", NewStickyDividend),
        ("fixed", () => CashAboveTarget),
        ("smoothed", NewSmoothedDividend)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>
    /// Its demand for credit (4.4.6): a function from the loan rate per tick to the share of its need that it borrows,
    /// from 0 to 1. The share must not rise with the rate. A firm with no need, or no positive
    /// <see cref="FirmView.Markup"/>, borrows nothing whatever its rule says.
    /// </summary>
    public static readonly Decision<FirmView, Func<double, double>> Credit = new(
        "firms.credit_demand",
        "The share of its need that a firm borrows at rate r and markup M: 1 − (r/M)^a, as the original program "
            + "behaves (concave); (1 − r/M)^a, as its manual says (affinity); all of it up to M (risk-neutral); "
            + "or all of it up to a small rate (risk-averse).",
        ("concave", () => ConcaveDemand),
        ("affinity", () => AffinityDemand),
        ("risk-neutral", () => RiskNeutralDemand),
        ("risk-averse", () => RiskAverseDemand)
    )
    {
        IsPerAgent = true,
    };
}

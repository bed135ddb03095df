using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A firm's decisions (manual, 4.4).</summary>
public static class FirmRules
{
    /// <summary>Its next output target.</summary>
    public static readonly Decision<FirmView, double> Output = new(
        "firms.output_rule",
        "The output target moves towards demand; or up if nothing, or for an optimist little, is unsold and otherwise down; or is given.",
        ("follow-demand", () =>
            (me, firm) => FollowDemand(firm.Target, firm.Demand, Step(me, P.Firms.Adaptation), me[P.Firms.Optimism])
        ),
        ("heuristic", () => (me, firm) => UpOrDown(firm.Target, firm.Unsold == 0, Step(me, P.Firms.Adaptation))),
        ("optimistic", () =>
            (me, firm) =>
                UpOrDown(firm.Target, firm.Unsold < me[P.Firms.Optimism] * firm.Target, Step(me, P.Firms.Adaptation))
        ),
        ("remote", () => (me, _) => me[P.Firms.RemoteOutput])
    )
    {
        IsPerAgent = true,
    };

    /// <summary>Its next price.</summary>
    public static readonly Decision<FirmView, double> Price = new(
        "firms.price_rule",
        "The price moves with the output target; or up if little is unsold and otherwise down; or is given.",
        ("coupled", () =>
            (me, firm) =>
                Capped(
                    me,
                    Math.Max(
                        CoupledPrice(
                            firm.Price,
                            firm.Target,
                            firm.LastTarget,
                            me[P.Firms.PriceSmoothing],
                            me[P.Firms.PriceExponent]
                        ),
                        me[P.Firms.PriceFloor] * firm.UnitCost
                    )
                )
        ),
        ("optimistic", () =>
            (me, firm) =>
                Capped(
                    me,
                    Math.Clamp(
                        UpOrDown(
                            firm.Price,
                            firm.Unsold < me[P.Firms.PriceOptimism] * firm.LastTarget,
                            Step(me, P.Firms.PriceAdaptation)
                        ),
                        1.01 * firm.UnitCost,
                        1000 * firm.UnitCost
                    )
                )
        ),
        ("remote", () => (me, _) => me[P.Firms.RemotePrice])
    )
    {
        IsPerAgent = true,
    };

    /// <summary>Its wage bid.</summary>
    public static readonly Decision<FirmView, double> Wage = new(
        "firms.wage_rule",
        "The wage bid is firms.wage; or rises while labour is short and otherwise falls.",
        ("fixed", () => (me, _) => me[P.Firms.Wage]),
        ("competition", () =>
            (me, firm) =>
                Math.Min(
                    UpOrDown(firm.Wage, firm.LabourWasShort, Step(me, P.Firms.WageAdaptation)),
                    100 * me[P.Firms.Wage]
                )
        )
    )
    {
        IsPerAgent = true,
    };

    /// <summary>Its next dividend. It never pays more than its spare cash.</summary>
    public static readonly Decision<FirmView, double> Dividend = new(
        "firms.dividend_rule",
        "It pays out cash above its liquidity target: within a slow envelope; at once; or with the target smoothed.",
        ("sticky", StickyDividend),
        ("fixed", () => (me, firm) => firm.SpareCash - LiquidityTarget(me)),
        ("smoothed", SmoothedDividend)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>The share of its need that it borrows, as a function of the rate that must not rise.</summary>
    public static readonly Decision<FirmView, Func<double, double>> Credit = new(
        "firms.credit_demand",
        "Share of its need that it borrows at rate r and markup M: 1 − (r/M)^a, as the original program behaves; (1 − r/M)^a, as its manual says; all up to M; or all up to a small rate.",
        ("concave", () => (me, firm) => Curve(me, firm.Markup, ConcaveCredit)),
        ("affinity", () => (me, firm) => Curve(me, firm.Markup, AffinityCredit)),
        ("risk-neutral", () => (_, firm) => AllUpTo(firm.Markup)),
        ("risk-averse", () => (me, _) => AllUpTo(me[P.Firms.AverseRate]))
    )
    {
        IsPerAgent = true,
    };

    internal static double UpOrDown(double value, bool isUp, double step) => value * (isUp ? 1 + step : 1 - step);

    /// <summary>Follow market demand, 4.4.1.3: q + μ·(d − q·(1−φ)).</summary>
    internal static double FollowDemand(double target, double demand, double step, double optimism) =>
        target + (step * (demand - (target * (1 - optimism))));

    /// <summary>Production-price coupling, 4.4.2.2: p·((q+ξ)/(q′+ξ))^α.</summary>
    internal static double CoupledPrice(
        double price,
        double target,
        double lastTarget,
        double smoothing,
        double exponent
    ) => price * Math.Pow((target + smoothing) / (lastTarget + smoothing), exponent);

    /// <summary>
    /// Custom risk affinity, 4.4.6.2: all up to the rate ν, nothing from the markup M, and ((M−r)/(M−ν))^a between.
    /// </summary>
    internal static double AffinityCredit(double rate, double markup, double fullCreditRate, double affinity) =>
        rate >= markup ? 0
        : rate <= fullCreditRate ? 1
        : Math.Pow((markup - rate) / (markup - fullCreditRate), affinity);

    /// <summary>
    /// The same ends, with 1 − ((r−ν)/(M−ν))^a between. This is the curve that the original program's series lie on.
    /// </summary>
    internal static double ConcaveCredit(double rate, double markup, double fullCreditRate, double affinity) =>
        rate >= markup ? 0
        : rate <= fullCreditRate ? 1
        : 1 - Math.Pow((rate - fullCreditRate) / (markup - fullCreditRate), affinity);

    /// <summary>
    /// Sticky dividends, 4.4.5.3. The envelope may always rise to one unit of money, or zero would hold it for good.
    /// </summary>
    internal static double StickyEnvelope(double envelope, double affordable, double weight, double band) =>
        Math.Clamp(
            (weight * affordable) + ((1 - weight) * envelope),
            (1 - band) * envelope,
            Math.Max((1 + band) * envelope, 1)
        );

    /// <summary>μ = εU.</summary>
    private static double Step(AgentContext me, RealParameter largest) => me[largest] * me.Random.NextDouble();

    private static double Capped(AgentContext me, double price) =>
        Math.Min(price, me[P.Firms.PriceCap] * me[P.Firms.Price]);

    private static double LiquidityTarget(AgentContext me) =>
        Portable.Lerp(
            me[P.Firms.LiquidityStart],
            me[P.Firms.LiquidityEnd],
            Math.Pow(Math.Min((double)me.Tick / me[P.Firms.LiquidityTicks], 1), 0.2)
        );

    private static DecisionRule<FirmView, double> StickyDividend()
    {
        double envelope = 0;
        return (me, firm) =>
        {
            double affordable = firm.SpareCash - LiquidityTarget(me);
            envelope =
                me.Tick >= me[P.Firms.StickyFrom]
                    ? StickyEnvelope(envelope, affordable, me[P.Firms.StickyWeight], me[P.Firms.StickyBand])
                    : Math.Max(affordable, 0);
            return Math.Min(affordable, envelope);
        };
    }

    private static DecisionRule<FirmView, double> SmoothedDividend()
    {
        double? target = null;
        return (me, firm) =>
            firm.SpareCash
            - (
                target = Portable.Lerp(target ?? LiquidityTarget(me), LiquidityTarget(me), me[P.Firms.LiquidityWeight])
            ).Value;
    }

    private static Func<double, double> Curve(
        AgentContext me,
        double markup,
        Func<double, double, double, double, double> share
    )
    {
        double fullCreditRate = me[P.Firms.FullCreditRate] + (me[P.Firms.FullCreditShare] * markup);
        double affinity = me[P.Firms.CreditAffinity];
        return rate => share(rate, markup, fullCreditRate, affinity);
    }

    /// <summary>
    /// The step is spread over a basis point. At a sheer step, a market could clear a hair above it, where nobody
    /// borrows.
    /// </summary>
    private static Func<double, double> AllUpTo(double limit) => rate => Math.Clamp((limit - rate) / 1e-4, 0, 1);
}

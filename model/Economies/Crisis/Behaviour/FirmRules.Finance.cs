using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

// The built-in rules for dividends and credit.
public static partial class FirmRules
{
    // The original program moves the liquidity target with this power of time.
    private const double LiquidityPathExponent = 0.2;

    // In money, as in the original program. The envelope may always rise to this, or zero would hold it for good.
    private const double LeastEnvelopeCeiling = 1;

    // Per tick. We spread a step in demand over this range: a market could clear a hair above a sheer one, where nobody
    // borrows.
    private const double BasisPoint = 1e-4;

    /// <summary>The share of its need that a firm borrows at a rate.</summary>
    private delegate double CreditCurve(double rate, double markup, double fullCreditRate, double affinity);

    /// <summary>
    /// Custom risk affinity (4.4.6.2.2): all up to the rate ν, nothing from the markup M, and ((M − r)/(M − ν))^a
    /// between.
    /// </summary>
    internal static double AffinityCredit(double rate, double markup, double fullCreditRate, double affinity)
    {
        if (rate >= markup)
        {
            return 0;
        }

        if (rate <= fullCreditRate)
        {
            return 1;
        }

        return Math.Pow((markup - rate) / (markup - fullCreditRate), affinity);
    }

    /// <summary>
    /// The same ends, with 1 − ((r − ν)/(M − ν))^a between. It is not in the manual, but is the curve that the original
    /// program's series lie on.
    /// </summary>
    internal static double ConcaveCredit(double rate, double markup, double fullCreditRate, double affinity)
    {
        if (rate >= markup)
        {
            return 0;
        }

        if (rate <= fullCreditRate)
        {
            return 1;
        }

        return 1 - Math.Pow((rate - fullCreditRate) / (markup - fullCreditRate), affinity);
    }

    /// <summary>The absolute liquidity target (4.4.5.1).</summary>
    private static double CashAboveTarget(AgentContext me, FirmView firm) => firm.SpareCash - LiquidityTarget(me);

    /// <summary>Sticky dividends (4.4.5.3). Until they start, the envelope is whatever the firm can afford.</summary>
    private static DecisionRule<FirmView, double> NewStickyDividend()
    {
        double envelope = 0;
        return (me, firm) =>
        {
            double affordable = CashAboveTarget(me, firm);
            bool isSticky = me.Tick >= me[P.FirmFinance.StickyFrom];
            envelope = isSticky ? NextEnvelope(me, envelope, affordable) : Math.Max(affordable, 0);
            return Math.Min(affordable, envelope);
        };
    }

    private static double NextEnvelope(AgentContext me, double envelope, double affordable)
    {
        double weight = me[P.FirmFinance.StickyWeight];
        double band = me[P.FirmFinance.StickyBand];
        double wanted = (weight * affordable) + ((1 - weight) * envelope);
        double floor = (1 - band) * envelope;
        double ceiling = Math.Max((1 + band) * envelope, LeastEnvelopeCeiling);
        return Math.Clamp(wanted, floor, ceiling);
    }

    /// <summary>Forwarding AR1 (4.4.5.2), which we read as an exponential mean of the liquidity target.</summary>
    private static DecisionRule<FirmView, double> NewSmoothedDividend()
    {
        double? smoothedTarget = null;
        return (me, firm) =>
        {
            double latest = LiquidityTarget(me);
            smoothedTarget = Portable.Lerp(smoothedTarget ?? latest, latest, me[P.FirmFinance.LiquidityWeight]);
            return firm.SpareCash - smoothedTarget.Value;
        };
    }

    /// <summary>ξ: the money that a firm keeps back from dividends, on top of what it owes.</summary>
    private static double LiquidityTarget(AgentContext me)
    {
        double timeGone = Math.Min((double)me.Tick / me[P.FirmFinance.LiquidityTicks], 1);
        double wayGone = Math.Pow(timeGone, LiquidityPathExponent);
        return Portable.Lerp(me[P.FirmFinance.LiquidityStart], me[P.FirmFinance.LiquidityEnd], wayGone);
    }

    private static Func<double, double> ConcaveDemand(AgentContext me, FirmView firm) =>
        DemandAlong(ConcaveCredit, me, firm.Markup);

    private static Func<double, double> AffinityDemand(AgentContext me, FirmView firm) =>
        DemandAlong(AffinityCredit, me, firm.Markup);

    /// <summary>The risk-neutral borrower (4.4.6.1).</summary>
    private static Func<double, double> RiskNeutralDemand(AgentContext me, FirmView firm) => AllUpTo(firm.Markup);

    /// <summary>The risk-averse borrower (4.4.6.3).</summary>
    private static Func<double, double> RiskAverseDemand(AgentContext me, FirmView firm) =>
        AllUpTo(me[P.FirmFinance.AverseRate]);

    /// <summary>The manual has ν either fixed or a share κ of the markup (4.4.6.2.2). Their sum allows both.</summary>
    private static Func<double, double> DemandAlong(CreditCurve curve, AgentContext me, double markup)
    {
        double fullCreditRate = me[P.FirmFinance.FullCreditRate] + (me[P.FirmFinance.FullCreditShare] * markup);
        double affinity = me[P.FirmFinance.CreditAffinity];
        return rate => curve(rate, markup, fullCreditRate, affinity);
    }

    private static Func<double, double> AllUpTo(double limit) => rate => Math.Clamp((limit - rate) / BasisPoint, 0, 1);
}

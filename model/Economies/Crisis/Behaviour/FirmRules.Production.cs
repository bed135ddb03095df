using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

// The built-in rules for output, price and wage.
public static partial class FirmRules
{
    // The original program's bounds on an optimistic price, as multiples of unit cost.
    private const double LowestOptimisticPrice = 1.01;
    private const double HighestOptimisticPrice = 1000;

    // Our bound on a competing wage, as a multiple of firms.wage.
    private const double HighestCompetingWage = 100;

    /// <summary>q + μ·(d − q·(1 − φ)), of 4.4.1.3.</summary>
    internal static double FollowDemand(double target, double demand, double step, double optimism)
    {
        double salesHopedFor = target * (1 - optimism);
        return target + (step * (demand - salesHopedFor));
    }

    /// <summary>p·((q + ξ)/(q′ + ξ))^α, of 4.4.2.2.</summary>
    internal static double CoupledPrice(
        double price,
        double target,
        double lastTarget,
        double smoothing,
        double exponent
    )
    {
        double growth = (target + smoothing) / (lastTarget + smoothing);
        return price * Math.Pow(growth, exponent);
    }

    /// <summary>Follow market demand (4.4.1.3).</summary>
    private static double OutputFollowingDemand(AgentContext me, FirmView firm)
    {
        double step = DrawStep(me, P.Planning.OutputAdaptation);
        return FollowDemand(firm.Target, firm.Demand, step, me[P.Planning.OutputOptimism]);
    }

    /// <summary>Heuristic expansion (4.4.1.1).</summary>
    private static double HeuristicOutput(AgentContext me, FirmView firm)
    {
        bool soldOut = firm.Unsold == 0;
        return UpOrDown(firm.Target, soldOut, DrawStep(me, P.Planning.OutputAdaptation));
    }

    /// <summary>The optimistic producer's output (4.4.1.2).</summary>
    private static double OptimisticOutput(AgentContext me, FirmView firm)
    {
        bool soldEnough = firm.Unsold < me[P.Planning.OutputOptimism] * firm.Target;
        return UpOrDown(firm.Target, soldEnough, DrawStep(me, P.Planning.OutputAdaptation));
    }

    /// <summary>Remote control (4.4.1.4).</summary>
    private static double RemoteOutput(AgentContext me, FirmView firm) => me[P.Planning.RemoteOutput];

    /// <summary>Production-price coupling (4.4.2.2), with the original program's floor.</summary>
    private static double PriceCoupledToOutput(AgentContext me, FirmView firm)
    {
        double smoothing = me[P.Planning.PriceSmoothing];
        double exponent = me[P.Planning.PriceExponent];
        double price = CoupledPrice(firm.Price, firm.Target, firm.LastTarget, smoothing, exponent);
        double floor = me[P.Planning.PriceFloor] * firm.UnitCost;
        return Capped(me, Math.Max(price, floor));
    }

    /// <summary>The optimistic producer's price (4.4.2.1).</summary>
    private static double OptimisticPrice(AgentContext me, FirmView firm)
    {
        bool soldEnough = firm.Unsold < me[P.Planning.PriceOptimism] * firm.LastTarget;
        double price = UpOrDown(firm.Price, soldEnough, DrawStep(me, P.Planning.PriceAdaptation));
        double lowest = LowestOptimisticPrice * firm.UnitCost;
        double highest = HighestOptimisticPrice * firm.UnitCost;
        return Capped(me, Math.Clamp(price, lowest, highest));
    }

    /// <summary>Remote control (4.4.2.3).</summary>
    private static double RemotePrice(AgentContext me, FirmView firm) => me[P.Planning.RemotePrice];

    /// <summary>The fixed bid (4.4.4.1).</summary>
    private static double FixedWage(AgentContext me, FirmView firm) => me[P.Firms.Wage];

    /// <summary>Supply competition (4.4.4.2).</summary>
    private static double CompetingWage(AgentContext me, FirmView firm)
    {
        double wage = UpOrDown(firm.Wage, firm.LabourWasShort, DrawStep(me, P.Firms.WageAdaptation));
        return Math.Min(wage, HighestCompetingWage * me[P.Firms.Wage]);
    }

    private static double UpOrDown(double value, bool isUp, double step) => value * (isUp ? 1 + step : 1 - step);

    /// <summary>μ = ε·U, where U is uniform between 0 and 1.</summary>
    private static double DrawStep(AgentContext me, RealParameter largest) => me[largest] * me.Random.NextDouble();

    /// <summary>The original program's cap on a coupled price, which we put on an optimistic one too.</summary>
    private static double Capped(AgentContext me, double price) =>
        Math.Min(price, me[P.Planning.PriceCap] * me[P.Firms.Price]);
}

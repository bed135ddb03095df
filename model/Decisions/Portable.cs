namespace Crisis.Sfc.Model;

/// <summary>Arithmetic that gives the same bits on every processor, where the runtime's own does not.</summary>
public static class Portable
{
    /// <summary>
    /// The point a share of the way between two values. The runtime's own fuses its multiply-add only on processors
    /// that can.
    /// </summary>
    /// <param name="from">The result at a share of 0.</param>
    /// <param name="to">The result at a share of 1.</param>
    /// <param name="share">Any number; outside 0 to 1 it extrapolates.</param>
    public static double Lerp(double from, double to, double share) =>
        Math.FusedMultiplyAdd(from, 1 - share, to * share);
}

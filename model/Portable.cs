namespace Crisis.Sfc.Model;

/// <summary>Arithmetic that gives the same bits on every processor, where the runtime's own does not.</summary>
internal static class Portable
{
    /// <summary>The point a share of the way between two values. The runtime's own fuses its multiply-add only on processors that can.</summary>
    public static double Lerp(double from, double to, double share) => Math.FusedMultiplyAdd(from, 1 - share, to * share);
}

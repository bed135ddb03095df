namespace Crisis.Sfc.Model.Markets;

/// <summary>How the long side of a market is cut down to the short one (CRISIS manual, 4.8.4).</summary>
public enum Rationing
{
    /// <summary>Every order by the same factor (CRISIS manual, 4.8.4.1).</summary>
    Homogeneous,

    /// <summary>
    /// Each by a factor of its own, drawn as <see cref="OrderBook.Scatter"/> says (CRISIS manual, 4.8.4.2).
    /// </summary>
    Inhomogeneous,

    /// <summary>
    /// The lowest bids or the highest asks first (CRISIS manual, 4.8.4.3). By our own choice, orders at the marginal
    /// price share the cut pro rata.
    /// </summary>
    Greed,
}

namespace Crisis.Sfc.Model.Markets;

/// <summary>How buyers meet sellers.</summary>
public enum Matching
{
    /// <summary>
    /// After rationing, buyers in random order take from sellers in the order listed: at the bid if it is below the
    /// ask, and otherwise at the midpoint (CRISIS manual, 4.8.5.1).
    /// </summary>
    Forager,

    /// <summary>
    /// Foraging among those willing at one price, at which all trade (CRISIS manual, 4.8.6). The manual takes the
    /// lowest price at which supply covers demand. By our own choice it is the quoted price that gives most volume, the
    /// lowest if several do.
    /// </summary>
    CallAuction,

    /// <summary>
    /// Buyers in random order take the cheapest asks up to their bids, the earliest first, at the ask. Nobody is
    /// rationed.
    /// </summary>
    LimitOrderBook,
}

using MathNet.Numerics.RootFinding;

namespace Crisis.Sfc.Model.Markets;

/// <summary>What a trader wants its holding to be worth, at whatever price clears.</summary>
/// <param name="Holding">Its holding of the security, which may be empty. Only free units are sold.</param>
/// <param name="Target">The value wanted; zero or more.</param>
/// <param name="MayBuy">False for those who only run a holding down.</param>
public readonly record struct ShareOrder(Holding Holding, Amount Target, bool MayBuy = true);

/// <summary>
/// Clears one security by price and settles through a pool (CRISIS manual, 4.12.5): buyers pay in first, one who cannot
/// pay is skipped, and sellers fill what was bought pro rata. The pool ends each round with no money and no units.
/// </summary>
/// <param name="books">The ledger.</param>
/// <param name="pool">An agent with the role <see cref="Roles.ClearingPool"/>.</param>
/// <param name="random">Rounds the splits.</param>
public sealed class ShareMarket(Ledger books, Agent pool, Random random)
{
    /// <summary>How near the clearing value is to the root, as a fraction of its ceiling.</summary>
    private const double Accuracy = 1e-12;

    private const int MaxIterations = 200;

    /// <summary>
    /// Sets the price at which the traders want to buy as much as they want to sell, revalues every holding at it, and
    /// trades. Nothing moves with fewer than two traders, or if none of them holds any units.
    /// </summary>
    /// <param name="security">What is traded.</param>
    /// <param name="orders">One for each trader.</param>
    /// <param name="floor">The least that all its units together can be worth; above zero.</param>
    /// <exception cref="OverflowException">The value of the whole issue does not fit an amount.</exception>
    /// <exception cref="InvalidOperationException">The payment to a seller could not be settled.</exception>
    public void Clear(Security security, IReadOnlyList<ShareOrder> orders, Amount floor)
    {
        if (orders.Count < 2 || orders.All(order => order.Holding.Units.IsZero))
        {
            return;
        }

        Amount value = Amount.Max(ClearingValue(security, orders), floor);
        var price = new Price(value, security.Outstanding);
        security.Mark(price);
        Stake[] buyers = Traders(orders, price, UnitsToBuy);
        Stake[] sellers = Traders(orders, price, UnitsToSell);
        Settle(security, buyers, sellers);
    }

    /// <summary>Trades at the current price, with the long side rationed pro rata (CRISIS manual, 4.12.5.1).</summary>
    /// <param name="security">What is traded.</param>
    /// <param name="buyers">Each one's weight is the minor units that it wants to buy; zero or more.</param>
    /// <param name="sellers">
    /// Each one's weight is the minor units that it offers, from zero to those that it has free.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">A weight is negative, and there is something to trade.</exception>
    /// <exception cref="InvalidOperationException">
    /// A seller has too few free units for its part, or the payment to it could not be settled. The trades before it
    /// stand.
    /// </exception>
    public void Settle(Security security, Stake[] buyers, Stake[] sellers)
    {
        Int128 demand = buyers.Aggregate(Int128.Zero, (sum, buyer) => sum + buyer.Weight);
        long supply = sellers.Sum(seller => seller.Weight);
        var volume = new Quantity((long)Int128.Min(demand, supply));
        if (volume.IsZero)
        {
            return;
        }

        // A bank that is selling may need a repo to settle for a buyer, and must not pledge these units for it.
        Reservation?[] onOffer = Reserve(security, sellers);
        (Quantity bought, Amount paidIn) = CollectFromBuyers(security, buyers, volume);
        foreach (Reservation? reservation in onOffer)
        {
            reservation?.Dispose();
        }

        PaySellers(security, sellers, bought, paidIn);
    }

    /// <summary>The traders who have units to trade, with those as their weights.</summary>
    private static Stake[] Traders(
        IReadOnlyList<ShareOrder> orders,
        Price price,
        Func<ShareOrder, Price, Quantity> units
    )
    {
        Stake StakeOf(ShareOrder order) => new(order.Holding.Holder, units(order, price).MinorUnits);

        return [.. orders.Select(StakeOf).Where(trader => trader.Weight > 0)];
    }

    /// <summary>At most the whole issue, which is what the price is quoted for.</summary>
    private static Quantity UnitsWanted(ShareOrder order, Price price) => price.Affordable(price.Per, order.Target);

    private static Quantity UnitsToBuy(ShareOrder order, Price price) =>
        order.MayBuy ? UnitsWanted(order, price) - order.Holding.Units : default;

    private static Quantity UnitsToSell(ShareOrder order, Price price) =>
        Quantity.Min(order.Holding.Units - UnitsWanted(order, price), order.Holding.Free);

    /// <summary>
    /// The value of the whole issue at which traders want to hold just what they have (CRISIS manual, 4.12.5, step 7).
    /// </summary>
    private static Amount ClearingValue(Security security, IReadOnlyList<ShareOrder> orders)
    {
        if (!orders.Any(order => order.MayBuy && order.Target.IsPositive))
        {
            return Amount.Zero;
        }

        // The ceiling is the answer when everyone may buy, and the search is for a fraction of it.
        double outstanding = security.Outstanding.MinorUnits;
        double shareOfIssueTraded = orders.Sum(order => order.Holding.Units.MinorUnits / outstanding);
        double ceiling = orders.Sum(order => (double)order.Target.MinorUnits) / shareOfIssueTraded;
        bool clearsAtCeiling = orders.All(order => order.MayBuy) || ExcessDemand(1) >= 0;
        double cleared = clearsAtCeiling ? 1 : Brent.FindRoot(ExcessDemand, 0, 1, Accuracy, MaxIterations);
        return new Amount(1).Times(cleared * ceiling);

        double ExcessDemand(double fraction) => orders.Sum(order => NetPurchase(order, fraction));

        double NetPurchase(ShareOrder order, double fraction)
        {
            double wanted = order.Target.MinorUnits / ceiling;
            double held = fraction * order.Holding.Units.MinorUnits / outstanding;
            return order.MayBuy ? wanted - held : Math.Min(wanted - held, 0);
        }
    }

    private Reservation?[] Reserve(Security security, Stake[] sellers)
    {
        var reservations = new Reservation?[sellers.Length];
        for (int i = 0; i < sellers.Length; i++)
        {
            Holding holding = security.HeldBy(sellers[i].Agent);
            reservations[i] = books.Reservations.Reserve(holding, new Quantity(sellers[i].Weight), "share sale");
        }

        return reservations;
    }

    /// <summary>The pool sells units that it does not have yet, to each buyer that can pay.</summary>
    private (Quantity Bought, Amount PaidIn) CollectFromBuyers(Security security, Stake[] buyers, Quantity volume)
    {
        Quantity bought = default;
        Amount paidIn = Amount.Zero;
        Quantity[] allotments = ProRata.Split(volume, buyers, random);
        foreach ((Stake buyer, Quantity units) in buyers.Zip(allotments))
        {
            Amount cost = security.ValueOf(units);
            Settlement purchase = books.Securities.Trade(security, pool, buyer.Agent, units, cost);
            if (purchase.Succeeded)
            {
                bought += units;
                paidIn += cost;
            }
        }

        return (bought, paidIn);
    }

    /// <summary>
    /// The money is split, and not worked out from the price, so that rounding leaves none in the pool.
    /// </summary>
    private void PaySellers(Security security, Stake[] sellers, Quantity bought, Amount paidIn)
    {
        Quantity[] sold = ProRata.Split(bought, sellers, random);
        Stake[] fills = [.. sellers.Zip(sold, (seller, units) => seller with { Weight = units.MinorUnits })];
        Amount[] proceeds = ProRata.Split(paidIn, fills, random);
        for (int i = 0; i < sellers.Length; i++)
        {
            books.Securities.Trade(security, sellers[i].Agent, pool, sold[i], proceeds[i]).OrThrow();
        }
    }
}

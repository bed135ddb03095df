using MathNet.Numerics.RootFinding;

namespace Crisis.Sfc.Model.Markets;

/// <summary>What a trader wants its holding to be worth, at whatever price clears.</summary>
/// <param name="Holding">Its holding.</param>
/// <param name="Target">The value wanted.</param>
/// <param name="MayBuy">False for those who only run a holding down.</param>
public readonly record struct ShareOrder(Holding Holding, Amount Target, bool MayBuy = true);

/// <summary>
/// Clears one security by price and settles through a pool (CRISIS manual, 4.12): buyers pay in first, one who cannot
/// pay is skipped, and sellers fill what was bought pro rata. The pool ends each round with no money and no units.
/// </summary>
/// <param name="books">The ledger.</param>
/// <param name="pool">An agent with the role <see cref="Roles.ClearingPool"/>.</param>
/// <param name="random">Rounds the splits.</param>
public sealed class ShareMarket(Ledger books, Agent pool, Random random)
{
    /// <summary>
    /// Sets the price and trades. Nothing moves with fewer than two traders, or if none of them holds any units.
    /// </summary>
    /// <param name="security">What is traded.</param>
    /// <param name="orders">One for each trader.</param>
    /// <param name="floor">The least that all its units together can be worth; above zero.</param>
    public void Clear(Security security, IReadOnlyList<ShareOrder> orders, Amount floor)
    {
        if (orders.Count < 2 || orders.All(order => order.Holding.Units.IsZero))
        {
            return;
        }

        var price = new Price(Amount.Max(ClearingValue(security, orders), floor), security.Outstanding);
        security.Mark(price);
        Stake[] buyers =
        [
            .. Gaps(orders, (order, units) => order.MayBuy ? units - order.Holding.Units : default, price),
        ];
        Stake[] sellers =
        [
            .. Gaps(orders, (order, units) => Quantity.Min(order.Holding.Units - units, order.Holding.Free), price),
        ];
        Settle(security, buyers, sellers);
    }

    /// <summary>
    /// Trades at the current price, with the long side rationed pro rata. Each trader's weight is the units that it
    /// wants to buy or sell.
    /// </summary>
    public void Settle(Security security, Stake[] buyers, Stake[] sellers)
    {
        var volume = new Quantity(
            (long)
                Int128.Min(
                    buyers.Aggregate(Int128.Zero, (sum, buyer) => sum + buyer.Weight),
                    sellers.Sum(seller => seller.Weight)
                )
        );
        if (volume.IsZero)
        {
            return;
        }

        // A bank that is selling may need a repo to settle for a buyer, and must not pledge these units for it.
        Reservation?[] onOffer =
        [
            .. sellers.Select(seller =>
                books.Reservations.Reserve(security.HeldBy(seller.Agent), new Quantity(seller.Weight), "share sale")
            ),
        ];
        Quantity bought = default;
        Amount paidIn = default;
        foreach ((Stake buyer, Quantity units) in buyers.Zip(ProRata.Split(volume, buyers, random)))
        {
            Amount cost = security.ValueOf(units);
            if (books.Securities.Trade(security, pool, buyer.Agent, units, cost).Succeeded)
            {
                bought = bought + units;
                paidIn = paidIn + cost;
            }
        }

        Array.ForEach(onOffer, reservation => reservation?.Dispose());
        Quantity[] sold = ProRata.Split(bought, sellers, random);
        Stake[] fills = [.. sellers.Zip(sold, (seller, units) => seller with { Weight = units.MinorUnits })];
        foreach ((Stake fill, Amount proceeds) in fills.Zip(ProRata.Split(paidIn, fills, random)))
        {
            books.Securities.Trade(security, fill.Agent, pool, new Quantity(fill.Weight), proceeds).OrThrow();
        }
    }

    private static IEnumerable<Stake> Gaps(
        IReadOnlyList<ShareOrder> orders,
        Func<ShareOrder, Quantity, Quantity> gap,
        Price price
    ) =>
        orders
            .Select(order => new Stake(
                order.Holding.Holder,
                gap(order, price.Affordable(price.Per, order.Target)).MinorUnits
            ))
            .Where(stake => stake.Weight > 0);

    /// <summary>The value of the whole issue at which traders want to hold just what they have.</summary>
    private static Amount ClearingValue(Security security, IReadOnlyList<ShareOrder> orders)
    {
        double outstanding = security.Outstanding.MinorUnits;
        double traded = orders.Sum(order => order.Holding.Units.MinorUnits / outstanding);
        double ceiling = orders.Sum(order => (double)order.Target.MinorUnits) / traded;
        if (!orders.Any(order => order.MayBuy && order.Target.IsPositive))
        {
            return Amount.Zero;
        }

        // In fractions of the ceiling, which is the answer when everyone may buy.
        double ExcessDemand(double fraction) =>
            orders.Sum(order =>
            {
                double gap =
                    (order.Target.MinorUnits / ceiling) - (fraction * order.Holding.Units.MinorUnits / outstanding);
                return order.MayBuy ? gap : Math.Min(gap, 0);
            });

        double cleared =
            orders.All(order => order.MayBuy) || ExcessDemand(1) >= 0
                ? 1
                : Brent.FindRoot(ExcessDemand, 0, 1, 1e-12, 200);
        return new Amount(1).Times(cleared * ceiling);
    }
}

using System.Runtime.InteropServices;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// A region's goods market (section 3.2.1). The stock belongs to the firms, and each sale is paid straight to its
/// seller.
/// </summary>
internal sealed class Mall(World world, int region, Amount openingPrice)
{
    private const int Rounds = 2;

    private readonly Random random = world.Context.NewStream(FormattableString.Invariant($"mall-{region + 1}"));
    private readonly List<List<(Household Buyer, Amount Budget)>> orders = [];

    /// <summary>Carried at the region's price index.</summary>
    public Good Goods { get; } =
        world.Books.Goods.Add(
            new Instrument(
                FormattableString.Invariant($"goods-{region + 1}"),
                InstrumentKind.Inventory,
                World.Scale,
                row: "goods"
            ),
            new Price(openingPrice, World.Scale.One)
        );

    public List<Shelf> Shelves { get; } = [];

    public Shelf AddShelf(Firm firm)
    {
        Shelves.Add(new Shelf(world.Books, firm, Goods.HeldBy(firm.Agent)));
        orders.Add([]);
        return Shelves[^1];
    }

    /// <summary>
    /// Each shopper spends its whole week's budget on one product. Those who are rationed try once more.
    /// </summary>
    public void Serve(List<Household> shoppers)
    {
        List<(Household Buyer, Amount Budget)> waiting = shoppers.ConvertAll(shopper => (shopper, shopper.StartWeek()));
        for (
            int round = 0;
            round < Rounds && waiting.Count > 0 && Shelves.FindAll(shelf => shelf.Units.IsPositive) is [_, ..] stocked;
            round++
        )
        {
            var choice = new LogitChoice(
                [.. stocked.Select(shelf => 1 / shelf.Firm.Price)],
                world.Parameters[P.Households.PriceSensitivity]
            );
            foreach ((Household Buyer, Amount Budget) order in waiting)
            {
                if (order.Budget.IsPositive)
                {
                    orders[choice.Draw(random)].Add(order);
                }
            }

            waiting.Clear();
            for (int i = 0; i < stocked.Count; i++)
            {
                Fill(stocked[i], CollectionsMarshal.AsSpan(orders[i]), waiting);
                orders[i].Clear();
            }
        }
    }

    private static void Sell(Shelf shelf, Household buyer, Quantity quantity, Amount payment)
    {
        if (quantity.IsPositive)
        {
            shelf.Sell(buyer.Agent, quantity, payment);
            buyer.Spend(payment);
        }
    }

    private void Fill(
        Shelf shelf,
        ReadOnlySpan<(Household Buyer, Amount Budget)> wanted,
        List<(Household, Amount)> rationed
    )
    {
        double price = shelf.Firm.Price;
        Amount demand = Amount.Zero;
        foreach ((_, Amount budget) in wanted)
        {
            demand += budget;
        }

        if (world.Number(demand) <= price * World.Scale.ToDouble(shelf.Units))
        {
            foreach ((Household buyer, Amount budget) in wanted)
            {
                Sell(shelf, buyer, Quantity.Min(World.Scale.Round(world.Number(budget) / price), shelf.Units), budget);
            }

            return;
        }

        Stake[] stakes = [.. wanted.ToArray().Select(order => new Stake(order.Buyer.Agent, order.Budget.MinorUnits))];
        Quantity[] shares = ProRata.Split(shelf.Units, stakes, random);
        for (int i = 0; i < shares.Length; i++)
        {
            Amount payment = world.AtMost(price * World.Scale.ToDouble(shares[i]), wanted[i].Budget);
            Sell(shelf, wanted[i].Buyer, shares[i], payment);
            rationed.Add((wanted[i].Buyer, wanted[i].Budget - payment));
        }
    }
}

using System.Runtime.InteropServices;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// A region's goods market (sections 3.2.1 and 4.3). The stock belongs to the firms, and each sale is paid straight to
/// its seller.
/// </summary>
internal sealed class Mall
{
    // In a day (section 4.3).
    private const int Rounds = 2;

    private readonly World world;
    private readonly Random random;

    // A queue for each shelf that has stock in a round, in those shelves' order. They are kept to save allocations.
    private readonly List<List<Order>> queues = [];

    public Mall(World world, int regionNumber, Amount openingPrice)
    {
        this.world = world;
        random = world.Context.NewStream(FormattableString.Invariant($"mall-{regionNumber}"));
        string name = FormattableString.Invariant($"goods-{regionNumber}");
        var instrument = new Instrument(name, InstrumentKind.Inventory, World.Scale, row: "goods");
        Goods = world.Books.Goods.Add(instrument, new Price(openingPrice, World.Scale.One));
    }

    /// <summary>The goods on its shelves, which are carried at the region's price index.</summary>
    public Good Goods { get; }

    public List<Shelf> Shelves { get; } = [];

    public Shelf AddShelf(Firm firm)
    {
        var shelf = new Shelf(world.Books, firm, Goods.HeldBy(firm.Agent));
        Shelves.Add(shelf);
        queues.Add([]);
        return shelf;
    }

    /// <summary>
    /// Each shopper spends its whole week's budget on one product. Those who are rationed try once more.
    /// </summary>
    public void Serve(List<Household> shoppers)
    {
        var waiting = new List<Order>(shoppers.Count);
        foreach (Household shopper in shoppers)
        {
            waiting.Add(new Order(shopper, shopper.StartWeek()));
        }

        for (int round = 0; round < Rounds && waiting.Count > 0; round++)
        {
            List<Shelf> stocked = Shelves.FindAll(shelf => shelf.Units.IsPositive);
            if (stocked.Count == 0)
            {
                return;
            }

            JoinQueues(waiting, stocked);
            waiting.Clear();
            for (int i = 0; i < stocked.Count; i++)
            {
                Fill(stocked[i], CollectionsMarshal.AsSpan(queues[i]), rationed: waiting);
                queues[i].Clear();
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

    /// <summary>Equation 1.</summary>
    private void JoinQueues(List<Order> orders, List<Shelf> stocked)
    {
        double[] cheapness = [.. stocked.Select(shelf => 1 / shelf.Firm.Price)];
        var choice = new LogitChoice(cheapness, world.Parameters[P.Households.PriceSensitivity]);
        foreach (Order order in orders)
        {
            if (order.Budget.IsPositive)
            {
                queues[choice.Draw(random)].Add(order);
            }
        }
    }

    /// <summary>
    /// Serves one shelf's queue. If the stock falls short, what is left of each order joins the rationed.
    /// </summary>
    private void Fill(Shelf shelf, ReadOnlySpan<Order> queue, List<Order> rationed)
    {
        Amount demand = Amount.Zero;
        foreach (Order order in queue)
        {
            demand += order.Budget;
        }

        double supply = shelf.Firm.Price * World.Scale.ToDouble(shelf.Units);
        if (world.Number(demand) <= supply)
        {
            SellInFull(shelf, queue);
        }
        else
        {
            Ration(shelf, queue, rationed);
        }
    }

    private void SellInFull(Shelf shelf, ReadOnlySpan<Order> queue)
    {
        double price = shelf.Firm.Price;
        foreach (Order order in queue)
        {
            // Rounding can leave the shelf a little short for the last buyer.
            Quantity wanted = World.Scale.Round(world.Number(order.Budget) / price);
            Sell(shelf, order.Buyer, Quantity.Min(wanted, shelf.Units), order.Budget);
        }
    }

    /// <summary>Section 4.3: the stock is shared in proportion to the orders.</summary>
    private void Ration(Shelf shelf, ReadOnlySpan<Order> queue, List<Order> rationed)
    {
        var stakes = new Stake[queue.Length];
        for (int i = 0; i < queue.Length; i++)
        {
            stakes[i] = new Stake(queue[i].Buyer.Agent, queue[i].Budget.MinorUnits);
        }

        double price = shelf.Firm.Price;
        Quantity[] shares = ProRata.Split(shelf.Units, stakes, random);
        for (int i = 0; i < queue.Length; i++)
        {
            Order order = queue[i];
            Amount payment = world.AtMost(price * World.Scale.ToDouble(shares[i]), order.Budget);
            Sell(shelf, order.Buyer, shares[i], payment);
            rationed.Add(order with { Budget = order.Budget - payment });
        }
    }

    /// <summary>What a shopper still has to spend today.</summary>
    private readonly record struct Order(Household Buyer, Amount Budget);
}

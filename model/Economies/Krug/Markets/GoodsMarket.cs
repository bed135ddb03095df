using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>Where households, in random order, spend what they have planned (equation 4.21).</summary>
internal sealed class GoodsMarket(World world)
{
    private readonly Random random = world.Context.NewStream("goods-market");
    private readonly Household[] shoppers = [.. world.Households];

    /// <summary>
    /// As in the listing, each goes from seller to seller at random, whatever their prices, until its plan, its money
    /// or the goods run out.
    /// </summary>
    public void Clear()
    {
        List<Firm> stocked = world.Firms.FindAll(firm => firm.Store.Units.IsPositive);
        double vat = world.Parameters[P.Government.Vat];
        random.Shuffle(shoppers);
        foreach (Household household in shoppers)
        {
            Amount budget = world.AtMost(household.PlannedSpending, household.Agent.Cash);
            while (budget.IsPositive && stocked.Count > 0)
            {
                Firm firm = random.Pick(stocked);
                Amount spent = Buy(household, firm, budget, vat);
                budget -= spent;
                if (firm.Store.Units.IsZero)
                {
                    stocked.Remove(firm);
                }
            }
        }
    }

    /// <summary>
    /// Buys all that the budget affords of a firm's goods, and returns how much of the budget that uses up. A budget
    /// too small to buy anything counts as used up, though nothing is paid.
    /// </summary>
    private Amount Buy(Household household, Firm firm, Amount budget, double vat)
    {
        double priceWithTax = firm.Price * (1 + vat);
        double costOfStock = priceWithTax * World.GoodsScale.ToDouble(firm.Store.Units);
        Quantity quantity;
        Amount payment;
        if (world.Number(budget) >= costOfStock)
        {
            quantity = firm.Store.Units;
            payment = world.AtMost(costOfStock, budget);
        }
        else
        {
            Quantity affordable = World.GoodsScale.Round(world.Number(budget) / priceWithTax);
            quantity = Quantity.Min(affordable, firm.Store.Units);
            payment = budget;
        }

        if (quantity.IsPositive)
        {
            Amount tax = payment.Times(vat / (1 + vat));
            firm.Store.Sell(household.Agent, quantity, payment, tax);
        }

        return payment;
    }
}

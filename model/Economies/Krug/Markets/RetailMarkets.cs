using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>Where households, in random order, look for jobs, goods and banks.</summary>
internal sealed class RetailMarkets(World world)
{
    // A bank with less than this part of an equal share of households, or of firms, attracts more [A].
    private const double FewHouseholds = 0.25;
    private const double FewFirms = 0.2;

    private readonly Random jobs = world.Context.NewStream("labour-market");
    private readonly Random goods = world.Context.NewStream("goods-market");
    private readonly Random switching = world.Context.NewStream("bank-switching");
    private readonly Household[] shoppers = [.. world.Households];

    /// <summary>Each jobless household tries one firm.</summary>
    public void SearchForJobs()
    {
        Household[] jobless = jobs.Shuffled(world.Households.Where(household => household.Employer is null));
        List<Firm> firms = world.Firms.FindAll(firm => firm.IsOpen);
        foreach (Household household in firms.Count > 0 ? jobless : [])
        {
            if (jobs.Pick(firms) is var firm && firm.Staff.Vacancy >= household.Skill && household.Accepts(firm.Wage))
            {
                firm.Staff.Recruit(household);
            }
        }
    }

    /// <summary>
    /// Each goes from seller to seller, whatever their prices, until its plan, its money or the goods run out.
    /// </summary>
    public void Shop()
    {
        List<Firm> stocked = world.Firms.FindAll(firm => firm.Store.Units.IsPositive);
        double vat = world.Parameters[P.Government.Vat];
        goods.Shuffle(shoppers);
        foreach (Household household in shoppers)
        {
            Amount budget = world.AtMost(household.Plan, household.Agent.Cash);
            while (budget.IsPositive && stocked.Count > 0)
            {
                Firm firm = goods.Pick(stocked);
                double price = firm.Price * (1 + vat);
                double stock = World.Scale.ToDouble(firm.Store.Units);
                bool sellsOut = world.Number(budget) >= price * stock;
                (Quantity quantity, Amount payment) = sellsOut
                    ? (firm.Store.Units, world.AtMost(price * stock, budget))
                    : (Quantity.Min(World.Scale.Round(world.Number(budget) / price), firm.Store.Units), budget);
                if (quantity.IsPositive)
                {
                    firm.Store.Sell(household.Agent, quantity, payment, payment.Times(vat / (1 + vat)));
                }

                budget -= payment;
                if (firm.Store.Units.IsZero)
                {
                    stocked.Remove(firm);
                }
            }
        }
    }

    /// <summary>Firms stay with a bank that they owe.</summary>
    public void SwitchBanks()
    {
        Switch([.. world.Households.Select(household => household.Agent)], FewHouseholds, _ => true);
        Switch([.. world.Firms.Select(firm => firm.Agent)], FewFirms, firm =>
            world.Firms[firm] is { IsOpen: true } open && open.Debts.OwedTo(firm.Bank!).Principal == 0
        );
    }

    private void Switch(Agent[] customers, double few, Func<Agent, bool> isFree)
    {
        Dictionary<Agent, int> counts = world.OpenBanks.ToDictionary(
            bank => bank.Agent,
            bank => customers.Count(customer => customer.Bank == bank.Agent)
        );
        List<Agent> Small() =>
            [.. counts.Where(bank => bank.Value < few * customers.Length / world.Banks.Count).Select(bank => bank.Key)];
        foreach (
            Agent customer in Small().Count == 0
                ? []
                : switching
                    .EachWithChance(customers.Length, 1.0 / world.Banks.Count)
                    .Select(i => customers[i])
                    .Where(isFree)
        )
        {
            if (Small() is [_, ..] small && switching.Pick(small) is var bank && bank != customer.Bank)
            {
                counts[customer.Bank!]--;
                counts[bank]++;
                world.Books.MoveAccount(customer, bank).OrThrow();
            }
        }
    }
}

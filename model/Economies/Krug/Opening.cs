using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The books open at zero. The government sells bonds and endows households, who found the companies.
/// </summary>
internal static class Opening
{
    // From the listing: a bank's first owners, and the least and most of a shadow bank.
    private const int BankOwners = 8;
    private const int LeastOwners = 10;
    private const int MostOwners = 34;

    public static void Post(World world)
    {
        world
            .Banks.Select(bank => bank.Agent)
            .Append(world.CentralBank.Agent)
            .Each(buyer => world.Bonds.Issue(buyer, world.Money(P.Government.OpeningIssue)));
        foreach (Household household in world.Households)
        {
            world
                .Books.Pay(
                    world.Government.Face(household.Agent),
                    household.Agent,
                    world.Money(household.Me[P.Households.Grant] * household.Skill),
                    Flow.CapitalTransfer
                )
                .OrThrow();
        }

        foreach (
            (Household owner, List<Company> companies) in world.Households.Zip(
                Holdings(world, world.Context.NewStream("owners"))
            )
        )
        {
            var stake = new Amount((owner.Agent.Cash - world.Money(P.Households.Cushion)).MinorUnits / companies.Count);
            companies.TakeWhile(_ => stake.IsPositive).Each(company => company.Subscribe(owner.Agent, stake));
        }

        // A bank's founders pay the government, which hands it bonds.
        world.Banks.ForEach(bank => world.Bonds.Issue(bank.Agent, bank.Shares.MarketValue));
    }

    /// <summary>
    /// By household. The first found a firm or bank each, the next fill up the banks, and the rest join any.
    /// </summary>
    private static List<Company>[] Holdings(World world, Random random)
    {
        Company[] traditional = [.. world.Firms, .. world.Banks];
        Company[] places =
        [
            .. traditional,
            .. Enumerable.Repeat(world.Banks, BankOwners - 1).SelectMany(banks => banks),
        ];
        List<Company>[] holdings =
        [
            .. world.Households.Select(
                (_, i) => new List<Company> { i < places.Length ? places[i] : random.Pick(traditional) }
            ),
        ];
        foreach (Company shadow in world.Funds.Concat<Company>(world.Dealers))
        {
            random.Shuffled(holdings).Take(random.Next(LeastOwners, MostOwners + 1)).Each(held => held.Add(shadow));
        }

        return holdings;
    }
}
